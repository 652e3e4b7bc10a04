# Tasks written for release 0.3.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  organizationsEnabled: true
  roles: {realm: [{name: supporter}]}
  users: [{username: helen, enabled: true, realmRoles: [supporter]}, {username: mira, enabled: true}]
tasks:
  - name: realm_config, rendering
    module: realm_config
    args:
      state: rendered
      variables: {title: The Shop}
      definition: {displayName: $(title), clients: [{clientId: billing, secret: s3cret-of-billing}]}
    result:
      changed: false
      msg: <text>
      risks: []
      end_state: {}
      rendered:
        realm: <realm>
        definition: {displayName: <text>, clients: [{clientId: billing, secret: "**********"}]}
      secrets: ["clients[0].secret"]
      skipped: []
      warnings: <list>
      changes: []
  - name: realm_config, refusing a risk
    module: realm_config
    fails: true
    args:
      definition: &risky
        clients: [{clientId: billing, secret: s3cret-of-billing}]
        users: [{username: helen, clientRoles: {realm-management: [manage-users]}}]
      refuse_risks: [widens_access]
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      risks: [{risk: widens_access, kind: user, name: helen, reason: <text>}]
      plan_id: <text>
      plan_markdown: <text>
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: realm_config, refusing another plan than the approved one
    module: realm_config
    fails: true
    args:
      definition: *risky
      approved_plan_id: 0123456789abcdef
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      risks: [{risk: widens_access, kind: user, name: helen, reason: <text>}]
      plan_id: <text>
      plan_markdown: <text>
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: realm_config, planning with a risk and an expectation
    module: realm_config
    check_mode: true
    args:
      definition: *risky
      expect: {holders: [{role: supporter, only: {users: [helen]}}]}
    result:
      changed: true
      msg: <text>
      risks: [{risk: widens_access, kind: user, name: helen, reason: <text>}]
      plan_id: <text>
      plan_markdown: <text>
      expectations:
        holders: [{role: supporter, only: {users: [helen]}, status: met, others: [], unverified: []}]
        tokens: []
      end_state: {}
      counts: {created: 1, changed: 1, removed: 0}
      unverified: []
      skipped: []
      warnings: <list>
      changes: [{action: create, kind: client, name: <text>}, {action: add, kind: client_role, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: realm_config, gathering with variables for secrets
    module: realm_config
    free_keys: [definition, unverified]
    args: {state: gathered, secret_variables: true}
    result:
      changed: false
      msg: <text>
      risks: []
      end_state: {}
      secrets: ["clients[ansible].secret"]
      unverified: <list>
      gathered: {realm: <realm>, definition: <map>}
      variables: {clients_ansible_secret: "clients[ansible].secret"}
      skipped: []
      warnings: <list>
      changes: []
  - name: organization, creating
    module: organization
    args: {name: Acme Inc., alias: acme, domains: [acme.example], members: [mira]}
    result:
      changed: true
      msg: <text>
      risks: []
      end_state:
        id: <text>
        name: Acme Inc.
        alias: acme
        enabled: true
        attributes: {}
        domains: [{name: acme.example, verified: false}]
      warnings: <list>
      changes:
        - {action: create, kind: organization, name: <text>}
        - {action: add, kind: organization_member, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: organization, gathering
    module: organization
    needs_keycloak: "26.7"
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      risks: []
      end_state: {}
      gathered: {realm: <realm>, organizations: [{name: Acme Inc., alias: acme, domains: [{name: acme.example}]}]}
      warnings: <list>
      changes: []
  - name: organization, deleting
    module: organization
    args: {alias: acme, state: absent}
    result:
      changed: true
      msg: <text>
      risks: [{risk: loses_data, kind: organization, name: Acme Inc., reason: <text>}]
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: organization, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: realm_key, creating
    module: realm_key
    free_keys: [kid, public_key, certificate, certificate_fingerprint, valid_to]
    args: {name: next, provider_id: rsa-generated, config: {priority: 200, key_size: 2048}}
    result:
      changed: true
      msg: <text>
      risks: []
      end_state:
        id: <text>
        name: next
        providerId: rsa-generated
        providerType: org.keycloak.keys.KeyProvider
        parentId: <text>
        config: {priority: ["200"], active: ["true"], enabled: ["true"], algorithm: [RS256], keySize: ["2048"]}
        key_info: {kid: <text>, status: ACTIVE, certificate_fingerprint: <text>, valid_to: <number>}
      kid: <text>
      public_key: <text>
      certificate: <text>
      unverified: []
      warnings: <list>
      changes: [{action: create, kind: key, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: realm_key, gathering
    module: realm_key
    free_keys: [kid, public_key, certificate, certificate_fingerprint, valid_to]
    needs_keycloak: "26.7"
    args: {name: next, state: gathered}
    result:
      changed: false
      msg: <text>
      risks: []
      end_state:
        id: <text>
        name: next
        providerId: rsa-generated
        providerType: org.keycloak.keys.KeyProvider
        parentId: <text>
        config: {priority: ["200"], active: ["true"], enabled: ["true"], algorithm: [RS256], keySize: ["2048"]}
        key_info: {kid: <text>, status: ACTIVE, certificate_fingerprint: <text>, valid_to: <number>}
      kid: <text>
      public_key: <text>
      certificate: <text>
      secrets: []
      gathered:
        realm: <realm>
        name: next
        provider_id: rsa-generated
        config: {keySize: "2048", priority: "200"}
      warnings: <list>
      changes: []
  - name: realm_key, deleting
    module: realm_key
    args: {name: next, state: absent}
    result:
      changed: true
      msg: <text>
      risks:
        - {risk: loses_data, kind: key, name: next, reason: <text>}
        - {risk: locks_out, kind: key, name: next, reason: <text>}
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: key, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: component, creating
    module: component
    args:
      name: Few clients
      provider_type: &policy org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy
      sub_type: authenticated
      provider_id: max-clients
      config: {max-clients: 20}
    result:
      changed: true
      msg: <text>
      risks: []
      end_state:
        id: <text>
        name: Few clients
        providerId: max-clients
        providerType: org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy
        subType: authenticated
        parentId: <text>
        config: {max-clients: ["20"]}
      unverified: []
      warnings: <list>
      changes: [{action: create, kind: client registration policy, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: component, gathering
    module: component
    args:
      name: Few clients
      provider_type: *policy
      state: gathered
    result:
      changed: false
      msg: <text>
      risks: []
      end_state:
        id: <text>
        name: Few clients
        providerId: max-clients
        providerType: org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy
        subType: authenticated
        parentId: <text>
        config: {max-clients: ["20"]}
      secrets: []
      gathered:
        realm: <realm>
        name: Few clients
        provider_type: org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy
        provider_id: max-clients
        sub_type: authenticated
        config: {max-clients: "20"}
      warnings: <list>
      changes: []
  - name: admin_permission, undoing what an expectation contradicts
    module: admin_permission
    needs_keycloak: "26.7"
    fails: true
    args:
      policies: &policies [{name: desk, type: role, roles: [supporter]}]
      permissions: &permissions [{name: see mira, resource_type: users, resources: [mira], scopes: [view], policies: [desk]}]
      expect: [{admin: helen, resource_type: users, resource: mira, scope: view, decision: deny}]
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      expectations:
        - admin: helen
          resource_type: users
          resource: mira
          scope: view
          decision: deny
          status: failed
          reason: <text>
      rolled_back: true
      warnings: <list>
      changes:
        - {action: enable, kind: admin_permissions, name: <text>}
        - {action: create, kind: admin_policy, name: <text>}
        - {action: create, kind: admin_permission, name: <text>}
        - {action: restore, kind: admin_permissions, name: <text>}
      errors: [<text>]
  - name: admin_permission, creating
    module: admin_permission
    needs_keycloak: "26.7"
    args:
      policies: *policies
      permissions: *permissions
      expect: [{admin: helen, resource_type: users, resource: mira, scope: view, decision: permit}]
    result:
      changed: true
      msg: <text>
      risks: [{risk: widens_access, kind: admin permission, name: see mira, reason: <text>}]
      end_state:
        policies: [{name: desk, type: role, roles: [{name: supporter}]}]
        permissions: [{name: see mira, resource_type: users, resources: [mira], scopes: [view], policies: [desk]}]
      expectations:
        - admin: helen
          resource_type: users
          resource: mira
          scope: view
          decision: permit
          status: met
          reason: <text>
      warnings: <list>
      changes:
        - {action: enable, kind: admin_permissions, name: <text>}
        - {action: create, kind: admin_policy, name: <text>}
        - {action: create, kind: admin_permission, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: admin_permission, gathering
    module: admin_permission
    needs_keycloak: "26.7"
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      risks: []
      end_state:
        policies: [{name: desk, type: role, roles: [{name: supporter}]}]
        permissions: [{name: see mira, resource_type: users, resources: [mira], scopes: [view], policies: [desk]}]
      gathered:
        realm: <realm>
        policies: [{name: desk, type: role, roles: [{name: supporter}]}]
        permissions: [{name: see mira, resource_type: users, resources: [mira], scopes: [view], policies: [desk]}]
      warnings: <list>
      changes: []
  - name: workflow, creating
    module: workflow
    needs_keycloak: "26.7"
    args: {name: idle users, events: user-authenticated, steps: [{uses: disable-user, after: 90d}]}
    result:
      changed: true
      msg: <text>
      risks: [{risk: locks_out, kind: workflow, name: idle users, reason: <text>}]
      end_state: {name: idle users, "on": user-authenticated, steps: [{uses: disable-user, after: 90d}]}
      reaches: <text>
      warnings: <list>
      changes: [{action: create, kind: workflow, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: workflow, gathering
    module: workflow
    needs_keycloak: "26.7"
    args: {name: idle users, state: gathered}
    result:
      changed: false
      msg: <text>
      risks: []
      end_state: {name: idle users, "on": user-authenticated, steps: [{uses: disable-user, after: 90d}]}
      reaches: <text>
      secrets: []
      gathered:
        realm: <realm>
        name: idle users
        events: user-authenticated
        steps: [{uses: disable-user, after: 90d}]
      warnings: <list>
      changes: []
