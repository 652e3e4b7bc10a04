---
- name: Password rules of the shop
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Set the realm's rules
      realmkit.keycloak.password_policy:
        realm: "{{ realm }}"
        rules:
          length: 12
          digits: 1
          not_username: true
          password_history: 5
        expect:
          - {password: Admin123!, accepted: false}
          - {password: tall-green-door, accepted: false}
          - {password: tall-green-door7, username: mira, accepted: true}

    - name: Ask more of admins, which needs the server extension
      tags: [extension]
      realmkit.keycloak.password_policy:
        realm: "{{ realm }}"
        groups:
          - path: /admins
            rules: {length: 16, force_expired_password_change: 90}
        expect:
          - {password: green-door-77, groups: [/admins], accepted: false}
          - {password: tall-green-door7, groups: [/admins], accepted: true}
