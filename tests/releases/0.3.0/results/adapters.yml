# Tasks written for release 0.3.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  smtpServer: {from: shop@example.org, host: 127.0.0.1, port: <port>}
  roles: {realm: [{name: clerk}], client: {billing: [{name: approver}]}}
  groups: [{name: staff, subGroups: [{name: finance}]}]
  users: [{username: mira, email: mira@example.org, enabled: true, createdTimestamp: 1700000000000}]
  clients:
    - clientId: billing
      secret: s3cret-of-billing
      fullScopeAllowed: false
      serviceAccountsEnabled: true
      authorizationServicesEnabled: true
      authorizationSettings: {resources: [{name: invoice}]}
    - {clientId: kiosk, fullScopeAllowed: false, defaultClientScopes: [profile], optionalClientScopes: [email]}
tasks:
  - name: giving a user a role
    module: user_rolemapping
    args: {target_username: mira, client_id: billing, roles: [{name: approver}]}
    result:
      changed: true
      msg: <text>
      risks: []
      existing: []
      proposed: [{name: approver}]
      end_state: [{id: <text>, name: approver, composite: false, clientRole: true, containerId: <text>}]
      warnings: <list>
      changes: [{action: add, kind: client_role, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: giving a subgroup a client's role
    module: client_rolemapping
    args: {group_name: finance, parents: [{name: staff}], client_id: billing, roles: [{name: approver}]}
    result:
      changed: true
      msg: <text>
      risks: [{risk: widens_access, kind: group, name: /staff/finance, reason: <text>}]
      existing: []
      proposed: [{id: <text>, name: approver, composite: false, clientRole: true, containerId: <text>}]
      end_state: [{id: <text>, name: approver, composite: false, clientRole: true, containerId: <text>}]
      warnings: <list>
      changes: [{action: add, kind: role_mapping, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: giving a group a realm role
    module: realm_rolemapping
    args: {group_name: staff, roles: [{name: clerk}]}
    result:
      changed: true
      msg: <text>
      risks: [{risk: widens_access, kind: group, name: /staff, reason: <text>}]
      existing: []
      proposed: [clerk]
      end_state: [clerk]
      warnings: <list>
      changes: [{action: add, kind: role_mapping, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: letting a role into a client's tokens
    module: client_rolescope
    args: {client_id: kiosk, client_scope_id: billing, role_names: [approver]}
    result:
      changed: true
      msg: <text>
      risks: [{risk: widens_access, kind: client, name: kiosk, reason: <text>}]
      end_state: [{id: <text>, name: approver, composite: false, clientRole: true, containerId: <text>}]
      warnings: <list>
      changes: [{action: add, kind: scope_mapping, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: letting a scope bring a role
    module: clientscope_rolemappings
    args: {clientscope_id: phone, role_names: [clerk]}
    result:
      changed: true
      msg: <text>
      risks: [{risk: widens_access, kind: client scope, name: phone, reason: <text>}]
      end_state: [{id: <text>, name: clerk, composite: false, clientRole: false, containerId: <text>}]
      warnings: <list>
      changes: [{action: add, kind: scope_mapping, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: setting a client's scopes
    module: clientscope_type
    args: {client_id: kiosk, default_clientscopes: [email, profile], optional_clientscopes: [phone]}
    result:
      changed: true
      msg: <text>
      risks:
        - {risk: widens_access, kind: client, name: kiosk, reason: <text>}
        - {risk: widens_access, kind: client, name: kiosk, reason: <text>}
      existing:
        default_clientscopes: [profile]
        default_client_scopes: [profile]
        optional_clientscopes: [email]
        optional_client_scopes: [email]
      proposed:
        default_clientscopes: [email, profile]
        default_client_scopes: [email, profile]
        optional_clientscopes: [phone]
        optional_client_scopes: [phone]
      end_state:
        default_clientscopes: [email, profile]
        default_client_scopes: [email, profile]
        optional_clientscopes: [phone]
        optional_client_scopes: [phone]
      warnings: <list>
      changes:
        - {action: remove, kind: optional_scope, name: <text>}
        - {action: add, kind: default_scope, name: <text>}
        - {action: add, kind: optional_scope, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: creating an authorization scope
    module: authz_authorization_scope
    args: {client_id: billing, name: refund, display_name: Refund}
    result:
      changed: true
      msg: <text>
      risks: []
      end_state: {name: refund, displayName: <text>, iconUri: ""}
      warnings: <list>
      changes: [{action: create, kind: scope, name: <text>}]
      diff: {before: {}, after: {name: <text>, displayName: <text>, iconUri: <text>}}
  - name: creating a custom policy
    module: authz_custom_policy
    args: {client_id: billing, name: always, policy_type: time}
    result:
      changed: true
      msg: <text>
      risks: []
      end_state: {name: always, type: time}
      warnings: <list>
      changes: [{action: create, kind: policy, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: creating a permission
    module: authz_permission
    args: {client_id: billing, name: refunds, permission_type: scope, scopes: [refund], policies: [always]}
    result:
      changed: true
      msg: <text>
      risks: []
      end_state:
        name: refunds
        description: null
        type: scope
        decisionStrategy: UNANIMOUS
        logic: POSITIVE
        resources: []
        scopes: [<text>]
        policies: [<text>]
      warnings: <list>
      changes: [{action: create, kind: permission, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: reading a permission
    module: authz_permission_info
    args: {client_id: billing, name: refunds}
    result:
      changed: false
      risks: []
      end_state: {}
      msg: <text>
      queried_state:
        id: <text>
        name: refunds
        type: scope
        logic: POSITIVE
        decisionStrategy: UNANIMOUS
        config: {}
      warnings: <list>
      changes: []
  - name: reading the realm's public document
    module: realm_info
    free_keys: [public_key, token-service, account-service]
    args: {}
    result:
      changed: false
      msg: <text>
      risks: []
      end_state: {}
      realm_info:
        realm: <realm>
        public_key: <text>
        token-service: <text>
        account-service: <text>
        tokens-not-before: 0
      warnings: <list>
      changes: []
  - name: reading the keys
    module: realm_keys_metadata_info
    free_keys: [active, keys]
    args: {}
    result:
      changed: false
      risks: []
      end_state: {}
      msg: <text>
      keys_metadata: {active: <map>, keys: <list>}
      warnings: <list>
      changes: []
  - name: listing users
    module: realm_users_info
    args: {}
    result:
      changed: false
      risks: []
      end_state: {}
      msg: <text>
      users:
        - id: <text>
          username: mira
          email: mira@example.org
          emailVerified: false
          enabled: true
          createdTimestamp: <number>
          totp: false
          disableableCredentialTypes: []
          requiredActions: []
          notBefore: 0
          access: <map>
      warnings: <list>
      changes: []
  - name: listing components
    module: component_info
    free_keys: [config]
    args: {name: aes-generated}
    result:
      changed: false
      risks: []
      end_state: {}
      msg: <text>
      components:
        - id: <text>
          name: aes-generated
          providerId: aes-generated
          providerType: org.keycloak.keys.KeyProvider
          parentId: <text>
          config: <map>
      warnings: <list>
      changes: []
  - name: reading a secret
    module: clientsecret_info
    args: {client_id: billing}
    result:
      changed: false
      risks: []
      end_state: {}
      msg: <text>
      clientsecret_info: {type: secret, value: s3cret-of-billing}
      warnings: <list>
      changes: []
  - name: regenerating a secret
    module: clientsecret_regenerate
    free_keys: [value]
    args: {client_id: billing}
    result:
      changed: true
      msg: <text>
      risks:
        - {risk: loses_data, kind: client, name: billing, reason: <text>}
        - {risk: locks_out, kind: client, name: billing, reason: <text>}
      end_state: {type: secret, value: <text>}
      warnings: <list>
      changes: [{action: regenerate, kind: secret, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: sending an email, in check mode
    module: user_execute_actions_email
    check_mode: true
    args: {username: mira}
    result:
      changed: true
      msg: <text>
      risks: []
      end_state: {}
      user_id: <text>
      actions: [UPDATE_PASSWORD]
      warnings: <list>
      changes: [{action: send, kind: email, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: setting a text
    module: realm_localization
    args: {locale: en, overrides: [{key: loginAccountTitle, value: Welcome}]}
    result:
      changed: true
      msg: <text>
      risks: []
      end_state: {locale: en, overrides: [{key: loginAccountTitle, value: Welcome}]}
      warnings: <list>
      changes: [{action: create, kind: text, name: <text>}]
      diff: {before: <text>, after: <text>}
