# A real server's answers. Renew it with: RECORD_REALM=1 npm test -- recorded-realm
# yamllint disable rule:line-length

GET /admin/realms/recorded:
  status: 200
  body:
    id: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    realm: recorded
    notBefore: 0
    defaultSignatureAlgorithm: RS256
    revokeRefreshToken: false
    refreshTokenMaxReuse: 0
    accessTokenLifespan: 300
    accessTokenLifespanForImplicitFlow: 900
    ssoSessionIdleTimeout: 1800
    ssoSessionMaxLifespan: 36000
    ssoSessionIdleTimeoutRememberMe: 0
    ssoSessionMaxLifespanRememberMe: 0
    offlineSessionIdleTimeout: 2592000
    offlineSessionMaxLifespanEnabled: false
    offlineSessionMaxLifespan: 5184000
    clientSessionIdleTimeout: 0
    clientSessionMaxLifespan: 0
    clientOfflineSessionIdleTimeout: 0
    clientOfflineSessionMaxLifespan: 0
    accessCodeLifespan: 60
    accessCodeLifespanUserAction: 300
    accessCodeLifespanLogin: 1800
    actionTokenGeneratedByAdminLifespan: 43200
    actionTokenGeneratedByUserLifespan: 300
    oauth2DeviceCodeLifespan: 600
    oauth2DevicePollingInterval: 5
    enabled: true
    sslRequired: external
    registrationAllowed: false
    registrationEmailAsUsername: false
    rememberMe: false
    verifyEmail: false
    loginWithEmailAllowed: true
    duplicateEmailsAllowed: false
    resetPasswordAllowed: false
    editUsernameAllowed: false
    bruteForceProtected: false
    permanentLockout: false
    maxTemporaryLockouts: 0
    bruteForceStrategy: MULTIPLE
    maxFailureWaitSeconds: 900
    minimumQuickLoginWaitSeconds: 60
    waitIncrementSeconds: 60
    quickLoginCheckMilliSeconds: 1000
    maxDeltaTimeSeconds: 43200
    failureFactor: 30
    maxSecondaryAuthFailures: 0
    defaultRole:
      id: f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c
      name: default-roles-recorded
      composite: true
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    requiredCredentials: [password]
    otpPolicyType: totp
    otpPolicyAlgorithm: HmacSHA1
    otpPolicyInitialCounter: 0
    otpPolicyDigits: 6
    otpPolicyLookAheadWindow: 1
    otpPolicyPeriod: 30
    otpPolicyCodeReusable: false
    otpSupportedApplications: [totpAppFreeOTPName, totpAppGoogleName, totpAppMicrosoftAuthenticatorName]
    webAuthnPolicyRpEntityName: keycloak
    webAuthnPolicySignatureAlgorithms: [ES256, RS256]
    webAuthnPolicyRpId: ""
    webAuthnPolicyAttestationConveyancePreference: not specified
    webAuthnPolicyAuthenticatorAttachment: not specified
    webAuthnPolicyRequireResidentKey: not specified
    webAuthnPolicyResidentKey: not specified
    webAuthnPolicyUserVerificationRequirement: not specified
    webAuthnPolicyCreateTimeout: 0
    webAuthnPolicyAvoidSameAuthenticatorRegister: false
    webAuthnPolicyAcceptableAaguids: []
    webAuthnPolicyExtraOrigins: []
    webAuthnPolicyPasswordlessRpEntityName: keycloak
    webAuthnPolicyPasswordlessSignatureAlgorithms: [ES256, RS256]
    webAuthnPolicyPasswordlessRpId: ""
    webAuthnPolicyPasswordlessAttestationConveyancePreference: not specified
    webAuthnPolicyPasswordlessAuthenticatorAttachment: not specified
    webAuthnPolicyPasswordlessRequireResidentKey: not specified
    webAuthnPolicyPasswordlessResidentKey: required
    webAuthnPolicyPasswordlessUserVerificationRequirement: required
    webAuthnPolicyPasswordlessCreateTimeout: 0
    webAuthnPolicyPasswordlessAvoidSameAuthenticatorRegister: false
    webAuthnPolicyPasswordlessAcceptableAaguids: []
    webAuthnPolicyPasswordlessExtraOrigins: []
    browserSecurityHeaders:
      contentSecurityPolicyReportOnly: ""
      xContentTypeOptions: nosniff
      referrerPolicy: no-referrer
      xRobotsTag: none
      xFrameOptions: SAMEORIGIN
      contentSecurityPolicy: frame-src 'self'; frame-ancestors 'self'; object-src 'none';
      strictTransportSecurity: max-age=31536000; includeSubDomains
    smtpServer: {}
    eventsEnabled: false
    eventsListeners: [jboss-logging]
    enabledEventTypes: []
    adminEventsEnabled: false
    adminEventsDetailsEnabled: false
    internationalizationEnabled: false
    browserFlow: browser
    registrationFlow: registration
    directGrantFlow: direct grant
    resetCredentialsFlow: reset credentials
    clientAuthenticationFlow: clients
    dockerAuthenticationFlow: docker auth
    firstBrokerLoginFlow: first broker login
    attributes:
      cibaBackchannelTokenDeliveryMode: poll
      cibaExpiresIn: "120"
      cibaAuthRequestedUserHint: login_hint
      oauth2DeviceCodeLifespan: "600"
      oauth2DevicePollingInterval: "5"
      parRequestUriLifespan: "60"
      cibaInterval: "5"
      realmReusableOtpCode: "false"
    userManagedAccessAllowed: false
    organizationsEnabled: false
    verifiableCredentialsEnabled: false
    adminPermissionsEnabled: false
    scimApiEnabled: false
    clientProfiles: {profiles: []}
    clientPolicies: {policies: []}
GET /admin/realms/recorded/attack-detection/brute-force/users/none:
  status: 200
  body:
    failedLoginNotBefore: 0
    numFailures: 0
    numTemporaryLockouts: 0
    disabled: false
    numSecondaryAuthFailures: 0
    lastIPFailure: n/a
    lastFailure: 0
GET /admin/realms/recorded/authentication/authenticator-providers:
  status: 200
  body:
    - {displayName: Cookie, id: auth-cookie}
    - {displayName: Condition - client scope, id: conditional-client-scope}
    - {displayName: Choose User, id: reset-credentials-choose-user}
    - {displayName: WebAuthn Authenticator, id: webauthn-authenticator}
    - {displayName: Password, id: direct-grant-validate-password}
    - {displayName: Kerberos, id: auth-spnego}
    - {displayName: Confirm override existing link, id: idp-confirm-override-link}
    - {displayName: Reset Password, id: reset-password}
    - {displayName: X509/Validate Username, id: direct-grant-auth-x509-username}
    - {displayName: Organization Member Onboard, id: idp-add-organization-member}
    - {displayName: Password Form, id: auth-password-form}
    - {displayName: Docker Authenticator, id: docker-http-basic-authenticator}
    - {displayName: Username Password Form for identity provider reauthentication, id: idp-username-password-form}
    - {displayName: Allow access, id: allow-access-authenticator}
    - {displayName: Verify existing account by Email, id: idp-email-verification}
    - {displayName: Automatically set existing user, id: idp-auto-link}
    - {displayName: X509/Validate Username Form, id: auth-x509-client-username-form}
    - {displayName: Condition - sub-flow executed, id: conditional-sub-flow-executed}
    - {displayName: Condition - user role, id: conditional-user-role}
    - {displayName: Deny access, id: deny-access-authenticator}
    - {displayName: Identity Provider Redirector, id: identity-provider-redirector}
    - {displayName: Reset OTP, id: reset-otp}
    - {displayName: Username Validation, id: direct-grant-validate-username}
    - {displayName: Condition - user configured, id: conditional-user-configured}
    - {displayName: WebAuthn Passwordless Authenticator, id: webauthn-authenticator-passwordless}
    - {displayName: Review Profile, id: idp-review-profile}
    - {displayName: Conditional OTP Form, id: auth-conditional-otp-form}
    - {displayName: Confirm link existing account, id: idp-confirm-link}
    - {displayName: Username Password Form, id: auth-username-password-form}
    - {displayName: User session count limiter, id: user-session-limits}
    - {displayName: Send Reset Email, id: reset-credential-email}
    - {displayName: Condition - user attribute, id: conditional-user-attribute}
    - {displayName: Username Form, id: auth-username-form}
    - {displayName: Detect existing broker user, id: idp-detect-existing-broker-user}
    - {displayName: HTTP Basic Authentication, id: http-basic-authenticator}
    - {displayName: Organization Identity-First Login, id: organization}
    - {displayName: Condition - Level of Authentication, id: conditional-level-of-authentication}
    - {displayName: OTP Form, id: auth-otp-form}
    - {displayName: Condition - credential, id: conditional-credential}
    - {displayName: OTP, id: direct-grant-validate-otp}
    - {displayName: Recovery Authentication Code Form, id: auth-recovery-authn-code-form}
    - {displayName: Create User If Unique, id: idp-create-user-if-unique}
GET /admin/realms/recorded/authentication/client-authenticator-providers:
  status: 200
  body:
    - {supportsSecret: false, displayName: Signed JWT, id: client-jwt}
    - {supportsSecret: true, displayName: Client Id and Secret, id: client-secret}
    - {supportsSecret: false, displayName: Signed JWT - Federated, id: federated-jwt}
    - {supportsSecret: false, displayName: X509 Certificate, id: client-x509}
    - {supportsSecret: true, displayName: Signed JWT with Client Secret, id: client-secret-jwt}
GET /admin/realms/recorded/authentication/config-description/auth-cookie:
  status: 200
  body: {name: Cookie, providerId: auth-cookie, properties: []}
GET /admin/realms/recorded/authentication/config-description/deny-access-authenticator:
  status: 200
  body:
    name: Deny access
    providerId: deny-access-authenticator
    properties: [{name: denyErrorMessage, type: String, secret: false, required: false, readOnly: false}]
GET /admin/realms/recorded/authentication/config/2687ee04-c08a-1bfe-0426-7493387ea87d:
  status: 200
  body:
    id: 2687ee04-c08a-1bfe-0426-7493387ea87d
    alias: review profile config
    config: {update.profile.on.first.login: missing}
GET /admin/realms/recorded/authentication/config/664bd7bd-5fbb-cc6f-230a-a08ff5696771:
  status: 200
  body:
    id: 664bd7bd-5fbb-cc6f-230a-a08ff5696771
    alias: first-broker-login-conditional-credential
    config: {credentials: webauthn-passwordless}
GET /admin/realms/recorded/authentication/config/78d43a50-4b26-2115-03f6-03917fced453:
  status: 200
  body:
    id: 78d43a50-4b26-2115-03f6-03917fced453
    alias: create unique user config
    config: {require.password.update.after.registration: "false"}
GET /admin/realms/recorded/authentication/config/e3098db6-60fa-1417-487c-413017bad840:
  status: 200
  body:
    id: e3098db6-60fa-1417-487c-413017bad840
    alias: browser-conditional-credential
    config: {credentials: webauthn-passwordless}
GET /admin/realms/recorded/authentication/flows:
  status: 200
  body:
    - &same10
      id: e59ec545-c361-9d30-a755-87c4be9f3d33
      alias: browser
      providerId: basic-flow
      topLevel: true
      builtIn: true
      authenticationExecutions:
        - authenticator: auth-cookie
          authenticatorFlow: false
          requirement: ALTERNATIVE
          priority: 10
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: auth-spnego
          authenticatorFlow: false
          requirement: DISABLED
          priority: 20
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: identity-provider-redirector
          authenticatorFlow: false
          requirement: ALTERNATIVE
          priority: 25
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticatorFlow: true
          requirement: ALTERNATIVE
          priority: 26
          autheticatorFlow: true
          flowAlias: Organization
          userSetupAllowed: false
        - authenticatorFlow: true
          requirement: ALTERNATIVE
          priority: 30
          autheticatorFlow: true
          flowAlias: forms
          userSetupAllowed: false
    - &same12
      id: c266a76c-f5c7-3608-1d12-1728a5f42fab
      alias: direct grant
      providerId: basic-flow
      topLevel: true
      builtIn: true
      authenticationExecutions:
        - authenticator: direct-grant-validate-username
          authenticatorFlow: false
          requirement: REQUIRED
          priority: 10
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: direct-grant-validate-password
          authenticatorFlow: false
          requirement: REQUIRED
          priority: 20
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticatorFlow: true
          requirement: CONDITIONAL
          priority: 30
          autheticatorFlow: true
          flowAlias: Direct Grant - Conditional OTP
          userSetupAllowed: false
    - id: 395c6cdc-210a-5eab-02c0-68ed5e2a6c31
      alias: registration
      providerId: basic-flow
      topLevel: true
      builtIn: true
      authenticationExecutions:
        - authenticator: registration-page-form
          authenticatorFlow: true
          requirement: REQUIRED
          priority: 10
          autheticatorFlow: true
          flowAlias: registration form
          userSetupAllowed: false
    - &same14
      id: be6fdb2f-31e1-af91-4247-777d6748aea7
      alias: reset credentials
      providerId: basic-flow
      topLevel: true
      builtIn: true
      authenticationExecutions:
        - authenticator: reset-credentials-choose-user
          authenticatorFlow: false
          requirement: REQUIRED
          priority: 10
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: reset-credential-email
          authenticatorFlow: false
          requirement: REQUIRED
          priority: 20
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: reset-password
          authenticatorFlow: false
          requirement: REQUIRED
          priority: 30
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticatorFlow: true
          requirement: CONDITIONAL
          priority: 40
          autheticatorFlow: true
          flowAlias: Reset - Conditional OTP
          userSetupAllowed: false
    - &same11
      id: 743b807b-221f-3313-1209-9649dc1ee1cf
      alias: clients
      providerId: client-flow
      topLevel: true
      builtIn: true
      authenticationExecutions:
        - authenticator: client-secret
          authenticatorFlow: false
          requirement: ALTERNATIVE
          priority: 10
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: client-jwt
          authenticatorFlow: false
          requirement: ALTERNATIVE
          priority: 20
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: client-secret-jwt
          authenticatorFlow: false
          requirement: ALTERNATIVE
          priority: 30
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: client-x509
          authenticatorFlow: false
          requirement: ALTERNATIVE
          priority: 40
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticator: federated-jwt
          authenticatorFlow: false
          requirement: ALTERNATIVE
          priority: 50
          autheticatorFlow: false
          userSetupAllowed: false
    - &same13
      id: fd71a4b2-25dc-153b-176c-121f551fba98
      alias: first broker login
      providerId: basic-flow
      topLevel: true
      builtIn: true
      authenticationExecutions:
        - authenticatorConfig: review profile config
          authenticator: idp-review-profile
          authenticatorFlow: false
          requirement: REQUIRED
          priority: 10
          autheticatorFlow: false
          userSetupAllowed: false
        - authenticatorFlow: true
          requirement: REQUIRED
          priority: 20
          autheticatorFlow: true
          flowAlias: User creation or linking
          userSetupAllowed: false
        - authenticatorFlow: true
          requirement: CONDITIONAL
          priority: 60
          autheticatorFlow: true
          flowAlias: First Broker Login - Conditional Organization
          userSetupAllowed: false
    - id: 0babfaac-24ba-15fe-ad2d-81c3d09fc74d
      alias: docker auth
      providerId: basic-flow
      topLevel: true
      builtIn: true
      authenticationExecutions:
        - authenticator: docker-http-basic-authenticator
          authenticatorFlow: false
          requirement: REQUIRED
          priority: 10
          autheticatorFlow: false
          userSetupAllowed: false
