# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  roles: {realm: [{name: clerk}, {name: auditor}], client: {billing: [{name: approver}]}}
  clients: [{clientId: billing}]
recorded_fields: [alias, internalId, providerId, displayName, enabled, config, mappers]
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &created
      alias: partner
      provider_id: oidc
      display_name: Partner
      config:
        authorizationUrl: "http://127.0.0.1:<port>/auth"
        tokenUrl: "http://127.0.0.1:<port>/token"
        clientId: shop
        clientSecret: s3cret-of-partner
      mappers: [{name: clerks, identity_provider_mapper: oidc-hardcoded-role-idp-mapper, config: {role: clerk}}]
    result:
      changed: true
      msg: <text>
      end_state:
        providerId: oidc
        displayName: <text>
        enabled: true
        config:
          authorizationUrl: http://127.0.0.1:<port>/auth
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          clientSecret: "**********"
        alias: partner
        mappers:
          - name: clerks
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: clerk}
      existing: {}
      proposed:
        alias: partner
        providerId: oidc
        displayName: <text>
        config:
          authorizationUrl: http://127.0.0.1:<port>/auth
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          clientSecret: "**********"
        mappers:
          - name: clerks
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: clerk}
      unverified: []
      warnings: <list>
      changes:
        - {action: create, kind: identity provider, name: <text>}
        - {action: create, kind: mapper, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *created
    result:
      changed: true
      msg: <text>
      end_state:
        alias: partner
        displayName: <text>
        internalId: <text>
        providerId: oidc
        enabled: true
        config:
          clientSecret: "**********"
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          authorizationUrl: http://127.0.0.1:<port>/auth
        mappers:
          - id: <text>
            name: clerks
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: clerk}
      existing: {}
      proposed:
        alias: partner
        providerId: oidc
        displayName: <text>
        config:
          authorizationUrl: http://127.0.0.1:<port>/auth
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          clientSecret: "**********"
        mappers:
          - name: clerks
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: clerk}
      unverified: []
      warnings: <list>
      changes:
        - {action: create, kind: identity provider, name: <text>}
        - {action: create, kind: mapper, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *created
    result:
      changed: false
      msg: <text>
      end_state:
        alias: partner
        displayName: <text>
        internalId: <text>
        providerId: oidc
        enabled: true
        config:
          clientSecret: "**********"
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          authorizationUrl: http://127.0.0.1:<port>/auth
        mappers:
          - id: <text>
            name: clerks
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: clerk}
      existing:
        alias: partner
        displayName: <text>
        internalId: <text>
        providerId: oidc
        enabled: true
        config:
          clientSecret: "**********"
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          authorizationUrl: http://127.0.0.1:<port>/auth
        mappers:
          - id: <text>
            name: clerks
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: clerk}
      proposed:
        alias: partner
        providerId: oidc
        displayName: <text>
        config:
          authorizationUrl: http://127.0.0.1:<port>/auth
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          clientSecret: "**********"
        mappers:
          - id: <text>
            name: clerks
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: clerk}
      unverified: [config.clientSecret]
      warnings: <list>
      changes: []
  - name: changing every part
    args:
      alias: partner
      trust_email: true
      config: {defaultScope: openid email}
      mappers:
        - {name: auditors, identity_provider_mapper: oidc-hardcoded-role-idp-mapper, config: {role: auditor}}
    result:
      changed: true
      msg: <text>
      end_state:
        alias: partner
        displayName: <text>
        internalId: <text>
        providerId: oidc
        enabled: true
        config:
          clientSecret: "**********"
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          authorizationUrl: http://127.0.0.1:<port>/auth
          defaultScope: openid email
        mappers:
          - id: <text>
            name: auditors
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: auditor}
      existing:
        alias: partner
        displayName: <text>
        internalId: <text>
        providerId: oidc
        enabled: true
        config:
          clientSecret: "**********"
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          authorizationUrl: http://127.0.0.1:<port>/auth
        mappers:
          - id: <text>
            name: clerks
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: clerk}
      proposed:
        alias: partner
        trustEmail: true
        config: {defaultScope: openid email}
        mappers:
          - name: auditors
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: auditor}
      unverified: []
      warnings: <list>
      changes:
        - {action: update, kind: identity provider, name: <text>}
        - {action: delete, kind: mapper, name: <text>}
        - {action: create, kind: mapper, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: gathering
    args: {alias: partner, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        alias: partner
        displayName: <text>
        internalId: <text>
        providerId: oidc
        enabled: true
        config:
          clientSecret: "**********"
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          authorizationUrl: http://127.0.0.1:<port>/auth
          defaultScope: openid email
        mappers:
          - id: <text>
            name: auditors
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: auditor}
      secrets: [config.clientSecret]
      gathered:
        realm: <realm>
        alias: partner
        provider_id: oidc
        display_name: Partner
        trust_email: true
        config:
          authorizationUrl: http://127.0.0.1:<port>/auth
          clientId: shop
          defaultScope: openid email
          tokenUrl: http://127.0.0.1:<port>/token
        mappers:
          - {name: auditors, identity_provider_mapper: oidc-hardcoded-role-idp-mapper, config: {role: auditor}}
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {alias: partner, first_broker_login_flow_alias: first broker logn}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '/mappers'
    fails: true
    args:
      alias: partner
      display_name: Another
      mappers: [{name: auditors, identity_provider_mapper: oidc-hardcoded-role-idp-mapper, config: {role: clerk}}]
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: [{action: update, kind: identity provider, name: <text>}]
  - name: deleting
    args: {alias: partner, state: absent}
    result:
      changed: true
      msg: <text>
      end_state: {}
      existing:
        alias: partner
        displayName: <text>
        internalId: <text>
        providerId: oidc
        enabled: true
        config:
          clientSecret: "**********"
          tokenUrl: http://127.0.0.1:<port>/token
          clientId: shop
          authorizationUrl: http://127.0.0.1:<port>/auth
          defaultScope: openid email
        mappers:
          - id: <text>
            name: auditors
            identityProviderAlias: partner
            identityProviderMapper: oidc-hardcoded-role-idp-mapper
            config: {role: auditor}
      proposed: {}
      warnings: <list>
      changes: [{action: delete, kind: identity provider, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: deleting what does not exist
    args: {alias: partner, state: absent}
    result: {changed: false, msg: <text>, end_state: {}, existing: {}, proposed: {}, warnings: <list>, changes: []}
  - name: gathering what does not exist
    args: {alias: partner, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      secrets: []
      gathered: {realm: <realm>, alias: partner, state: absent}
      warnings: <list>
      changes: []
