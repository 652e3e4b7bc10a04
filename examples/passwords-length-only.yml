---
- name: 7 or more, and nothing else
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Set the whole policy
      realmkit.keycloak.password_policy:
        realm: "{{ realm }}"
        policy: length(7)
        expect:
          - {password: window, accepted: false}
          - {password: windows, accepted: true}
