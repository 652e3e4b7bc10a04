# Tasks written for release 0.1.0, with the results that it gave. Do not edit.
realm: {passwordPolicy: length(8) and upperCase(1), groups: [{name: admins}]}
tasks:
  - name: changing rules, in check mode
    check_mode: true
    args: &rules
      rules:
        length: 12
        upper_case: false
        not_username: true
        password_history: 3
        regex_pattern: [".*a.*", ".*l.*"]
      expect: [{password: tall, username: mira, accepted: false}]
    result:
      changed: true
      msg: <text>
      policy: length(12) and notUsername and passwordHistory(3) and regexPattern((?=(?:.*a.*)\z)(?=(?:.*l.*)\z)(?s:.*))
      rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
      requirements: [<text>, <text>, <text>, <text>]
      groups: []
      end_state:
        policy: length(12) and notUsername and passwordHistory(3) and regexPattern((?=(?:.*a.*)\z)(?=(?:.*l.*)\z)(?s:.*))
        rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
        requirements: [<text>, <text>, <text>, <text>]
        groups: []
      verdicts:
        - sample: 0
          accepted: false
          unmet: [{rule: length, requirement: <text>}]
          unchecked: [{rule: regex_pattern, requirement: <text>}]
      warnings: <list>
      changes:
        - {action: update, kind: rule, name: <text>}
        - {action: delete, kind: rule, name: <text>}
        - {action: create, kind: rule, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing rules
    args: *rules
    result:
      changed: true
      msg: <text>
      policy: length(12) and notUsername and passwordHistory(3) and regexPattern((?=(?:.*a.*)\z)(?=(?:.*l.*)\z)(?s:.*))
      rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
      requirements: [<text>, <text>, <text>, <text>]
      groups: []
      end_state:
        policy: length(12) and notUsername and passwordHistory(3) and regexPattern((?=(?:.*a.*)\z)(?=(?:.*l.*)\z)(?s:.*))
        rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
        requirements: [<text>, <text>, <text>, <text>]
        groups: []
      verdicts:
        - sample: 0
          accepted: false
          unmet: [{rule: length, requirement: <text>}]
          unchecked: [{rule: regex_pattern, requirement: <text>}]
      warnings: <list>
      changes:
        - {action: update, kind: rule, name: <text>}
        - {action: delete, kind: rule, name: <text>}
        - {action: create, kind: rule, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: {rules: {length: 12}}
    result:
      changed: false
      msg: <text>
      policy: length(12) and notUsername and passwordHistory(3) and regexPattern((?=(?:.*a.*)\z)(?=(?:.*l.*)\z)(?s:.*))
      rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
      requirements: [<text>, <text>, <text>, <text>]
      groups: []
      end_state:
        policy: length(12) and notUsername and passwordHistory(3) and regexPattern((?=(?:.*a.*)\z)(?=(?:.*l.*)\z)(?s:.*))
        rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
        requirements: [<text>, <text>, <text>, <text>]
        groups: []
      verdicts: []
      warnings: <list>
      changes: []
  - name: gathering
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      policy: length(12) and notUsername and passwordHistory(3) and regexPattern((?=(?:.*a.*)\z)(?=(?:.*l.*)\z)(?s:.*))
      rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
      requirements: [<text>, <text>, <text>, <text>]
      groups: []
      end_state:
        policy: length(12) and notUsername and passwordHistory(3) and regexPattern((?=(?:.*a.*)\z)(?=(?:.*l.*)\z)(?s:.*))
        rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
        requirements: [<text>, <text>, <text>, <text>]
        groups: []
      gathered:
        realm: <realm>
        rules: {length: 12, not_username: true, password_history: 3, regex_pattern: [.*a.*, .*l.*]}
        exclusive: true
      warnings: <list>
      changes: []
  - name: a wrong expectation
    fails: true
    args: {policy: length(6), expect: [{password: short, accepted: true}]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      verdicts: [{sample: 0, accepted: false, unmet: [{rule: length, requirement: <text>}], unchecked: []}]
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a sample that only the server could judge
    check_mode: true
    args: {policy: passwordBlacklist(common.txt), expect: [{password: tall-green-door, accepted: true}]}
    result:
      changed: true
      msg: <text>
      policy: passwordBlacklist(common.txt)
      rules: {password_blacklist: common.txt}
      requirements: [<text>]
      groups: []
      end_state:
        policy: passwordBlacklist(common.txt)
        rules: {password_blacklist: common.txt}
        requirements: [<text>]
        groups: []
      verdicts:
        - {sample: 0, accepted: null, unmet: [], unchecked: [{rule: password_blacklist, requirement: <text>}]}
      warnings: <list>
      changes: [{action: delete, kind: rule, name: <text>}, {action: create, kind: rule, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: a mistake
    fails: true
    args: {rules: {length: -1}}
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
    server_fails: ^PUT
    args: {rules: {length: 13}}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: []
  - name: clearing
    args: {state: absent}
    result:
      changed: true
      msg: <text>
      policy: ""
      rules: {}
      requirements: []
      groups: []
      end_state: {policy: "", rules: {}, requirements: [], groups: []}
      verdicts: []
      warnings: <list>
      changes: [{action: delete, kind: rule, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: adding group rules
    needs_extension: true
    args:
      groups: [{path: /admins, rules: {length: 16, digits: 1, force_expired_password_change: 90}}]
      expect: [{password: short-1, groups: [/admins], accepted: false}]
    result:
      changed: true
      msg: <text>
      policy: groupPasswordPolicy(passwordPolicy)
      rules: {group_password_policy: passwordPolicy}
      requirements: []
      groups:
        - path: /admins
          policy: length(16) and digits(1) and forceExpiredPasswordChange(90)
          rules: {length: 16, digits: 1, force_expired_password_change: 90}
          requirements: [<text>, <text>, <text>]
      end_state:
        policy: groupPasswordPolicy(passwordPolicy)
        rules: {group_password_policy: passwordPolicy}
        requirements: []
        groups:
          - path: /admins
            policy: length(16) and digits(1) and forceExpiredPasswordChange(90)
            rules: {length: 16, digits: 1, force_expired_password_change: 90}
            requirements: [<text>, <text>, <text>]
      verdicts:
        - {sample: 0, accepted: false, unmet: [{rule: length, requirement: <text>, group: /admins}], unchecked: []}
      warnings: <list>
      changes:
        - {action: create, kind: rule, name: <text>}
        - {action: create, kind: group_rule, name: <text>}
        - {action: create, kind: required_action, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing group rules
    needs_extension: true
    args: {groups: [{path: /admins, rules: {length: 18, digits: false}}]}
    result:
      changed: true
      msg: <text>
      policy: groupPasswordPolicy(passwordPolicy)
      rules: {group_password_policy: passwordPolicy}
      requirements: []
      groups:
        - path: /admins
          policy: length(18) and forceExpiredPasswordChange(90)
          rules: {length: 18, force_expired_password_change: 90}
          requirements: [<text>, <text>]
      end_state:
        policy: groupPasswordPolicy(passwordPolicy)
        rules: {group_password_policy: passwordPolicy}
        requirements: []
        groups:
          - path: /admins
            policy: length(18) and forceExpiredPasswordChange(90)
            rules: {length: 18, force_expired_password_change: 90}
            requirements: [<text>, <text>]
      verdicts: []
      warnings: <list>
      changes: [{action: update, kind: group_rule, name: <text>}, {action: delete, kind: group_rule, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: gathering group rules
    needs_extension: true
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      policy: groupPasswordPolicy(passwordPolicy)
      rules: {group_password_policy: passwordPolicy}
      requirements: []
      groups:
        - path: /admins
          policy: length(18) and forceExpiredPasswordChange(90)
          rules: {length: 18, force_expired_password_change: 90}
          requirements: [<text>, <text>]
      end_state:
        policy: groupPasswordPolicy(passwordPolicy)
        rules: {group_password_policy: passwordPolicy}
        requirements: []
        groups:
          - path: /admins
            policy: length(18) and forceExpiredPasswordChange(90)
            rules: {length: 18, force_expired_password_change: 90}
            requirements: [<text>, <text>]
      gathered:
        realm: <realm>
        rules: {}
        exclusive: true
        group_attribute: passwordPolicy
        groups: [{path: /admins, rules: {length: 18, force_expired_password_change: 90}, exclusive: true}]
      warnings: <list>
      changes: []
