# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
recorded_fields: [id, realm, enabled, displayName, accessTokenLifespan, passwordPolicy]
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &created {enabled: true, display_name: The Shop, default_roles: [clerk]}
    result:
      changed: true
      msg: <text>
      proposed: {enabled: true, displayName: <text>}
      existing: {}
      end_state: {realm: <realm>, enabled: true, displayName: <text>, passwordPolicy: "", accessTokenLifespan: 300}
      unverified: []
      warnings: <list>
      changes: [{action: create, kind: realm, name: <text>}, {action: add, kind: default_role, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *created
    result:
      changed: true
      msg: <text>
      proposed: {enabled: true, displayName: <text>}
      existing: {}
      end_state: {id: <text>, realm: <realm>, displayName: <text>, accessTokenLifespan: 300, enabled: true}
      unverified: []
      warnings: <list>
      changes: [{action: create, kind: realm, name: <text>}, {action: add, kind: default_role, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *created
    result:
      changed: false
      msg: <text>
      proposed: {enabled: true, displayName: <text>}
      existing: {id: <text>, realm: <realm>, displayName: <text>, accessTokenLifespan: 300, enabled: true}
      end_state: {realm: <realm>, id: <text>, displayName: <text>, accessTokenLifespan: 300, enabled: true}
      unverified: []
      warnings: <list>
      changes: []
  - name: changing every part
    args:
      access_token_lifespan: 600
      password_policy: length(12)
      smtp_server:
        from: shop@example.org
        host: 127.0.0.1
        port: <port>
        auth: true
        user: shop
        password: s3cret-of-mail
      default_roles: [{name: clerk, state: absent}]
      default_optional_client_scopes: [{name: phone, state: absent}]
      localization_texts: {en: {loginTitle: Welcome}}
      client_profiles:
        - {name: strict, executors: [{executor: pkce-enforcer, configuration: {auto-configure: true}}]}
      client_policies: [{name: later, profiles: [strict]}]
    result:
      changed: true
      msg: <text>
      proposed:
        passwordPolicy: length(12)
        accessTokenLifespan: 600
        smtpServer:
          from: shop@example.org
          host: 127.0.0.1
          port: <port>
          auth: "true"
          user: shop
          password: "**********"
      existing: {id: <text>, realm: <realm>, displayName: <text>, accessTokenLifespan: 300, enabled: true}
      end_state:
        id: <text>
        realm: <realm>
        displayName: <text>
        accessTokenLifespan: 600
        enabled: true
        passwordPolicy: length(12)
      unverified: []
      warnings: <list>
      changes:
        - {action: remove, kind: default_role, name: <text>}
        - {action: remove, kind: optional_scope, name: <text>}
        - {action: create, kind: text, name: <text>}
        - {action: create, kind: client_profile, name: <text>}
        - {action: create, kind: client_policy, name: <text>}
        - {action: update, kind: realm, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: keeping a secret that cannot be compared
    args:
      smtp_server:
        from: shop@example.org
        host: 127.0.0.1
        port: <port>
        auth: true
        user: shop
        password: s3cret-of-mail
    result:
      changed: false
      msg: <text>
      proposed:
        smtpServer:
          from: shop@example.org
          host: 127.0.0.1
          port: <port>
          auth: "true"
          user: shop
          password: "**********"
      existing:
        id: <text>
        realm: <realm>
        displayName: <text>
        accessTokenLifespan: 600
        enabled: true
        passwordPolicy: length(12)
      end_state:
        realm: <realm>
        id: <text>
        displayName: <text>
        accessTokenLifespan: 600
        enabled: true
        passwordPolicy: length(12)
      unverified: [smtp_server.password]
      warnings: <list>
      changes: []
  - name: gathering
    needs_keycloak: "26.7"
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        realm: <realm>
        displayName: <text>
        accessTokenLifespan: 600
        enabled: true
        passwordPolicy: length(12)
      gathered:
        realm: <realm>
        enabled: true
        display_name: The Shop
        password_policy: length(12)
        access_token_lifespan: 600
        smtp_server: {auth: "true", from: shop@example.org, host: 127.0.0.1, port: <port>, user: shop}
        default_optional_client_scopes: [{name: phone, state: absent}]
        localization_texts: {en: {loginTitle: Welcome}}
        client_profiles:
          - {name: strict, executors: [{executor: pkce-enforcer, configuration: {auto-configure: true}}]}
        client_policies: [{name: later, enabled: false, conditions: [], profiles: [strict]}]
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {browser_flow: browsr}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '^POST .*/localization/'
    fails: true
    args: {display_name: Another, localization_texts: {en: {loginTitle: Hello}}}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: []
  - name: deleting
    args: {state: absent}
    result:
      changed: true
      msg: <text>
      proposed: {}
      existing:
        id: <text>
        realm: <realm>
        displayName: <text>
        accessTokenLifespan: 600
        enabled: true
        passwordPolicy: length(12)
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: realm, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: deleting what does not exist
    args: {state: absent}
    result: {changed: false, msg: <text>, proposed: {}, existing: {}, end_state: {}, warnings: <list>, changes: []}
  - name: gathering what does not exist
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered: {realm: <realm>, state: absent}
      warnings: <list>
      changes: []
