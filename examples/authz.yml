---
- name: Who may do what in billing
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Declare the authorization model, and test its decisions
      realmkit.keycloak.client_authz:
        realm: "{{ realm }}"
        client_id: billing
        enforcement_mode: enforcing
        resources:
          - name: invoice
            type: urn:billing:invoice
            uris: [/invoices/*]
            scopes: [read, approve]
        policies:
          - name: clerks
            type: role
            roles:
              - clerk
              - { name: approver, client: billing, required: true }
          - name: finance
            type: group
            groups:
              - { path: /staff/finance, extend_children: true }
          - { name: office hours, type: time, hour: 9, hour_end: 17 }
          - { name: clerks at work, type: aggregate, policies: [clerks, office hours] }
        permissions:
          - { name: read invoices, resources: [invoice], policies: [finance] }
          - { name: approve invoices, resources: [invoice], scopes: [approve], policies: [clerks at work] }
        prune: [policies, permissions]
        expect:
          - { user: mira, resource: invoice, scope: read, decision: permit }
          - { user: guest, resource: invoice, decision: deny }
          - user: mira
            resource: invoice
            scope: approve
            context: { kc.time.date_time: "2030-01-07 10:00:00" }
            decision: permit
