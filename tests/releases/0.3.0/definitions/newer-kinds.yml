# A definition that release 0.3.0 gathered. Do not edit.
# `exported` is how the realm that the release made of it differs from a new one, and `login` has a token's claims.
# yamllint disable rule:line-length

definition:
  realm: <realm>
  defaultsVersion: "26.7"
  enabled: true
  passwordPolicy: hashAlgorithm(pbkdf2-sha256) and hashIterations(1)
  organizationsEnabled: true
  adminPermissionsEnabled: true
  workflows: [{name: welcome, "on": user-created, steps: [{uses: grant-role, after: 7d, with: {role: clerk}}]}]
  roles: {realm: [{name: clerk}]}
  groups: [{name: desk}, {name: staff}]
  clients: [{clientId: app, publicClient: true, directAccessGrantsEnabled: true}]
  organizations:
    - {name: acme, alias: acme, domains: [{name: acme.example}], groups: [{name: buyers, realmRoles: [clerk]}]}
  components:
    org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy:
      - {name: Few, providerId: max-clients, subType: anonymous, config: {max-clients: "9"}}
  adminPermissions:
    policies: [{name: desk, type: group, groups: [{path: /desk}]}]
    permissions: [{name: see, resourceType: groups, resources: [/staff], scopes: [view], policies: [desk]}]
  absentBuiltIns: [{kind: client registration policy, name: Max Clients Limit (anonymous)}]
