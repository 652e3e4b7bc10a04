# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm: {}
tasks:
  - name: replacing, in check mode
    check_mode: true
    args: &replaced
      attributes:
        - {name: username, validations: {length: {max: 40}}}
        - {name: email, validations: {email: {}}}
        - {name: team, display_name: Team, group: work, required: true}
      groups: [{name: work, display_header: Work}]
      unmanaged_attribute_policy: ADMIN_VIEW
      prune: true
    result:
      changed: true
      msg: <text>
      end_state:
        providerId: declarative-user-profile
        providerType: org.keycloak.userprofile.UserProfileProvider
        config:
          kc.user.profile.config:
            - attributes:
                - name: username
                  displayName: <text>
                  validations: {length: {max: 40}}
                  permissions: {view: [admin, user], edit: [admin, user]}
                  multivalued: false
                - name: email
                  displayName: <text>
                  validations: {email: {}}
                  required: {roles: [user]}
                  permissions: {view: [admin, user], edit: [admin, user]}
                  multivalued: false
                - {name: team, displayName: <text>, group: work, multivalued: false, required: {roles: [user]}}
              groups: [{name: work, displayHeader: Work}]
              unmanagedAttributePolicy: ADMIN_VIEW
      warnings: <list>
      changes:
        - {action: update, kind: user_profile, name: <text>}
        - {action: update, kind: profile_attribute, name: <text>}
        - {action: create, kind: profile_attribute, name: <text>}
        - {action: delete, kind: profile_attribute, name: <text>}
        - {action: create, kind: profile_group, name: <text>}
        - {action: delete, kind: profile_group, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: replacing
    args: *replaced
    result:
      changed: true
      msg: <text>
      end_state:
        providerId: declarative-user-profile
        providerType: org.keycloak.userprofile.UserProfileProvider
        config:
          kc.user.profile.config:
            - attributes:
                - name: username
                  displayName: <text>
                  validations: {length: {max: 40}}
                  permissions: {view: [admin, user], edit: [admin, user]}
                  multivalued: false
                - name: email
                  displayName: <text>
                  validations: {email: {}}
                  required: {roles: [user]}
                  permissions: {view: [admin, user], edit: [admin, user]}
                  multivalued: false
                - {name: team, displayName: <text>, group: work, multivalued: false, required: {roles: [user]}}
              groups: [{name: work, displayHeader: Work}]
              unmanagedAttributePolicy: ADMIN_VIEW
      warnings: <list>
      changes:
        - {action: update, kind: user_profile, name: <text>}
        - {action: update, kind: profile_attribute, name: <text>}
        - {action: create, kind: profile_attribute, name: <text>}
        - {action: delete, kind: profile_attribute, name: <text>}
        - {action: create, kind: profile_group, name: <text>}
        - {action: delete, kind: profile_group, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *replaced
    result:
      changed: false
      msg: <text>
      end_state:
        providerId: declarative-user-profile
        providerType: org.keycloak.userprofile.UserProfileProvider
        config:
          kc.user.profile.config:
            - attributes:
                - name: username
                  displayName: <text>
                  validations: {length: {max: 40}}
                  permissions: {view: [admin, user], edit: [admin, user]}
                  multivalued: false
                - name: email
                  displayName: <text>
                  validations: {email: {}}
                  required: {roles: [user]}
                  permissions: {view: [admin, user], edit: [admin, user]}
                  multivalued: false
                - {name: team, displayName: <text>, required: {roles: [user]}, group: work, multivalued: false}
              groups: [{name: work, displayHeader: Work}]
              unmanagedAttributePolicy: ADMIN_VIEW
      warnings: <list>
      changes: []
  - name: gathering
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        providerId: declarative-user-profile
        providerType: org.keycloak.userprofile.UserProfileProvider
        config:
          kc.user.profile.config:
            - attributes:
                - name: username
                  displayName: <text>
                  validations: {length: {max: 40}}
                  permissions: {view: [admin, user], edit: [admin, user]}
                  multivalued: false
                - name: email
                  displayName: <text>
                  validations: {email: {}}
                  required: {roles: [user]}
                  permissions: {view: [admin, user], edit: [admin, user]}
                  multivalued: false
                - {name: team, displayName: <text>, required: {roles: [user]}, group: work, multivalued: false}
              groups: [{name: work, displayHeader: Work}]
              unmanagedAttributePolicy: ADMIN_VIEW
      gathered:
        realm: <realm>
        profile:
          attributes:
            - name: username
              display_name: ${username}
              permissions: {edit: [admin, user], view: [admin, user]}
              validations: {length: {max: 40}}
            - name: email
              display_name: ${email}
              required: {roles: [user]}
              permissions: {edit: [admin, user], view: [admin, user]}
              validations: {email: {}}
            - {name: team, display_name: Team, group: work, required: {roles: [user]}}
          groups: [{name: work, display_header: Work}]
          unmanaged_attribute_policy: ADMIN_VIEW
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {attributes: [{name: team, group: wrok}]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '/users/profile'
    fails: true
    args: {attributes: [{name: team, display_name: Another}]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: []
  - name: restoring the built-in profile
    args: {state: absent}
    result:
      changed: true
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: user_profile, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: restoring it again
    args: {state: absent}
    result: {changed: false, msg: <text>, end_state: {}, warnings: <list>, changes: []}
