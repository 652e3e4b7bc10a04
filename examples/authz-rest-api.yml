---
# Each HTTP method is a scope. With a permission per scope, and none for the whole resource, each has its own rule.
- name: A REST API guarded by roles and scopes
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Let customers and clerks read orders, clerks write them, and approving clerks refund them
      realmkit.keycloak.client_authz:
        realm: "{{ realm }}"
        client_id: billing
        resources:
          - { name: orders, uris: [/api/orders, "/api/orders/{id}"], scopes: [GET, POST, DELETE] }
          - { name: refunds, uris: [/api/refunds/*], scopes: [POST] }
        policies:
          - { name: customers or clerks, type: role, roles: [customer, clerk] }
          - { name: any clerk, type: role, roles: [clerk] }
          - name: approving clerks
            type: role
            roles:
              - { name: clerk, required: true }
              - { name: approver, client: billing, required: true }
        permissions:
          - { name: read orders, resources: [orders], scopes: [GET], policies: [customers or clerks] }
          - { name: write orders, resources: [orders], scopes: [POST], policies: [any clerk] }
          - { name: refund orders, resources: [refunds], scopes: [POST], policies: [approving clerks] }
        expect:
          - { user: mira, resource: orders, scope: GET, decision: permit }
          - { user: mira, resource: refunds, scope: POST, decision: permit }
          # No permission covers this scope, so nobody has it.
          - { user: mira, resource: orders, scope: DELETE, decision: deny }
          - { user: guest, resource: orders, decision: deny }
