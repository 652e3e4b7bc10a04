---
# Replaces a realm's signing key in four runs, and no token fails. docs/guides/key-rotation.md says how long to wait after each.
#   ansible-playbook examples/rotate-key.yml -e stage=publish    and then activate, retire and remove
- name: Rotate the signing key
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    old_key: rsa-generated
    new_key: rsa-second
    new_priority: 200 # Higher than the old key's.
  tasks:
    - name: Check the stage
      ansible.builtin.assert:
        that: stage | default('') in ['publish', 'activate', 'retire', 'remove']
        fail_msg: Set stage to publish, activate, retire or remove.
        quiet: true

    - name: Publish the new key, and from the second stage on sign with it
      realmkit.keycloak.realm_key:
        realm: "{{ realm }}"
        name: "{{ new_key }}"
        provider_id: rsa-generated
        config:
          priority: "{{ new_priority }}"
          active: "{{ stage != 'publish' }}"

    - name: Make the old key passive
      when: stage == 'retire'
      realmkit.keycloak.realm_key:
        realm: "{{ realm }}"
        name: "{{ old_key }}"
        config:
          active: false

    - name: Delete the old key
      when: stage == 'remove'
      realmkit.keycloak.realm_key:
        realm: "{{ realm }}"
        name: "{{ old_key }}"
        state: absent
