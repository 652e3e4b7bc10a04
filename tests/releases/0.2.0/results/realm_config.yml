# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &created
      definition:
        enabled: true
        displayName: The Shop
        smtpServer:
          from: shop@example.org
          host: 127.0.0.1
          port: <port>
          auth: true
          user: shop
          password: s3cret-of-mail
        roles: {realm: [{name: clerk}]}
        groups: [{name: staff, realmRoles: [clerk]}]
        clientScopes: [{name: orders, protocol: openid-connect}]
        clients: [{clientId: billing, secret: s3cret-of-billing}]
        authenticationFlows:
          - alias: cookies
            providerId: basic-flow
            topLevel: true
            authenticationExecutions: [{authenticator: auth-cookie, requirement: ALTERNATIVE}]
        identityProviders:
          - alias: partner
            providerId: oidc
            config:
              clientId: shop
              clientSecret: s3cret-of-partner
              authorizationUrl: "http://127.0.0.1:<port>/auth"
              tokenUrl: "http://127.0.0.1:<port>/token"
        users: [{username: mira, groups: [/staff]}]
    result:
      changed: true
      msg: <text>
      end_state: {}
      counts: {created: 8, changed: 0, removed: 0}
      unverified: []
      skipped: []
      warnings: <list>
      changes:
        - {action: create, kind: realm, name: <text>}
        - {action: create, kind: client scope, name: <text>}
        - {action: create, kind: flow, name: <text>}
        - {action: create, kind: client, name: <text>}
        - {action: create, kind: role, name: <text>}
        - {action: create, kind: group, name: <text>}
        - {action: add, kind: role_mapping, name: <text>}
        - {action: create, kind: identity provider, name: <text>}
        - {action: create, kind: user, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *created
    result:
      changed: true
      msg: <text>
      end_state: {}
      counts: {created: 8, changed: 0, removed: 0}
      unverified: []
      skipped: []
      warnings: <list>
      changes:
        - {action: create, kind: realm, name: <text>}
        - {action: create, kind: client scope, name: <text>}
        - {action: create, kind: flow, name: <text>}
        - {action: create, kind: client, name: <text>}
        - {action: create, kind: role, name: <text>}
        - {action: create, kind: group, name: <text>}
        - {action: add, kind: role_mapping, name: <text>}
        - {action: create, kind: identity provider, name: <text>}
        - {action: create, kind: user, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *created
    result:
      changed: false
      msg: <text>
      end_state: {}
      counts: {created: 0, changed: 0, removed: 0}
      unverified: [smtpServer.password, "identityProviders[0].config.clientSecret"]
      skipped: []
      warnings: <list>
      changes: []
  - name: gathering
    needs_keycloak: "26.7"
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      secrets: ["clients[billing].secret", "identityProviders[partner].config.clientSecret", smtpServer.password]
      gathered:
        realm: <realm>
        definition:
          realm: <realm>
          enabled: true
          displayName: <text>
          smtpServer: {auth: "true", from: shop@example.org, host: 127.0.0.1, port: <port>, user: shop}
          roles: {realm: [{name: clerk}]}
          groups: [{name: staff, realmRoles: [clerk]}]
          clientScopes: [{name: orders, protocol: openid-connect}]
          clients: [{clientId: billing, publicClient: false}]
          authenticationFlows:
            - alias: cookies
              providerId: basic-flow
              topLevel: true
              authenticationExecutions: [{authenticator: auth-cookie, requirement: ALTERNATIVE}]
          identityProviders:
            - alias: partner
              providerId: oidc
              config:
                authorizationUrl: http://127.0.0.1:<port>/auth
                clientId: shop
                tokenUrl: http://127.0.0.1:<port>/token
      skipped: []
      warnings: <list>
      changes: []
  - name: changing, and skipping what is not managed
    args:
      definition:
        displayName: A Shop
        clients: [{clientId: billing, name: Billing}]
        organizations: [{name: acme}]
    result:
      changed: true
      msg: <text>
      end_state: {}
      counts: {created: 0, changed: 2, removed: 0}
      unverified: []
      skipped: [{kind: organization, name: acme, reason: <text>}]
      warnings: <list>
      changes: [{action: update, kind: client, name: <text>}, {action: update, kind: realm, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: a mistake
    fails: true
    args: {definition: {groups: [{name: staff, realmRoles: [clerc]}]}}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '/roles'
    fails: true
    args:
      definition:
        clients: [{clientId: billing, name: Another}]
        roles: {realm: [{name: clerk, description: Sells}]}
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: [{action: update, kind: client, name: <text>}]
  - name: pruning
    args:
      definition:
        clients: []
        clientScopes: []
        roles: {realm: []}
        groups: []
        authenticationFlows: []
        identityProviders: []
        users: []
      prune: [clients, client_scopes, roles, groups, flows, identity_providers, users]
    result:
      changed: true
      msg: <text>
      end_state: {}
      counts: {created: 0, changed: 0, removed: 7}
      unverified: []
      skipped: []
      warnings: <list>
      changes:
        - {action: delete, kind: user, name: <text>}
        - {action: delete, kind: identity provider, name: <text>}
        - {action: delete, kind: client, name: <text>}
        - {action: delete, kind: client scope, name: <text>}
        - {action: delete, kind: flow, name: <text>}
        - {action: delete, kind: group, name: <text>}
        - {action: delete, kind: role, name: <text>}
      diff: {before: <text>, after: <text>}