GET /admin/realms/recorded/authentication/flows/browser/executions:
  status: 200
  body:
    - id: 8f11e28d-5b35-cac1-16da-0ae873653f00
      requirement: ALTERNATIVE
      displayName: Cookie
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: auth-cookie
      level: 0
      index: 0
      priority: 10
    - id: 8470566c-166d-9408-173f-51cf1461ea33
      requirement: DISABLED
      displayName: Kerberos
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: auth-spnego
      level: 0
      index: 1
      priority: 20
    - id: be40563f-16d5-abe1-8b02-d0a114a5d90a
      requirement: ALTERNATIVE
      displayName: Identity Provider Redirector
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: true
      providerId: identity-provider-redirector
      level: 0
      index: 2
      priority: 25
    - id: e2b0e468-893b-e1ef-b2f0-8d1918301dc3
      requirement: ALTERNATIVE
      displayName: Organization
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: aa737787-76f2-6e6e-3bb5-73024fe04223
      level: 0
      index: 3
      priority: 26
    - id: 1683abab-318f-8dd9-7829-56ee597b4557
      requirement: CONDITIONAL
      displayName: Browser - Conditional Organization
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: e2b0e927-a49a-087f-2f41-d49bec258e5c
      level: 1
      index: 0
      priority: 10
    - id: 3727e328-b8f3-71f3-99eb-7ca2ddf5be57
      requirement: REQUIRED
      displayName: Condition - user configured
      requirementChoices: [REQUIRED, DISABLED]
      configurable: false
      providerId: conditional-user-configured
      level: 2
      index: 0
      priority: 10
    - id: ced27b66-60b5-ca72-592d-2aaec3b6c406
      requirement: ALTERNATIVE
      displayName: Organization Identity-First Login
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: true
      providerId: organization
      level: 2
      index: 1
      priority: 20
    - id: 764f3cce-5494-a283-db5e-e4c06221dadc
      requirement: ALTERNATIVE
      displayName: forms
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: 862d7598-47d0-2663-9b29-ce41ef24317a
      level: 0
      index: 4
      priority: 30
    - id: f057c7f3-b1e5-fa2a-9eee-f14c617fce82
      requirement: REQUIRED
      displayName: Username Password Form
      requirementChoices: [REQUIRED]
      configurable: false
      providerId: auth-username-password-form
      level: 1
      index: 0
      priority: 10
    - id: dc4bfb7d-6809-40b8-9666-298a7c4a7c79
      requirement: CONDITIONAL
      displayName: Browser - Conditional 2FA
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: d0829791-4909-4682-adfe-7098273cd658
      level: 1
      index: 1
      priority: 20
    - id: a04f50ac-3482-aa2c-33b2-7c9c7e6f4acb
      requirement: REQUIRED
      displayName: Condition - user configured
      requirementChoices: [REQUIRED, DISABLED]
      configurable: false
      providerId: conditional-user-configured
      level: 2
      index: 0
      priority: 10
    - id: 3b6b50fb-e517-0e93-1abf-240f10cc0455
      requirement: REQUIRED
      displayName: Condition - credential
      alias: browser-conditional-credential
      requirementChoices: [REQUIRED, DISABLED]
      configurable: true
      providerId: conditional-credential
      authenticationConfig: e3098db6-60fa-1417-487c-413017bad840
      level: 2
      index: 1
      priority: 20
    - id: 619a8ca5-1a4e-58f4-ceda-8d6804cacc5d
      requirement: ALTERNATIVE
      displayName: OTP Form
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: auth-otp-form
      level: 2
      index: 2
      priority: 30
    - id: ed099b6b-e94c-f2fb-e55e-3010a1a0f5ac
      requirement: DISABLED
      displayName: WebAuthn Authenticator
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: webauthn-authenticator
      level: 2
      index: 3
      priority: 40
    - id: bb8b6496-a72b-9618-cdcf-e8674081f54f
      requirement: DISABLED
      displayName: Recovery Authentication Code Form
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: auth-recovery-authn-code-form
      level: 2
      index: 4
      priority: 50
GET /admin/realms/recorded/authentication/flows/first%20broker%20login/executions:
  status: 200
  body:
    - id: a73c2644-d6c0-b8e2-489d-04e966e9f202
      requirement: REQUIRED
      displayName: Review Profile
      alias: review profile config
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: true
      providerId: idp-review-profile
      authenticationConfig: 2687ee04-c08a-1bfe-0426-7493387ea87d
      level: 0
      index: 0
      priority: 10
    - id: 564332da-fffc-6bfd-48a1-f3a8582b299e
      requirement: REQUIRED
      displayName: User creation or linking
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: 38282073-efb6-aeff-3508-3d457f4029fb
      level: 0
      index: 1
      priority: 20
    - id: 72783362-c122-a63a-8687-05cf791e31e3
      requirement: ALTERNATIVE
      displayName: Create User If Unique
      alias: create unique user config
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: true
      providerId: idp-create-user-if-unique
      authenticationConfig: 78d43a50-4b26-2115-03f6-03917fced453
      level: 1
      index: 0
      priority: 10
    - id: 2205ff13-0e78-2584-0dc7-6b7ec3dcd7e1
      requirement: ALTERNATIVE
      displayName: Handle Existing Account
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: 48c798de-8479-de0b-e96d-b7b65b6a68f5
      level: 1
      index: 1
      priority: 20
    - id: 635ac28e-25e4-b9d4-7f90-63d49d834d32
      requirement: REQUIRED
      displayName: Confirm link existing account
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: idp-confirm-link
      level: 2
      index: 0
      priority: 10
    - id: db8ec7b9-8540-bbdd-743d-c0dc4202280c
      requirement: REQUIRED
      displayName: Account verification options
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: d3083865-29e0-26df-fd35-4f09c018a2b6
      level: 2
      index: 1
      priority: 20
    - id: c07d17a6-f256-b6ec-26cd-c6f412e5b0d3
      requirement: ALTERNATIVE
      displayName: Verify existing account by Email
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: idp-email-verification
      level: 3
      index: 0
      priority: 10
    - id: 24e8d48a-25de-eaf7-45ac-de4971404951
      requirement: ALTERNATIVE
      displayName: Verify Existing Account by Re-authentication
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: 5a0aa52c-5fb8-8183-8476-740710c45852
      level: 3
      index: 1
      priority: 20
    - id: 3ea36163-a671-22d6-2289-edcf45fa53fd
      requirement: REQUIRED
      displayName: Username Password Form for identity provider reauthentication
      requirementChoices: [REQUIRED]
      configurable: false
      providerId: idp-username-password-form
      level: 4
      index: 0
      priority: 10
    - id: 401f57e7-7bba-f4e2-7490-e91c38a2462e
      requirement: CONDITIONAL
      displayName: First broker login - Conditional 2FA
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: ab2bec8a-78eb-1b19-0def-441641b6019f
      level: 4
      index: 1
      priority: 20
    - id: 8d685ee3-7e0d-6ca2-3ec1-c33119e7a91b
      requirement: REQUIRED
      displayName: Condition - user configured
      requirementChoices: [REQUIRED, DISABLED]
      configurable: false
      providerId: conditional-user-configured
      level: 5
      index: 0
      priority: 10
    - id: 4485aa7a-b32a-f19d-53ad-91712d541a35
      requirement: REQUIRED
      displayName: Condition - credential
      alias: first-broker-login-conditional-credential
      requirementChoices: [REQUIRED, DISABLED]
      configurable: true
      providerId: conditional-credential
      authenticationConfig: 664bd7bd-5fbb-cc6f-230a-a08ff5696771
      level: 5
      index: 1
      priority: 20
    - id: a4b26900-ad48-4e23-989c-9552774d13ad
      requirement: ALTERNATIVE
      displayName: OTP Form
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: auth-otp-form
      level: 5
      index: 2
      priority: 30
    - id: 9a186ddc-e55a-a9a5-47e1-acda8b7ced91
      requirement: DISABLED
      displayName: WebAuthn Authenticator
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: webauthn-authenticator
      level: 5
      index: 3
      priority: 40
    - id: 63a3f904-fab8-99f3-55c9-c48e663a7ed0
      requirement: DISABLED
      displayName: Recovery Authentication Code Form
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: auth-recovery-authn-code-form
      level: 5
      index: 4
      priority: 50
    - id: 7e230160-af4e-44b0-9b12-f2aff206dddb
      requirement: CONDITIONAL
      displayName: First Broker Login - Conditional Organization
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]
      configurable: false
      authenticationFlow: true
      flowId: 97af99f6-6c35-f06b-a945-649388e523d6
      level: 0
      index: 2
      priority: 60
    - id: d0abc466-9790-0214-3135-978d7d02831f
      requirement: REQUIRED
      displayName: Condition - user configured
      requirementChoices: [REQUIRED, DISABLED]
      configurable: false
      providerId: conditional-user-configured
      level: 1
      index: 0
      priority: 10
    - id: 9b5345f4-0c42-2287-133b-5406f17c01a8
      requirement: REQUIRED
      displayName: Organization Member Onboard
      requirementChoices: [REQUIRED, ALTERNATIVE, DISABLED]
      configurable: false
      providerId: idp-add-organization-member
      level: 1
      index: 1
      priority: 20
GET /admin/realms/recorded/authentication/flows/sample/executions: {status: 404, body: {error: Flow not found}}
GET /admin/realms/recorded/authentication/form-action-providers:
  status: 200
  body:
    - {displayName: reCAPTCHA Enterprise, id: registration-recaptcha-enterprise}
    - {displayName: reCAPTCHA, id: registration-recaptcha-action}
    - {displayName: Registration User Profile Creation, id: registration-user-creation}
    - {displayName: Password Validation, id: registration-password-action}
    - {displayName: Terms and conditions, id: registration-terms-and-conditions}
GET /admin/realms/recorded/authentication/form-providers:
  status: 200
  body: [{displayName: Registration Page, id: registration-page-form}]
GET /admin/realms/recorded/authentication/required-actions:
  status: 200
  body: &same15
    - alias: TERMS_AND_CONDITIONS
      name: Terms and Conditions
      providerId: TERMS_AND_CONDITIONS
      enabled: false
      defaultAction: false
      priority: 20
      config: {}
    - alias: UPDATE_PROFILE
      name: Update Profile
      providerId: UPDATE_PROFILE
      enabled: true
      defaultAction: false
      priority: 40
      config: {}
    - alias: VERIFY_EMAIL
      name: Verify Email
      providerId: VERIFY_EMAIL
      enabled: true
      defaultAction: false
      priority: 50
      config: {}
    - alias: CONFIGURE_TOTP
      name: Configure OTP
      providerId: CONFIGURE_TOTP
      enabled: true
      defaultAction: false
      priority: 54
      config: {}
    - alias: UPDATE_PASSWORD
      name: Update Password
      providerId: UPDATE_PASSWORD
      enabled: true
      defaultAction: false
      priority: 57
      config: {}
    - alias: delete_account
      name: Delete Account
      providerId: delete_account
      enabled: false
      defaultAction: false
      priority: 60
      config: {}
    - alias: UPDATE_EMAIL
      name: Update Email
      providerId: UPDATE_EMAIL
      enabled: false
      defaultAction: false
      priority: 70
      config: {}
    - alias: webauthn-register
      name: Webauthn Register
      providerId: webauthn-register
      enabled: true
      defaultAction: false
      priority: 80
      config: {}
    - alias: webauthn-register-passwordless
      name: Webauthn Register Passwordless
      providerId: webauthn-register-passwordless
      enabled: true
      defaultAction: false
      priority: 90
      config: {}
    - alias: VERIFY_PROFILE
      name: Verify Profile
      providerId: VERIFY_PROFILE
      enabled: true
      defaultAction: false
      priority: 100
      config: {}
    - alias: delete_credential
      name: Delete Credential
      providerId: delete_credential
      enabled: true
      defaultAction: false
      priority: 110
      config: {}
    - alias: idp_link
      name: Linking Identity Provider
      providerId: idp_link
      enabled: true
      defaultAction: false
      priority: 120
      config: {}
    - alias: CONFIGURE_RECOVERY_AUTHN_CODES
      name: Recovery Authentication Codes
      providerId: CONFIGURE_RECOVERY_AUTHN_CODES
      enabled: true
      defaultAction: false
      priority: 130
      config: {}
    - alias: update_user_locale
      name: Update User Locale
      providerId: update_user_locale
      enabled: true
      defaultAction: false
      priority: 1000
      config: {}
GET /admin/realms/recorded/authentication/required-actions/TERMS_AND_CONDITIONS/config-description:
  status: 200
  body:
    properties:
      - {name: max_auth_age, type: String, defaultValue: 300, secret: false, required: false, readOnly: false}
GET /admin/realms/recorded/authentication/unregistered-required-actions:
  status: 200
  body: [{providerId: groupExpirePassswordAction, name: Group-based Expired Password}]
