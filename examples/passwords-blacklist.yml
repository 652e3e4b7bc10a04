---
# First copy password-blacklists/common.txt, or a longer list, into the server's data/password-blacklists/.
- name: 8 or more with letters and digits, no character three times running, and a blacklist
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Set the whole policy
      realmkit.keycloak.password_policy:
        realm: "{{ realm }}"
        prune: true
        rules:
          length: 8
          digits: 1
          regex_pattern:
            - '.*\p{L}.*'
            - '(?!.*(.)\1\1).*'
          password_blacklist: common.txt
        expect:
          - {password: door7, accepted: false}
          - {password: green-door, accepted: false}
