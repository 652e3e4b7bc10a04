# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  roles: {realm: [{name: clerk}, {name: auditor}], client: {billing: [{name: approver}]}}
  clients: [{clientId: billing}]
  groups: [{name: staff}]
recorded_fields: [id, name, path, parentId, attributes, realmRoles, clientRoles]
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &created {path: /staff/finance, attributes: {floor: 2}, realm_roles: [clerk]}
    result:
      changed: true
      msg: <text>
      end_state:
        name: finance
        path: /staff/finance
        parentId: <text>
        attributes: {floor: ["2"]}
        realmRoles: [clerk]
        clientRoles: {}
      warnings: <list>
      changes: [{action: create, kind: group, name: <text>}, {action: add, kind: role_mapping, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *created
    result:
      changed: true
      msg: <text>
      end_state:
        id: <text>
        name: finance
        path: /staff/finance
        parentId: <text>
        attributes: {floor: ["2"]}
        realmRoles: [clerk]
        clientRoles: {}
      warnings: <list>
      changes: [{action: create, kind: group, name: <text>}, {action: add, kind: role_mapping, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *created
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        name: finance
        path: /staff/finance
        parentId: <text>
        attributes: {floor: ["2"]}
        realmRoles: [clerk]
        clientRoles: {}
      warnings: <list>
      changes: []
  - name: changing every part
    args:
      path: /staff/finance
      attributes: {floor: 3}
      realm_roles: []
      client_roles: {billing: [approver]}
      default: true
      sub_groups: [payroll]
      prune: true
    result:
      changed: true
      msg: <text>
      end_state:
        id: <text>
        name: finance
        path: /staff/finance
        parentId: <text>
        attributes: {floor: ["3"]}
        realmRoles: []
        clientRoles: {billing: [approver]}
      warnings: <list>
      changes:
        - {action: update, kind: group, name: <text>}
        - {action: add, kind: role_mapping, name: <text>}
        - {action: create, kind: group, name: <text>}
        - {action: add, kind: default_group, name: <text>}
        - {action: remove, kind: role_mapping, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: moving
    args: {path: /finance, moved_from: /staff/finance}
    result:
      changed: true
      msg: <text>
      end_state:
        id: <text>
        name: finance
        path: /finance
        attributes: {floor: ["3"]}
        realmRoles: []
        clientRoles: {billing: [approver]}
      warnings: <list>
      changes: [{action: move, kind: group, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: a list
    args: {groups: [{name: guests, realm_roles: [clerk]}, {name: staff, state: absent}]}
    result:
      changed: true
      msg: <text>
      end_state: {}
      warnings: <list>
      changes:
        - {action: create, kind: group, name: <text>}
        - {action: add, kind: role_mapping, name: <text>}
        - {action: delete, kind: group, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: gathering one
    args: {path: /finance, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        name: finance
        path: /finance
        attributes: {floor: ["3"]}
        realmRoles: []
        clientRoles: {billing: [approver]}
      gathered:
        realm: <realm>
        path: /finance
        attributes: {floor: ["3"]}
        client_roles: {billing: [approver]}
        default: true
      warnings: <list>
      changes: []
  - name: gathering all
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered:
        realm: <realm>
        groups:
          - name: finance
            attributes: {floor: ["3"]}
            clientRoles: {billing: [approver]}
            subGroups: [{name: payroll}]
          - {name: guests, realmRoles: [clerk]}
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {path: /finance, realm_roles: [clerc]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '/role-mappings/'
    fails: true
    args: {path: /finance, attributes: {floor: 4}, realm_roles: [auditor]}
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: [{action: update, kind: group, name: <text>}]
  - name: deleting
    args: {path: /finance, state: absent}
    result:
      changed: true
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: group, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: deleting what does not exist
    args: {path: /finance, state: absent}
    result: {changed: false, msg: <text>, end_state: {}, warnings: <list>, changes: []}
  - name: gathering what does not exist
    args: {path: /finance, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered: {realm: <realm>, path: /finance, state: absent}
      warnings: <list>
      changes: []
