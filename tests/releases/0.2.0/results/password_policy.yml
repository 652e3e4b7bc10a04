# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm: {}
tasks:
  - name: showing the requirements, and judging by a pattern
    needs_extension: true
    args:
      rules: {regex_pattern: .*a.*, show_password_requirements: true}
      expect: [{password: short, accepted: false}]
    result:
      changed: true
      msg: <text>
      policy: regexPattern(.*a.*) and showPasswordRequirements
      rules: {regex_pattern: .*a.*, show_password_requirements: true}
      requirements: [<text>]
      groups: []
      end_state:
        policy: regexPattern(.*a.*) and showPasswordRequirements
        rules: {regex_pattern: .*a.*, show_password_requirements: true}
        requirements: [<text>]
        groups: []
      verdicts: [{sample: 0, accepted: false, unmet: [{rule: regex_pattern, requirement: <text>}], unchecked: []}]
      warnings: <list>
      changes: [{action: create, kind: rule, name: <text>}]
      diff: {before: <text>, after: <text>}
