---
- name: A business customer, whose people log in through their own provider
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
    acme_issuer: http://127.0.0.1:8081/realms/acme
  tasks:
    - name: Turn organizations on
      realmkit.keycloak.realm:
        realm: "{{ realm }}"
        organizations_enabled: true

    # The realm proves itself with its own key, so the provider needs no secret, and none is lost on promotion.
    - name: Register Acme's provider for the addresses at its domain
      realmkit.keycloak.identity_provider:
        realm: "{{ realm }}"
        alias: acme-sso
        provider_id: oidc
        hide_on_login: true
        config:
          authorizationUrl: "{{ acme_issuer }}/protocol/openid-connect/auth"
          tokenUrl: "{{ acme_issuer }}/protocol/openid-connect/token"
          clientId: shop
          clientAuthMethod: private_key_jwt
          kc.org.domain: acme.example
          kc.org.broker.redirect.mode.email-matches: true

    - name: Create the organization
      realmkit.keycloak.organization:
        realm: "{{ realm }}"
        name: Acme Inc.
        alias: acme
        domains: [acme.example]
        attributes: { tier: gold }
        identity_providers: [acme-sso]
        groups:
          - name: buyers
            realm_roles: [customer]
