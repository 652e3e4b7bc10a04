---
- name: What the shop knows about its users, and what it asks of them
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Add a department that admins set, and a phone number that users may give
      realmkit.keycloak.userprofile:
        realm: "{{ realm }}"
        groups:
          - { name: work, display_header: At work }
        attributes:
          - name: department
            display_name: Department
            group: work
            permissions: { view: [admin, user], edit: [admin] }
            validations:
              length: { max: 40 }
          - name: phone
            display_name: Phone
            after: email
            permissions: { view: [admin, user], edit: [admin, user] }
            validations:
              pattern: { pattern: '\+[0-9 ]{6,20}', error-message: Start with the country code. }
            annotations: { inputType: html5-tel }

    - name: Offer the terms, and ask for a fresh login before a change of password
      realmkit.keycloak.authentication_required_actions:
        realm: "{{ realm }}"
        required_actions:
          - { alias: TERMS_AND_CONDITIONS, enabled: true }
          - alias: UPDATE_PASSWORD
            config: { max_auth_age: 60 }
