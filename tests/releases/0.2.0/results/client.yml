# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  roles: {realm: [{name: clerk}, {name: auditor}], client: {billing: [{name: approver}]}}
  clients: [{clientId: billing}]
recorded_fields:
  - id
  - clientId
  - name
  - protocol
  - enabled
  - publicClient
  - secret
  - redirectUris
  - serviceAccountsEnabled
  - protocolMappers
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &created
      client_id: shop
      name: The Shop
      public_client: false
      secret: s3cret-of-shop
      redirect_uris: [/back]
      protocol_mappers:
        - name: till
          protocol_mapper: oidc-hardcoded-claim-mapper
          config: {claim.name: till, claim.value: north, access.token.claim: true}
    result:
      changed: true
      msg: <text>
      proposed: {clientId: shop, name: The Shop, publicClient: false, redirectUris: [/back], secret: no_log}
      existing: {}
      end_state:
        clientId: shop
        name: The Shop
        protocol: openid-connect
        enabled: true
        publicClient: false
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        protocolMappers:
          - name: till
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            config: {access.token.claim: "true", claim.name: till, claim.value: north}
      warnings: <list>
      changes: [{action: create, kind: client, name: <text>}, {action: create, kind: mapper, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *created
    result:
      changed: true
      msg: <text>
      proposed: {clientId: shop, name: The Shop, publicClient: false, redirectUris: [/back], secret: no_log}
      existing: {}
      end_state:
        id: <text>
        clientId: shop
        name: The Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: till
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: till, claim.value: north}
      warnings: <list>
      changes: [{action: create, kind: client, name: <text>}, {action: create, kind: mapper, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *created
    result:
      changed: false
      msg: <text>
      proposed: {clientId: shop, name: The Shop, publicClient: false, redirectUris: [/back], secret: no_log}
      existing:
        id: <text>
        clientId: shop
        name: The Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: till
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: till, claim.value: north}
      end_state:
        id: <text>
        clientId: shop
        name: The Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: till
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: till, claim.value: north}
      warnings: <list>
      changes: []
  - name: changing every part
    args:
      client_id: shop
      name: A Shop
      protocol_mappers:
        - name: floor
          protocol_mapper: oidc-hardcoded-claim-mapper
          config: {claim.name: floor, claim.value: first, access.token.claim: true}
      optional_client_scopes: [phone]
      client_scopes_behavior: idempotent
      scope_mappings: {realm_roles: [clerk], client_roles: {billing: [approver]}}
      authentication_flow_binding_overrides: {browser_name: browser}
    result:
      changed: true
      msg: <text>
      proposed: {clientId: shop, name: A Shop}
      existing:
        id: <text>
        clientId: shop
        name: The Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: till
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: till, claim.value: north}
      end_state:
        id: <text>
        clientId: shop
        name: A Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      warnings: <list>
      changes:
        - {action: update, kind: client, name: <text>}
        - {action: delete, kind: mapper, name: <text>}
        - {action: create, kind: mapper, name: <text>}
        - {action: remove, kind: optional_scope, name: <text>}
        - {action: add, kind: scope_mapping, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: revealing the secret
    args: {client_id: shop, reveal_secret: true}
    result:
      changed: false
      msg: <text>
      proposed: {clientId: shop}
      existing:
        id: <text>
        clientId: shop
        name: A Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      end_state:
        id: <text>
        clientId: shop
        name: A Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      secret: s3cret-of-shop
      warnings: <list>
      changes: []
  - name: gathering
    args: {client_id: shop, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        clientId: shop
        name: A Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      gathered:
        realm: <realm>
        client_id: shop
        name: A Shop
        public_client: false
        redirect_uris: [/back]
        authentication_flow_binding_overrides: {browser_name: browser}
        optional_client_scopes: [phone]
        client_scopes_behavior: idempotent
        protocol_mappers:
          - name: floor
            protocol_mapper: oidc-hardcoded-claim-mapper
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
        scope_mappings: {realm_roles: [clerk], client_roles: {billing: [approver]}}
      warnings: <list>
      changes: []
  - name: giving a service account roles
    needs_keycloak: "26.1"
    args: {client_id: shop, service_accounts_enabled: true, service_account_roles: {realm_roles: [clerk]}}
    result:
      changed: true
      msg: <text>
      proposed: {clientId: shop, serviceAccountsEnabled: true}
      existing:
        id: <text>
        clientId: shop
        name: A Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: false
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      end_state:
        id: <text>
        clientId: shop
        name: A Shop
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: true
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      warnings: <list>
      changes:
        - {action: update, kind: client, name: <text>}
        - {action: add, kind: service_account_role, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: a mistake
    fails: true
    args: {client_id: shop, scope_mappings: {realm_roles: [clerc]}}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '/scope-mappings/'
    fails: true
    args: {client_id: shop, name: Another, scope_mappings: {realm_roles: [auditor]}}
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: [{action: update, kind: client, name: <text>}]
  - name: deleting
    needs_keycloak: "26.1"
    args: {client_id: shop, state: absent}
    result:
      changed: true
      msg: <text>
      proposed: {clientId: shop}
      existing:
        id: <text>
        clientId: shop
        name: Another
        enabled: true
        secret: no_log
        redirectUris: [/back]
        serviceAccountsEnabled: true
        publicClient: false
        protocol: openid-connect
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: client, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: deleting what does not exist
    args: {client_id: shop, state: absent}
    result:
      changed: false
      msg: <text>
      proposed: {clientId: shop}
      existing: {}
      end_state: {}
      warnings: <list>
      changes: []
  - name: gathering what does not exist
    args: {client_id: shop, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered: {realm: <realm>, client_id: shop, state: absent}
      warnings: <list>
      changes: []
