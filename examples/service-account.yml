---
- name: Roles of the billing service
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Let it look up users, and give it no realm role but clerk
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        service_account_client_id: billing
        realm_roles: [clerk]
        client_roles:
          realm-management: [view-users]
        prune: [realm_roles]