exported:
  adminPermissionsClient: {clientId: admin-permissions}
  adminPermissionsEnabled: true
  clients:
    admin-permissions:
      authorizationServicesEnabled: true
      authorizationSettings:
        allowRemoteResourceManagement: true
        authorizationSchema:
          resourceTypes:
            Clients:
              scopes: [manage, map-roles, map-roles-client-scope, map-roles-composite, view]
              type: Clients
            Groups:
              scopes:
                - impersonate-members
                - manage
                - manage-members
                - manage-membership
                - manage-membership-of-members
                - view
                - view-members
              type: Groups
            Organizations: {scopes: [manage, view], type: Organizations}
            Roles: {scopes: [map-role, map-role-client-scope, map-role-composite], type: Roles}
            Users:
              groupType: Groups
              scopeAliases:
                impersonate: [impersonate-members]
                manage: [manage-members]
                manage-group-membership: [manage-membership-of-members]
                view: [view-members]
              scopes: [impersonate, manage, manage-group-membership, map-roles, reset-password, view]
              type: Users
        decisionStrategy: UNANIMOUS
        policies:
          - config: {applyPolicies: [desk], defaultResourceType: Groups, resources: [/staff], scopes: [view]}
            decisionStrategy: UNANIMOUS
            logic: POSITIVE
            name: see
            type: scope
          - config: {groups: [{path: /desk}]}
            decisionStrategy: UNANIMOUS
            logic: POSITIVE
            name: desk
            type: group
        policyEnforcementMode: ENFORCING
        resources:
          - name: /staff
            scopes:
              - {name: impersonate-members}
              - {name: manage}
              - {name: manage-members}
              - {name: manage-membership}
              - {name: manage-membership-of-members}
              - {name: view}
              - {name: view-members}
          - name: Clients
            scopes:
              - {name: manage}
              - {name: map-roles}
              - {name: map-roles-client-scope}
              - {name: map-roles-composite}
              - {name: view}
            type: Clients
          - name: Groups
            scopes:
              - {name: impersonate-members}
              - {name: manage}
              - {name: manage-members}
              - {name: manage-membership}
              - {name: manage-membership-of-members}
              - {name: view}
              - {name: view-members}
            type: Groups
          - {name: Organizations, scopes: [{name: manage}, {name: view}], type: Organizations}
          - name: Roles
            scopes: [{name: map-role}, {name: map-role-client-scope}, {name: map-role-composite}]
            type: Roles
          - name: Users
            scopes:
              - {name: impersonate}
              - {name: manage}
              - {name: manage-group-membership}
              - {name: map-roles}
              - {name: reset-password}
              - {name: view}
            type: Users
        scopes:
          - {name: impersonate}
          - {name: impersonate-members}
          - {name: manage}
          - {name: manage-group-membership}
          - {name: manage-members}
          - {name: manage-membership}
          - {name: manage-membership-of-members}
          - {name: map-role}
          - {name: map-role-client-scope}
          - {name: map-role-composite}
          - {name: map-roles}
          - {name: map-roles-client-scope}
          - {name: map-roles-composite}
          - {name: reset-password}
          - {name: view}
          - {name: view-members}
      clientId: admin-permissions
      defaultClientScopes: [acr, basic, email, profile, roles, web-origins]
      enabled: true
      optionalClientScopes: [address, microprofile-jwt, offline_access, organization, phone]
      protocol: openid-connect
      serviceAccountsEnabled: true
      standardFlowEnabled: true
    app:
      attributes: {backchannel.logout.revoke.offline.tokens: "false", backchannel.logout.session.required: "true"}
      clientAuthenticatorType: client-secret
      clientId: app
      defaultClientScopes: [acr, basic, email, profile, roles, web-origins]
      directAccessGrantsEnabled: true
      enabled: true
      fullScopeAllowed: true
      nodeReRegistrationTimeout: -1
      optionalClientScopes: [address, microprofile-jwt, offline_access, organization, phone]
      protocol: openid-connect
      publicClient: true
      standardFlowEnabled: true
  components:
    org.keycloak.models.workflow.WorkflowProvider:
      - providerId: default
        subComponents: {org.keycloak.models.workflow.WorkflowStepProvider: [{providerId: grant-role}]}
    org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy:
      - config: {allow-default-scopes: ["true"]}
        name: Allowed Client Scopes
        providerId: allowed-client-templates
        subType: anonymous
      - config: {allow-default-scopes: ["true"]}
        name: Allowed Client Scopes
        providerId: allowed-client-templates
        subType: authenticated
      - config:
          allowed-protocol-mapper-types:
            - oidc-address-mapper
            - oidc-full-name-mapper
            - oidc-sha256-pairwise-sub-mapper
            - oidc-usermodel-attribute-mapper
            - oidc-usermodel-property-mapper
            - saml-role-list-mapper
            - saml-user-attribute-mapper
            - saml-user-property-mapper
        name: Allowed Protocol Mapper Types
        providerId: allowed-protocol-mappers
        subType: anonymous
      - config:
          allowed-protocol-mapper-types:
            - oidc-address-mapper
            - oidc-full-name-mapper
            - oidc-sha256-pairwise-sub-mapper
            - oidc-usermodel-attribute-mapper
            - oidc-usermodel-property-mapper
            - saml-role-list-mapper
            - saml-user-attribute-mapper
            - saml-user-property-mapper
        name: Allowed Protocol Mapper Types
        providerId: allowed-protocol-mappers
        subType: authenticated
      - config: {client-uris-must-match: ["true"], host-sending-registration-request-must-match: ["true"]}
        name: Trusted Hosts
        providerId: trusted-hosts
        subType: anonymous
      - {config: {max-clients: ["9"]}, name: Few, providerId: max-clients, subType: anonymous}
      - {name: Allowed Registration Web Origins, providerId: registration-web-origins, subType: anonymous}
      - {name: Allowed Registration Web Origins, providerId: registration-web-origins, subType: authenticated}
      - {name: Consent Required, providerId: consent-required, subType: anonymous}
      - {name: Full Scope Disabled, providerId: scope, subType: anonymous}
  groups: [{name: desk, path: /desk}, {name: staff, path: /staff}]
  organizationsEnabled: true
  passwordPolicy: hashAlgorithm(pbkdf2-sha256) and hashIterations(1)
  roles: {realm: {clerk: {name: clerk}}}
login:
  client_id: app
  groups: [/staff]
  claims:
    aud: account
    typ: Bearer
    azp: app
    acr: "1"
    realm_access: {roles: [default-roles-<realm>, offline_access, uma_authorization]}
    resource_access: {account: {roles: [manage-account, manage-account-links, view-profile]}}
    email_verified: true
    name: ada Example
    preferred_username: ada
    given_name: ada
    family_name: Example
    email: ada@example.org
    scope: [email, profile]
