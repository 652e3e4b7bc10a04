# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm: {}
recorded_fields: [id, username]
tasks:
  - name: creating
    args: {username: mira}
    result:
      changed: true
      msg: <text>
      proposed: {username: mira}
      existing: {}
      end_state: {username: mira, id: <text>}
      outcome: created
      user_created: true
      password_kept: false
      warnings: <list>
      changes: [{action: create, kind: user, name: <text>}]
      diff:
        before: {}
        after: {mira: {username: <text>, enabled: false, email_verified: false}}
        before_header: <text>
        after_header: <text>
  - name: changing nothing
    args: {username: mira}
    result:
      changed: false
      msg: <text>
      proposed: {username: mira}
      existing: {id: <text>, username: mira}
      end_state: {id: <text>, username: mira}
      outcome: unchanged
      user_created: false
      password_kept: false
      warnings: <list>
      changes: []
  - name: changing
    args: {username: mira, last_name: Example}
    result:
      changed: true
      msg: <text>
      proposed: {username: mira, lastName: Example}
      existing: {id: <text>, username: mira}
      end_state: {id: <text>, username: mira}
      outcome: updated
      user_created: false
      password_kept: false
      warnings: <list>
      changes: [{action: update, kind: user, name: <text>}]
      diff: {before: {mira: {}}, after: {mira: {last_name: <text>}}, before_header: <text>, after_header: <text>}
  - name: gathering
    args: {username: mira, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered:
        realm: <realm>
        id: <text>
        username: mira
        last_name: Example
        enabled: false
        email_verified: false
        realm_roles: [default-roles-<realm>]
      warnings: <list>
      changes: []
  - name: deleting
    args: {username: mira, state: absent}
    result:
      changed: true
      msg: <text>
      proposed: {username: mira}
      existing: {id: <text>, username: mira}
      end_state: {}
      outcome: deleted
      user_created: false
      password_kept: false
      warnings: <list>
      changes: [{action: delete, kind: user, name: <text>}]
      diff:
        before: {mira: {username: <text>, last_name: <text>, enabled: false, email_verified: false}}
        after: {}
        before_header: <text>
        after_header: <text>
  - name: deleting who does not exist
    args: {username: mira, state: absent}
    result:
      changed: false
      msg: <text>
      proposed: {username: mira}
      existing: {}
      end_state: {}
      outcome: absent
      user_created: false
      password_kept: false
      warnings: <list>
      changes: []
  - name: a list with someone who is absent already
    args: {users: [{username: ada}, {username: mira, state: absent}]}
    result:
      changed: true
      msg: <text>
      users:
        - {username: ada, id: <text>, changed: true, outcome: created}
        - {username: mira, changed: false, outcome: absent}
      end_state: {}
      warnings: <list>
      changes: [{action: create, kind: user, name: <text>}]
      diff:
        before: {}
        after: {ada: {username: <text>, enabled: false, email_verified: false}}
        before_header: <text>
        after_header: <text>
