# A definition that release 0.3.0 gathered. Do not edit.
# `exported` is how the realm that the release made of it differs from a new one, and `login` has a token's claims.
# yamllint disable rule:line-length

definition:
  realm: <realm>
  defaultsVersion: "26.7"
  enabled: true
  displayName: The Shop
  passwordPolicy: hashAlgorithm(pbkdf2-sha256) and hashIterations(1)
  browserFlow: shop browser
  smtpServer: {auth: "true", from: shop@example.org, host: 127.0.0.1, port: <port>, user: shop}
  defaultGroups: [/staff]
  localizationTexts: {en: {loginAccountTitle: Welcome}}
  clientProfiles: {profiles: [{name: strict, executors: [{executor: pkce-enforcer, configuration: {}}]}]}
  clientPolicies: {policies: [{name: later, enabled: false, conditions: [], profiles: [strict]}]}
  roles:
    realm:
      - {name: clerk, description: Sells, attributes: {level: ["1"]}}
      - {name: manager, composite: true, composites: {realm: [clerk], client: {billing: [approve]}}}
    client: {billing: [{name: approve}, {name: read}]}
  groups: [{name: staff, realmRoles: [clerk], subGroups: [{name: finance, clientRoles: {billing: [read]}}]}]
  clientScopes:
    - name: orders
      protocol: openid-connect
      protocolMappers:
        - name: orders
          protocol: openid-connect
          protocolMapper: oidc-hardcoded-claim-mapper
          config: {access.token.claim: "true", claim.name: orders, claim.value: all}
  clients:
    - clientId: billing
      publicClient: false
      serviceAccountsEnabled: true
      authorizationServicesEnabled: true
      authorizationSettings:
        allowRemoteResourceManagement: true
        decisionStrategy: UNANIMOUS
        policyEnforcementMode: ENFORCING
        scopes: [{name: pay}]
        resources: [{name: invoice, ownerManagedAccess: false, scopes: [{name: pay}]}]
        policies:
          - name: finance
            type: group
            config: {groups: '[{"extendChildren":false,"path":"/staff/finance"}]'}
            decisionStrategy: UNANIMOUS
            logic: POSITIVE
          - name: pay
            type: resource
            config: {applyPolicies: '["finance","readers"]', resources: '["invoice"]'}
            decisionStrategy: UNANIMOUS
            logic: POSITIVE
          - name: readers
            type: role
            config: {roles: '[{"id":"billing/read","required":false}]'}
            decisionStrategy: UNANIMOUS
            logic: POSITIVE
    - clientId: http://127.0.0.1/wiki
      publicClient: false
      protocol: saml
      attributes:
        saml.signing.certificate: MIIEuTCCAqECBgGi1gGKPDANBgkqhkiG9w0BAQsFADAgMR4wHAYDVQQDDBVodHRwOi8vMTI3LjAuMC4xL3dpa2kwHhcNMjcwMTAyMTA0NDE0WhcNMzAwMTAyMTA0NTU0WjAgMR4wHAYDVQQDDBVodHRwOi8vMTI3LjAuMC4xL3dpa2kwggIiMA0GCSqGSIb3DQEBAQUAA4ICDwAwggIKAoICAQCfRAfItjlRy6jcyOeIwKUv/KyOJztoLUwfeYY3yJrd94FMU/V53i+rfka58m5ahPIMoOmoRHR8kEHSBvhCt4ZO/wyNjdDHeT5bkALNGIHPXZUQuN1ZzIk7NBFnEgrHZM8b2VYEdrgEI/UF2I2g7yESHtQSNYMaXji/B5WfoFCV9WhGLqpjfRFBF7gstLt3sHlMFZ5hdGK3nCSNbZ2U6Sx6e+m5MQhccwm4zql5Lcl9PxCTkAnU+7cqwV0XKMgZeLNXZnD+dDHtJBS/qfYehV3Ail5KoNdUw2w+nKT7kFae1yXAOKNISsAqnRaFLVNhhSX7TK3TPBh3ASrxZLwMGO4mijLUD4hGVKMwxlUU0+pFDLatdA//qlxSE0Sd+TcNcL+MF/7/NulJgbRPmv+H/bDMVyqvYRVM1wkLkFeLtLL5dKjgtOIxYQWhBsMylaUIqdiIIrtcYTDRBfrkXfaxZpW7LhrOZ65cNf5DfoMrcxL55Kw43hRpeT7Xq4Zp1ztCZmUikWjtiJMdvf+C+OgdAkaixrvvLOEJu54EG4j0fdbMm5qPYIzIjPlLF6FGPlRe8eM2HOleT01lrTJEqbTJIKvCc8w5O6sJfBdlwsA1hTN53qKyAk2vA3Joy5NqPhBn2PENYM8R5Othbv4M4cDgKCmpBgAFq9fCm16SgmfrrdnqgQIDAQABMA0GCSqGSIb3DQEBCwUAA4ICAQB8Ia+P3lskEwDIaKGDTtFCWpAL0qaIrq2BfwfuJ1HCJJ9p8b966Lg8y1tw6AOPmXiONwfZfZMuYqdD6HyB8vppHf+LJU5A7YeDVF0Z9q/WB3OyJKf160nGKNnDLkX0XMGGWlP57lRhLh7tKWQ58VqwJki+tu9p83qQLafS8eIpQmwVsw4VBkKBzlO0uPCRYEx20zZXo4WBpXhFdST4C6fG/ySfzMQKxjmjTMGf3L+88JQzo1dD43iFahOtKCnRnaEDCIieNaif+/LQQ5Av0v3KuY9RYAZmvrq6XNvqjXJX/wMwS4yip/vkccvdrn87QLviP+WG4nVqhLD996f4U4bOLxxrbnS/P5rKt+FB/65co24gmwRwBYbRmagpQH0qsucNYn7aZQK1bC7+FoMmLsXByyut6s3IPZCGVYuL+kc+VPNfmfds1aeSXzIrzb3mGab4mO0zsZdil0KsZmqVl6klzL0zjoS1KpGjIW5XMyqTA7tbVXMJMf7ymEb0uC77eexEuAJMux7fihQB9zvK5I/BkMzarilew6k4mT7MDcgJJxt6KI9JMgneylZdNU6t6T8uIOjdXZChIOFZfldxONY3Ad3EPNsx9mXmfXvrzeqkyjomW0dyP1sV/ISucLhsrO4g0D0xXg3opIenVmk57QESaWOEY5id6MkXsEV0mUoEJQ==
    - clientId: kiosk
      publicClient: true
      fullScopeAllowed: false
      defaultClientScopes: [basic, orders, roles]
      optionalClientScopes: [email]
      directAccessGrantsEnabled: true
      redirectUris: [http://127.0.0.1/*]
      authenticationFlowBindingOverrides: {direct_grant: shop grant}
      protocolMappers:
        - name: till
          protocol: openid-connect
          protocolMapper: oidc-hardcoded-claim-mapper
          config: {access.token.claim: "true", claim.name: till, claim.value: "7"}
  scopeMappings: [{client: kiosk, roles: [clerk]}]
  clientScopeMappings: {billing: [{clientScope: orders, roles: [read]}]}
  users:
    - {serviceAccountClientId: billing, clientRoles: {realm-management: [view-users]}, groups: [/staff/finance]}
  authenticationFlows:
    - alias: shop browser
      providerId: basic-flow
      topLevel: true
      authenticationExecutions:
        - {authenticator: auth-cookie, requirement: ALTERNATIVE}
        - {flowAlias: shop forms, authenticatorFlow: true, requirement: ALTERNATIVE}
    - alias: shop forms
      providerId: basic-flow
      topLevel: false
      authenticationExecutions:
        - {authenticator: auth-username-password-form, requirement: REQUIRED}
        - {flowAlias: shop otp, authenticatorFlow: true, requirement: CONDITIONAL}
    - alias: shop otp
      providerId: basic-flow
      topLevel: false
      authenticationExecutions:
        - {authenticator: conditional-user-role, requirement: REQUIRED, authenticatorConfig: shop admins}
        - {authenticator: auth-otp-form, requirement: REQUIRED}
    - alias: shop grant
      providerId: basic-flow
      topLevel: true
      authenticationExecutions:
        - {authenticator: direct-grant-validate-username, requirement: REQUIRED}
        - {authenticator: direct-grant-validate-password, requirement: REQUIRED}
  authenticatorConfig: [{alias: shop admins, config: {condUserRole: billing.approve}}]
  requiredActions: [{alias: VERIFY_PROFILE, enabled: false}]
  identityProviders:
    - alias: partner
      providerId: oidc
      config: {clientId: shop, tokenUrl: http://127.0.0.1:<port>/token}
      postBrokerLoginFlowAlias: shop browser
  identityProviderMappers:
    - identityProviderAlias: partner
      name: clerks
      config: {role: clerk}
      identityProviderMapper: oidc-hardcoded-role-idp-mapper
  components:
    org.keycloak.storage.UserStorageProvider:
      - name: people
        providerId: ldap
        config: {connectionUrl: ldap://127.0.0.1:<port>, editMode: READ_ONLY, enabled: "false", vendor: other}
  userProfile:
    attributes:
      - {name: username, multivalued: false, permissions: {edit: [admin], view: [admin, user]}}
      - {name: email, multivalued: false, permissions: {edit: [admin], view: [admin, user]}}
      - {name: firstName, multivalued: false, permissions: {edit: [admin], view: [admin, user]}}
      - {name: lastName, multivalued: false, permissions: {edit: [admin], view: [admin, user]}}
      - {name: team, multivalued: false, permissions: {edit: [admin], view: [admin, user]}}
exported:
  authenticationFlows:
    shop browser:
      alias: shop browser
      authenticationExecutions:
        - {authenticator: auth-cookie, requirement: ALTERNATIVE}
        - {authenticatorFlow: true, autheticatorFlow: true, flowAlias: shop forms, requirement: ALTERNATIVE}
      providerId: basic-flow
      topLevel: true
    shop forms:
      alias: shop forms
      authenticationExecutions:
        - {authenticator: auth-username-password-form, requirement: REQUIRED}
        - {authenticatorFlow: true, autheticatorFlow: true, flowAlias: shop otp, requirement: CONDITIONAL}
      providerId: basic-flow
    shop grant:
      alias: shop grant
      authenticationExecutions:
        - {authenticator: direct-grant-validate-username, requirement: REQUIRED}
        - {authenticator: direct-grant-validate-password, requirement: REQUIRED}
      providerId: basic-flow
      topLevel: true
    shop otp:
      alias: shop otp
      authenticationExecutions:
        - {authenticator: conditional-user-role, authenticatorConfig: shop admins, requirement: REQUIRED}
        - {authenticator: auth-otp-form, requirement: REQUIRED}
      providerId: basic-flow
  authenticatorConfig: {shop admins: {alias: shop admins, config: {condUserRole: billing.approve}}}
  browserFlow: shop browser
  clientPolicies: {policies: [{name: later, profiles: [strict]}]}
  clientProfiles: {profiles: [{executors: [{executor: pkce-enforcer}], name: strict}]}
  clientScopeMappings: {billing: [{clientScope: orders, roles: [read]}]}
  clientScopes:
    orders:
      name: orders
      protocol: openid-connect
      protocolMappers:
        - config: {access.token.claim: "true", claim.name: orders, claim.value: all}
          name: orders
          protocol: openid-connect
          protocolMapper: oidc-hardcoded-claim-mapper
  clients:
    billing:
      attributes: {backchannel.logout.revoke.offline.tokens: "false", backchannel.logout.session.required: "true"}
      authorizationServicesEnabled: true
      authorizationSettings:
        allowRemoteResourceManagement: true
        decisionStrategy: UNANIMOUS
        policies:
          - config: {applyPolicies: [finance, readers], resources: [invoice]}
            decisionStrategy: UNANIMOUS
            logic: POSITIVE
            name: pay
            type: resource
          - config: {groups: [{path: /staff/finance}]}
            decisionStrategy: UNANIMOUS
            logic: POSITIVE
            name: finance
            type: group
          - config: {roles: [{id: billing/read}]}
            decisionStrategy: UNANIMOUS
            logic: POSITIVE
            name: readers
            type: role
        policyEnforcementMode: ENFORCING
        resources: [{name: invoice, scopes: [{name: pay}]}]
        scopes: [{name: pay}]
      clientAuthenticatorType: client-secret
      clientId: billing
      defaultClientScopes: [acr, basic, email, profile, roles, service_account, web-origins]
      enabled: true
      fullScopeAllowed: true
      nodeReRegistrationTimeout: -1
      optionalClientScopes: [address, microprofile-jwt, offline_access, organization, phone]
      protocol: openid-connect
      serviceAccountsEnabled: true
      standardFlowEnabled: true
    http://127.0.0.1/wiki:
      attributes:
        saml.allow.ecp.flow: "false"
        saml.artifact.binding.identifier: LqYA02cmhMROBorzgWie6XhEB58=
        saml.authnstatement: "true"
        saml.client.signature: "true"
        saml.force.post.binding: "true"
        saml.server.signature: "true"
        saml.signature.algorithm: RSA_SHA256
        saml.signing.certificate: MIIEuTCCAqECBgGi1gGKPDANBgkqhkiG9w0BAQsFADAgMR4wHAYDVQQDDBVodHRwOi8vMTI3LjAuMC4xL3dpa2kwHhcNMjcwMTAyMTA0NDE0WhcNMzAwMTAyMTA0NTU0WjAgMR4wHAYDVQQDDBVodHRwOi8vMTI3LjAuMC4xL3dpa2kwggIiMA0GCSqGSIb3DQEBAQUAA4ICDwAwggIKAoICAQCfRAfItjlRy6jcyOeIwKUv/KyOJztoLUwfeYY3yJrd94FMU/V53i+rfka58m5ahPIMoOmoRHR8kEHSBvhCt4ZO/wyNjdDHeT5bkALNGIHPXZUQuN1ZzIk7NBFnEgrHZM8b2VYEdrgEI/UF2I2g7yESHtQSNYMaXji/B5WfoFCV9WhGLqpjfRFBF7gstLt3sHlMFZ5hdGK3nCSNbZ2U6Sx6e+m5MQhccwm4zql5Lcl9PxCTkAnU+7cqwV0XKMgZeLNXZnD+dDHtJBS/qfYehV3Ail5KoNdUw2w+nKT7kFae1yXAOKNISsAqnRaFLVNhhSX7TK3TPBh3ASrxZLwMGO4mijLUD4hGVKMwxlUU0+pFDLatdA//qlxSE0Sd+TcNcL+MF/7/NulJgbRPmv+H/bDMVyqvYRVM1wkLkFeLtLL5dKjgtOIxYQWhBsMylaUIqdiIIrtcYTDRBfrkXfaxZpW7LhrOZ65cNf5DfoMrcxL55Kw43hRpeT7Xq4Zp1ztCZmUikWjtiJMdvf+C+OgdAkaixrvvLOEJu54EG4j0fdbMm5qPYIzIjPlLF6FGPlRe8eM2HOleT01lrTJEqbTJIKvCc8w5O6sJfBdlwsA1hTN53qKyAk2vA3Joy5NqPhBn2PENYM8R5Othbv4M4cDgKCmpBgAFq9fCm16SgmfrrdnqgQIDAQABMA0GCSqGSIb3DQEBCwUAA4ICAQB8Ia+P3lskEwDIaKGDTtFCWpAL0qaIrq2BfwfuJ1HCJJ9p8b966Lg8y1tw6AOPmXiONwfZfZMuYqdD6HyB8vppHf+LJU5A7YeDVF0Z9q/WB3OyJKf160nGKNnDLkX0XMGGWlP57lRhLh7tKWQ58VqwJki+tu9p83qQLafS8eIpQmwVsw4VBkKBzlO0uPCRYEx20zZXo4WBpXhFdST4C6fG/ySfzMQKxjmjTMGf3L+88JQzo1dD43iFahOtKCnRnaEDCIieNaif+/LQQ5Av0v3KuY9RYAZmvrq6XNvqjXJX/wMwS4yip/vkccvdrn87QLviP+WG4nVqhLD996f4U4bOLxxrbnS/P5rKt+FB/65co24gmwRwBYbRmagpQH0qsucNYn7aZQK1bC7+FoMmLsXByyut6s3IPZCGVYuL+kc+VPNfmfds1aeSXzIrzb3mGab4mO0zsZdil0KsZmqVl6klzL0zjoS1KpGjIW5XMyqTA7tbVXMJMf7ymEb0uC77eexEuAJMux7fihQB9zvK5I/BkMzarilew6k4mT7MDcgJJxt6KI9JMgneylZdNU6t6T8uIOjdXZChIOFZfldxONY3Ad3EPNsx9mXmfXvrzeqkyjomW0dyP1sV/ISucLhsrO4g0D0xXg3opIenVmk57QESaWOEY5id6MkXsEV0mUoEJQ==
        saml_force_name_id_format: "false"
        saml_name_id_format: username
        saml_signature_canonicalization_method: http://www.w3.org/2001/10/xml-exc-c14n#
      clientAuthenticatorType: client-secret
      clientId: http://127.0.0.1/wiki
      defaultClientScopes: [AuthnContextClassRef, role_list, saml_organization]
      enabled: true
      frontchannelLogout: true
      fullScopeAllowed: true
      nodeReRegistrationTimeout: -1
      protocol: saml
      standardFlowEnabled: true
    kiosk:
      attributes: {backchannel.logout.revoke.offline.tokens: "false", backchannel.logout.session.required: "true"}
      authenticationFlowBindingOverrides: {direct_grant: shop grant}
      clientAuthenticatorType: client-secret
      clientId: kiosk
      defaultClientScopes: [basic, orders, roles]
      directAccessGrantsEnabled: true
      enabled: true
      nodeReRegistrationTimeout: -1
      optionalClientScopes: [email]
      protocol: openid-connect
      protocolMappers:
        - config: {access.token.claim: "true", claim.name: till, claim.value: "7"}
          name: till
          protocol: openid-connect
          protocolMapper: oidc-hardcoded-claim-mapper
      publicClient: true
      redirectUris: [http://127.0.0.1/*]
      standardFlowEnabled: true
      webOrigins: [http://127.0.0.1]
  components:
    org.keycloak.storage.UserStorageProvider:
      - config:
          connectionUrl: [ldap://127.0.0.1:<port>]
          editMode: [READ_ONLY]
          enabled: ["false"]
          krbPrincipalAttribute: [krb5PrincipalName]
          vendor: [other]
        name: people
        providerId: ldap
        subComponents:
          org.keycloak.storage.ldap.mappers.LDAPStorageMapper:
            - config:
                always.read.value.from.ldap: ["false"]
                is.mandatory.in.ldap: ["false"]
                ldap.attribute: [mail]
                read.only: ["true"]
                user.model.attribute: [email]
              name: email
              providerId: user-attribute-ldap-mapper
            - config:
                always.read.value.from.ldap: ["false"]
                is.mandatory.in.ldap: ["true"]
                ldap.attribute: [uid]
                read.only: ["true"]
                user.model.attribute: [username]
              name: username
              providerId: user-attribute-ldap-mapper
            - config:
                always.read.value.from.ldap: ["true"]
                is.mandatory.in.ldap: ["false"]
                ldap.attribute: [createTimestamp]
                read.only: ["true"]
                user.model.attribute: [createTimestamp]
              name: creation date
              providerId: user-attribute-ldap-mapper
            - config:
                always.read.value.from.ldap: ["true"]
                is.mandatory.in.ldap: ["false"]
                ldap.attribute: [modifyTimestamp]
                read.only: ["true"]
                user.model.attribute: [modifyTimestamp]
              name: modify date
              providerId: user-attribute-ldap-mapper
            - config:
                always.read.value.from.ldap: ["true"]
                is.mandatory.in.ldap: ["true"]
                ldap.attribute: [cn]
                read.only: ["true"]
                user.model.attribute: [firstName]
              name: first name
              providerId: user-attribute-ldap-mapper
            - config:
                always.read.value.from.ldap: ["true"]
                is.mandatory.in.ldap: ["true"]
                ldap.attribute: [sn]
                read.only: ["true"]
                user.model.attribute: [lastName]
              name: last name
              providerId: user-attribute-ldap-mapper
            - {name: Kerberos principal attribute mapper, providerId: kerberos-principal-attribute-mapper}
    org.keycloak.userprofile.UserProfileProvider:
      - config:
          kc.user.profile.config:
            - attributes:
                - {name: username, permissions: {edit: [admin], view: [admin, user]}}
                - {name: email, permissions: {edit: [admin], view: [admin, user]}}
                - {name: firstName, permissions: {edit: [admin], view: [admin, user]}}
                - {name: lastName, permissions: {edit: [admin], view: [admin, user]}}
                - {name: team, permissions: {edit: [admin], view: [admin, user]}}
              groups:
                - displayDescription: Attributes, which refer to user metadata
                  displayHeader: User metadata
                  name: user-metadata
        providerId: declarative-user-profile
  defaultGroups: [/staff]
  displayName: The Shop
  groups:
    - name: staff
      path: /staff
      realmRoles: [clerk]
      subGroups: [{clientRoles: {billing: [read]}, name: finance, path: /staff/finance}]
  identityProviderMappers:
    - config: {role: clerk}
      identityProviderAlias: partner
      identityProviderMapper: oidc-hardcoded-role-idp-mapper
      name: clerks
  identityProviders:
    - alias: partner
      config: {clientId: shop, tokenUrl: http://127.0.0.1:<port>/token}
      enabled: true
      postBrokerLoginFlowAlias: shop browser
      providerId: oidc
      types:
        - CLIENT_ASSERTION
        - EXCHANGE_EXTERNAL_TOKEN
        - JWT_AUTHORIZATION_GRANT
        - TRUST_MATERIAL
        - USER_AUTHENTICATION
  localizationTexts: {en: {loginAccountTitle: Welcome}}
  passwordPolicy: hashAlgorithm(pbkdf2-sha256) and hashIterations(1)
  requiredActions: {VERIFY_PROFILE: {enabled: null}}
  roles:
    client:
      billing:
        - {clientRole: true, name: approve}
        - {clientRole: true, name: read}
        - {clientRole: true, name: uma_protection}
    realm:
      clerk: {attributes: {level: ["1"]}, description: Sells, name: clerk}
      manager: {composite: true, composites: {client: {billing: [approve]}, realm: [clerk]}, name: manager}
  scopeMappings: [{client: kiosk, roles: [clerk]}, {clientScope: offline_access, roles: [offline_access]}]
  smtpServer: {auth: "true", from: shop@example.org, host: 127.0.0.1, port: <port>, user: shop}
  users:
    - clientRoles: {billing: [uma_protection], realm-management: [view-users]}
      enabled: true
      groups: [/staff/finance]
      realmRoles: [default-roles-REALM]
      serviceAccountClientId: billing
      username: service-account-billing
login:
  client_id: kiosk
  groups: [/staff/finance]
  claims:
    aud: billing
    typ: Bearer
    azp: kiosk
    realm_access: {roles: [clerk]}
    resource_access: {billing: {roles: [read]}}
    till: "7"
    orders: all
    scope: [orders]
