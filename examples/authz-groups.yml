---
# A permission wants all of its policies by default. The affirmative strategy makes one of them enough.
- name: Groups with subgroups, where either of two groups is enough
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Open the reports to all staff and to admins, and the audit log to admins alone
      realmkit.keycloak.client_authz:
        realm: "{{ realm }}"
        client_id: billing
        resources:
          - { name: reports, uris: [/reports/*] }
          - { name: audit log, uris: [/audit/*] }
        policies:
          - name: all staff
            type: group
            groups:
              - { path: /staff, extend_children: true }
          - { name: admins, type: group, groups: [/admins] }
        permissions:
          - name: see reports
            resources: [reports]
            policies: [all staff, admins]
            decision_strategy: affirmative
          - { name: see the audit log, resources: [audit log], policies: [admins] }
        expect:
          # She is in /staff/finance.
          - { user: mira, resource: reports, decision: permit }
          - { user: mira, resource: audit log, decision: deny }
          - { user: guest, resource: reports, decision: deny }
