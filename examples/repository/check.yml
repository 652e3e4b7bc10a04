---
- name: Check this repository without a server or a secret
  hosts: localhost
  gather_facts: false
  tasks:
    - name: Render each environment
      realmkit.keycloak.realm_config:
        state: rendered
        definition_files:
          - realm/
          - environments/{{ item }}.yml
        variables:
          stage: "{{ item }}"
          billing_secret: any-value
        exact: true
        prune: true
      loop: [staging, production]
