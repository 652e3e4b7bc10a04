---
# docs/guides/onboarding.md lists the columns. With `invite: true`, each new person gets an email for choosing a password.
- name: Onboard staff from a spreadsheet
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    csv_file: new-staff.csv
  tasks:
    - name: Create them all in one task
      realmkit.keycloak.user:
        realm: "{{ realm }}"
        users_file: "{{ csv_file }}"
        users_defaults:
          enabled: true
          groups: [/staff]
