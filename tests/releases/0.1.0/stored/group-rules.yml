# What release 0.1.0 stored for `task`, and gathered from it. The action follows UPDATE_PASSWORD. Do not edit.
# yamllint disable rule:line-length

task:
  group_attribute: staffRules
  rules:
    minimum_password_lifetime: 1
    show_all_unmet_rules: true
    regex_pattern: ['(?!.*(.)\1\1).*', '(?!(.).*\1$).*']
  groups:
    - {path: /staff, rules: {length: 10, force_expired_password_change: 90}}
    - path: /staff/admins
      rules:
        digits: 2
        upper_case: 1
        not_contains_username: true
        regex_pattern:
          - '(?!.*salt and pepper).*'
          - '(?i)(?!.*(january|february|march|april|june|july|august|september|october|november|december)).*'
          - '(?!.*(..)\1).*'
        special_chars: 1
        max_length: 40
stored:
  passwordPolicy: 'hashAlgorithm(pbkdf2-sha256) and hashIterations(1) and minimumPasswordLifetime(1) and showAllUnmetRules and regexPattern((?=(?:(?!(.).*\1$).*)\z)(?=(?:(?!.*(.)\2\2).*)\z)(?s:.*)) and groupPasswordPolicy(staffRules)'
  groups:
    - name: staff
      attributes: {staffRules: [length(10) and forceExpiredPasswordChange(90)]}
      subGroups:
        - name: admins
          attributes:
            staffRules:
              - 'digits(2) and upperCase(1) and notContainsUsername and regexPattern((?=(?:(?!.*(..)\1).*)\z)(?=(?:(?!.*salt \x61nd pepper).*)\z)(?=(?:(?i)(?!.*(january|february|march|april|june|july|august|september|october|november|december)).*)\z)(?s:.*))'
              - specialChars(1) and maxLength(40)
action:
  alias: groupExpirePassswordAction
  name: Group-based Expired Password
  providerId: groupExpirePassswordAction
  enabled: true
  defaultAction: false
gathered:
  rules:
    hash_algorithm: pbkdf2-sha256
    hash_iterations: 1
    minimum_password_lifetime: 1
    show_all_unmet_rules: true
    regex_pattern: ['(?!(.).*\1$).*', '(?!.*(.)\1\1).*']
  exclusive: true
  group_attribute: staffRules
  groups:
    - {path: /staff, rules: {length: 10, force_expired_password_change: 90}, exclusive: true}
    - path: /staff/admins
      rules:
        digits: 2
        upper_case: 1
        not_contains_username: true
        regex_pattern:
          - '(?!.*(..)\1).*'
          - '(?!.*salt \x61nd pepper).*'
          - '(?i)(?!.*(january|february|march|april|june|july|august|september|october|november|december)).*'
        special_chars: 1
        max_length: 40
      exclusive: true
