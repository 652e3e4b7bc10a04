---
- name: The example realm and its clients
  hosts: localhost
  gather_facts: false
  vars:
    realm: shop
  tasks:
    - name: Create the realm
      realmkit.keycloak.realm:
        realm: "{{ realm }}"
        enabled: true
        display_name: The Shop

    - name: Offer the user's department as a claim
      realmkit.keycloak.clientscope:
        realm: "{{ realm }}"
        name: department
        type: optional
        protocol_mappers:
          - name: department
            protocol_mapper: oidc-usermodel-attribute-mapper
            config: { user.attribute: department, claim.name: department, access.token.claim: true }

    - name: Register the kiosk, which runs in a browser
      realmkit.keycloak.client:
        realm: "{{ realm }}"
        client_id: kiosk
        public_client: true
        direct_access_grants_enabled: false
        redirect_uris: ["http://127.0.0.1/*"]

    - name: Register the billing service
      realmkit.keycloak.client:
        realm: "{{ realm }}"
        client_id: billing
        public_client: false
        service_accounts_enabled: true
