---
- name: Fail if a realm differs from a file that adopt.yml saved
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    file: "{{ playbook_dir }}/shop.yml"
  tasks:
    - name: Compare the realm with the definition
      realmkit.keycloak.realm_config:
        realm: "{{ realm }}"
        definition: "{{ lookup('ansible.builtin.file', file) }}"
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
