---
- name: 8 or more with two of the four character classes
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
          # Not all of one class: upper case, lower case, digits, or everything else.
          regex_pattern:
            - '(?!\p{Lu}+$).*'
            - '(?!\p{Ll}+$).*'
            - '(?!\p{Nd}+$).*'
            - '.*[\p{Lu}\p{Ll}\p{Nd}].*'
        expect:
          - {password: Door7, accepted: false}
