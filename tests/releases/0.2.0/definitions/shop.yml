# A definition that release 0.2.0 gathered. Do not edit.
# `exported` is how the realm that the release made of it differs from a new one, and `login` has a token's claims.
# yamllint disable rule:line-length

definition:
  realm: <realm>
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
        saml.signing.certificate: MIIEuTCCAqECBgGirV0PszANBgkqhkiG9w0BAQsFADAgMR4wHAYDVQQDDBVodHRwOi8vMTI3LjAuMC4xL3dpa2kwHhcNMjYxMjI1MTMxOTQ2WhcNMjkxMjI1MTMyMTI2WjAgMR4wHAYDVQQDDBVodHRwOi8vMTI3LjAuMC4xL3dpa2kwggIiMA0GCSqGSIb3DQEBAQUAA4ICDwAwggIKAoICAQCZevR2hDONy7MsedUFo23G9eRpj9j5jUzyh6yCCk02W0lPCODVir4+2YnwszP8CMHkpxnBJG/yXj9hRfWtNMAEmqWYd5gezLSiJapnpkJitVJ7oMCvU37xJfyswPWhp9FobMuMuN+yFNGnyPGwURMhJk8+IduyqfyvuqFEhO1xb3GfhwJEhI2tBd06FosXri74DPyZpNs4RbO8vTlXV/WeMqNg4Bd3E2MqbH8oUXEAkM3fSl8KBw8alpd4XjfwNIs7ui0t5LUjM2g8Hg/Bw1j8UiQf0YIs203JU3HFLyDVBLF6o8jVtsBTnnWenOHh3e/0NXN+gTK43Lf/iF6lemI7v+yv9hH5CKmC7GkdPmj1SfU7j11rTCKbBMrJZVlp/Tw4CQckOQ3swMVFZ6xJw9TIQ//TFfCnQ3NeCv+c+J9yYWlDYI5BKLy3e7ruAZY+Hsmz+kccDFwR9v0kC5AhCEQm8EI2CuQz5upMcjtr9TZmX5RPJVHazFPbn2z+2mKB8ZT6032tu0Ed06f5s0p2qhUjTYf9zURAmpl4dqao+KLitdSARLQujCbtNd2LL2r5bHSgB61tKrIni6WlJ+titU2ZHwesCQpOQNyfzCF4ECHtHS7+Ovvs841WnwS4CF2AEpHTOlVORpKn9iGnvvjfKGvobv1Wpyg2xtHPiF/fHAYckwIDAQABMA0GCSqGSIb3DQEBCwUAA4ICAQABlJInDRbP8IRztictOnjM9JClZ3dRt4WAMi7gGrq4cOwLXg7d0Yg+QY6bxRmrCkm1vufvzsNDgyho6Ino/ZBSvN+cLWZdZO8HkO/XgPNBA8OICQzCg0MWRZdPaucrEeIVfoZ6+Cpieon0t6yPwkke5QKBJaJTHkpYySst6jDZL4aW3h75UE1/YwbTLZ+TZoMYKo5wiFm6H6JazLCQUkdMfYwjoF1u3RvSjXrsrcwaQinW9Ap47a91TcMG0MKhRUNxoBf4ePAk9u6zeAyrt7UN0xyqFOar2BjMkh++E88sA7XZgPICGsU3gFoVAza+0Ik638bzZeM03bsusNrZWGbaYB4FUQDfDzBZ1vsgfnuoGw0Jup2qaPQAEhM7PTpt7wfTPy+voaTxQrJkzJwJjcS0bXYaUiWyHN1Em2GU1HhpdrCDVeCKnFJImExtclytnwGAsfcT0MyCINo6eP2nFMLuHfrd4HAuz56IntT0vtLjkvwQh3lXAKd4XYHNk4x3qdCbVvW+EGtd3ffAWTS5e0CjARyqDEMbFpw2kZQi/75QBSj5Yhy087ed/CBJvkGOy3SXwDrg0ZRLPZly86MmI+mdv69Vzo02A8lht4roFB9jf7Omcl+ARLYFaeNAH/w9v7DMBkADTbyW2AJxvgS47+i+wQTRHYBSpP8nS1mkT/RgPQ==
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
        subComponents:
          org.keycloak.storage.ldap.mappers.LDAPStorageMapper:
            - {name: Kerberos principal attribute mapper, providerId: kerberos-principal-attribute-mapper}
            - name: creation date
              providerId: user-attribute-ldap-mapper
              config:
                always.read.value.from.ldap: "true"
                is.mandatory.in.ldap: "false"
                ldap.attribute: createTimestamp
                read.only: "true"
                user.model.attribute: createTimestamp
            - name: email
              providerId: user-attribute-ldap-mapper
              config:
                always.read.value.from.ldap: "false"
                is.mandatory.in.ldap: "false"
                ldap.attribute: mail
                read.only: "true"
                user.model.attribute: email
            - name: first name
              providerId: user-attribute-ldap-mapper
              config:
                always.read.value.from.ldap: "true"
                is.mandatory.in.ldap: "true"
                ldap.attribute: cn
                read.only: "true"
                user.model.attribute: firstName
            - name: last name
              providerId: user-attribute-ldap-mapper
              config:
                always.read.value.from.ldap: "true"
                is.mandatory.in.ldap: "true"
                ldap.attribute: sn
                read.only: "true"
                user.model.attribute: lastName
            - name: modify date
              providerId: user-attribute-ldap-mapper
              config:
                always.read.value.from.ldap: "true"
                is.mandatory.in.ldap: "false"
                ldap.attribute: modifyTimestamp
                read.only: "true"
                user.model.attribute: modifyTimestamp
            - name: username
              providerId: user-attribute-ldap-mapper
              config:
                always.read.value.from.ldap: "false"
                is.mandatory.in.ldap: "true"
                ldap.attribute: uid
                read.only: "true"
                user.model.attribute: username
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
        saml.signing.certificate: MIIEuTCCAqECBgGirV0PszANBgkqhkiG9w0BAQsFADAgMR4wHAYDVQQDDBVodHRwOi8vMTI3LjAuMC4xL3dpa2kwHhcNMjYxMjI1MTMxOTQ2WhcNMjkxMjI1MTMyMTI2WjAgMR4wHAYDVQQDDBVodHRwOi8vMTI3LjAuMC4xL3dpa2kwggIiMA0GCSqGSIb3DQEBAQUAA4ICDwAwggIKAoICAQCZevR2hDONy7MsedUFo23G9eRpj9j5jUzyh6yCCk02W0lPCODVir4+2YnwszP8CMHkpxnBJG/yXj9hRfWtNMAEmqWYd5gezLSiJapnpkJitVJ7oMCvU37xJfyswPWhp9FobMuMuN+yFNGnyPGwURMhJk8+IduyqfyvuqFEhO1xb3GfhwJEhI2tBd06FosXri74DPyZpNs4RbO8vTlXV/WeMqNg4Bd3E2MqbH8oUXEAkM3fSl8KBw8alpd4XjfwNIs7ui0t5LUjM2g8Hg/Bw1j8UiQf0YIs203JU3HFLyDVBLF6o8jVtsBTnnWenOHh3e/0NXN+gTK43Lf/iF6lemI7v+yv9hH5CKmC7GkdPmj1SfU7j11rTCKbBMrJZVlp/Tw4CQckOQ3swMVFZ6xJw9TIQ//TFfCnQ3NeCv+c+J9yYWlDYI5BKLy3e7ruAZY+Hsmz+kccDFwR9v0kC5AhCEQm8EI2CuQz5upMcjtr9TZmX5RPJVHazFPbn2z+2mKB8ZT6032tu0Ed06f5s0p2qhUjTYf9zURAmpl4dqao+KLitdSARLQujCbtNd2LL2r5bHSgB61tKrIni6WlJ+titU2ZHwesCQpOQNyfzCF4ECHtHS7+Ovvs841WnwS4CF2AEpHTOlVORpKn9iGnvvjfKGvobv1Wpyg2xtHPiF/fHAYckwIDAQABMA0GCSqGSIb3DQEBCwUAA4ICAQABlJInDRbP8IRztictOnjM9JClZ3dRt4WAMi7gGrq4cOwLXg7d0Yg+QY6bxRmrCkm1vufvzsNDgyho6Ino/ZBSvN+cLWZdZO8HkO/XgPNBA8OICQzCg0MWRZdPaucrEeIVfoZ6+Cpieon0t6yPwkke5QKBJaJTHkpYySst6jDZL4aW3h75UE1/YwbTLZ+TZoMYKo5wiFm6H6JazLCQUkdMfYwjoF1u3RvSjXrsrcwaQinW9Ap47a91TcMG0MKhRUNxoBf4ePAk9u6zeAyrt7UN0xyqFOar2BjMkh++E88sA7XZgPICGsU3gFoVAza+0Ik638bzZeM03bsusNrZWGbaYB4FUQDfDzBZ1vsgfnuoGw0Jup2qaPQAEhM7PTpt7wfTPy+voaTxQrJkzJwJjcS0bXYaUiWyHN1Em2GU1HhpdrCDVeCKnFJImExtclytnwGAsfcT0MyCINo6eP2nFMLuHfrd4HAuz56IntT0vtLjkvwQh3lXAKd4XYHNk4x3qdCbVvW+EGtd3ffAWTS5e0CjARyqDEMbFpw2kZQi/75QBSj5Yhy087ed/CBJvkGOy3SXwDrg0ZRLPZly86MmI+mdv69Vzo02A8lht4roFB9jf7Omcl+ARLYFaeNAH/w9v7DMBkADTbyW2AJxvgS47+i+wQTRHYBSpP8nS1mkT/RgPQ==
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
