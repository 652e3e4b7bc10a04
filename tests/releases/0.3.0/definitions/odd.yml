# A definition that release 0.3.0 gathered. Do not edit.
# `exported` is how the realm that the release made of it differs from a new one, and `login` has a token's claims.
# yamllint disable rule:line-length

definition:
  realm: <realm>
  defaultsVersion: "26.7"
  enabled: true
  displayName: "Größe: 100% #1"
  passwordPolicy: hashAlgorithm(pbkdf2-sha256) and hashIterations(1)
  directGrantFlow: grant 100% ü
  attributes: {odd.key: "yes"}
  defaultGroups: [/R&D/50% off]
  defaultOptionalClientScopes: [address, read:all]
  roles:
    realm:
      - {name: "007", attributes: {two words: [a, b]}}
      - {name: 'a/b?c#d', composite: true, composites: {realm: ["007"], client: {app.v2: [read.all]}}}
      - name: default-roles-<realm>
        description: ${role_default-roles}
        composite: true
        composites: {realm: ["no", offline_access]}
      - {name: "no", description: Looks like a boolean}
      - {name: offline_access, description: Changed}
    client: {account: [{name: own role}], app.v2: [{name: barred}, {name: read.all}]}
  groups:
    - {name: R&D, realmRoles: ['a/b?c#d'], subGroups: [{name: 50% off, attributes: {étage: ["1.0"]}}]}
    - {name: ops/lead, clientRoles: {account: [own role]}}
    - {name: 日本}
  clientScopes:
    - name: email
      description: Changed
      protocolMappers:
        - name: from email
          protocol: openid-connect
          protocolMapper: oidc-hardcoded-claim-mapper
          config: {access.token.claim: "true", claim.name: from email, claim.value: "null"}
    - {name: read:all, protocol: openid-connect}
  clients:
    - {clientId: account-console, enabled: false}
    - {clientId: admin-cli, optionalClientScopes: [read:all]}
    - {clientId: app.v2, publicClient: true, name: Zoë's app, directAccessGrantsEnabled: true}
    - {clientId: urn:two words/ü, publicClient: false, serviceAccountsEnabled: true}
  users: [{serviceAccountClientId: urn:two words/ü, realmRoles: ["007"], groups: [/日本]}]
  authenticationFlows:
    - alias: grant 100% ü
      providerId: basic-flow
      topLevel: true
      authenticationExecutions:
        - {authenticator: direct-grant-validate-username, requirement: REQUIRED}
        - {authenticator: direct-grant-validate-password, requirement: REQUIRED}
        - {flowAlias: 'grant: who is barred?', authenticatorFlow: true, requirement: CONDITIONAL}
    - alias: 'grant: who is barred?'
      providerId: basic-flow
      topLevel: false
      authenticationExecutions:
        - {authenticator: conditional-user-role, requirement: REQUIRED, authenticatorConfig: barred 100%}
        - {authenticator: deny-access-authenticator, requirement: REQUIRED}
  authenticatorConfig: [{alias: barred 100%, config: {condUserRole: app.v2.barred}}]
  requiredActions: [{alias: CONFIGURE_TOTP, name: Changed, priority: 5}, {alias: VERIFY_PROFILE, enabled: false}]
exported:
  attributes: {odd.key: "yes"}
  authenticationFlows:
    grant 100% ü:
      alias: grant 100% ü
      authenticationExecutions:
        - {authenticator: direct-grant-validate-username, requirement: REQUIRED}
        - {authenticator: direct-grant-validate-password, requirement: REQUIRED}
        - authenticatorFlow: true
          autheticatorFlow: true
          flowAlias: 'grant: who is barred?'
          requirement: CONDITIONAL
      providerId: basic-flow
      topLevel: true
    'grant: who is barred?':
      alias: 'grant: who is barred?'
      authenticationExecutions:
        - {authenticator: conditional-user-role, authenticatorConfig: barred 100%, requirement: REQUIRED}
        - {authenticator: deny-access-authenticator, requirement: REQUIRED}
      providerId: basic-flow
  authenticatorConfig: {barred 100%: {alias: barred 100%, config: {condUserRole: app.v2.barred}}}
  clientScopes:
    email:
      description: Changed
      protocolMappers:
        email: null
        email verified: null
        from email:
          config: {access.token.claim: "true", claim.name: from email, claim.value: "null"}
          name: from email
          protocol: openid-connect
          protocolMapper: oidc-hardcoded-claim-mapper
    read:all: {name: read:all, protocol: openid-connect}
  clients:
    account-console: {enabled: null}
    admin-cli: {optionalClientScopes: [read:all]}
    app.v2:
      attributes: {backchannel.logout.revoke.offline.tokens: "false", backchannel.logout.session.required: "true"}
      clientAuthenticatorType: client-secret
      clientId: app.v2
      defaultClientScopes: [acr, basic, email, profile, roles, web-origins]
      directAccessGrantsEnabled: true
      enabled: true
      fullScopeAllowed: true
      name: Zoë's app
      nodeReRegistrationTimeout: -1
      optionalClientScopes: [address, read:all]
      protocol: openid-connect
      publicClient: true
      standardFlowEnabled: true
    urn:two words/ü:
      attributes: {backchannel.logout.revoke.offline.tokens: "false", backchannel.logout.session.required: "true"}
      clientAuthenticatorType: client-secret
      clientId: urn:two words/ü
      defaultClientScopes: [acr, basic, email, profile, roles, service_account, web-origins]
      enabled: true
      fullScopeAllowed: true
      nodeReRegistrationTimeout: -1
      optionalClientScopes: [address, read:all]
      protocol: openid-connect
      serviceAccountsEnabled: true
      standardFlowEnabled: true
  defaultGroups: [/R&D/50% off]
  defaultOptionalClientScopes: [address, read:all]
  directGrantFlow: grant 100% ü
  displayName: "Größe: 100% #1"
  groups:
    - {clientRoles: {account: [own role]}, name: ops/lead, path: /ops/lead}
    - name: R&D
      path: /R&D
      realmRoles: ['a/b?c#d']
      subGroups: [{attributes: {étage: ["1.0"]}, name: 50% off, path: /R&D/50% off}]
    - {name: 日本, path: /日本}
  passwordPolicy: hashAlgorithm(pbkdf2-sha256) and hashIterations(1)
  requiredActions: {CONFIGURE_TOTP: {name: Changed, priority: 5}, VERIFY_PROFILE: {enabled: null}}
  roles:
    client:
      account: {own role: {clientRole: true, name: own role}}
      app.v2: [{clientRole: true, name: barred}, {clientRole: true, name: read.all}]
    realm:
      "007": {attributes: {two words: [a, b]}, name: "007"}
      'a/b?c#d': {composite: true, composites: {client: {app.v2: [read.all]}, realm: ["007"]}, name: 'a/b?c#d'}
      default-roles-REALM: {composites: {client: null, realm: ["no", offline_access]}}
      "no": {description: Looks like a boolean, name: "no"}
      offline_access: {description: Changed}
  users:
    - enabled: true
      groups: [/日本]
      realmRoles: ["007"]
      serviceAccountClientId: urn:two words/ü
      username: service-account-urn:two words/ü
login:
  client_id: app.v2
  groups: [/R&D/50% off]
  claims:
    typ: Bearer
    azp: app.v2
    acr: "1"
    realm_access: {roles: ["007", 'a/b?c#d', default-roles-<realm>, "no", offline_access]}
    resource_access: {app.v2: {roles: [read.all]}}
    from email: "null"
    name: ada Example
    preferred_username: ada
    given_name: ada
    family_name: Example
    scope: [email, profile]
