---
- name: Take a realm into a file
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    file: "{{ playbook_dir }}/{{ realm }}.yml"
  tasks:
    - name: Gather the realm
      realmkit.keycloak.realm_config:
        realm: "{{ realm }}"
        state: gathered
        variables: {} # so that any $( in the realm is escaped
      register: adopted

    - name: Save its definition
      ansible.builtin.copy:
        content: "{{ adopted.gathered.definition | to_nice_yaml(indent=2, sort_keys=false) }}"
        dest: "{{ file }}"
        mode: "0644"

    - name: List the secrets that another realm would need
      ansible.builtin.debug:
        var: adopted.secrets
