# Tasks written for release 0.1.0, with the results that it gave. Do not edit.
realm:
  clients: [{clientId: kiosk}]
  identityProviders: [{alias: partner, providerId: github, config: {clientId: unused}}]
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &create
      alias: shop
      description: For customers
      authenticationExecutions:
        - subFlow: shop forms
          description: Asks nobody
          requirement: REQUIRED
          authenticationExecutions:
            - providerId: deny-access-authenticator
              requirement: REQUIRED
              authenticationConfig: {alias: denial, config: {denyErrorMessage: Closed}}
      bindings:
        realm: [browser]
        clients: [{client_id: kiosk, flow: browser}]
        identity_providers: [{alias: partner, flow: post_login}]
    result:
      changed: true
      msg: <text>
      unverified: []
      end_state: {}
      warnings: <list>
      changes: [{action: create, kind: flow, name: <text>}, {action: bind, kind: binding, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *create
    result:
      changed: true
      msg: <text>
      unverified: []
      end_state:
        id: <text>
        alias: shop
        providerId: basic-flow
        description: For customers
        topLevel: true
        builtIn: false
        authenticationExecutions:
          - id: <text>
            requirement: REQUIRED
            displayName: <text>
            description: Asks nobody
            requirementChoices: <list>
            configurable: false
            authenticationFlow: true
            flowId: <text>
            level: 0
            index: 0
            priority: 0
          - id: <text>
            requirement: REQUIRED
            displayName: <text>
            alias: denial
            requirementChoices: <list>
            configurable: true
            providerId: deny-access-authenticator
            authenticationConfig: {id: <text>, alias: denial, config: {denyErrorMessage: Closed}}
            level: 1
            index: 0
            priority: 0
      warnings: <list>
      changes: [{action: create, kind: flow, name: <text>}, {action: bind, kind: binding, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *create
    result:
      changed: false
      msg: <text>
      unverified: []
      end_state:
        alias: shop
        description: For customers
        providerId: basic-flow
        topLevel: true
        authenticationExecutions:
          - {level: 0, index: 0, priority: 0, requirement: REQUIRED, authenticationFlow: true}
          - level: 1
            index: 0
            priority: 0
            requirement: REQUIRED
            providerId: deny-access-authenticator
            authenticationConfig: {alias: denial, config: {denyErrorMessage: Closed}}
      warnings: <list>
      changes: []
  - name: gathering
    args: {alias: shop, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        alias: shop
        description: For customers
        providerId: basic-flow
        topLevel: true
        authenticationExecutions:
          - {level: 0, index: 0, priority: 0, requirement: REQUIRED, authenticationFlow: true}
          - level: 1
            index: 0
            priority: 0
            requirement: REQUIRED
            providerId: deny-access-authenticator
            authenticationConfig: {alias: denial, config: {denyErrorMessage: Closed}}
      gathered:
        realm: <realm>
        alias: shop
        description: For customers
        providerId: basic-flow
        authenticationExecutions:
          - subFlow: shop forms
            description: Asks nobody
            requirement: REQUIRED
            authenticationExecutions:
              - providerId: deny-access-authenticator
                requirement: REQUIRED
                authenticationConfig: {alias: denial, config: {denyErrorMessage: Closed}}
        bindings:
          realm: [browser]
          clients: [{client_id: kiosk, flow: browser}]
          identity_providers: [{alias: partner, flow: post_login}]
      warnings: <list>
      changes: []
  - name: gathering what does not exist
    args: {alias: none, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered: {realm: <realm>, alias: none, state: absent}
      warnings: <list>
      changes: []
  - name: a failure halfway through a swap
    fails: true
    server_fails: ^DELETE
    args: &swap {alias: shop, authenticationExecutions: [{providerId: auth-cookie, requirement: REQUIRED}]}
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes:
        - {action: create, kind: flow, name: <text>}
        - {action: rename, kind: flow, name: <text>}
        - {action: bind, kind: binding, name: <text>}
  - name: swapping and clearing up
    args: *swap
    result:
      changed: true
      msg: <text>
      unverified: []
      end_state:
        alias: shop
        description: For customers
        providerId: basic-flow
        topLevel: true
        authenticationExecutions:
          - {level: 0, index: 0, priority: 0, requirement: REQUIRED, providerId: auth-cookie}
      warnings: <list>
      changes: [{action: update, kind: flow, name: <text>}, {action: delete, kind: leftover, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: creating with a secret
    args: &secret
      alias: sign-up
      authenticationExecutions:
        - subFlow: sign-up form
          subFlowType: form-flow
          requirement: REQUIRED
          authenticationExecutions:
            - providerId: registration-recaptcha-action
              requirement: DISABLED
              authenticationConfig: {alias: captcha, config: {secret.key: a-secret}}
    result:
      changed: true
      msg: <text>
      unverified: []
      end_state:
        id: <text>
        alias: sign-up
        providerId: basic-flow
        description: ""
        topLevel: true
        builtIn: false
        authenticationExecutions:
          - id: <text>
            requirement: REQUIRED
            displayName: <text>
            description: ""
            requirementChoices: <list>
            configurable: false
            authenticationFlow: true
            providerId: registration-page-form
            flowId: <text>
            level: 0
            index: 0
            priority: 0
          - id: <text>
            requirement: DISABLED
            displayName: <text>
            alias: captcha
            requirementChoices: <list>
            configurable: true
            providerId: registration-recaptcha-action
            authenticationConfig: {id: <text>, alias: captcha, config: {secret.key: "**********"}}
            level: 1
            index: 0
            priority: 0
      warnings: <list>
      changes: [{action: create, kind: flow, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: keeping a secret that cannot be compared
    needs_keycloak: "26.7"
    args: *secret
    result:
      changed: false
      msg: <text>
      unverified: [{config: captcha, key: secret.key}]
      end_state:
        alias: sign-up
        description: ""
        providerId: basic-flow
        topLevel: true
        authenticationExecutions:
          - level: 0
            index: 0
            priority: 0
            requirement: REQUIRED
            providerId: registration-page-form
            authenticationFlow: true
          - level: 1
            index: 0
            priority: 0
            requirement: DISABLED
            providerId: registration-recaptcha-action
            authenticationConfig: {alias: captcha, config: {secret.key: "**********"}}
      warnings: <list>
      changes: []
  - name: gathering a form
    args: {alias: sign-up, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        alias: sign-up
        description: ""
        providerId: basic-flow
        topLevel: true
        authenticationExecutions:
          - level: 0
            index: 0
            priority: 0
            requirement: REQUIRED
            providerId: registration-page-form
            authenticationFlow: true
          - level: 1
            index: 0
            priority: 0
            requirement: DISABLED
            providerId: registration-recaptcha-action
            authenticationConfig: {alias: captcha, config: {secret.key: "**********"}}
      gathered:
        realm: <realm>
        alias: sign-up
        description: ""
        providerId: basic-flow
        authenticationExecutions:
          - subFlow: sign-up form
            subFlowType: form-flow
            providerId: registration-page-form
            requirement: REQUIRED
            authenticationExecutions:
              - providerId: registration-recaptcha-action
                requirement: DISABLED
                authenticationConfig: {alias: captcha, config: {secret.key: "**********"}}
      warnings: <list>
      changes: []
  - name: a mistake
    fails: true
    args: {alias: new, authenticationExecutions: [{providerId: none, requirement: REQUIRED}]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: deleting
    args: {alias: sign-up, state: absent}
    result:
      changed: true
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: [{action: delete, kind: flow, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: deleting what does not exist
    args: {alias: sign-up, state: absent}
    result: {changed: false, msg: <text>, end_state: {}, warnings: <list>, changes: []}
