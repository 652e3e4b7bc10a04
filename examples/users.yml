---
- name: Users of the shop
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    # For the demo only. Keep real ones in Ansible Vault, as rotate-password.yml shows.
    first_password: Demo-Only-Passphrase-2468!
  tasks:
    - name: Declare a clerk and a guest
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        prune: [groups, realm_roles, client_roles]
        users:
          - username: mira
            email: mira@example.org
            email_verified: true
            first_name: Mira
            last_name: Example
            enabled: true
            groups: [/staff/finance]
            realm_roles: [clerk]
            client_roles:
              billing: [approver]
            credentials:
              - type: password
                value: "{{ first_password }}"
          - username: guest
            email: guest@example.org
            email_verified: true
            first_name: Guest
            last_name: Example
            enabled: true
            credentials:
              - type: password
                value: "{{ first_password }}"
