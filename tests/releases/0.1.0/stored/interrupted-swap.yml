# What release 0.1.0 left when `task` was killed, from the server's export. The old flow had `ban 1`. Do not edit.

byRenaming:
  task:
    alias: guarded
    authenticationExecutions:
      - {providerId: direct-grant-validate-username, requirement: REQUIRED}
      - subFlow: password
        requirement: REQUIRED
        authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
      - subFlow: ban
        requirement: CONDITIONAL
        authenticationExecutions:
          - providerId: conditional-user-role
            requirement: REQUIRED
            authenticationConfig: {alias: is banned, config: {condUserRole: ban 2}}
          - {providerId: deny-access-authenticator, requirement: REQUIRED}
    bindings: {realm: [direct_grant], clients: [{client_id: kiosk, flow: direct_grant}]}
  states:
    - killed: building a flow for the first time
      flows:
        guarded_tmp_for_swap_partial_706783ee:
          - {providerId: direct-grant-validate-username, requirement: REQUIRED}
          - {subFlow: password, requirement: DISABLED, authenticationExecutions: []}
      bound: {realm: direct grant}
    - killed: with the new flow still empty
      flows:
        guarded: &steps1
          - {providerId: direct-grant-validate-username, requirement: REQUIRED}
          - subFlow: password
            requirement: REQUIRED
            authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
          - subFlow: ban
            requirement: CONDITIONAL
            authenticationExecutions:
              - providerId: conditional-user-role
                requirement: REQUIRED
                authenticationConfig: {alias: is banned, config: {condUserRole: ban 1}}
              - {providerId: deny-access-authenticator, requirement: REQUIRED}
        guarded_tmp_for_swap_partial_7fe1143a: []
      bound: {realm: guarded, client: guarded}
    - killed: with the new flow half built
      flows:
        guarded: *steps1
        guarded_tmp_for_swap_partial_7fe1143a:
          - {providerId: direct-grant-validate-username, requirement: REQUIRED}
          - subFlow: password_tmp_for_swap
            requirement: DISABLED
            authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
          - subFlow: ban_tmp_for_swap
            requirement: DISABLED
            authenticationExecutions:
              - providerId: conditional-user-role
                requirement: REQUIRED
                authenticationConfig: {alias: is banned_tmp_for_swap, config: {condUserRole: ban 2}}
      bound: {realm: guarded, client: guarded}
    - killed: with the new flow whole and unused
      flows:
        guarded: *steps1
        guarded_tmp_for_swap: &steps2
          - {providerId: direct-grant-validate-username, requirement: REQUIRED}
          - subFlow: password_tmp_for_swap
            requirement: REQUIRED
            authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
          - subFlow: ban_tmp_for_swap
            requirement: CONDITIONAL
            authenticationExecutions:
              - providerId: conditional-user-role
                requirement: REQUIRED
                authenticationConfig: {alias: is banned_tmp_for_swap, config: {condUserRole: ban 2}}
              - {providerId: deny-access-authenticator, requirement: REQUIRED}
      bound: {realm: guarded, client: guarded}
    - killed: with half of the bindings moved
      flows:
        guarded: *steps1
        guarded_tmp_for_swap: *steps2
      bound: {realm: guarded_tmp_for_swap, client: guarded}
    - killed: with the old flow deleted
      flows:
        guarded_tmp_for_swap: *steps2
      bound: {realm: guarded_tmp_for_swap, client: guarded_tmp_for_swap}
    - killed: with half of the names restored
      flows:
        guarded_tmp_for_swap:
          - {providerId: direct-grant-validate-username, requirement: REQUIRED}
          - subFlow: password
            requirement: REQUIRED
            authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
          - subFlow: ban
            requirement: CONDITIONAL
            authenticationExecutions:
              - providerId: conditional-user-role
                requirement: REQUIRED
                authenticationConfig: {alias: is banned_tmp_for_swap, config: {condUserRole: ban 2}}
              - {providerId: deny-access-authenticator, requirement: REQUIRED}
      bound: {realm: guarded_tmp_for_swap, client: guarded_tmp_for_swap}
    - killed: twice in a row, which doubles the suffix
      flows:
        guarded:
          - {providerId: direct-grant-validate-username, requirement: REQUIRED}
          - subFlow: password_tmp_for_swap
            requirement: REQUIRED
            authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
          - subFlow: ban_tmp_for_swap_tmp_for_swap
            requirement: CONDITIONAL
            authenticationExecutions:
              - providerId: conditional-user-role
                requirement: REQUIRED
                authenticationConfig: {alias: is banned_tmp_for_swap_tmp_for_swap, config: {condUserRole: ban 2}}
              - {providerId: deny-access-authenticator, requirement: REQUIRED}
      bound: {realm: guarded, client: guarded}
thereAndBack:
  task:
    alias: guarded
    authenticationExecutions: &steps3
      - {providerId: direct-grant-validate-username, requirement: REQUIRED}
      - subFlow: password
        requirement: REQUIRED
        authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
      - subFlow: ban
        requirement: CONDITIONAL
        authenticationExecutions:
          - providerId: conditional-sub-flow-executed
            requirement: REQUIRED
            authenticationConfig:
              alias: after password
              config: {flow_to_check: password, check_result: executed}
          - providerId: conditional-user-role
            requirement: REQUIRED
            authenticationConfig: {alias: is banned, config: {condUserRole: ban 2}}
          - {providerId: deny-access-authenticator, requirement: REQUIRED}
    bindings: {realm: [direct_grant], clients: [{client_id: kiosk, flow: direct_grant}]}
  states:
    - killed: on the way back, with the flow half built
      flows:
        guarded_tmp_for_swap: &steps4
          - {providerId: direct-grant-validate-username, requirement: REQUIRED}
          - subFlow: password_tmp_for_swap
            requirement: REQUIRED
            authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
          - subFlow: ban_tmp_for_swap
            requirement: CONDITIONAL
            authenticationExecutions:
              - providerId: conditional-sub-flow-executed
                requirement: REQUIRED
                authenticationConfig:
                  alias: after password_tmp_for_swap
                  config: {flow_to_check: password_tmp_for_swap, check_result: executed}
              - providerId: conditional-user-role
                requirement: REQUIRED
                authenticationConfig: {alias: is banned_tmp_for_swap, config: {condUserRole: ban 2}}
              - {providerId: deny-access-authenticator, requirement: REQUIRED}
        guarded_tmp_for_swap_partial_ccf13523:
          - {providerId: direct-grant-validate-username, requirement: REQUIRED}
          - subFlow: password
            requirement: DISABLED
            authenticationExecutions: [{providerId: direct-grant-validate-password, requirement: REQUIRED}]
          - {subFlow: ban, requirement: DISABLED, authenticationExecutions: []}
      bound: {realm: guarded_tmp_for_swap, client: guarded_tmp_for_swap}
    - killed: on the way back, with the flow whole and unused
      flows:
        guarded: *steps3
        guarded_tmp_for_swap: *steps4
      bound: {realm: guarded_tmp_for_swap, client: guarded_tmp_for_swap}
    - killed: on the way back, with half of the bindings moved
      flows:
        guarded: *steps3
        guarded_tmp_for_swap: *steps4
      bound: {realm: guarded, client: guarded_tmp_for_swap}
