---
- name: Take a realm into a folder, with a variable for each secret
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    folder: "{{ playbook_dir }}/{{ realm }}"
  tasks:
    - name: Gather the realm
      realmkit.keycloak.realm_config:
        realm: "{{ realm }}"
        state: gathered
        dest: "{{ folder }}"
        secret_variables: true
      register: adopted

    - name: List the variables that the files need
      ansible.builtin.debug:
        var: adopted.variables
