# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm: {}
tasks:
  - name: replacing, in check mode
    check_mode: true
    args: &replaced
      required_actions:
        - {alias: TERMS_AND_CONDITIONS, name: Terms, enabled: true, default_action: true, priority: 1}
        - {alias: UPDATE_PASSWORD, priority: 2, config: {max_auth_age: 60}}
      prune: true
    result:
      changed: true
      msg: <text>
      end_state:
        - alias: TERMS_AND_CONDITIONS
          name: Terms
          providerId: TERMS_AND_CONDITIONS
          enabled: true
          defaultAction: true
          priority: 1
          config: {}
        - alias: UPDATE_PASSWORD
          name: Update Password
          providerId: UPDATE_PASSWORD
          enabled: true
          defaultAction: false
          priority: 2
          config: {max_auth_age: "60"}
      warnings: <list>
      changes:
        - {action: update, kind: required_action, name: <text>}
        - {action: delete, kind: required_action, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: replacing
    args: *replaced
    result:
      changed: true
      msg: <text>
      end_state:
        - alias: TERMS_AND_CONDITIONS
          name: Terms
          providerId: TERMS_AND_CONDITIONS
          enabled: true
          defaultAction: true
          priority: 1
          config: {}
        - alias: UPDATE_PASSWORD
          name: Update Password
          providerId: UPDATE_PASSWORD
          enabled: true
          defaultAction: false
          priority: 2
          config: {max_auth_age: "60"}
      warnings: <list>
      changes:
        - {action: update, kind: required_action, name: <text>}
        - {action: delete, kind: required_action, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *replaced
    result:
      changed: false
      msg: <text>
      end_state:
        - alias: TERMS_AND_CONDITIONS
          name: Terms
          providerId: TERMS_AND_CONDITIONS
          enabled: true
          defaultAction: true
          priority: 1
          config: {}
        - alias: UPDATE_PASSWORD
          name: Update Password
          providerId: UPDATE_PASSWORD
          enabled: true
          defaultAction: false
          priority: 2
          config: {max_auth_age: "60"}
      warnings: <list>
      changes: []
  - name: registering
    args: {required_actions: [{alias: VERIFY_EMAIL}]}
    result:
      changed: true
      msg: <text>
      end_state:
        - alias: TERMS_AND_CONDITIONS
          name: Terms
          providerId: TERMS_AND_CONDITIONS
          enabled: true
          defaultAction: true
          priority: 1
          config: {}
        - alias: UPDATE_PASSWORD
          name: Update Password
          providerId: UPDATE_PASSWORD
          enabled: true
          defaultAction: false
          priority: 2
          config: {max_auth_age: "60"}
        - alias: VERIFY_EMAIL
          name: Verify Email
          providerId: VERIFY_EMAIL
          enabled: true
          defaultAction: false
          priority: 3
          config: {}
      warnings: <list>
      changes: [{action: create, kind: required_action, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: gathering
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        - alias: TERMS_AND_CONDITIONS
          name: Terms
          providerId: TERMS_AND_CONDITIONS
          enabled: true
          defaultAction: true
          priority: 1
          config: {}
        - alias: UPDATE_PASSWORD
          name: Update Password
          providerId: UPDATE_PASSWORD
          enabled: true
          defaultAction: false
          priority: 2
          config: {max_auth_age: "60"}
        - alias: VERIFY_EMAIL
          name: Verify Email
          providerId: VERIFY_EMAIL
          enabled: true
          defaultAction: false
          priority: 3
          config: {}
      gathered:
        realm: <realm>
        required_actions:
          - {alias: TERMS_AND_CONDITIONS, name: Terms, enabled: true, priority: 1, default_action: true}
          - alias: UPDATE_PASSWORD
            name: Update Password
            enabled: true
            priority: 2
            config: {max_auth_age: "60"}
          - {alias: VERIFY_EMAIL, name: Verify Email, enabled: true, priority: 3}
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {required_actions: [{alias: update_password}]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '/required-actions/'
    fails: true
    args: {required_actions: [{alias: VERIFY_EMAIL, enabled: false}]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: []
  - name: unregistering
    args: &absent {required_actions: [{alias: VERIFY_EMAIL}], state: absent}
    result:
      changed: true
      msg: <text>
      end_state:
        - alias: TERMS_AND_CONDITIONS
          name: Terms
          providerId: TERMS_AND_CONDITIONS
          enabled: true
          defaultAction: true
          priority: 1
          config: {}
        - alias: UPDATE_PASSWORD
          name: Update Password
          providerId: UPDATE_PASSWORD
          enabled: true
          defaultAction: false
          priority: 2
          config: {max_auth_age: "60"}
      warnings: <list>
      changes: [{action: delete, kind: required_action, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: unregistering what is not registered
    args: *absent
    result:
      changed: false
      msg: <text>
      end_state:
        - alias: TERMS_AND_CONDITIONS
          name: Terms
          providerId: TERMS_AND_CONDITIONS
          enabled: true
          defaultAction: true
          priority: 1
          config: {}
        - alias: UPDATE_PASSWORD
          name: Update Password
          providerId: UPDATE_PASSWORD
          enabled: true
          defaultAction: false
          priority: 2
          config: {max_auth_age: "60"}
      warnings: <list>
      changes: []
