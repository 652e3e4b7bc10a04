# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  roles: {realm: [{name: clerk}, {name: auditor}], client: {billing: [{name: approver}]}}
  clients: [{clientId: billing}]
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &created
      name: orders
      description: Orders
      type: optional
      attributes: {include.in.token.scope: true}
      protocol_mappers:
        - name: till
          protocol_mapper: oidc-hardcoded-claim-mapper
          config: {claim.name: till, claim.value: north, access.token.claim: true}
      scope_mappings: {realm_roles: [clerk]}
    result:
      changed: true
      msg: <text>
      end_state:
        name: orders
        description: Orders
        protocol: openid-connect
        attributes: {include.in.token.scope: "true"}
        protocolMappers:
          - name: till
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            config: {access.token.claim: "true", claim.name: till, claim.value: north}
      warnings: <list>
      changes:
        - {action: create, kind: client scope, name: <text>}
        - {action: create, kind: mapper, name: <text>}
        - {action: add, kind: scope_mapping, name: <text>}
        - {action: update, kind: type, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *created
    result:
      changed: true
      msg: <text>
      end_state:
        id: <text>
        name: orders
        description: Orders
        protocol: openid-connect
        attributes: {include.in.token.scope: "true"}
        protocolMappers:
          - id: <text>
            name: till
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: till, claim.value: north}
      warnings: <list>
      changes:
        - {action: create, kind: client scope, name: <text>}
        - {action: create, kind: mapper, name: <text>}
        - {action: add, kind: scope_mapping, name: <text>}
        - {action: update, kind: type, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *created
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        name: orders
        description: Orders
        protocol: openid-connect
        attributes: {include.in.token.scope: "true"}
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
      name: orders
      description: All orders
      type: default
      protocol_mappers:
        - name: floor
          protocol_mapper: oidc-hardcoded-claim-mapper
          config: {claim.name: floor, claim.value: first, access.token.claim: true}
      scope_mappings: {realm_roles: [], client_roles: {billing: [approver]}}
      prune: true
    result:
      changed: true
      msg: <text>
      end_state:
        id: <text>
        name: orders
        description: All orders
        protocol: openid-connect
        attributes: {include.in.token.scope: "true"}
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      warnings: <list>
      changes:
        - {action: update, kind: client scope, name: <text>}
        - {action: delete, kind: mapper, name: <text>}
        - {action: create, kind: mapper, name: <text>}
        - {action: remove, kind: scope_mapping, name: <text>}
        - {action: add, kind: scope_mapping, name: <text>}
        - {action: update, kind: type, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: gathering
    args: {name: orders, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        name: orders
        description: All orders
        protocol: openid-connect
        attributes: {include.in.token.scope: "true"}
        protocolMappers:
          - id: <text>
            name: floor
            protocol: openid-connect
            protocolMapper: oidc-hardcoded-claim-mapper
            consentRequired: false
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
      gathered:
        realm: <realm>
        name: orders
        description: All orders
        attributes: {include.in.token.scope: "true"}
        type: default
        protocol_mappers:
          - name: floor
            protocol_mapper: oidc-hardcoded-claim-mapper
            config: {access.token.claim: "true", claim.name: floor, claim.value: first}
        scope_mappings: {client_roles: {billing: [approver]}}
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {name: orders, scope_mappings: {realm_roles: [clerc]}}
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
    args: {name: orders, description: Another, scope_mappings: {realm_roles: [auditor]}}
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: [{action: update, kind: client scope, name: <text>}]
  - name: deleting
    args: {name: orders, state: absent}
    result:
      changed: true
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: client scope, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: deleting what does not exist
    args: {name: orders, state: absent}
    result: {changed: false, msg: <text>, end_state: {}, warnings: <list>, changes: []}
  - name: gathering what does not exist
    args: {name: orders, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered: {realm: <realm>, name: orders, state: absent}
      warnings: <list>
      changes: []
