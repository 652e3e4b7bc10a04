---
- name: Make a realm match a file that adopt.yml saved
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop-staging
    file: "{{ playbook_dir }}/shop.yml"
    secrets: {}
    refused_risks: []
  tasks:
    - name: Apply the definition
      realmkit.keycloak.realm_config:
        realm: "{{ realm }}"
        definition_files: ["{{ file }}"]
        variables: "{{ secrets }}"
        exact: true
        prune: true
        refuse_risks: "{{ refused_risks }}"
