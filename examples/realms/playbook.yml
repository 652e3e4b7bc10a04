---
# ansible-playbook -i examples/realms/inventory.yml examples/realms/playbook.yml --forks 10
- name: The same login flow in every realm
  hosts: realms
  gather_facts: false
  module_defaults:
    group/realmkit.keycloak.keycloak:
      auth_keycloak_url: "{{ keycloak_url }}"
      realm: "{{ realm }}"
  tasks:
    - name: Declare and bind the browser flow
      realmkit.keycloak.authentication_v2:
        alias: company browser
        authenticationExecutions:
          - providerId: auth-cookie
            requirement: ALTERNATIVE
          - subFlow: company forms
            requirement: ALTERNATIVE
            authenticationExecutions:
              - providerId: auth-username-password-form
                requirement: REQUIRED
              - providerId: auth-otp-form
                requirement: "{{ otp_requirement }}"
        bindings:
          realm: [browser]
