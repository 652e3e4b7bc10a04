---
# ansible-playbook examples/offboard.yml -e account=mira
- name: Shut a leaver out
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Disable the account, end its sessions, and take its groups and roles
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        username: "{{ account }}"
        must_exist: true
        enabled: false
        end_sessions: true
        prune: [groups, realm_roles, client_roles]
