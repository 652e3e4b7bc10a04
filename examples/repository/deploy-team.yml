---
- name: Apply the files of the teams that deploy by themselves
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop-staging
    teams: [analytics, marketing]
  tasks:
    - name: Apply one team's file, and remove only what that team has dropped
      realmkit.keycloak.realm_config:
        realm: "{{ realm }}"
        owner: "{{ item }}"
        definition_files:
          - teams/{{ item }}.yml
        exact: true
        prune: true
      loop: "{{ teams }}"
