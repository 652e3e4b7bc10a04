---
- name: A help desk that looks after customers, and nobody else
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Create the groups
      realmkit.keycloak.group:
        realm: "{{ realm }}"
        groups:
          - name: customers
          - name: help-desk
            # These only open the console's lists, which then show what the permissions allow.
            client_roles:
              realm-management: [query-users, query-groups]

    - name: Declare a member of each
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        users:
          - { username: helen, enabled: true, groups: [/help-desk] }
          - { username: carla, enabled: true, groups: [/customers] }

    - name: Let the help desk see customers and reset their passwords
      realmkit.keycloak.admin_permission:
        realm: "{{ realm }}"
        policies:
          - { name: help desk, type: group, groups: [/help-desk] }
        permissions:
          - name: look after customers
            resource_type: groups
            resources: [/customers]
            scopes: [view, view-members, manage-members]
            policies: [help desk]
        expect:
          - { admin: helen, resource_type: users, resource: carla, scope: reset-password, decision: permit }
          - { admin: helen, resource_type: users, resource: helen, scope: map-roles, decision: deny }
          - { admin: carla, resource_type: users, resource: helen, scope: view, decision: deny }
