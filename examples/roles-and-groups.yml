---
- name: The example realm's roles and groups
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Create the roles
      realmkit.keycloak.role:
        realm: "{{ realm }}"
        roles:
          - name: clerk
          - name: customer
          - name: approver
            client_id: billing

    - name: Create the groups
      realmkit.keycloak.group:
        realm: "{{ realm }}"
        groups:
          - name: admins
          - name: staff
            sub_groups:
              - name: finance
