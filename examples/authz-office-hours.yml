---
# Hours go by the server's clock, and hour_end counts whole. Each expectation sets the time, so it holds at night too.
- name: A role combined with office hours
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Let clerks open the till from 9:00 to 17:59
      realmkit.keycloak.client_authz:
        realm: "{{ realm }}"
        client_id: billing
        resources:
          - { name: till, scopes: [open] }
        policies:
          - { name: any clerk, type: role, roles: [clerk] }
          - { name: office hours, type: time, hour: 9, hour_end: 17 }
          - { name: clerk on duty, type: aggregate, policies: [any clerk, office hours] }
        permissions:
          - { name: open the till, resources: [till], scopes: [open], policies: [clerk on duty] }
        expect:
          - user: mira
            resource: till
            context: { kc.time.date_time: "2030-01-07 17:59:00" }
            decision: permit
          - user: mira
            resource: till
            context: { kc.time.date_time: "2030-01-07 18:00:00" }
            decision: deny
          - user: guest
            resource: till
            context: { kc.time.date_time: "2030-01-07 10:00:00" }
            decision: deny
