# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  roles: {realm: [{name: clerk}, {name: auditor}], client: {billing: [{name: approver}]}}
  clients: [{clientId: billing}]
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &created {name: manager, description: Manages, attributes: {level: 2}, composites: [clerk]}
    result:
      changed: true
      msg: <text>
      proposed: {name: manager, description: Manages, attributes: {level: "2"}, composites: [clerk]}
      existing: {}
      end_state:
        name: manager
        clientRole: false
        description: Manages
        attributes: {level: ["2"]}
        composite: true
        composites: [{name: clerk, clientRole: false}]
      warnings: <list>
      changes: [{action: create, kind: role, name: <text>}, {action: add, kind: composite, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *created
    result:
      changed: true
      msg: <text>
      proposed: {name: manager, description: Manages, attributes: {level: "2"}, composites: [clerk]}
      existing: {}
      end_state:
        id: <text>
        name: manager
        description: Manages
        composite: true
        clientRole: false
        containerId: <text>
        attributes: {level: ["2"]}
        composites: [{id: <text>, name: clerk, composite: false, clientRole: false, containerId: <text>}]
      warnings: <list>
      changes: [{action: create, kind: role, name: <text>}, {action: add, kind: composite, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *created
    result:
      changed: false
      msg: <text>
      proposed: {name: manager, description: Manages, attributes: {level: "2"}, composites: [clerk]}
      existing:
        id: <text>
        name: manager
        description: Manages
        composite: true
        clientRole: false
        containerId: <text>
        attributes: {level: ["2"]}
        composites: [{id: <text>, name: clerk, composite: false, clientRole: false, containerId: <text>}]
      end_state:
        id: <text>
        name: manager
        composite: true
        clientRole: false
        containerId: <text>
        attributes: {level: ["2"]}
        description: Manages
        composites: [{id: <text>, name: clerk, composite: false, clientRole: false, containerId: <text>}]
      warnings: <list>
      changes: []
  - name: changing every part
    args:
      name: manager
      description: Leads
      attributes: {level: 3}
      composites: [{name: approver, client_id: billing}]
      prune: [composites]
    result:
      changed: true
      msg: <text>
      proposed:
        name: manager
        description: Leads
        attributes: {level: "3"}
        composites: [{name: approver, client_id: billing, state: present}]
      existing:
        id: <text>
        name: manager
        description: Manages
        composite: true
        clientRole: false
        containerId: <text>
        attributes: {level: ["2"]}
        composites: [{id: <text>, name: clerk, composite: false, clientRole: false, containerId: <text>}]
      end_state:
        id: <text>
        name: manager
        description: Leads
        composite: true
        clientRole: false
        containerId: <text>
        attributes: {level: ["3"]}
        composites: [{id: <text>, name: approver, composite: false, clientRole: true, containerId: <text>}]
      warnings: <list>
      changes:
        - {action: update, kind: role, name: <text>}
        - {action: add, kind: composite, name: <text>}
        - {action: remove, kind: composite, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: creating a client's role
    args: {name: reader, client_id: billing}
    result:
      changed: true
      msg: <text>
      proposed: {name: reader}
      existing: {}
      end_state:
        id: <text>
        name: reader
        composite: false
        clientRole: true
        containerId: <text>
        attributes: {}
        composites: []
      warnings: <list>
      changes: [{action: create, kind: role, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: a list
    args:
      roles:
        - {name: intern, composites: [clerk]}
        - {name: auditor, state: absent}
        - {name: clerk, description: Sells}
    result:
      changed: true
      msg: <text>
      end_state: {}
      warnings: <list>
      changes:
        - {action: create, kind: role, name: <text>}
        - {action: update, kind: role, name: <text>}
        - {action: add, kind: composite, name: <text>}
        - {action: delete, kind: role, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: gathering one
    args: {name: manager, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        name: manager
        description: Leads
        composite: true
        clientRole: false
        containerId: <text>
        attributes: {level: ["3"]}
        composites: [{id: <text>, name: approver, composite: false, clientRole: true, containerId: <text>}]
      gathered:
        realm: <realm>
        name: manager
        description: Leads
        attributes: {level: ["3"]}
        composite: true
        composites: {client: {billing: [approver]}}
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
        roles:
          realm:
            - {name: clerk, description: Sells}
            - {name: intern, composite: true, composites: {realm: [clerk]}}
            - name: manager
              description: Leads
              attributes: {level: ["3"]}
              composite: true
              composites: {client: {billing: [approver]}}
          client: {billing: [{name: approver}, {name: reader}]}
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {name: manager, composites: [clerc]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '/composites'
    fails: true
    args: {name: manager, description: Another, composites: [intern]}
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: [{action: update, kind: role, name: <text>}]
  - name: deleting
    args: {name: manager, state: absent}
    result:
      changed: true
      msg: <text>
      proposed: {name: manager}
      existing:
        id: <text>
        name: manager
        description: Another
        composite: true
        clientRole: false
        containerId: <text>
        attributes: {level: ["3"]}
        composites: [{id: <text>, name: approver, composite: false, clientRole: true, containerId: <text>}]
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: role, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: deleting what does not exist
    args: {name: manager, state: absent}
    result:
      changed: false
      msg: <text>
      proposed: {name: manager}
      existing: {}
      end_state: {}
      warnings: <list>
      changes: []
  - name: gathering what does not exist
    args: {name: manager, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered: {realm: <realm>, name: manager, state: absent}
      warnings: <list>
      changes: []