'GET /admin/realms/recorded/client-policies/profiles?include-global-profiles=true':
  status: 200
  body:
    profiles: []
    globalProfiles:
      - name: fapi-1-baseline
        executors:
          - {executor: secure-session, configuration: {}}
          - {executor: pkce-enforcer, configuration: {auto-configure: true}}
          - executor: secure-client-authenticator
            configuration:
              allowed-client-authenticators: [client-jwt, client-secret-jwt, client-x509]
              default-client-authenticator: client-jwt
          - {executor: secure-client-uris, configuration: {}}
          - {executor: consent-required, configuration: {auto-configure: true}}
          - {executor: full-scope-disabled, configuration: {auto-configure: true}}
      - name: fapi-1-advanced
        executors:
          - {executor: secure-session, configuration: {}}
          - {executor: confidential-client, configuration: {}}
          - executor: secure-client-authenticator
            configuration:
              allowed-client-authenticators: [client-jwt, client-x509]
              default-client-authenticator: client-jwt
          - {executor: secure-client-uris, configuration: {}}
          - {executor: secure-request-object, configuration: {available-period: "3600", verify-nbf: true}}
          - executor: secure-response-type
            configuration: {auto-configure: true, allow-token-response-type: false}
          - {executor: secure-signature-algorithm, configuration: {default-algorithm: PS256}}
          - {executor: secure-signature-algorithm-signed-jwt, configuration: {require-client-assertion: false}}
          - {executor: consent-required, configuration: {auto-configure: true}}
          - {executor: full-scope-disabled, configuration: {auto-configure: true}}
          - {executor: holder-of-key-enforcer, configuration: {auto-configure: true}}
      - name: fapi-ciba
        executors:
          - {executor: secure-ciba-req-sig-algorithm, configuration: {default-algorithm: PS256}}
          - {executor: secure-ciba-session, configuration: {}}
          - {executor: secure-ciba-signed-authn-req, configuration: {available-period: "3600"}}
      - name: fapi-2-security-profile
        executors:
          - {executor: confidential-client, configuration: {}}
          - executor: secure-client-authenticator
            configuration:
              allowed-client-authenticators: [client-jwt, client-x509]
              default-client-authenticator: client-jwt
          - {executor: secure-client-uris, configuration: {}}
          - {executor: secure-signature-algorithm, configuration: {default-algorithm: PS256}}
          - {executor: secure-signature-algorithm-signed-jwt, configuration: {require-client-assertion: false}}
          - {executor: consent-required, configuration: {auto-configure: true}}
          - {executor: full-scope-disabled, configuration: {auto-configure: true}}
          - {executor: reject-implicit-grant, configuration: {auto-configure: "true"}}
          - {executor: holder-of-key-enforcer, configuration: {auto-configure: "true"}}
          - {executor: pkce-enforcer, configuration: {auto-configure: "true"}}
          - {executor: secure-client-authentication-assertion, configuration: {}}
          - {executor: secure-par-content, configuration: {}}
      - name: fapi-2-message-signing
        executors:
          - {executor: confidential-client, configuration: {}}
          - executor: secure-client-authenticator
            configuration:
              allowed-client-authenticators: [client-jwt, client-x509]
              default-client-authenticator: client-jwt
          - {executor: secure-client-uris, configuration: {}}
          - {executor: secure-signature-algorithm, configuration: {default-algorithm: PS256}}
          - {executor: secure-signature-algorithm-signed-jwt, configuration: {require-client-assertion: false}}
          - {executor: consent-required, configuration: {auto-configure: true}}
          - {executor: full-scope-disabled, configuration: {auto-configure: true}}
          - {executor: reject-implicit-grant, configuration: {auto-configure: "true"}}
          - {executor: holder-of-key-enforcer, configuration: {auto-configure: "true"}}
          - {executor: pkce-enforcer, configuration: {auto-configure: "true"}}
          - {executor: secure-par-content, configuration: {}}
          - executor: secure-request-object
            configuration: {verify-nbf: true, available-period: "3600", encryption-required: false}
          - {executor: secure-client-authentication-assertion, configuration: {}}
      - name: oauth-2-1-for-confidential-client
        executors:
          - {executor: confidential-client, configuration: {}}
          - executor: secure-client-authenticator
            configuration:
              allowed-client-authenticators: [client-jwt, client-x509]
              default-client-authenticator: client-jwt
          - executor: secure-redirect-uris-enforcer
            configuration:
              allow-ipv4-loopback-address: "true"
              allow-ipv6-loopback-address: "true"
              allow-private-use-uri-scheme: "true"
              oauth-2-1-compliant: "true"
          - {executor: pkce-enforcer, configuration: {auto-configure: "true"}}
          - {executor: holder-of-key-enforcer, configuration: {auto-configure: "true"}}
          - {executor: reject-implicit-grant, configuration: {auto-configure: "true"}}
          - {executor: reject-ropc-grant, configuration: {auto-configure: "true"}}
      - name: oauth-2-1-for-public-client
        executors:
          - executor: secure-redirect-uris-enforcer
            configuration:
              allow-ipv4-loopback-address: "true"
              allow-ipv6-loopback-address: "true"
              allow-private-use-uri-scheme: "true"
              oauth-2-1-compliant: "true"
          - {executor: pkce-enforcer, configuration: {auto-configure: "true"}}
          - executor: dpop-bind-enforcer
            configuration:
              auto-configure: "true"
              enforce-authorization-code-binding-to-dpop: "false"
              allow-only-refresh-token-binding: "false"
          - {executor: reject-implicit-grant, configuration: {auto-configure: "true"}}
          - {executor: reject-ropc-grant, configuration: {auto-configure: "true"}}
      - name: fapi-2-dpop-security-profile
        executors:
          - {executor: confidential-client, configuration: {}}
          - executor: secure-client-authenticator
            configuration:
              allowed-client-authenticators: [client-jwt, client-x509]
              default-client-authenticator: client-jwt
          - {executor: secure-client-uris, configuration: {}}
          - {executor: secure-signature-algorithm, configuration: {default-algorithm: PS256}}
          - {executor: secure-signature-algorithm-signed-jwt, configuration: {require-client-assertion: false}}
          - {executor: consent-required, configuration: {auto-configure: true}}
          - {executor: full-scope-disabled, configuration: {auto-configure: true}}
          - {executor: reject-implicit-grant, configuration: {auto-configure: "true"}}
          - {executor: pkce-enforcer, configuration: {auto-configure: "true"}}
          - {executor: secure-client-authentication-assertion, configuration: {}}
          - {executor: secure-par-content, configuration: {}}
          - executor: dpop-bind-enforcer
            configuration:
              auto-configure: "true"
              enforce-authorization-code-binding-to-dpop: "false"
              allow-only-refresh-token-binding: "false"
      - name: fapi-2-dpop-message-signing
        executors:
          - {executor: confidential-client, configuration: {}}
          - executor: secure-client-authenticator
            configuration:
              allowed-client-authenticators: [client-jwt, client-x509]
              default-client-authenticator: client-jwt
          - {executor: secure-client-uris, configuration: {}}
          - {executor: secure-signature-algorithm, configuration: {default-algorithm: PS256}}
          - {executor: secure-signature-algorithm-signed-jwt, configuration: {require-client-assertion: false}}
          - {executor: consent-required, configuration: {auto-configure: true}}
          - {executor: full-scope-disabled, configuration: {auto-configure: true}}
          - {executor: reject-implicit-grant, configuration: {auto-configure: "true"}}
          - {executor: pkce-enforcer, configuration: {auto-configure: "true"}}
          - {executor: secure-par-content, configuration: {}}
          - executor: secure-request-object
            configuration: {verify-nbf: true, available-period: "3600", encryption-required: false}
          - executor: dpop-bind-enforcer
            configuration:
              auto-configure: "true"
              enforce-authorization-code-binding-to-dpop: "false"
              allow-only-refresh-token-binding: "false"
          - {executor: secure-client-authentication-assertion, configuration: {}}
      - name: saml-security-profile
        executors:
          - {executor: saml-secure-client-uris, configuration: {}}
          - {executor: saml-signature-enforcer, configuration: {}}
          - {executor: saml-avoid-redirect, configuration: {}}
GET /admin/realms/recorded/client-scopes:
  status: 200
  body: &same8
    - id: 71e9d828-005e-7f55-9427-a1e7cb0d9784
      name: email
      protocol: openid-connect
      attributes:
        include.in.token.scope: "true"
        display.on.consent.screen: "true"
        consent.screen.text: ${emailScopeConsentText}
    - id: d6aac63d-00e0-509e-201f-b12b1df619ab
      name: offline_access
      protocol: openid-connect
      attributes: {consent.screen.text: "${offlineAccessScopeConsentText}", display.on.consent.screen: "true"}
    - id: 5a9a2e29-98be-aaf3-2f67-8ee46e3829b9
      name: organization
      protocol: openid-connect
      attributes:
        include.in.token.scope: "true"
        display.on.consent.screen: "true"
        consent.screen.text: ${organizationScopeConsentText}
    - id: dd0a1742-819a-adb5-d18f-6572a09bf798
      name: basic
      protocol: openid-connect
      attributes: {include.in.token.scope: "false", display.on.consent.screen: "false"}
    - id: 69c9d340-2b59-a49f-1130-4fd10ce85663
      name: microprofile-jwt
      protocol: openid-connect
      attributes: {include.in.token.scope: "true", display.on.consent.screen: "false"}
    - id: 01d7a2f7-789f-1ea2-4bc5-f1d60b6c48f4
      name: web-origins
      protocol: openid-connect
      attributes: {include.in.token.scope: "false", display.on.consent.screen: "false", consent.screen.text: ""}
    - id: 180bb97b-c27b-6c18-47b9-bf6db05308fd
      name: role_list
      protocol: saml
      attributes: {consent.screen.text: "${samlRoleListScopeConsentText}", display.on.consent.screen: "true"}
    - id: aca5db29-9ef5-5a0b-bf7c-3aee91b37a0b
      name: address
      protocol: openid-connect
      attributes:
        include.in.token.scope: "true"
        display.on.consent.screen: "true"
        consent.screen.text: ${addressScopeConsentText}
    - {id: d44fbe3d-c44a-0012-c001-4cda5a519e53, name: AuthnContextClassRef, protocol: saml, attributes: {}}
    - id: 549a75ea-a880-a7cf-f7e1-37606ae27b1b
      name: roles
      protocol: openid-connect
      attributes:
        include.in.token.scope: "false"
        display.on.consent.screen: "true"
        consent.screen.text: ${rolesScopeConsentText}
    - id: fd77061c-eff8-7a62-a693-c92fddf9f55f
      name: acr
      protocol: openid-connect
      attributes: {include.in.token.scope: "false", display.on.consent.screen: "false"}
    - id: 95822395-b5b0-4b92-c22f-b82f9e6c86ca
      name: profile
      protocol: openid-connect
      attributes:
        include.in.token.scope: "true"
        display.on.consent.screen: "true"
        consent.screen.text: ${profileScopeConsentText}
    - id: 45f6d97b-f8bc-13cb-a869-0a494aec69f2
      name: phone
      protocol: openid-connect
      attributes:
        include.in.token.scope: "true"
        display.on.consent.screen: "true"
        consent.screen.text: ${phoneScopeConsentText}
    - id: 9b216289-a3df-ce06-cf99-0fe48033d89e
      name: saml_organization
      protocol: saml
      attributes: {display.on.consent.screen: "false"}
    - id: 86d1ae8c-c1a3-3011-95a0-e0a2d020bf41
      name: service_account
      protocol: openid-connect
      attributes: {include.in.token.scope: "false", display.on.consent.screen: "false"}
