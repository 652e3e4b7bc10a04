---
- name: Fail if a realm differs from a file that adopt.yml saved
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    file: "{{ playbook_dir }}/shop.yml"
    secrets: {}
  tasks:
    - name: Compare the realm with the definition
      realmkit.keycloak.realm_config:
        realm: "{{ realm }}"
        definition_files: ["{{ file }}"]
        variables: "{{ secrets }}"
        exact: true
        prune: true
      check_mode: true
      diff: true
      register: review

    # A task that fails shows no diff, so this one is separate.
    - name: Fail if they differ
      ansible.builtin.assert:
        that: review is not changed
        fail_msg: "{{ review.msg }}"
        quiet: true
