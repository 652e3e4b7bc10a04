---
- name: Login flows of the shop
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    require_otp: false
  tasks:
    - name: Declare and bind the browser flow
      realmkit.keycloak.authentication_v2:
        realm: "{{ realm }}"
        alias: shop browser
        description: Password, then a one-time code
        authenticationExecutions:
          - providerId: auth-cookie
            requirement: ALTERNATIVE
          - subFlow: shop forms
            requirement: ALTERNATIVE
            authenticationExecutions:
              - providerId: auth-username-password-form
                requirement: REQUIRED
              - subFlow: shop second factor
                requirement: "{{ 'REQUIRED' if require_otp | bool else 'CONDITIONAL' }}"
                authenticationExecutions:
                  - providerId: conditional-user-configured
                    requirement: "{{ 'DISABLED' if require_otp | bool else 'REQUIRED' }}"
                  - providerId: auth-otp-form
                    requirement: REQUIRED
        expect:
          - one_of: [cookie, password]
          - one_of: [otp]
            when: conditional-user-configured # noqa: jinja[spacing]
        bindings:
          realm: [browser]
          clients:
            - client_id: kiosk
              flow: browser
