# The stand-ins and markers that release 0.3.0 leaves when the renames in `definition` are killed. Do not edit.
# Each sort is here once. The sub-flow and the scope `pay` still have their former names.
# yamllint disable rule:line-length
realm: test-stored-renames-0.3.0
definition:
  roles: {realm: [{name: barred, movedFrom: banned}]}
  clientScopes: [{name: vetted, movedFrom: trusted}, {name: payments, movedFrom: pay}]
  authenticationFlows: [{alias: screen, movedFrom: probe, topLevel: false}]
configsAfterwards:
  by role: {condUserRole: barred}
  without scope: {client_scope: vetted, negate: "true"}
  by sub-flow: {flow_to_check: screen, check_result: executed}
stored:
  roles:
    realm:
      - {id: 03000000-0000-4000-8000-000000000101, name: barred, composite: true, composites: {realm: [realmkit-renaming-banned]}}
      - {name: realmkit-renaming-banned}
      - {name: realmkit-renaming-unfinished-03000000-0000-4000-8000-000000000101}
  clientScopes:
    - {id: 03000000-0000-4000-8000-000000000102, name: vetted, protocol: openid-connect}
    - {name: realmkit-negated-renaming-trusted, description: realmkit-negated-renaming-trusted, protocol: openid-connect}
    - {name: realmkit-renaming-unfinished-03000000-0000-4000-8000-000000000102, protocol: openid-connect}
    - {name: pay, protocol: openid-connect}
    - {name: payments, description: realmkit-renaming-pay, protocol: openid-connect}
  clients: [{clientId: kiosk, defaultClientScopes: [vetted, realmkit-negated-renaming-trusted]}]
  authenticationFlows:
    - alias: gate
      providerId: basic-flow
      topLevel: true
      authenticationExecutions:
        - {flowAlias: probe, authenticatorFlow: true, requirement: CONDITIONAL, priority: 1}
        - {flowAlias: deny, authenticatorFlow: true, requirement: CONDITIONAL, priority: 2}
    - {alias: probe, providerId: basic-flow, topLevel: false, authenticationExecutions: []}
    - alias: deny
      providerId: basic-flow
      topLevel: false
      authenticationExecutions:
        - {authenticator: conditional-user-role, authenticatorConfig: by role, requirement: REQUIRED, priority: 1}
        - {authenticator: conditional-client-scope, authenticatorConfig: without scope, requirement: REQUIRED, priority: 2}
        - {authenticator: conditional-sub-flow-executed, authenticatorConfig: by sub-flow, requirement: REQUIRED, priority: 3}
        - {authenticator: deny-access-authenticator, requirement: REQUIRED, priority: 4}
  authenticatorConfig:
    - {alias: by role, config: {condUserRole: realmkit-renaming-banned}}
    - {alias: without scope, config: {client_scope: realmkit-negated-renaming-trusted, negate: "true"}}
    - {alias: by sub-flow, config: {flow_to_check: realmkit-renaming-probe, check_result: not-executed}}
