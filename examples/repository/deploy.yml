---
- name: Make one environment's realm match this repository
  hosts: localhost
  gather_facts: false
  vars:
    stage: staging
  tasks:
    - name: Apply the files
      realmkit.keycloak.realm_config:
        realm: "{{ realm | default(omit) }}"
        definition_files:
          - realm/
          - environments/{{ stage }}.yml
        variables:
          stage: "{{ stage }}"
          billing_secret: "{{ vault_billing_secret }}"
        exact: true
        prune: true
