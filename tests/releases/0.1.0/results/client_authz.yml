# Tasks written for release 0.1.0, with the results that it gave. Do not edit.
realm:
  roles: {realm: [{name: clerk}], client: {billing: [{name: approver}]}}
  groups: [{name: staff}]
  clients: [{clientId: billing}]
  users: [{username: mira, enabled: true, realmRoles: [clerk]}]
tasks:
  - name: turning on, in check mode
    check_mode: true
    args: &small
      client_id: billing
      resources: [{name: invoice, scopes: [read]}]
      policies: [{name: clerks, type: role, roles: [clerk]}]
      permissions: [{name: read invoices, resources: [invoice], policies: [clerks]}]
      expect:
        - {user: mira, resource: invoice, scope: read, decision: permit, client: billing, context: {site: north}}
    result:
      changed: true
      msg: <text>
      end_state:
        enforcement_mode: enforcing
        decision_strategy: unanimous
        remote_resource_management: true
        scopes: [{name: read}]
        resources: [{name: invoice, scopes: [read]}]
        policies: [{name: clerks, type: role, roles: [{name: clerk}]}]
        permissions: [{name: read invoices, type: resource, resources: [invoice], policies: [clerks]}]
      expectations:
        - user: mira
          resource: invoice
          scope: read
          decision: permit
          client: billing
          context: {site: north}
          status: unchecked
      warnings: <list>
      changes:
        - {action: enable, kind: service account, name: <text>}
        - {action: enable, kind: authorization, name: <text>}
        - {action: create, kind: scope, name: <text>}
        - {action: create, kind: resource, name: <text>}
        - {action: create, kind: policy, name: <text>}
        - {action: create, kind: permission, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: turning on
    args: *small
    result:
      changed: true
      msg: <text>
      end_state:
        enforcement_mode: enforcing
        decision_strategy: unanimous
        remote_resource_management: true
        scopes: [{name: read}]
        resources: [{name: invoice, scopes: [read]}]
        policies: [{name: clerks, type: role, roles: [{name: clerk}]}]
        permissions: [{name: read invoices, type: resource, resources: [invoice], policies: [clerks]}]
      expectations:
        - user: mira
          resource: invoice
          scope: read
          decision: permit
          client: billing
          context: {site: north}
          status: met
          reason: <text>
      warnings: <list>
      changes:
        - {action: enable, kind: service account, name: <text>}
        - {action: enable, kind: authorization, name: <text>}
        - {action: create, kind: scope, name: <text>}
        - {action: create, kind: resource, name: <text>}
        - {action: create, kind: policy, name: <text>}
        - {action: create, kind: permission, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *small
    result:
      changed: false
      msg: <text>
      end_state:
        enforcement_mode: enforcing
        decision_strategy: unanimous
        remote_resource_management: true
        scopes: [{name: read}]
        resources: [{name: invoice, scopes: [read]}]
        policies: [{name: clerks, type: role, roles: [{name: clerk}]}]
        permissions: [{name: read invoices, type: resource, resources: [invoice], policies: [clerks]}]
      expectations:
        - user: mira
          resource: invoice
          scope: read
          decision: permit
          client: billing
          context: {site: north}
          status: met
          reason: <text>
      warnings: <list>
      changes: []
  - name: a wrong decision
    fails: true
    args:
      client_id: billing
      policies: [{name: clerks, type: role, roles: [clerk], logic: negative}]
      expect: [{user: mira, resource: invoice, decision: permit}]
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      expectations: [{user: mira, resource: invoice, decision: permit, status: failed, reason: <text>}]
      rolled_back: true
      warnings: <list>
      changes: [{action: update, kind: policy, name: <text>}, {action: restore, kind: authorization, name: <text>}]
      errors: [<text>]
  - name: changing every kind of object
    args:
      client_id: billing
      enforcement_mode: permissive
      decision_strategy: affirmative
      remote_resource_management: false
      scopes: [{name: read, display_name: Read, icon_uri: /read.png}]
      resources:
        - name: invoice
          type: bill
          uris: [/invoices/*]
          scopes: [read]
          attributes: {site: [north]}
          owner_managed_access: true
          display_name: Invoice
          icon_uri: /invoice.png
      policies:
        - name: clerks
          type: role
          description: Those who approve
          roles: [{name: approver, client: billing, required: true}]
          fetch_roles: true
        - {name: staff, type: group, groups: [{path: /staff, extend_children: true}], groups_claim: groups}
        - {name: not mira, type: user, users: [mira], logic: negative}
        - {name: own client, type: client, clients: [billing]}
        - {name: with email, type: client-scope, client_scopes: [{name: email, required: true}]}
        - {name: north, type: regex, target_claim: site, pattern: north, target_context_attributes: true}
        - {name: period, type: time, not_before: "2030-01-01 09:00:00", not_on_or_after: "2031-01-01 09:00:00"}
        - name: days
          type: time
          year: 2030
          year_end: 2031
          month: 1
          month_end: 2
          day_month: 3
          day_month_end: 4
        - {name: hours, type: time, hour: 9, hour_end: 17, minute: 5, minute_end: 55}
        - {name: either, type: aggregate, policies: [clerks, staff], decision_strategy: affirmative}
      permissions:
        - {name: read invoices, resources: [invoice], policies: [either], description: For staff}
        - {name: read bills, resource_type: bill, scopes: [read], policies: [north], decision_strategy: consensus}
    result:
      changed: true
      msg: <text>
      end_state:
        enforcement_mode: permissive
        decision_strategy: affirmative
        remote_resource_management: false
        scopes: [{name: read, display_name: Read, icon_uri: /read.png}]
        resources:
          - name: invoice
            display_name: Invoice
            icon_uri: /invoice.png
            type: bill
            uris: [/invoices/*]
            scopes: [read]
            attributes: {site: [north]}
            owner_managed_access: true
        policies:
          - name: clerks
            type: role
            description: Those who approve
            roles: [{name: approver, client: billing, required: true}]
            fetch_roles: true
          - name: days
            type: time
            year: 2030
            year_end: 2031
            month: 1
            month_end: 2
            day_month: 3
            day_month_end: 4
          - {name: either, type: aggregate, decision_strategy: affirmative, policies: [clerks, staff]}
          - {name: hours, type: time, hour: 9, hour_end: 17, minute: 5, minute_end: 55}
          - {name: north, type: regex, target_claim: site, pattern: north, target_context_attributes: true}
          - {name: not mira, type: user, logic: negative, users: [mira]}
          - {name: own client, type: client, clients: [billing]}
          - {name: period, type: time, not_before: 2030-01-01 09:00:00, not_on_or_after: 2031-01-01 09:00:00}
          - {name: staff, type: group, groups: [{path: /staff, extend_children: true}], groups_claim: groups}
          - {name: with email, type: client-scope, client_scopes: [{name: email, required: true}]}
        permissions:
          - name: read bills
            type: scope
            resource_type: bill
            scopes: [read]
            decision_strategy: consensus
            policies: [north]
          - {name: read invoices, type: resource, resources: [invoice], description: For staff, policies: [either]}
      expectations: []
      warnings: <list>
      changes:
        - {action: update, kind: setting, name: <text>}
        - {action: update, kind: scope, name: <text>}
        - {action: update, kind: resource, name: <text>}
        - {action: update, kind: policy, name: <text>}
        - {action: create, kind: policy, name: <text>}
        - {action: create, kind: permission, name: <text>}
        - {action: update, kind: permission, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: gathering
    args: {client_id: billing, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        enforcement_mode: permissive
        decision_strategy: affirmative
        remote_resource_management: false
        scopes: [{name: read, display_name: Read, icon_uri: /read.png}]
        resources:
          - name: invoice
            display_name: Invoice
            icon_uri: /invoice.png
            type: bill
            uris: [/invoices/*]
            scopes: [read]
            attributes: {site: [north]}
            owner_managed_access: true
        policies:
          - name: clerks
            type: role
            description: Those who approve
            roles: [{name: approver, client: billing, required: true}]
            fetch_roles: true
          - name: days
            type: time
            year: 2030
            year_end: 2031
            month: 1
            month_end: 2
            day_month: 3
            day_month_end: 4
          - {name: either, type: aggregate, decision_strategy: affirmative, policies: [clerks, staff]}
          - {name: hours, type: time, hour: 9, hour_end: 17, minute: 5, minute_end: 55}
          - {name: north, type: regex, target_claim: site, pattern: north, target_context_attributes: true}
          - {name: not mira, type: user, logic: negative, users: [mira]}
          - {name: own client, type: client, clients: [billing]}
          - {name: period, type: time, not_before: 2030-01-01 09:00:00, not_on_or_after: 2031-01-01 09:00:00}
          - {name: staff, type: group, groups: [{path: /staff, extend_children: true}], groups_claim: groups}
          - {name: with email, type: client-scope, client_scopes: [{name: email, required: true}]}
        permissions:
          - name: read bills
            type: scope
            resource_type: bill
            scopes: [read]
            decision_strategy: consensus
            policies: [north]
          - {name: read invoices, type: resource, resources: [invoice], description: For staff, policies: [either]}
      gathered:
        realm: <realm>
        client_id: billing
        enforcement_mode: permissive
        decision_strategy: affirmative
        remote_resource_management: false
        scopes: [{name: read, display_name: Read, icon_uri: /read.png}]
        resources:
          - name: invoice
            display_name: Invoice
            icon_uri: /invoice.png
            type: bill
            uris: [/invoices/*]
            scopes: [read]
            attributes: {site: [north]}
            owner_managed_access: true
        policies:
          - name: clerks
            type: role
            description: Those who approve
            roles: [{name: approver, client: billing, required: true}]
            fetch_roles: true
          - name: days
            type: time
            year: 2030
            year_end: 2031
            month: 1
            month_end: 2
            day_month: 3
            day_month_end: 4
          - {name: either, type: aggregate, decision_strategy: affirmative, policies: [clerks, staff]}
          - {name: hours, type: time, hour: 9, hour_end: 17, minute: 5, minute_end: 55}
          - {name: north, type: regex, target_claim: site, pattern: north, target_context_attributes: true}
          - {name: not mira, type: user, logic: negative, users: [mira]}
          - {name: own client, type: client, clients: [billing]}
          - {name: period, type: time, not_before: 2030-01-01 09:00:00, not_on_or_after: 2031-01-01 09:00:00}
          - {name: staff, type: group, groups: [{path: /staff, extend_children: true}], groups_claim: groups}
          - {name: with email, type: client-scope, client_scopes: [{name: email, required: true}]}
        permissions:
          - name: read bills
            type: scope
            resource_type: bill
            scopes: [read]
            decision_strategy: consensus
            policies: [north]
          - {name: read invoices, type: resource, resources: [invoice], description: For staff, policies: [either]}
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {client_id: billing, policies: [{name: new, type: role, roles: [none]}]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    fails: true
    server_fails: /import
    args: {client_id: billing, scopes: [new]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: []
  - name: pruning
    args: {client_id: billing, resources: [{name: memo, scopes: [sign]}], prune: true}
    result:
      changed: true
      msg: <text>
      end_state:
        enforcement_mode: permissive
        decision_strategy: affirmative
        remote_resource_management: false
        scopes: [{name: sign}]
        resources: [{name: memo, scopes: [sign]}]
        policies: []
        permissions: []
      expectations: []
      warnings: <list>
      changes:
        - {action: delete, kind: scope, name: <text>}
        - {action: create, kind: scope, name: <text>}
        - {action: delete, kind: resource, name: <text>}
        - {action: create, kind: resource, name: <text>}
        - {action: delete, kind: policy, name: <text>}
        - {action: delete, kind: permission, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: turning off
    args: {client_id: billing, state: absent}
    result:
      changed: true
      msg: <text>
      end_state: {}
      warnings: <list>
      changes:
        - {action: disable, kind: authorization, name: <text>}
        - {action: delete, kind: scope, name: <text>}
        - {action: delete, kind: resource, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: turning off what is off
    args: {client_id: billing, state: absent}
    result: {changed: false, msg: <text>, end_state: {}, warnings: <list>, changes: []}
  - name: gathering what is off
    args: {client_id: billing, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered: {realm: <realm>, client_id: billing, state: absent}
      warnings: <list>
      changes: []