GET /admin/realms/recorded/clients-initial-access: {status: 200, body: []}
GET /admin/realms/recorded/clients/:
  status: 200
  body:
    - &same1
      id: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
      clientId: account
      name: ${client_account}
      rootUrl: ${authBaseUrl}
      baseUrl: /realms/recorded/account/
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      redirectUris: [/realms/recorded/account/*]
      webOrigins: []
      notBefore: 0
      bearerOnly: false
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: false
      publicClient: true
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "false", post.logout.redirect.uris: +}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: false
      nodeReRegistrationTimeout: 0
      defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
    - id: 43c1eb57-aa65-1a5d-7543-f2fc3b24360b
      clientId: account-console
      name: ${client_account-console}
      rootUrl: ${authBaseUrl}
      baseUrl: /realms/recorded/account/
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      redirectUris: [/realms/recorded/account/*]
      webOrigins: []
      notBefore: 0
      bearerOnly: false
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: false
      publicClient: true
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "false", post.logout.redirect.uris: +, pkce.code.challenge.method: S256}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: false
      nodeReRegistrationTimeout: 0
      defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
    - &same2
      id: 611df280-9f6a-fb16-e2c0-d9970285c15b
      clientId: admin-cli
      name: ${client_admin-cli}
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      redirectUris: []
      webOrigins: []
      notBefore: 0
      bearerOnly: false
      consentRequired: false
      standardFlowEnabled: false
      implicitFlowEnabled: false
      directAccessGrantsEnabled: true
      serviceAccountsEnabled: false
      publicClient: true
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "false", client.use.lightweight.access.token.enabled: "true"}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: true
      nodeReRegistrationTimeout: 0
      defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
    - id: 87eb6a03-0cb0-8c06-38e2-b6323c1a3877
      clientId: ansible
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      secret: s3cret-of-the-service-account
      redirectUris: []
      webOrigins: []
      notBefore: 0
      bearerOnly: false
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: true
      publicClient: false
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "false"}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: true
      nodeReRegistrationTimeout: -1
      defaultClientScopes: [service_account, web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
    - &same3
      id: d42605d7-a76e-2ebf-5fc2-4c898d684111
      clientId: billing
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      secret: s3cret-of-billing
      redirectUris: []
      webOrigins: []
      notBefore: 0
      bearerOnly: false
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: false
      publicClient: false
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "false", post.logout.redirect.uris: +}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: true
      nodeReRegistrationTimeout: -1
      defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
    - id: f73ba0a6-1501-de20-d441-d549e865f6ae
      clientId: broker
      name: ${client_broker}
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      redirectUris: []
      webOrigins: []
      notBefore: 0
      bearerOnly: true
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: false
      publicClient: false
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "true"}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: false
      nodeReRegistrationTimeout: 0
      defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
    - &same4
      id: c0b4174f-965f-e840-aad3-5e6f4dc123b0
      clientId: kiosk
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      redirectUris: []
      webOrigins: []
      notBefore: 0
      bearerOnly: false
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: false
      publicClient: true
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "false", post.logout.redirect.uris: +}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: true
      nodeReRegistrationTimeout: -1
      defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
    - &same5
      id: 8d759b52-8084-466c-a63a-6ed41d47286d
      clientId: realm-management
      name: ${client_realm-management}
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      redirectUris: []
      webOrigins: []
      notBefore: 0
      bearerOnly: true
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: false
      publicClient: false
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "true"}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: false
      nodeReRegistrationTimeout: 0
      defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: false, manage: false}
    - id: 23ed99b1-4cb7-2656-0680-798533e734d0
      clientId: security-admin-console
      name: ${client_security-admin-console}
      rootUrl: ${authAdminUrl}
      baseUrl: /admin/recorded/console/
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      redirectUris: [/admin/recorded/console/*]
      webOrigins: [+]
      notBefore: 0
      bearerOnly: false
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: false
      publicClient: true
      frontchannelLogout: false
      protocol: openid-connect
      attributes:
        realm_client: "false"
        client.use.lightweight.access.token.enabled: "true"
        post.logout.redirect.uris: +
        pkce.code.challenge.method: S256
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: true
      nodeReRegistrationTimeout: 0
      defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
    - &same6
      id: a55ffb15-5094-76c8-7457-44507d9332a7
      clientId: shop
      surrogateAuthRequired: false
      enabled: true
      alwaysDisplayInConsole: false
      clientAuthenticatorType: client-secret
      secret: s3cret-of-shop
      redirectUris: []
      webOrigins: []
      notBefore: 0
      bearerOnly: false
      consentRequired: false
      standardFlowEnabled: true
      implicitFlowEnabled: false
      directAccessGrantsEnabled: false
      serviceAccountsEnabled: true
      publicClient: false
      frontchannelLogout: false
      protocol: openid-connect
      attributes: {realm_client: "false", post.logout.redirect.uris: +}
      authenticationFlowBindingOverrides: {}
      fullScopeAllowed: true
      nodeReRegistrationTimeout: -1
      defaultClientScopes: [service_account, web-origins, acr, roles, profile, basic, email]
      optionalClientScopes: [address, phone, organization, offline_access, microprofile-jwt]
      access: {view: true, configure: true, manage: true}
GET /admin/realms/recorded/clients/8d759b52-8084-466c-a63a-6ed41d47286d/roles/manager:
  status: 404
  body: {error: Could not find role}
'GET /admin/realms/recorded/clients/?clientId=account':
  status: 200
  body:
    - *same1
'GET /admin/realms/recorded/clients/?clientId=acount': {status: 200, body: []}
'GET /admin/realms/recorded/clients/?clientId=admin-cli':
  status: 200
  body:
    - *same2
'GET /admin/realms/recorded/clients/?clientId=ansibel': {status: 200, body: []}
'GET /admin/realms/recorded/clients/?clientId=biling': {status: 200, body: []}
'GET /admin/realms/recorded/clients/?clientId=billing':
  status: 200
  body:
    - *same3
'GET /admin/realms/recorded/clients/?clientId=kiosc': {status: 200, body: []}
'GET /admin/realms/recorded/clients/?clientId=kiosk':
  status: 200
  body:
    - *same4
'GET /admin/realms/recorded/clients/?clientId=realm-management':
  status: 200
  body:
    - *same5
'GET /admin/realms/recorded/clients/?clientId=shop':
  status: 200
  body:
    - *same6
GET /admin/realms/recorded/clients/a55ffb15-5094-76c8-7457-44507d9332a7/scope-mappings: {status: 200, body: {}}
GET /admin/realms/recorded/clients/a55ffb15-5094-76c8-7457-44507d9332a7/service-account-user:
  status: 200
  body:
    id: aee9a0fe-b826-5a70-c229-0d8d7ecb88b9
    username: service-account-shop
    emailVerified: false
    enabled: true
    totp: false
    disableableCredentialTypes: []
    requiredActions: []
    notBefore: 0
GET /admin/realms/recorded/clients/c0a8c43b-1fad-f26a-61f8-105680d0f7a5/roles/view-profil:
  status: 404
  body: {error: Could not find role}
'GET /admin/realms/recorded/clients/c0a8c43b-1fad-f26a-61f8-105680d0f7a5/roles?briefRepresentation=true':
  status: 200
  body:
    - id: 3ea08ffd-6ba1-e9e6-e585-df268ba9cf2e
      name: view-profile
      composite: false
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
    - id: 6d7f31b1-b170-7e0b-6458-2c42038b7d58
      name: manage-account-links
      composite: false
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
    - id: 73c5b364-7093-a066-19e5-b78f5119a184
      name: view-applications
      composite: false
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
    - id: 26d58fdd-fa48-a660-42dc-76f00c917c0c
      name: manage-account
      composite: true
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
    - id: 8e9ac67d-1050-4730-e422-717f65830846
      name: delete-account
      composite: false
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
    - id: 17ef18bb-5ab8-24e6-feb3-e3b365c28dec
      name: manage-consent
      composite: true
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
    - id: 8397de31-5fb1-6eb5-973a-995c3ba2334d
      name: view-consent
      composite: false
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
    - id: b3a41f7a-4feb-0aa3-2262-d8025a1693cd
      name: view-groups
      composite: false
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
'GET /admin/realms/recorded/components/?type=org.keycloak.storage.UserStorageProvider': {status: 200, body: []}
'GET /admin/realms/recorded/components/?type=org.keycloak.userprofile.UserProfileProvider': {status: 200, body: []}
GET /admin/realms/recorded/group-by-path/admns: {status: 404, body: {error: Group path does not exist}}
GET /admin/realms/recorded/group-by-path/finance: {status: 404, body: {error: Group path does not exist}}
GET /admin/realms/recorded/group-by-path/gests: {status: 404, body: {error: Group path does not exist}}
GET /admin/realms/recorded/group-by-path/grup%200: {status: 404, body: {error: Group path does not exist}}
GET /admin/realms/recorded/group-by-path/staf: {status: 404, body: {error: Group path does not exist}}
'GET /admin/realms/recorded/groups/1315721a-1255-1488-6ba8-0080fd74398c/members?briefRepresentation=true':
  status: 200
  body: []
'GET /admin/realms/recorded/groups/3497ba2b-0ca1-89f3-b4e5-659a94aa7dce/members?briefRepresentation=true':
  status: 200
  body: []
'GET /admin/realms/recorded/groups/5944fafa-e963-7b6c-5244-f2690202d0ea/members?briefRepresentation=true':
  status: 200
  body: []
'GET /admin/realms/recorded/groups/?briefRepresentation=false':
  status: 200
  body:
    - id: 1315721a-1255-1488-6ba8-0080fd74398c
      name: admins
      path: /admins
      subGroupCount: 0
      subGroups: []
      attributes: {}
      realmRoles: []
      clientRoles: {}
      access: {view: true, viewMembers: true, manageMembers: true, manage: true, manageMembership: true}
    - id: 3497ba2b-0ca1-89f3-b4e5-659a94aa7dce
      name: group 0
      path: /group 0
      subGroupCount: 0
      subGroups: []
      attributes: {}
      realmRoles: []
      clientRoles: {}
      access: {view: true, viewMembers: true, manageMembers: true, manage: true, manageMembership: true}
    - id: 5944fafa-e963-7b6c-5244-f2690202d0ea
      name: guests
      path: /guests
      subGroupCount: 0
      subGroups: []
      attributes: {}
      realmRoles: []
      clientRoles: {}
      access: {view: true, viewMembers: true, manageMembers: true, manage: true, manageMembership: true}
    - id: f5612264-d68b-d045-89a3-e6bc25073092
      name: staff
      path: /staff
      subGroupCount: 0
      subGroups: []
      attributes: {}
      realmRoles: []
      clientRoles: {}
      access: {view: true, viewMembers: true, manageMembers: true, manage: true, manageMembership: true}
'GET /admin/realms/recorded/groups/f5612264-d68b-d045-89a3-e6bc25073092/members?briefRepresentation=true':
  status: 200
  body: []
GET /admin/realms/recorded/groups/no-such-id: {status: 404, body: {error: Could not find group by id}}
GET /admin/realms/recorded/identity-provider/instances:
  status: 200
  body: &same9
    - alias: github
      internalId: c8e10114-8de8-ace3-900c-ffc76aebfac8
      providerId: github
      enabled: true
      config: {clientId: unused}
      types: []
    - alias: partner
      internalId: ae155c94-e7b2-6ba3-68e7-d9b8babe3d01
      providerId: oidc
      enabled: true
      config: {clientId: unused}
      types:
        - USER_AUTHENTICATION
        - CLIENT_ASSERTION
        - TRUST_MATERIAL
        - EXCHANGE_EXTERNAL_TOKEN
        - JWT_AUTHORIZATION_GRANT
GET /admin/realms/recorded/identity-provider/instances/githab: {status: 404, body: {error: HTTP 404 Not Found}}
GET /admin/realms/recorded/identity-provider/instances/new: {status: 404, body: {error: HTTP 404 Not Found}}
GET /admin/realms/recorded/identity-provider/instances/partner:
  status: 200
  body:
    alias: partner
    internalId: ae155c94-e7b2-6ba3-68e7-d9b8babe3d01
    providerId: oidc
    enabled: true
    config: {clientId: unused}
    types:
      - USER_AUTHENTICATION
      - CLIENT_ASSERTION
      - TRUST_MATERIAL
      - EXCHANGE_EXTERNAL_TOKEN
      - JWT_AUTHORIZATION_GRANT
GET /admin/realms/recorded/identity-provider/instances/partner/mappers: {status: 200, body: []}
GET /admin/realms/recorded/identity-provider/instances/two%20words:
  status: 404
  body: {error: HTTP 404 Not Found}
GET /admin/realms/recorded/localization/en: {status: 200, body: {}}
GET /admin/realms/recorded/roles-by-id/clerc: {status: 404, body: {error: Could not find role with id}}
GET /admin/realms/recorded/roles-by-id/f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c/composites:
  status: 200
  body:
    - id: 26d58fdd-fa48-a660-42dc-76f00c917c0c
      name: manage-account
      composite: true
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
    - id: 2256e3d5-6af0-4c50-1709-69a25839c73f
      name: offline_access
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: 962afc37-2ff7-d75b-a981-7a3241060396
      name: uma_authorization
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: 3ea08ffd-6ba1-e9e6-e585-df268ba9cf2e
      name: view-profile
      composite: false
      clientRole: true
      containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
GET /admin/realms/recorded/roles-by-id/f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c/composites/realm:
  status: 200
  body:
    - id: 962afc37-2ff7-d75b-a981-7a3241060396
      name: uma_authorization
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: 2256e3d5-6af0-4c50-1709-69a25839c73f
      name: offline_access
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
GET /admin/realms/recorded/roles/clerc: {status: 404, body: {error: Could not find role}}
GET /admin/realms/recorded/roles/manager: {status: 404, body: {error: Could not find role}}
GET /admin/realms/recorded/roles/rol%200: {status: 404, body: {error: Could not find role}}
GET /admin/realms/recorded/roles/role%200:
  status: 200
  body:
    id: 6e18b759-0845-5ede-b9d1-485be17e34d4
    name: role 0
    composite: false
    clientRole: false
    containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    attributes: {}
GET /admin/realms/recorded/roles/role%201:
  status: 200
  body:
    id: bc4b6bce-7202-4fbd-3c7e-2abd4cd38080
    name: role 1
    composite: false
    clientRole: false
    containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    attributes: {}
GET /admin/realms/recorded/roles/staf: {status: 404, body: {error: Could not find role}}
GET /admin/realms/recorded/roles/staff:
  status: 200
  body:
    id: 47c17f5c-396d-a89c-d8cf-60f9de1bcc56
    name: staff
    composite: false
    clientRole: false
    containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    attributes: {}
'GET /admin/realms/recorded/roles?briefRepresentation=false':
  status: 200
  body:
    - id: 47c17f5c-396d-a89c-d8cf-60f9de1bcc56
      name: staff
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
      attributes: {}
    - id: f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c
      name: default-roles-recorded
      composite: true
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
      attributes: {}
    - id: bc4b6bce-7202-4fbd-3c7e-2abd4cd38080
      name: role 1
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
      attributes: {}
    - id: 962afc37-2ff7-d75b-a981-7a3241060396
      name: uma_authorization
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
      attributes: {}
    - id: 2256e3d5-6af0-4c50-1709-69a25839c73f
      name: offline_access
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
      attributes: {}
    - id: 6e18b759-0845-5ede-b9d1-485be17e34d4
      name: role 0
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
      attributes: {}
    - id: 3c72c4e4-491e-e3bd-a730-2cd88369f997
      name: clerk
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
      attributes: {}
'GET /admin/realms/recorded/roles?briefRepresentation=true':
  status: 200
  body:
    - id: 47c17f5c-396d-a89c-d8cf-60f9de1bcc56
      name: staff
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c
      name: default-roles-recorded
      composite: true
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: bc4b6bce-7202-4fbd-3c7e-2abd4cd38080
      name: role 1
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: 962afc37-2ff7-d75b-a981-7a3241060396
      name: uma_authorization
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: 2256e3d5-6af0-4c50-1709-69a25839c73f
      name: offline_access
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: 6e18b759-0845-5ede-b9d1-485be17e34d4
      name: role 0
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    - id: 3c72c4e4-491e-e3bd-a730-2cd88369f997
      name: clerk
      composite: false
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
GET /admin/realms/recorded/users/2951aeba-518f-857e-6eaa-a267983bd0d6/federated-identity: {status: 200, body: []}
'GET /admin/realms/recorded/users/2951aeba-518f-857e-6eaa-a267983bd0d6/groups?briefRepresentation=false':
  status: 200
  body: []
GET /admin/realms/recorded/users/2951aeba-518f-857e-6eaa-a267983bd0d6/role-mappings:
  status: 200
  body:
    realmMappings:
      - id: 3c72c4e4-491e-e3bd-a730-2cd88369f997
        name: clerk
        composite: false
        clientRole: false
        containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
'GET /admin/realms/recorded/users/71bff8ff-f95c-b5a6-4668-2756b1782244/groups?briefRepresentation=false':
  status: 200
  body: []
GET /admin/realms/recorded/users/71bff8ff-f95c-b5a6-4668-2756b1782244/role-mappings:
  status: 200
  body:
    realmMappings:
      - id: f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c
        name: default-roles-recorded
        composite: true
        clientRole: false
        containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    clientMappings:
      realm-management:
        id: 8d759b52-8084-466c-a63a-6ed41d47286d
        client: realm-management
        mappings:
          - id: 2cba2f71-dfeb-42ed-e52d-1836fd8d58b0
            name: realm-admin
            composite: true
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
'GET /admin/realms/recorded/users/?briefRepresentation=true':
  status: 200
  body:
    - id: 2951aeba-518f-857e-6eaa-a267983bd0d6
      username: mira
      emailVerified: false
      enabled: true
      access: {manage: true}
'GET /admin/realms/recorded/users/?exact=true&username=mira':
  status: 200
  body:
    - id: 2951aeba-518f-857e-6eaa-a267983bd0d6
      username: mira
      emailVerified: false
      enabled: true
      totp: false
      disableableCredentialTypes: []
      requiredActions: []
      notBefore: 0
      access: {manage: true}
'GET /admin/realms/recorded/users/?exact=true&username=mirra': {status: 200, body: []}
'GET /admin/realms/recorded/users/?search=id%3A71bff8ff-f95c-b5a6-4668-2756b1782244':
  status: 200
  body:
    - id: 71bff8ff-f95c-b5a6-4668-2756b1782244
      username: service-account-ansible
      emailVerified: false
      enabled: true
      totp: false
      disableableCredentialTypes: []
      requiredActions: []
      notBefore: 0
      access: {manage: true}
'GET /admin/realms/recorded/users/?search=id%3Amirra': {status: 200, body: []}
GET /admin/realms/recorded/users/aee9a0fe-b826-5a70-c229-0d8d7ecb88b9/role-mappings:
  status: 200
  body:
    realmMappings:
      - id: f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c
        name: default-roles-recorded
        composite: true
        clientRole: false
        containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
GET /admin/realms/recorded/users/profile:
  status: 200
  body:
    attributes:
      - name: username
        displayName: ${username}
        validations:
          length: {min: 3, max: 255}
          username-prohibited-characters: {}
          up-username-not-idn-homograph: {}
        permissions: {view: [admin, user], edit: [admin, user]}
        multivalued: false
      - name: email
        displayName: ${email}
        validations: {email: {}, length: {max: 255}}
        required: {roles: [user]}
        permissions: {view: [admin, user], edit: [admin, user]}
        multivalued: false
      - name: firstName
        displayName: ${firstName}
        validations: {length: {max: 255}, person-name-prohibited-characters: {}}
        required: {roles: [user]}
        permissions: {view: [admin, user], edit: [admin, user]}
        multivalued: false
      - name: lastName
        displayName: ${lastName}
        validations: {length: {max: 255}, person-name-prohibited-characters: {}}
        required: {roles: [user]}
        permissions: {view: [admin, user], edit: [admin, user]}
        multivalued: false
    groups:
      - name: user-metadata
        displayHeader: User metadata
        displayDescription: Attributes, which refer to user metadata
GET /admin/realms/recorded/workflows: {status: 200, body: []}
GET /admin/serverinfo:
  status: 200
  body:
    systemInfo: {version: 26.7.3}
    passwordPolicies:
      - {id: showPasswordRequirements}
      - {id: forceExpiredPasswordChange, configType: String}
      - {id: hashIterations, configType: int}
      - {id: groupPasswordPolicy, configType: String}
      - {id: passwordHistory, configType: int}
      - {id: passwordBlacklist, configType: String}
      - {id: regexPattern, configType: String}
      - {id: length, configType: int}
      - {id: notUsername}
      - {id: minimumPasswordLifetime, configType: int}
      - {id: notEmail}
      - {id: passwordAge, configType: int}
      - {id: notContainsUsername}
      - {id: showAllUnmetRules}
      - {id: specialChars, configType: int}
      - {id: recoveryCodesWarningThreshold, configType: int}
      - {id: upperCase, configType: int}
      - {id: lowerCase, configType: int}
      - {id: digits, configType: int}
      - {id: maxAuthAge, configType: int}
      - {id: hashAlgorithm, configType: String}
      - {id: maxLength, configType: int}
    themes:
      common: [{name: keycloak}]
      admin: [{name: keycloak.v2}]
      login: [{name: keycloak}, {name: keycloak.v2}]
      welcome: [{name: keycloak}]
      account: [{name: keycloak.v3}]
      email: [{name: keycloak}]
    protocolMapperTypes:
      docker-v2: [{id: docker-v2-allow-all-mapper}]
      saml:
        - {id: saml-user-attribute-nameid-mapper}
        - {id: saml-authn-context-class-ref-mapper}
        - {id: saml-audience-resolve-mapper}
        - {id: saml-organization-membership-mapper}
        - {id: saml-user-session-note-mapper}
        - {id: saml-audience-mapper}
        - {id: saml-group-membership-mapper}
        - {id: saml-role-name-mapper}
        - {id: saml-user-property-mapper}
        - {id: saml-role-list-mapper}
        - {id: saml-hardcode-attribute-mapper}
        - {id: saml-user-attribute-mapper}
        - {id: saml-organization-group-membership-mapper}
        - {id: saml-hardcode-role-mapper}
      openid-connect:
        - {id: oidc-claims-param-token-mapper}
        - {id: oidc-usermodel-realm-role-mapper}
        - {id: oidc-claims-param-value-idtoken-mapper}
        - {id: oidc-usersessionmodel-note-mapper}
        - {id: oidc-sub-mapper}
        - {id: oidc-address-mapper}
        - {id: oidc-organization-group-membership-mapper}
        - {id: oidc-organization-membership-mapper}
        - {id: oidc-role-name-mapper}
        - {id: oidc-usermodel-client-role-mapper}
        - {id: oidc-acr-mapper}
        - {id: oidc-usermodel-property-mapper}
        - {id: oidc-hardcoded-role-mapper}
        - {id: oidc-nonce-backwards-compatible-mapper}
        - {id: oidc-hardcoded-claim-mapper}
        - {id: oidc-sha256-pairwise-sub-mapper}
        - {id: oidc-amr-mapper}
        - {id: oidc-full-name-mapper}
        - {id: oidc-allowed-origins-mapper}
        - {id: oidc-audience-mapper}
        - {id: oidc-usermodel-attribute-mapper}
        - {id: oidc-session-state-mapper}
        - {id: oidc-group-membership-mapper}
        - {id: oidc-audience-resolve-mapper}
    providers:
      client-authenticator:
        providers: {client-jwt: {}, client-secret: {}, federated-jwt: {}, client-x509: {}, client-secret-jwt: {}}
      client-policy-condition:
        providers:
          client-updater-source-groups: {}
          grant-type: {}
          client-updater-source-host: {}
          client-scopes: {}
          client-updater-source-roles: {}
          client-access-type: {}
          identity-provider-alias: {}
          any-client: {}
          client-type: {}
          client-updater-context: {}
          acr-condition: {}
          client-roles: {}
          client-attributes: {}
      client-policy-executor:
        providers:
          secure-signature-algorithm-signed-jwt: {}
          full-scope-disabled: {}
          confidential-client: {}
          secure-request-object: {}
          secure-client-authenticator: {}
          registration-access-token-rotation-disabled: {}
          secure-redirect-uris-enforcer: {}
          secure-response-type: {}
          consent-required: {}
          downscope-assertion-grant-enforcer: {}
          suppress-refresh-token-rotation: {}
          secure-client-uris-pattern: {}
          secure-client-uris: {}
          saml-avoid-redirect: {}
          secure-signature-algorithm: {}
          secure-par-content: {}
          secure-session: {}
          jwt-claim-enforcer: {}
          secure-ciba-session: {}
          pkce-enforcer: {}
          auth-flow-enforcer: {}
          reject-request: {}
          saml-signature-enforcer: {}
          secure-ciba-signed-authn-req: {}
          holder-of-key-enforcer: {}
          secure-ciba-req-sig-algorithm: {}
          reject-ropc-grant: {}
          use-lightweight-access-token: {}
          dpop-bind-enforcer: {}
          intent-client-bind-checker: {}
          reject-implicit-grant: {}
          saml-secure-client-uris: {}
          secure-logout: {}
          tls-client-auth-ca-subject-dn: {}
          secure-client-authentication-assertion: {}
      eventsListener: {providers: {workflow-event-listener: {}, jboss-logging: {}, email: {}}}
      identity-provider-mapper:
        providers:
          saml-username-idp-mapper: {}
          saml-xpath-attribute-idp-mapper: {}
          github-user-attribute-mapper: {}
          saml-user-attribute-idp-mapper: {}
          oidc-user-session-note-idp-mapper: {}
          saml-role-idp-mapper: {}
          instagram-user-attribute-mapper: {}
          oidc-advanced-group-idp-mapper: {}
          oidc-user-attribute-idp-mapper: {}
          saml-advanced-group-idp-mapper: {}
          saml-advanced-role-idp-mapper: {}
          stackoverflow-user-attribute-mapper: {}
          hardcoded-user-session-attribute-idp-mapper: {}
          oidc-advanced-role-idp-mapper: {}
          openshift-v4-user-attribute-mapper: {}
          paypal-user-attribute-mapper: {}
          google-user-attribute-mapper: {}
          linkedin-user-attribute-mapper: {}
          oidc-role-idp-mapper: {}
          microsoft-user-attribute-mapper: {}
          keycloak-oidc-role-to-role-idp-mapper: {}
          facebook-user-attribute-mapper: {}
          oidc-hardcoded-role-idp-mapper: {}
          oidc-hardcoded-group-idp-mapper: {}
          hardcoded-attribute-idp-mapper: {}
          oidc-username-idp-mapper: {}
      identity_provider:
        providers: {jwt-authorization-grant: {}, kubernetes: {}, saml: {}, oauth2: {}, oidc: {}, keycloak-oidc: {}}
      login-protocol: {providers: {saml: {}, openid-connect: {}}}
      password-hashing: {providers: {argon2: {}, pbkdf2: {}, pbkdf2-sha512: {}, pbkdf2-sha256: {}}}
      policy:
        providers:
          regex: {}
          role: {}
          resource: {}
          scope: {}
          uma: {}
          client: {}
          time: {}
          client-scope: {}
          user: {}
          aggregate: {}
          group: {}
      required-action:
        providers:
          CONFIGURE_TOTP: {}
          webauthn-register-passwordless: {}
          groupExpirePassswordAction: {}
          UPDATE_PASSWORD: {}
          TERMS_AND_CONDITIONS: {}
          update_user_locale: {}
          idp_link: {}
          VERIFY_EMAIL: {}
          delete_account: {}
          UPDATE_EMAIL: {}
          webauthn-register: {}
          VERIFY_PROFILE: {}
          delete_credential: {}
          CONFIGURE_RECOVERY_AUTHN_CODES: {}
          UPDATE_PROFILE: {}
      signature:
        providers:
          PS384: {}
          RS384: {}
          EdDSA: {}
          ES384: {}
          HS256: {}
          HS512: {}
          ES256: {}
          RS256: {}
          HS384: {}
          ES512: {}
          PS256: {}
          PS512: {}
          RS512: {}
      social:
        providers:
          linkedin-openid-connect: {}
          github: {}
          twitter: {}
          openshift-v4: {}
          facebook: {}
          gitlab: {}
          google: {}
          bitbucket: {}
          microsoft: {}
          paypal: {}
          stackoverflow: {}
      validator:
        providers:
          up-duplicate-did: {}
          pattern: {}
          organization-member-validator: {}
          up-readonly-attribute-unchanged: {}
          integer: {}
          up-brokering-federated-username-has-value: {}
          up-attribute-required-by-metadata-value: {}
          up-registration-email-as-username-email-value: {}
          username-prohibited-characters: {}
          up-blank-attribute-value: {}
          options: {}
          up-email-exists-as-username: {}
          up-username-has-value: {}
          email: {}
          up-registration-email-as-username-username-value: {}
          person-name-prohibited-characters: {}
          up-duplicate-username: {}
          not-blank: {}
          double: {}
          multivalued: {}
          length: {}
          up-immutable-attribute: {}
          up-registration-username-exists: {}
          up-duplicate-email: {}
          iso-date: {}
          uri: {}
          up-username-mutation: {}
          not-empty: {}
          up-username-not-idn-homograph: {}
          local-date: {}
      workflow-condition:
        providers: {has-identity-provider-link: {}, is-member-of: {}, has-role: {}, has-user-attribute: {}}
      workflow-event:
        providers:
          client-created: {}
          user-group-membership-added: {}
          user-group-membership-removed: {}
          user-authenticated: {}
          user-created: {}
          user-role-granted: {}
          user-role-revoked: {}
          user-federated-identity-removed: {}
          client-authenticated: {}
          user-federated-identity-added: {}
      workflow-step:
        providers:
          grant-role: {}
          disable-client: {}
          restart: {}
          remove-user-attribute: {}
          unlink-user: {}
          leave-group: {}
          remove-required-action: {}
          set-user-attribute: {}
          disable-user: {}
          notify-user: {}
          delete-user: {}
          delete-client: {}
          join-group: {}
          add-required-action: {}
          revoke-role: {}
    componentTypes:
      org.keycloak.authentication.FormAction:
        - {id: registration-password-action, properties: [{name: always_set_password_on_register_form}]}
        - id: registration-recaptcha-action
          properties:
            - {name: site.key}
            - {name: secret.key, secret: true}
            - {name: action}
            - {name: useRecaptchaNet}
            - {name: recaptcha.v3}
        - id: registration-recaptcha-enterprise
          properties:
            - {name: project.id}
            - {name: site.key}
            - {name: api.key, secret: true}
            - {name: score.threshold}
            - {name: action}
            - {name: useRecaptchaNet}
            - {name: recaptcha.v3}
        - {id: registration-terms-and-conditions, properties: []}
        - {id: registration-user-creation, properties: []}
      org.keycloak.authentication.Authenticator:
        - {id: allow-access-authenticator, properties: []}
        - id: auth-conditional-otp-form
          properties:
            - {name: otpControlAttribute}
            - {name: skipOtpRole}
            - {name: forceOtpRole}
            - {name: noOtpRequiredForHeaderPattern}
            - {name: forceOtpForHeaderPattern}
            - {name: defaultOtpOutcome}
        - {id: auth-cookie, properties: []}
        - {id: auth-otp-form, properties: []}
        - {id: auth-password-form, properties: []}
        - {id: auth-recovery-authn-code-form, properties: []}
        - {id: auth-spnego, properties: []}
        - {id: auth-username-form, properties: []}
        - {id: auth-username-password-form, properties: []}
        - id: auth-x509-client-username-form
          properties: &same7
            - {name: x509-cert-auth.mapping-source-selection}
            - {name: x509-cert-auth.canonical-dn-enabled}
            - {name: x509-cert-auth.serialnumber-hex-enabled}
            - {name: x509-cert-auth.regular-expression}
            - {name: x509-cert-auth.mapper-selection}
            - {name: x509-cert-auth.mapper-selection.user-attribute-name}
            - {name: x509-cert-auth.timestamp-validation-enabled}
            - {name: x509-cert-auth.crl-checking-enabled}
            - {name: x509-cert-auth.crldp-checking-enabled}
            - {name: x509-cert-auth.crl-relative-path}
            - {name: x509-cert-auth-crl-abort-if-non-updated}
            - {name: x509-cert-auth.ocsp-checking-enabled}
            - {name: x509-cert-auth.ocsp-fail-open}
            - {name: x509-cert-auth.ocsp-responder-uri}
            - {name: x509-cert-auth.ocsp-responder-certificate}
            - {name: x509-cert-auth.keyusage}
            - {name: x509-cert-auth.extendedkeyusage}
            - {name: x509-cert-auth.confirmation-page-disallowed}
            - {name: x509-cert-auth.revalidate-certificate-enabled}
            - {name: x509-cert-auth.certificate-policy}
            - {name: x509-cert-auth.certificate-policy-mode}
        - {id: conditional-client-scope, properties: [{name: client_scope}, {name: negate}]}
        - {id: conditional-credential, properties: [{name: credentials}, {name: included}]}
        - {id: conditional-level-of-authentication, properties: [{name: loa-condition-level}, {name: loa-max-age}]}
        - {id: conditional-sub-flow-executed, properties: [{name: flow_to_check}, {name: check_result}]}
        - id: conditional-user-attribute
          properties:
            - {name: attribute_name}
            - {name: attribute_expected_value}
            - {name: include_group_attributes}
            - {name: not}
            - {name: regex}
        - {id: conditional-user-configured, properties: []}
        - {id: conditional-user-role, properties: [{name: condUserRole}, {name: negate}]}
        - {id: deny-access-authenticator, properties: [{name: denyErrorMessage}]}
        - id: direct-grant-auth-x509-username
          properties: *same7
        - {id: direct-grant-validate-otp, properties: []}
        - {id: direct-grant-validate-password, properties: []}
        - {id: direct-grant-validate-username, properties: []}
        - {id: docker-http-basic-authenticator, properties: []}
        - {id: http-basic-authenticator, properties: []}
        - {id: identity-provider-redirector, properties: [{name: defaultProvider}]}
        - {id: idp-add-organization-member, properties: []}
        - {id: idp-auto-link, properties: []}
        - {id: idp-confirm-link, properties: []}
        - {id: idp-confirm-override-link, properties: []}
        - {id: idp-create-user-if-unique, properties: [{name: require.password.update.after.registration}]}
        - {id: idp-detect-existing-broker-user, properties: []}
        - {id: idp-email-verification, properties: []}
        - {id: idp-review-profile, properties: [{name: update.profile.on.first.login}]}
        - {id: idp-username-password-form, properties: []}
        - {id: organization, properties: [{name: requiresUserMembership}]}
        - {id: reset-credential-email, properties: [{name: force-login}]}
        - {id: reset-credentials-choose-user, properties: []}
        - {id: reset-otp, properties: [{name: action_on_otp_reset_flag}]}
        - {id: reset-password, properties: []}
        - id: user-session-limits
          properties: [{name: userRealmLimit}, {name: userClientLimit}, {name: behavior}, {name: errorMessage}]
        - {id: webauthn-authenticator, properties: []}
        - {id: webauthn-authenticator-passwordless, properties: []}
      org.keycloak.storage.UserStorageProvider:
        - id: kerberos
          properties:
            - {name: kerberosRealm}
            - {name: serverPrincipal}
            - {name: keyTab}
            - {name: debug}
            - {name: allowPasswordAuthentication}
            - {name: editMode}
            - {name: updateProfileFirstLogin}
        - id: ldap
          properties:
            - {name: editMode}
            - {name: importEnabled}
            - {name: syncRegistrations}
            - {name: vendor}
            - {name: usePasswordModifyExtendedOp}
            - {name: usernameLDAPAttribute}
            - {name: rdnLDAPAttribute}
            - {name: uuidLDAPAttribute}
            - {name: userObjectClasses}
            - {name: connectionUrl}
            - {name: usersDn}
            - {name: relativeCreateDn}
            - {name: authType}
            - {name: startTls}
            - {name: bindDn}
            - {name: bindCredential, secret: true}
            - {name: customUserSearchFilter}
            - {name: searchScope}
            - {name: validatePasswordPolicy}
            - {name: trustEmail}
            - {name: useTruststoreSpi}
            - {name: connectionPooling}
            - {name: connectionTimeout}
            - {name: readTimeout}
            - {name: pagination}
            - {name: referral}
            - {name: allowKerberosAuthentication}
            - {name: serverPrincipal}
            - {name: keyTab}
            - {name: kerberosRealm}
            - {name: krbPrincipalAttribute}
            - {name: debug}
            - {name: useKerberosForPasswordAuthentication}
            - {name: connectionTrace}
            - {name: enableLdapPasswordPolicy}
      org.keycloak.storage.ldap.mappers.LDAPStorageMapper:
        - id: certificate-ldap-mapper
          properties:
            - {name: user.model.attribute}
            - {name: ldap.attribute}
            - {name: read.only}
            - {name: always.read.value.from.ldap}
            - {name: is.binary.attribute}
            - {name: binary.attribute.decoder}
            - {name: is.mandatory.in.ldap}
            - {name: attribute.default.value}
            - {name: attribute.force.default}
            - {name: is.der.formatted}
        - id: full-name-ldap-mapper
          properties: [{name: ldap.full.name.attribute}, {name: read.only}, {name: write.only}]
        - id: group-ldap-mapper
          properties:
            - {name: groups.dn}
            - {name: groups.relative.create.dn}
            - {name: group.name.ldap.attribute}
            - {name: group.object.classes}
            - {name: preserve.group.inheritance}
            - {name: ignore.missing.groups}
            - {name: membership.ldap.attribute}
            - {name: membership.attribute.type}
            - {name: membership.user.ldap.attribute}
            - {name: groups.ldap.filter}
            - {name: mode}
            - {name: user.roles.retrieve.strategy}
            - {name: memberof.ldap.attribute}
            - {name: mapped.group.attributes}
            - {name: decode.group.uuid.attribute}
            - {name: drop.non.existing.groups.during.sync}
            - {name: groups.path}
        - {id: hardcoded-attribute-mapper, properties: [{name: user.model.attribute}, {name: attribute.value}]}
        - id: hardcoded-ldap-attribute-mapper
          properties: [{name: ldap.attribute.name}, {name: ldap.attribute.value}]
        - {id: hardcoded-ldap-group-mapper, properties: [{name: group}]}
        - {id: hardcoded-ldap-role-mapper, properties: [{name: role}]}
        - {id: kerberos-principal-attribute-mapper, properties: []}
        - {id: msad-lds-user-account-control-mapper, properties: [{name: always.read.enabled.value.from.ldap}]}
        - id: msad-user-account-control-mapper
          properties: [{name: ldap.password.policy.hints.enabled}, {name: always.read.enabled.value.from.ldap}]
        - id: role-ldap-mapper
          properties:
            - {name: roles.dn}
            - {name: roles.relative.create.dn}
            - {name: role.name.ldap.attribute}
            - {name: role.object.classes}
            - {name: membership.ldap.attribute}
            - {name: membership.attribute.type}
            - {name: membership.user.ldap.attribute}
            - {name: roles.ldap.filter}
            - {name: mode}
            - {name: user.roles.retrieve.strategy}
            - {name: memberof.ldap.attribute}
            - {name: use.realm.roles.mapping}
            - {name: client.id}
        - id: user-attribute-ldap-mapper
          properties:
            - {name: user.model.attribute}
            - {name: ldap.attribute}
            - {name: read.only}
            - {name: always.read.value.from.ldap}
            - {name: is.binary.attribute}
            - {name: binary.attribute.decoder}
            - {name: is.mandatory.in.ldap}
            - {name: attribute.default.value}
            - {name: attribute.force.default}
      org.keycloak.authentication.ClientAuthenticator:
        - {id: client-jwt, properties: []}
        - {id: client-secret, properties: []}
        - {id: client-secret-jwt, properties: []}
        - {id: client-x509, properties: []}
        - {id: federated-jwt, properties: []}
      org.keycloak.authentication.FormAuthenticator: [{id: registration-page-form, properties: []}]
POST /admin/realms/recorded/identity-provider/import-config {}: {status: 400, body: {error: HTTP 400 Bad Request}}
POST /admin/realms/recorded/partial-export {}: &same16
  status: 200
  body:
    id: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    realm: recorded
    notBefore: 0
    defaultSignatureAlgorithm: RS256
    revokeRefreshToken: false
    refreshTokenMaxReuse: 0
    accessTokenLifespan: 300
    accessTokenLifespanForImplicitFlow: 900
    ssoSessionIdleTimeout: 1800
    ssoSessionMaxLifespan: 36000
    ssoSessionIdleTimeoutRememberMe: 0
    ssoSessionMaxLifespanRememberMe: 0
    offlineSessionIdleTimeout: 2592000
    offlineSessionMaxLifespanEnabled: false
    offlineSessionMaxLifespan: 5184000
    clientSessionIdleTimeout: 0
    clientSessionMaxLifespan: 0
    clientOfflineSessionIdleTimeout: 0
    clientOfflineSessionMaxLifespan: 0
    accessCodeLifespan: 60
    accessCodeLifespanUserAction: 300
    accessCodeLifespanLogin: 1800
    actionTokenGeneratedByAdminLifespan: 43200
    actionTokenGeneratedByUserLifespan: 300
    oauth2DeviceCodeLifespan: 600
    oauth2DevicePollingInterval: 5
    enabled: true
    sslRequired: external
    registrationAllowed: false
    registrationEmailAsUsername: false
    rememberMe: false
    verifyEmail: false
    loginWithEmailAllowed: true
    duplicateEmailsAllowed: false
    resetPasswordAllowed: false
    editUsernameAllowed: false
    bruteForceProtected: false
    permanentLockout: false
    maxTemporaryLockouts: 0
    bruteForceStrategy: MULTIPLE
    maxFailureWaitSeconds: 900
    minimumQuickLoginWaitSeconds: 60
    waitIncrementSeconds: 60
    quickLoginCheckMilliSeconds: 1000
    maxDeltaTimeSeconds: 43200
    failureFactor: 30
    maxSecondaryAuthFailures: 0
    defaultRole:
      id: f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c
      name: default-roles-recorded
      composite: true
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    requiredCredentials: [password]
    otpPolicyType: totp
    otpPolicyAlgorithm: HmacSHA1
    otpPolicyInitialCounter: 0
    otpPolicyDigits: 6
    otpPolicyLookAheadWindow: 1
    otpPolicyPeriod: 30
    otpPolicyCodeReusable: false
    otpSupportedApplications: [totpAppFreeOTPName, totpAppGoogleName, totpAppMicrosoftAuthenticatorName]
    localizationTexts: {}
    webAuthnPolicyRpEntityName: keycloak
    webAuthnPolicySignatureAlgorithms: [ES256, RS256]
    webAuthnPolicyRpId: ""
    webAuthnPolicyAttestationConveyancePreference: not specified
    webAuthnPolicyAuthenticatorAttachment: not specified
    webAuthnPolicyRequireResidentKey: not specified
    webAuthnPolicyResidentKey: not specified
    webAuthnPolicyUserVerificationRequirement: not specified
    webAuthnPolicyCreateTimeout: 0
    webAuthnPolicyAvoidSameAuthenticatorRegister: false
    webAuthnPolicyAcceptableAaguids: []
    webAuthnPolicyExtraOrigins: []
    webAuthnPolicyPasswordlessRpEntityName: keycloak
    webAuthnPolicyPasswordlessSignatureAlgorithms: [ES256, RS256]
    webAuthnPolicyPasswordlessRpId: ""
    webAuthnPolicyPasswordlessAttestationConveyancePreference: not specified
    webAuthnPolicyPasswordlessAuthenticatorAttachment: not specified
    webAuthnPolicyPasswordlessRequireResidentKey: not specified
    webAuthnPolicyPasswordlessResidentKey: required
    webAuthnPolicyPasswordlessUserVerificationRequirement: required
    webAuthnPolicyPasswordlessCreateTimeout: 0
    webAuthnPolicyPasswordlessAvoidSameAuthenticatorRegister: false
    webAuthnPolicyPasswordlessAcceptableAaguids: []
    webAuthnPolicyPasswordlessExtraOrigins: []
    scopeMappings: [{clientScope: offline_access, roles: [offline_access]}]
    clientScopes: *same8
    defaultDefaultClientScopes:
      - role_list
      - saml_organization
      - AuthnContextClassRef
      - profile
      - email
      - roles
      - web-origins
      - acr
      - basic
    defaultOptionalClientScopes: [offline_access, address, phone, microprofile-jwt, organization]
    browserSecurityHeaders:
      contentSecurityPolicyReportOnly: ""
      xContentTypeOptions: nosniff
      referrerPolicy: no-referrer
      xRobotsTag: none
      xFrameOptions: SAMEORIGIN
      contentSecurityPolicy: frame-src 'self'; frame-ancestors 'self'; object-src 'none';
      strictTransportSecurity: max-age=31536000; includeSubDomains
    smtpServer: {}
    eventsEnabled: false
    eventsListeners: [jboss-logging]
    enabledEventTypes: []
    adminEventsEnabled: false
    adminEventsDetailsEnabled: false
    identityProviders: *same9
    identityProviderMappers: []
    components: &same17
      org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy:
        - id: 1259e306-4b91-5337-2ada-df3e9c238154
          name: Max Clients Limit
          providerId: max-clients
          subType: anonymous
          subComponents: {}
          config: {max-clients: ["200"]}
        - id: db2a6708-9de0-f63c-042b-9524a47f7a4c
          name: Allowed Registration Web Origins
          providerId: registration-web-origins
          subType: anonymous
          subComponents: {}
          config: {}
        - id: e4ec9e0c-6192-a824-a8c3-f3336377241b
          name: Trusted Hosts
          providerId: trusted-hosts
          subType: anonymous
          subComponents: {}
          config: {host-sending-registration-request-must-match: ["true"], client-uris-must-match: ["true"]}
        - id: 206f6c0c-6cb2-e8d2-cc48-12beb649a9f0
          name: Full Scope Disabled
          providerId: scope
          subType: anonymous
          subComponents: {}
          config: {}
        - id: 94a89599-34fe-a054-bcdb-18dae200a133
          name: Consent Required
          providerId: consent-required
          subType: anonymous
          subComponents: {}
          config: {}
        - id: 76aa838d-8d92-47d7-b84d-7256629ede32
          name: Allowed Protocol Mapper Types
          providerId: allowed-protocol-mappers
          subType: authenticated
          subComponents: {}
          config:
            allowed-protocol-mapper-types:
              - oidc-usermodel-attribute-mapper
              - oidc-usermodel-property-mapper
              - saml-role-list-mapper
              - saml-user-property-mapper
              - oidc-full-name-mapper
              - saml-user-attribute-mapper
              - oidc-address-mapper
              - oidc-sha256-pairwise-sub-mapper
        - id: 93eff4a2-5ec9-20cb-2022-3ffcbb92a70a
          name: Allowed Protocol Mapper Types
          providerId: allowed-protocol-mappers
          subType: anonymous
          subComponents: {}
          config:
            allowed-protocol-mapper-types:
              - saml-user-property-mapper
              - oidc-usermodel-attribute-mapper
              - oidc-full-name-mapper
              - oidc-address-mapper
              - saml-user-attribute-mapper
              - oidc-sha256-pairwise-sub-mapper
              - oidc-usermodel-property-mapper
              - saml-role-list-mapper
        - id: 5ebc11f7-5ad6-32d0-845e-aaed37156a8a
          name: Allowed Client Scopes
          providerId: allowed-client-templates
          subType: authenticated
          subComponents: {}
          config: {allow-default-scopes: ["true"]}
        - id: a5b8f39e-655a-fccc-893b-18a92cbc372f
          name: Allowed Client Scopes
          providerId: allowed-client-templates
          subType: anonymous
          subComponents: {}
          config: {allow-default-scopes: ["true"]}
        - id: e2166384-3814-310a-39fb-84c72aba0fcf
          name: Allowed Registration Web Origins
          providerId: registration-web-origins
          subType: authenticated
          subComponents: {}
          config: {}
      org.keycloak.keys.KeyProvider:
        - id: 3e34214d-6e30-c929-f4db-8e77d9cfa4ad
          name: hmac-generated-hs512
          providerId: hmac-generated
          subComponents: {}
          config: {priority: ["100"], algorithm: [HS512]}
        - id: 0a205ef5-d993-2361-b232-5172f3e5150a
          name: rsa-generated
          providerId: rsa-generated
          subComponents: {}
          config: {priority: ["100"]}
        - id: e3923bb2-c545-37ca-90d1-a3f8bb7e6bd9
          name: rsa-enc-generated
          providerId: rsa-enc-generated
          subComponents: {}
          config: {priority: ["100"], algorithm: [RSA-OAEP]}
        - id: 20fe3bb4-3532-44c2-4a15-7398f0894155
          name: aes-generated
          providerId: aes-generated
          subComponents: {}
          config: {priority: ["100"]}
    internationalizationEnabled: false
    authenticationFlows: &same18
      - id: d3083865-29e0-26df-fd35-4f09c018a2b6
        alias: Account verification options
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: idp-email-verification
            authenticatorFlow: false
            requirement: ALTERNATIVE
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticatorFlow: true
            requirement: ALTERNATIVE
            priority: 20
            autheticatorFlow: true
            flowAlias: Verify Existing Account by Re-authentication
            userSetupAllowed: false
      - id: d0829791-4909-4682-adfe-7098273cd658
        alias: Browser - Conditional 2FA
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: conditional-user-configured
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticatorConfig: browser-conditional-credential
            authenticator: conditional-credential
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 20
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: auth-otp-form
            authenticatorFlow: false
            requirement: ALTERNATIVE
            priority: 30
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: webauthn-authenticator
            authenticatorFlow: false
            requirement: DISABLED
            priority: 40
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: auth-recovery-authn-code-form
            authenticatorFlow: false
            requirement: DISABLED
            priority: 50
            autheticatorFlow: false
            userSetupAllowed: false
      - id: e2b0e927-a49a-087f-2f41-d49bec258e5c
        alias: Browser - Conditional Organization
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: conditional-user-configured
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: organization
            authenticatorFlow: false
            requirement: ALTERNATIVE
            priority: 20
            autheticatorFlow: false
            userSetupAllowed: false
      - id: 8d916b0f-f815-0801-2b6b-fbaca081382a
        alias: Direct Grant - Conditional OTP
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: conditional-user-configured
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: direct-grant-validate-otp
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 20
            autheticatorFlow: false
            userSetupAllowed: false
      - id: 97af99f6-6c35-f06b-a945-649388e523d6
        alias: First Broker Login - Conditional Organization
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: conditional-user-configured
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: idp-add-organization-member
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 20
            autheticatorFlow: false
            userSetupAllowed: false
      - id: ab2bec8a-78eb-1b19-0def-441641b6019f
        alias: First broker login - Conditional 2FA
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: conditional-user-configured
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticatorConfig: first-broker-login-conditional-credential
            authenticator: conditional-credential
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 20
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: auth-otp-form
            authenticatorFlow: false
            requirement: ALTERNATIVE
            priority: 30
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: webauthn-authenticator
            authenticatorFlow: false
            requirement: DISABLED
            priority: 40
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: auth-recovery-authn-code-form
            authenticatorFlow: false
            requirement: DISABLED
            priority: 50
            autheticatorFlow: false
            userSetupAllowed: false
      - id: 48c798de-8479-de0b-e96d-b7b65b6a68f5
        alias: Handle Existing Account
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: idp-confirm-link
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticatorFlow: true
            requirement: REQUIRED
            priority: 20
            autheticatorFlow: true
            flowAlias: Account verification options
            userSetupAllowed: false
      - id: aa737787-76f2-6e6e-3bb5-73024fe04223
        alias: Organization
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticatorFlow: true
            requirement: CONDITIONAL
            priority: 10
            autheticatorFlow: true
            flowAlias: Browser - Conditional Organization
            userSetupAllowed: false
      - id: ea634ed1-42ed-e860-6edf-303b7a1e6f6b
        alias: Reset - Conditional OTP
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: conditional-user-configured
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: reset-otp
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 20
            autheticatorFlow: false
            userSetupAllowed: false
      - id: 38282073-efb6-aeff-3508-3d457f4029fb
        alias: User creation or linking
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticatorConfig: create unique user config
            authenticator: idp-create-user-if-unique
            authenticatorFlow: false
            requirement: ALTERNATIVE
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticatorFlow: true
            requirement: ALTERNATIVE
            priority: 20
            autheticatorFlow: true
            flowAlias: Handle Existing Account
            userSetupAllowed: false
      - id: 5a0aa52c-5fb8-8183-8476-740710c45852
        alias: Verify Existing Account by Re-authentication
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: idp-username-password-form
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticatorFlow: true
            requirement: CONDITIONAL
            priority: 20
            autheticatorFlow: true
            flowAlias: First broker login - Conditional 2FA
            userSetupAllowed: false
      - *same10
      - *same11
      - *same12
      - id: 0babfaac-24ba-15fe-ad2d-81c3d09fc74d
        alias: docker auth
        providerId: basic-flow
        topLevel: true
        builtIn: true
        authenticationExecutions:
          - authenticator: docker-http-basic-authenticator
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
      - *same13
      - id: 862d7598-47d0-2663-9b29-ce41ef24317a
        alias: forms
        providerId: basic-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: auth-username-password-form
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticatorFlow: true
            requirement: CONDITIONAL
            priority: 20
            autheticatorFlow: true
            flowAlias: Browser - Conditional 2FA
            userSetupAllowed: false
      - id: 395c6cdc-210a-5eab-02c0-68ed5e2a6c31
        alias: registration
        providerId: basic-flow
        topLevel: true
        builtIn: true
        authenticationExecutions:
          - authenticator: registration-page-form
            authenticatorFlow: true
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: true
            flowAlias: registration form
            userSetupAllowed: false
      - id: 40a55c57-c90e-fd06-894f-90354e5b8159
        alias: registration form
        providerId: form-flow
        topLevel: false
        builtIn: true
        authenticationExecutions:
          - authenticator: registration-user-creation
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 20
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: registration-password-action
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 50
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: registration-recaptcha-action
            authenticatorFlow: false
            requirement: DISABLED
            priority: 60
            autheticatorFlow: false
            userSetupAllowed: false
          - authenticator: registration-terms-and-conditions
            authenticatorFlow: false
            requirement: DISABLED
            priority: 70
            autheticatorFlow: false
            userSetupAllowed: false
      - *same14
      - id: 2fd6ad4c-5b46-d881-5cf2-d396298ddf44
        alias: saml ecp
        providerId: basic-flow
        topLevel: true
        builtIn: true
        authenticationExecutions:
          - authenticator: http-basic-authenticator
            authenticatorFlow: false
            requirement: REQUIRED
            priority: 10
            autheticatorFlow: false
            userSetupAllowed: false
    authenticatorConfig: &same19
      - id: e3098db6-60fa-1417-487c-413017bad840
        alias: browser-conditional-credential
        config: {credentials: webauthn-passwordless}
      - id: 78d43a50-4b26-2115-03f6-03917fced453
        alias: create unique user config
        config: {require.password.update.after.registration: "false"}
      - id: 664bd7bd-5fbb-cc6f-230a-a08ff5696771
        alias: first-broker-login-conditional-credential
        config: {credentials: webauthn-passwordless}
      - id: 2687ee04-c08a-1bfe-0426-7493387ea87d
        alias: review profile config
        config: {update.profile.on.first.login: missing}
    requiredActions: *same15
    browserFlow: browser
    registrationFlow: registration
    directGrantFlow: direct grant
    resetCredentialsFlow: reset credentials
    clientAuthenticationFlow: clients
    dockerAuthenticationFlow: docker auth
    firstBrokerLoginFlow: first broker login
    attributes:
      cibaBackchannelTokenDeliveryMode: poll
      cibaExpiresIn: "120"
      cibaAuthRequestedUserHint: login_hint
      oauth2DeviceCodeLifespan: "600"
      oauth2DevicePollingInterval: "5"
      parRequestUriLifespan: "60"
      cibaInterval: "5"
      realmReusableOtpCode: "false"
    keycloakVersion: 26.7.3
    userManagedAccessAllowed: false
    organizationsEnabled: false
    verifiableCredentialsEnabled: false
    adminPermissionsEnabled: false
    scimApiEnabled: false
    clientProfiles: {profiles: []}
    clientPolicies: {policies: []}
'POST /admin/realms/recorded/partial-export?exportClients=false&exportGroupsAndRoles=false': *same16
'POST /admin/realms/recorded/partial-export?exportClients=true&exportGroupsAndRoles=true':
  status: 200
  body:
    id: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    realm: recorded
    notBefore: 0
    defaultSignatureAlgorithm: RS256
    revokeRefreshToken: false
    refreshTokenMaxReuse: 0
    accessTokenLifespan: 300
    accessTokenLifespanForImplicitFlow: 900
    ssoSessionIdleTimeout: 1800
    ssoSessionMaxLifespan: 36000
    ssoSessionIdleTimeoutRememberMe: 0
    ssoSessionMaxLifespanRememberMe: 0
    offlineSessionIdleTimeout: 2592000
    offlineSessionMaxLifespanEnabled: false
    offlineSessionMaxLifespan: 5184000
    clientSessionIdleTimeout: 0
    clientSessionMaxLifespan: 0
    clientOfflineSessionIdleTimeout: 0
    clientOfflineSessionMaxLifespan: 0
    accessCodeLifespan: 60
    accessCodeLifespanUserAction: 300
    accessCodeLifespanLogin: 1800
    actionTokenGeneratedByAdminLifespan: 43200
    actionTokenGeneratedByUserLifespan: 300
    oauth2DeviceCodeLifespan: 600
    oauth2DevicePollingInterval: 5
    enabled: true
    sslRequired: external
    registrationAllowed: false
    registrationEmailAsUsername: false
    rememberMe: false
    verifyEmail: false
    loginWithEmailAllowed: true
    duplicateEmailsAllowed: false
    resetPasswordAllowed: false
    editUsernameAllowed: false
    bruteForceProtected: false
    permanentLockout: false
    maxTemporaryLockouts: 0
    bruteForceStrategy: MULTIPLE
    maxFailureWaitSeconds: 900
    minimumQuickLoginWaitSeconds: 60
    waitIncrementSeconds: 60
    quickLoginCheckMilliSeconds: 1000
    maxDeltaTimeSeconds: 43200
    failureFactor: 30
    maxSecondaryAuthFailures: 0
    roles:
      realm:
        - id: 47c17f5c-396d-a89c-d8cf-60f9de1bcc56
          name: staff
          composite: false
          clientRole: false
          containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
          attributes: {}
        - id: f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c
          name: default-roles-recorded
          composite: true
          composites:
            realm: [offline_access, uma_authorization]
            client: {account: [view-profile, manage-account]}
          clientRole: false
          containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
          attributes: {}
        - id: bc4b6bce-7202-4fbd-3c7e-2abd4cd38080
          name: role 1
          composite: false
          clientRole: false
          containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
          attributes: {}
        - id: 962afc37-2ff7-d75b-a981-7a3241060396
          name: uma_authorization
          composite: false
          clientRole: false
          containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
          attributes: {}
        - id: 2256e3d5-6af0-4c50-1709-69a25839c73f
          name: offline_access
          composite: false
          clientRole: false
          containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
          attributes: {}
        - id: 6e18b759-0845-5ede-b9d1-485be17e34d4
          name: role 0
          composite: false
          clientRole: false
          containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
          attributes: {}
        - id: 3c72c4e4-491e-e3bd-a730-2cd88369f997
          name: clerk
          composite: false
          clientRole: false
          containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
          attributes: {}
      client:
        realm-management:
          - id: 240e8963-1643-b39d-fac3-ce22b757383e
            name: view-events
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 93baf793-adf4-624c-ba96-6f1d09475bbe
            name: view-realm
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 9c73de8d-375c-8146-f736-461ca12f6812
            name: impersonation
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: b96c37b1-f8ff-6ae0-5dce-b47b2343b065
            name: query-groups
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 432ae735-8d3c-61f9-85ee-3d072bf4350a
            name: view-authorization
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 24440a66-d226-f0ca-e818-5506939131e1
            name: query-users
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 72d50e4b-0f64-e340-ccff-b820ae51ea2c
            name: manage-realm
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 7928ab96-3bc8-73d8-fbec-5a31cf00609e
            name: query-organizations
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 1ad86e34-3aab-d3e4-a459-571fa2aa2d7c
            name: query-realms
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 2cba2f71-dfeb-42ed-e52d-1836fd8d58b0
            name: realm-admin
            composite: true
            composites:
              client:
                realm-management:
                  - view-realm
                  - view-events
                  - impersonation
                  - query-groups
                  - view-authorization
                  - query-users
                  - manage-realm
                  - query-organizations
                  - query-realms
                  - view-clients
                  - manage-clients
                  - view-organizations
                  - view-identity-providers
                  - manage-organizations
                  - manage-events
                  - view-users
                  - manage-authorization
                  - manage-identity-providers
                  - manage-users
                  - create-client
                  - query-clients
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 6809f454-62aa-8031-37a1-7ffbaad16acf
            name: view-clients
            composite: true
            composites: {client: {realm-management: [query-clients]}}
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 21900db8-a1e3-9ff7-95e1-8aacc8a45eb5
            name: manage-clients
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: eb5f24fa-fe6e-c8d8-34f0-c1552736838c
            name: view-organizations
            composite: true
            composites: {client: {realm-management: [query-organizations]}}
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 2d01041e-e12b-7428-c6dc-e899c16f9351
            name: view-identity-providers
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 2de4f858-4903-e17e-3679-efeb123ab7ec
            name: manage-events
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: aec4ef2c-932d-c1b1-4b91-b33d39b9c299
            name: manage-organizations
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: eace27ff-b8e0-714f-7e26-843e6ea24602
            name: manage-authorization
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 0dcc699e-9d17-2b57-a17c-5f7ee97d95fc
            name: view-users
            composite: true
            composites: {client: {realm-management: [query-groups, query-users]}}
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 213797a3-4c8c-b9d4-4732-0a8c4833d4aa
            name: manage-identity-providers
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: 7239f7ce-e17b-f96b-eb9f-17b4dad1cba4
            name: manage-users
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: a7583cb5-6b61-b361-021f-0950983bfdcc
            name: create-client
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
          - id: df72ba36-c1c2-b1f6-1fbc-5cb05bce1032
            name: query-clients
            composite: false
            clientRole: true
            containerId: 8d759b52-8084-466c-a63a-6ed41d47286d
            attributes: {}
        shop: []
        security-admin-console: []
        admin-cli: []
        account-console: []
        broker:
          - id: 58a783ff-38ec-f2e1-6e2d-b7e60fda791a
            name: read-token
            composite: false
            clientRole: true
            containerId: f73ba0a6-1501-de20-d441-d549e865f6ae
            attributes: {}
        kiosk: []
        account:
          - id: 3ea08ffd-6ba1-e9e6-e585-df268ba9cf2e
            name: view-profile
            composite: false
            clientRole: true
            containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
            attributes: {}
          - id: 6d7f31b1-b170-7e0b-6458-2c42038b7d58
            name: manage-account-links
            composite: false
            clientRole: true
            containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
            attributes: {}
          - id: 73c5b364-7093-a066-19e5-b78f5119a184
            name: view-applications
            composite: false
            clientRole: true
            containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
            attributes: {}
          - id: 26d58fdd-fa48-a660-42dc-76f00c917c0c
            name: manage-account
            composite: true
            composites: {client: {account: [manage-account-links]}}
            clientRole: true
            containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
            attributes: {}
          - id: 8e9ac67d-1050-4730-e422-717f65830846
            name: delete-account
            composite: false
            clientRole: true
            containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
            attributes: {}
          - id: 17ef18bb-5ab8-24e6-feb3-e3b365c28dec
            name: manage-consent
            composite: true
            composites: {client: {account: [view-consent]}}
            clientRole: true
            containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
            attributes: {}
          - id: 8397de31-5fb1-6eb5-973a-995c3ba2334d
            name: view-consent
            composite: false
            clientRole: true
            containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
            attributes: {}
          - id: b3a41f7a-4feb-0aa3-2262-d8025a1693cd
            name: view-groups
            composite: false
            clientRole: true
            containerId: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
            attributes: {}
        ansible: []
        billing: []
    groups:
      - id: 1315721a-1255-1488-6ba8-0080fd74398c
        name: admins
        path: /admins
        subGroups: []
        attributes: {}
        realmRoles: []
        clientRoles: {}
      - id: 3497ba2b-0ca1-89f3-b4e5-659a94aa7dce
        name: group 0
        path: /group 0
        subGroups: []
        attributes: {}
        realmRoles: []
        clientRoles: {}
      - id: 5944fafa-e963-7b6c-5244-f2690202d0ea
        name: guests
        path: /guests
        subGroups: []
        attributes: {}
        realmRoles: []
        clientRoles: {}
      - id: f5612264-d68b-d045-89a3-e6bc25073092
        name: staff
        path: /staff
        subGroups: []
        attributes: {}
        realmRoles: []
        clientRoles: {}
    defaultRole:
      id: f39c590c-d1a2-bfc2-04c3-1c73f35a9e3c
      name: default-roles-recorded
      composite: true
      clientRole: false
      containerId: 7d4e02d3-1a7e-b0f8-b579-92fdfae152c8
    requiredCredentials: [password]
    otpPolicyType: totp
    otpPolicyAlgorithm: HmacSHA1
    otpPolicyInitialCounter: 0
    otpPolicyDigits: 6
    otpPolicyLookAheadWindow: 1
    otpPolicyPeriod: 30
    otpPolicyCodeReusable: false
    otpSupportedApplications: [totpAppFreeOTPName, totpAppGoogleName, totpAppMicrosoftAuthenticatorName]
    localizationTexts: {}
    webAuthnPolicyRpEntityName: keycloak
    webAuthnPolicySignatureAlgorithms: [ES256, RS256]
    webAuthnPolicyRpId: ""
    webAuthnPolicyAttestationConveyancePreference: not specified
    webAuthnPolicyAuthenticatorAttachment: not specified
    webAuthnPolicyRequireResidentKey: not specified
    webAuthnPolicyResidentKey: not specified
    webAuthnPolicyUserVerificationRequirement: not specified
    webAuthnPolicyCreateTimeout: 0
    webAuthnPolicyAvoidSameAuthenticatorRegister: false
    webAuthnPolicyAcceptableAaguids: []
    webAuthnPolicyExtraOrigins: []
    webAuthnPolicyPasswordlessRpEntityName: keycloak
    webAuthnPolicyPasswordlessSignatureAlgorithms: [ES256, RS256]
    webAuthnPolicyPasswordlessRpId: ""
    webAuthnPolicyPasswordlessAttestationConveyancePreference: not specified
    webAuthnPolicyPasswordlessAuthenticatorAttachment: not specified
    webAuthnPolicyPasswordlessRequireResidentKey: not specified
    webAuthnPolicyPasswordlessResidentKey: required
    webAuthnPolicyPasswordlessUserVerificationRequirement: required
    webAuthnPolicyPasswordlessCreateTimeout: 0
    webAuthnPolicyPasswordlessAvoidSameAuthenticatorRegister: false
    webAuthnPolicyPasswordlessAcceptableAaguids: []
    webAuthnPolicyPasswordlessExtraOrigins: []
    users:
      - id: 71bff8ff-f95c-b5a6-4668-2756b1782244
        username: service-account-ansible
        emailVerified: false
        enabled: true
        totp: false
        serviceAccountClientId: ansible
        disableableCredentialTypes: []
        requiredActions: []
        realmRoles: [default-roles-recorded]
        clientRoles: {realm-management: [realm-admin]}
        notBefore: 0
        groups: []
      - id: aee9a0fe-b826-5a70-c229-0d8d7ecb88b9
        username: service-account-shop
        emailVerified: false
        enabled: true
        totp: false
        serviceAccountClientId: shop
        disableableCredentialTypes: []
        requiredActions: []
        realmRoles: [default-roles-recorded]
        notBefore: 0
        groups: []
    scopeMappings: [{clientScope: offline_access, roles: [offline_access]}]
    clientScopeMappings: {account: [{client: account-console, roles: [manage-account, view-groups]}]}
    clients:
      - id: c0a8c43b-1fad-f26a-61f8-105680d0f7a5
        clientId: account
        name: ${client_account}
        rootUrl: ${authBaseUrl}
        baseUrl: /realms/recorded/account/
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        redirectUris: [/realms/recorded/account/*]
        webOrigins: []
        notBefore: 0
        bearerOnly: false
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: false
        publicClient: true
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "false", post.logout.redirect.uris: +}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: false
        nodeReRegistrationTimeout: 0
        defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: 43c1eb57-aa65-1a5d-7543-f2fc3b24360b
        clientId: account-console
        name: ${client_account-console}
        rootUrl: ${authBaseUrl}
        baseUrl: /realms/recorded/account/
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        redirectUris: [/realms/recorded/account/*]
        webOrigins: []
        notBefore: 0
        bearerOnly: false
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: false
        publicClient: true
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "false", post.logout.redirect.uris: +, pkce.code.challenge.method: S256}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: false
        nodeReRegistrationTimeout: 0
        defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: 611df280-9f6a-fb16-e2c0-d9970285c15b
        clientId: admin-cli
        name: ${client_admin-cli}
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        redirectUris: []
        webOrigins: []
        notBefore: 0
        bearerOnly: false
        consentRequired: false
        standardFlowEnabled: false
        implicitFlowEnabled: false
        directAccessGrantsEnabled: true
        serviceAccountsEnabled: false
        publicClient: true
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "false", client.use.lightweight.access.token.enabled: "true"}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: true
        nodeReRegistrationTimeout: 0
        defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: 87eb6a03-0cb0-8c06-38e2-b6323c1a3877
        clientId: ansible
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        secret: "**********"
        redirectUris: []
        webOrigins: []
        notBefore: 0
        bearerOnly: false
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: true
        publicClient: false
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "false"}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: true
        nodeReRegistrationTimeout: -1
        defaultClientScopes: [web-origins, service_account, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: d42605d7-a76e-2ebf-5fc2-4c898d684111
        clientId: billing
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        secret: "**********"
        redirectUris: []
        webOrigins: []
        notBefore: 0
        bearerOnly: false
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: false
        publicClient: false
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "false", post.logout.redirect.uris: +}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: true
        nodeReRegistrationTimeout: -1
        defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: f73ba0a6-1501-de20-d441-d549e865f6ae
        clientId: broker
        name: ${client_broker}
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        redirectUris: []
        webOrigins: []
        notBefore: 0
        bearerOnly: true
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: false
        publicClient: false
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "true"}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: false
        nodeReRegistrationTimeout: 0
        defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: c0b4174f-965f-e840-aad3-5e6f4dc123b0
        clientId: kiosk
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        redirectUris: []
        webOrigins: []
        notBefore: 0
        bearerOnly: false
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: false
        publicClient: true
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "false", post.logout.redirect.uris: +}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: true
        nodeReRegistrationTimeout: -1
        defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: 8d759b52-8084-466c-a63a-6ed41d47286d
        clientId: realm-management
        name: ${client_realm-management}
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        redirectUris: []
        webOrigins: []
        notBefore: 0
        bearerOnly: true
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: false
        publicClient: false
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "true"}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: false
        nodeReRegistrationTimeout: 0
        defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: 23ed99b1-4cb7-2656-0680-798533e734d0
        clientId: security-admin-console
        name: ${client_security-admin-console}
        rootUrl: ${authAdminUrl}
        baseUrl: /admin/recorded/console/
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        redirectUris: [/admin/recorded/console/*]
        webOrigins: [+]
        notBefore: 0
        bearerOnly: false
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: false
        publicClient: true
        frontchannelLogout: false
        protocol: openid-connect
        attributes:
          realm_client: "false"
          client.use.lightweight.access.token.enabled: "true"
          post.logout.redirect.uris: +
          pkce.code.challenge.method: S256
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: true
        nodeReRegistrationTimeout: 0
        defaultClientScopes: [web-origins, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
      - id: a55ffb15-5094-76c8-7457-44507d9332a7
        clientId: shop
        surrogateAuthRequired: false
        enabled: true
        alwaysDisplayInConsole: false
        clientAuthenticatorType: client-secret
        secret: "**********"
        redirectUris: []
        webOrigins: []
        notBefore: 0
        bearerOnly: false
        consentRequired: false
        standardFlowEnabled: true
        implicitFlowEnabled: false
        directAccessGrantsEnabled: false
        serviceAccountsEnabled: true
        publicClient: false
        frontchannelLogout: false
        protocol: openid-connect
        attributes: {realm_client: "false", post.logout.redirect.uris: +}
        authenticationFlowBindingOverrides: {}
        fullScopeAllowed: true
        nodeReRegistrationTimeout: -1
        defaultClientScopes: [web-origins, service_account, acr, roles, profile, basic, email]
        optionalClientScopes: [address, phone, offline_access, organization, microprofile-jwt]
    clientScopes: *same8
    defaultDefaultClientScopes:
      - role_list
      - saml_organization
      - AuthnContextClassRef
      - profile
      - email
      - roles
      - web-origins
      - acr
      - basic
    defaultOptionalClientScopes: [offline_access, address, phone, microprofile-jwt, organization]
    browserSecurityHeaders:
      contentSecurityPolicyReportOnly: ""
      xContentTypeOptions: nosniff
      referrerPolicy: no-referrer
      xRobotsTag: none
      xFrameOptions: SAMEORIGIN
      contentSecurityPolicy: frame-src 'self'; frame-ancestors 'self'; object-src 'none';
      strictTransportSecurity: max-age=31536000; includeSubDomains
    smtpServer: {}
    eventsEnabled: false
    eventsListeners: [jboss-logging]
    enabledEventTypes: []
    adminEventsEnabled: false
    adminEventsDetailsEnabled: false
    identityProviders: *same9
    identityProviderMappers: []
    components: *same17
    internationalizationEnabled: false
    authenticationFlows: *same18
    authenticatorConfig: *same19
    requiredActions: *same15
    browserFlow: browser
    registrationFlow: registration
    directGrantFlow: direct grant
    resetCredentialsFlow: reset credentials
    clientAuthenticationFlow: clients
    dockerAuthenticationFlow: docker auth
    firstBrokerLoginFlow: first broker login
    attributes:
      cibaBackchannelTokenDeliveryMode: poll
      cibaExpiresIn: "120"
      cibaAuthRequestedUserHint: login_hint
      oauth2DeviceCodeLifespan: "600"
      oauth2DevicePollingInterval: "5"
      parRequestUriLifespan: "60"
      cibaInterval: "5"
      realmReusableOtpCode: "false"
    keycloakVersion: 26.7.3
    userManagedAccessAllowed: false
    organizationsEnabled: false
    verifiableCredentialsEnabled: false
    adminPermissionsEnabled: false
    scimApiEnabled: false
    clientProfiles: {profiles: []}
    clientPolicies: {policies: []}
POST /realms/recorded/protocol/openid-connect/token:
  status: 200
  body:
    iss: /realms/recorded
    azp: ansible
    sub: 71bff8ff-f95c-b5a6-4668-2756b1782244
    preferred_username: service-account-ansible
    realm_access: {roles: [default-roles-recorded, offline_access, uma_authorization]}
    resource_access:
      realm-management:
        roles:
          - view-realm
          - view-identity-providers
          - manage-organizations
          - manage-identity-providers
          - impersonation
          - realm-admin
          - create-client
          - manage-users
          - query-realms
          - view-authorization
          - query-clients
          - query-users
          - manage-events
          - manage-realm
          - view-organizations
          - view-events
          - view-users
          - view-clients
          - manage-authorization
          - manage-clients
          - query-organizations
          - query-groups
      account: {roles: [manage-account, manage-account-links, view-profile]}
