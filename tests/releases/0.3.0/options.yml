# The modules of release 0.3.0, as record-options.ts found them. Do not edit.

admin_permission:
  redirects: []
  schema:
    type: object
    required: [realm]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent, gathered], default: present}
      policies: &shared5
        type: array
        items:
          type: object
          required: [name]
          properties:
            name: {type: string, maxLength: 255, minLength: 1}
            type: {type: string, maxLength: 255, minLength: 1}
            description: {type: string, maxLength: 255}
            logic: {type: string, enum: [positive, negative]}
            decision_strategy:
              type: string
              enum: [unanimous, affirmative, consensus]
              aliases: [decisionStrategy]
            roles:
              type: array
              items:
                anyOf:
                  - {type: string, maxLength: 255, minLength: 1}
                  - type: object
                    required: [name]
                    properties:
                      name: {type: string, maxLength: 255, minLength: 1}
                      client: {type: string, maxLength: 255, minLength: 1}
                      required: {type: boolean}
            fetch_roles: {type: boolean, aliases: [fetchRoles]}
            groups:
              type: array
              items:
                anyOf:
                  - {type: string, minLength: 1}
                  - type: object
                    required: [path]
                    properties:
                      path: {type: string, minLength: 1}
                      id: {type: string, maxLength: 255, minLength: 1}
                      extend_children: {type: boolean, aliases: [extendChildren]}
            groups_claim: {type: string, aliases: [groupsClaim]}
            users: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
            clients: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
            client_scopes:
              type: array
              items:
                anyOf:
                  - {type: string, maxLength: 255, minLength: 1}
                  - type: object
                    required: [name]
                    properties: {name: {type: string, maxLength: 255, minLength: 1}, required: {type: boolean}}
              aliases: [clientScopes]
            not_before: {type: string, aliases: [notBefore, nbf]}
            not_on_or_after: {type: string, aliases: [notOnOrAfter, noa]}
            year: {anyOf: [{type: integer}, {type: string}]}
            year_end: {anyOf: [{type: integer}, {type: string}], aliases: [yearEnd]}
            month: {anyOf: [{type: integer}, {type: string}]}
            month_end: {anyOf: [{type: integer}, {type: string}], aliases: [monthEnd]}
            day_month: {anyOf: [{type: integer}, {type: string}], aliases: [dayMonth]}
            day_month_end: {anyOf: [{type: integer}, {type: string}], aliases: [dayMonthEnd]}
            hour: {anyOf: [{type: integer}, {type: string}]}
            hour_end: {anyOf: [{type: integer}, {type: string}], aliases: [hourEnd]}
            minute: {anyOf: [{type: integer}, {type: string}]}
            minute_end: {anyOf: [{type: integer}, {type: string}], aliases: [minuteEnd]}
            target_claim: {type: string, aliases: [targetClaim]}
            pattern: {type: string}
            target_context_attributes: {type: boolean, aliases: [targetContextAttributes]}
            policies: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
            config: {type: object, additionalProperties: {}}
            state: {type: string, enum: [present, absent]}
      permissions:
        type: array
        items:
          type: object
          required: [name]
          properties:
            name: {type: string, maxLength: 255, minLength: 1}
            description: {type: string, maxLength: 255}
            resource_type:
              type: string
              enum: [users, groups, clients, roles, organizations]
              aliases: [resourceType]
            resources:
              type: array
              items: &shared1
                anyOf:
                  - {type: string, minLength: 1}
                  - type: object
                    required: [name]
                    properties:
                      name: {type: string, maxLength: 255, minLength: 1}
                      client: {type: string, maxLength: 255, minLength: 1}
            all_resources: {type: boolean, aliases: [allResources]}
            scopes: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
            policies: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
            decision_strategy:
              type: string
              enum: [unanimous, affirmative, consensus]
              aliases: [decisionStrategy]
            state: {type: string, enum: [present, absent]}
      prune:
        anyOf: [{type: boolean}, {type: array, items: {type: string, enum: [policies, permissions]}}]
        aliases: [exclusive]
      expect:
        type: array
        items:
          type: object
          required: [admin, resource_type, scope, decision]
          properties:
            admin: {type: string, maxLength: 255, minLength: 1}
            resource_type:
              type: string
              enum: [users, groups, clients, roles, organizations]
              aliases: [resourceType]
            resource: *shared1
            scope: {type: string, maxLength: 255, minLength: 1}
            decision: {type: string, enum: [permit, deny]}
            client: {type: string, maxLength: 255, minLength: 1}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
authentication_required_actions:
  redirects: [keycloak_authentication_required_actions]
  schema:
    type: object
    required: [realm]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent, gathered], default: present}
      required_actions:
        type: array
        aliases: [requiredActions]
        items:
          type: object
          required: [alias]
          properties:
            alias: {type: string, maxLength: 255, minLength: 1}
            name: {type: string, maxLength: 255}
            enabled: {type: boolean}
            default_action: {type: boolean, aliases: [defaultAction]}
            priority: {type: integer, minimum: -2147483648, maximum: 2147483647}
            config:
              type: object
              additionalProperties: {type: string}
              propertyNames: {maxLength: 255}
              spelling: json
              nullRemoves: true
            state: {type: string, enum: [present, absent], default: present}
            provider_id: {type: string, maxLength: 255, aliases: [providerId]}
      prune: {type: boolean, default: false, aliases: [exclusive]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
authentication_v2:
  redirects: [keycloak_authentication_v2]
  schema:
    type: object
    required: [realm, alias]
    $defs:
      step:
        type: object
        required: [requirement]
        properties:
          requirement: {type: string, enum: [REQUIRED, ALTERNATIVE, DISABLED, CONDITIONAL]}
          providerId: {type: string, maxLength: 255, minLength: 1, aliases: [provider_id]}
          subFlow: {type: string, maxLength: 255, minLength: 1, aliases: [sub_flow]}
          subFlowType:
            type: string
            aliases: [sub_flow_type]
            enum: [basic-flow, form-flow, client-flow]
            default: basic-flow
          description: {type: string, maxLength: 255}
          authenticationConfig:
            type: object
            aliases: [authentication_config]
            required: [alias, config]
            properties:
              alias: {type: string, maxLength: 255, minLength: 1}
              config: {type: object, additionalProperties: {type: string}}
          authenticationExecutions:
            type: array
            items: {$ref: "#/$defs/step"}
            aliases: [authentication_executions]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      alias: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent, gathered], default: present}
      moved_from: {type: string, maxLength: 255, minLength: 1, aliases: [movedFrom]}
      description: {type: string, maxLength: 255}
      providerId: {type: string, aliases: [provider_id], enum: [basic-flow, client-flow]}
      authenticationExecutions: {type: array, items: {$ref: "#/$defs/step"}, aliases: [authentication_executions]}
      bindings:
        type: object
        properties:
          realm:
            type: array
            items:
              type: string
              enum:
                - browser
                - registration
                - direct_grant
                - reset_credentials
                - client_authentication
                - docker_authentication
                - first_broker_login
          clients:
            type: array
            items:
              type: object
              required: [client_id, flow]
              properties:
                client_id: {type: string, maxLength: 255, minLength: 1, aliases: [clientId]}
                flow: {type: string, enum: [browser, direct_grant]}
          identity_providers:
            type: array
            aliases: [identityProviders]
            items:
              type: object
              required: [alias, flow]
              properties:
                alias: {type: string, maxLength: 255, minLength: 1}
                flow: {type: string, enum: [first_login, post_login]}
      expect:
        type: array
        items:
          type: object
          required: [one_of]
          properties:
            one_of: {type: array, items: {type: string, maxLength: 255, minLength: 1}, minItems: 1}
            when: {type: string, maxLength: 255, minLength: 1}
      rewrite_masked: {type: boolean, default: false}
      temporary_swap_flow_suffix: {type: string, maxLength: 255, minLength: 1, default: _tmp_for_swap}
      force_temporary_swap_flow_deletion: {type: boolean, default: true}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
client:
  redirects: [keycloak_client]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      id: {type: string, maxLength: 36}
      must_exist: {type: boolean}
      client_id: {type: string, maxLength: 255, minLength: 1, aliases: [clientId]}
      name: {type: string, maxLength: 255}
      description: {type: string, maxLength: 255}
      protocol: {type: string, enum: [openid-connect, saml, docker-v2]}
      enabled: {type: boolean}
      public_client: {type: boolean, aliases: [publicClient]}
      bearer_only: {type: boolean, aliases: [bearerOnly]}
      secret: {type: string, maxLength: 255, secret: true}
      client_authenticator_type: {type: string, maxLength: 255, aliases: [clientAuthenticatorType]}
      root_url: {type: string, maxLength: 255, aliases: [rootUrl]}
      base_url: {type: string, maxLength: 255, aliases: [baseUrl]}
      admin_url: {type: string, maxLength: 255, aliases: [adminUrl]}
      redirect_uris: {type: array, items: {type: string, maxLength: 255}, aliases: [redirectUris]}
      web_origins: {type: array, items: {type: string, maxLength: 255}, aliases: [webOrigins]}
      standard_flow_enabled: {type: boolean, aliases: [standardFlowEnabled]}
      implicit_flow_enabled: {type: boolean, aliases: [implicitFlowEnabled]}
      direct_access_grants_enabled: {type: boolean, aliases: [directAccessGrantsEnabled]}
      service_accounts_enabled: {type: boolean, aliases: [serviceAccountsEnabled]}
      authorization_services_enabled: {type: boolean, aliases: [authorizationServicesEnabled]}
      consent_required: {type: boolean, aliases: [consentRequired]}
      full_scope_allowed: {type: boolean, aliases: [fullScopeAllowed]}
      frontchannel_logout: {type: boolean, aliases: [frontchannelLogout]}
      always_display_in_console: {type: boolean, aliases: [alwaysDisplayInConsole]}
      surrogate_auth_required: {type: boolean, aliases: [surrogateAuthRequired]}
      not_before: {type: integer, minimum: -2147483648, maximum: 2147483647, aliases: [notBefore]}
      node_re_registration_timeout:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [nodeReRegistrationTimeout]
      registered_nodes:
        type: object
        additionalProperties: {type: integer}
        propertyNames: {maxLength: 255}
        spelling: json
        aliases: [registeredNodes]
      attributes:
        type: object
        additionalProperties: {type: string}
        propertyNames: {maxLength: 255}
        spelling: json
        nullRemoves: true
        properties:
          saml.signing.private.key: {type: string, secret: true}
          saml.encryption.private.key: {type: string, secret: true}
          jwt.credential.private.key: {type: string, secret: true}
          client.secret.rotated: {type: string, secret: true}
      moved_from: {type: string, maxLength: 255, minLength: 1, aliases: [movedFrom]}
      valid_post_logout_redirect_uris: {type: array, items: {type: string}, aliases: [postLogoutRedirectUris]}
      backchannel_logout_url: {type: string, aliases: [backchannelLogoutUrl]}
      authentication_flow_binding_overrides:
        type: object
        aliases: [authenticationFlowBindingOverrides]
        properties:
          browser_name: {type: string, maxLength: 255, aliases: [browserName]}
          direct_grant_name: {type: string, maxLength: 255, aliases: [directGrantName]}
          browser: {type: string, maxLength: 255}
          direct_grant: {type: string, maxLength: 255, aliases: [directGrant]}
      protocol_mappers: &shared6
        type: array
        aliases: [protocolMappers]
        items:
          type: object
          properties:
            name: {type: string, maxLength: 255, minLength: 1}
            protocol_mapper:
              type: string
              maxLength: 255
              minLength: 1
              aliases: [protocolMapper, protocol_mapper_type]
            protocol: {type: string, maxLength: 255, minLength: 1}
            config: {type: object, additionalProperties: {type: string}, propertyNames: {maxLength: 255}}
            id: {type: string}
            consent_required: {type: boolean, aliases: [consentRequired]}
            consent_text: {type: string, aliases: [consentText]}
      default_client_scopes:
        type: array
        items: {type: string, maxLength: 255, minLength: 1}
        aliases: [defaultClientScopes]
      optional_client_scopes:
        type: array
        items: {type: string, maxLength: 255, minLength: 1}
        aliases: [optionalClientScopes]
      client_scopes_behavior:
        type: string
        enum: [ignore, patch, idempotent]
        default: ignore
        aliases: [clientScopesBehavior]
      scope_mappings: &shared7
        type: object
        properties:
          realm_roles: &shared3
            type: array
            items: &shared2
              anyOf:
                - {type: string, minLength: 1}
                - type: object
                  required: [name]
                  properties:
                    name: {type: string, minLength: 1}
                    state: {type: string, enum: [present, absent], default: present}
            aliases: [realmRoles]
          client_roles: &shared4
            type: object
            additionalProperties: &shared9
              type: array
              items: *shared2
            aliases: [clientRoles]
        aliases: [scopeMappings]
      service_account_roles:
        type: object
        properties:
          realm_roles: *shared3
          client_roles: *shared4
        aliases: [serviceAccountRoles]
      prune:
        anyOf:
          - {type: boolean}
          - {type: array, items: {type: string, enum: [scope_mappings, service_account_roles]}}
        aliases: [exclusive]
      reveal_secret: {type: boolean, default: false}
      authorization_settings: {type: object, additionalProperties: {}, aliases: [authorizationSettings]}
      client_template: {type: string, maxLength: 255, aliases: [clientTemplate]}
      default_roles: {type: array, items: {type: string}, aliases: [defaultRoles]}
      registration_access_token: {type: string, secret: true, aliases: [registrationAccessToken]}
      use_template_config: {type: boolean, aliases: [useTemplateConfig]}
      use_template_scope: {type: boolean, aliases: [useTemplateScope]}
      use_template_mappers: {type: boolean, aliases: [useTemplateMappers]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
client_authz:
  redirects: []
  schema:
    type: object
    required: [realm, client_id]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      client_id: {type: string, maxLength: 255, minLength: 1, aliases: [clientId]}
      state: {type: string, enum: [present, absent, gathered], default: present}
      enforcement_mode: {type: string, enum: [enforcing, permissive, disabled], aliases: [policyEnforcementMode]}
      decision_strategy: {type: string, enum: [unanimous, affirmative], aliases: [decisionStrategy]}
      remote_resource_management: {type: boolean, aliases: [allowRemoteResourceManagement]}
      scopes:
        type: array
        items:
          anyOf:
            - {type: string, maxLength: 255, minLength: 1}
            - type: object
              required: [name]
              properties:
                name: {type: string, maxLength: 255, minLength: 1}
                display_name: {type: string, maxLength: 255, aliases: [displayName]}
                icon_uri: {type: string, maxLength: 255, aliases: [iconUri]}
                state: {type: string, enum: [present, absent]}
      resources:
        type: array
        items:
          type: object
          required: [name]
          properties:
            name: {type: string, maxLength: 255, minLength: 1}
            type: {type: string, maxLength: 255}
            uris: {type: array, items: {type: string, maxLength: 255, minLength: 1}, aliases: [uri]}
            scopes: {type: array, items: {type: string, maxLength: 255, minLength: 1}, aliases: [resource_scopes]}
            attributes:
              type: object
              additionalProperties:
                anyOf: [{type: string, maxLength: 255}, {type: array, items: {type: string, maxLength: 255}}]
            owner_managed_access: {type: boolean, aliases: [ownerManagedAccess]}
            display_name: {type: string, maxLength: 255, aliases: [displayName]}
            icon_uri: {type: string, maxLength: 255, aliases: [iconUri]}
            state: {type: string, enum: [present, absent]}
      policies: *shared5
      permissions:
        type: array
        items:
          type: object
          required: [name]
          properties:
            name: {type: string, maxLength: 255, minLength: 1}
            description: {type: string, maxLength: 255}
            resources: {type: array, items: {type: string, minLength: 1}}
            resource_type: {type: string, maxLength: 255, aliases: [resourceType]}
            scopes: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
            policies: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
            decision_strategy:
              type: string
              enum: [unanimous, affirmative, consensus]
              aliases: [decisionStrategy]
            logic: {type: string, enum: [positive, negative]}
            type: {type: string, enum: [resource, scope]}
            state: {type: string, enum: [present, absent]}
      authorization_settings:
        anyOf: [{type: object, additionalProperties: {}}, {type: string}]
        aliases: [authorizationSettings]
      prune:
        anyOf:
          - {type: boolean}
          - {type: array, items: {type: string, enum: [scopes, resources, policies, permissions]}}
        aliases: [exclusive]
      expect:
        type: array
        items:
          type: object
          required: [user, resource, decision]
          properties:
            user: {type: string, maxLength: 255, minLength: 1}
            resource: {type: string, minLength: 1}
            scope: {type: string, maxLength: 255, minLength: 1}
            decision: {type: string, enum: [permit, deny]}
            client: {type: string, maxLength: 255, minLength: 1}
            context:
              type: object
              spelling: parsed
              additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
clientscope:
  redirects: [keycloak_clientscope, keycloak_client_scope]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      id: {type: string, maxLength: 36}
      name: {type: string, maxLength: 255, minLength: 1}
      description: {type: string, maxLength: 255}
      protocol: {type: string, enum: [openid-connect, saml, oid4vc, docker-v2, wsfed]}
      attributes:
        type: object
        additionalProperties: {type: string, maxLength: 2048}
        propertyNames: {maxLength: 255}
        spelling: json
        nullRemoves: true
      moved_from: {type: string, maxLength: 255, minLength: 1, aliases: [movedFrom]}
      type: {type: string, enum: [default, optional, none]}
      protocol_mappers: *shared6
      protocol_mappers_behavior:
        type: string
        enum: [subset, exact]
        default: subset
        aliases: [protocolMappersBehavior]
      scope_mappings: *shared7
      prune:
        anyOf: [{type: boolean}, {type: array, items: {type: string, enum: [protocol_mappers, scope_mappings]}}]
        aliases: [exclusive]
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
component:
  redirects: [keycloak_component]
  schema:
    type: object
    required: [realm, name, provider_type]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, aliases: [parent_id, parentId]}
      state: {type: string, enum: [present, absent, gathered], default: present}
      name: {type: string, maxLength: 255, minLength: 1}
      id: {type: string}
      provider_type: {type: string, maxLength: 255, minLength: 1, aliases: [providerType]}
      provider_id: {type: string, maxLength: 255, minLength: 1, aliases: [providerId]}
      sub_type: {type: string, maxLength: 255, minLength: 1, aliases: [subType]}
      parent: {type: string, maxLength: 255, minLength: 1}
      config:
        type: object
        additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
        spelling: json
      rewrite_masked: {type: boolean, default: false}
      password_key: {type: string, minLength: 16, secret: true}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
group:
  redirects: [keycloak_group]
  schema:
    type: object
    $defs:
      group:
        type: object
        properties:
          name: {type: string, maxLength: 255, minLength: 1}
          path: {type: string, minLength: 1}
          moved_from: {type: string, minLength: 1, aliases: [movedFrom]}
          description: {type: string, maxLength: 255}
          attributes: &shared8
            type: object
            additionalProperties:
              anyOf: [{type: string, maxLength: 255}, {type: array, items: {type: string, maxLength: 255}}]
            nullRemoves: true
          realm_roles: *shared3
          client_roles: *shared4
          default: {type: boolean}
          sub_groups:
            type: array
            items: {anyOf: [{type: string, minLength: 1}, {$ref: "#/$defs/group"}]}
            aliases: [subGroups]
          state: {type: string, enum: [present, absent]}
          must_exist: {type: boolean}
          id: {type: string}
          parent_id: {type: string, aliases: [parentId]}
          sub_group_count: {type: integer, aliases: [subGroupCount]}
          access: {type: object, additionalProperties: {}}
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      id: {type: string, maxLength: 255, minLength: 1}
      must_exist: {type: boolean}
      parents: &shared26
        type: array
        items:
          anyOf:
            - {type: string, maxLength: 255, minLength: 1}
            - type: object
              properties:
                name: {type: string, maxLength: 255, minLength: 1}
                id: {type: string, maxLength: 255, minLength: 1}
      name: {type: string, maxLength: 255, minLength: 1}
      path: {type: string, minLength: 1}
      moved_from: {type: string, minLength: 1, aliases: [movedFrom]}
      description: {type: string, maxLength: 255}
      attributes: *shared8
      realm_roles: *shared3
      client_roles: *shared4
      default: {type: boolean}
      sub_groups:
        type: array
        items: {anyOf: [{type: string, minLength: 1}, {$ref: "#/$defs/group"}]}
        aliases: [subGroups]
      groups: {type: array, items: {anyOf: [{type: string, minLength: 1}, {$ref: "#/$defs/group"}]}}
      prune:
        anyOf:
          - {type: boolean}
          - {type: array, items: {type: string, enum: [groups, realm_roles, client_roles, attributes]}}
        aliases: [exclusive]
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
identity_provider:
  redirects: [keycloak_identity_provider]
  schema:
    type: object
    required: [alias]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      alias: {type: string, maxLength: 255, minLength: 1}
      provider_id: {type: string, maxLength: 255, minLength: 1, aliases: [providerId]}
      display_name: {type: string, maxLength: 255, aliases: [displayName]}
      enabled: {type: boolean}
      hide_on_login: {type: boolean, aliases: [hideOnLogin, hide_on_login_page]}
      link_only: {type: boolean, aliases: [linkOnly]}
      trust_email: {type: boolean, aliases: [trustEmail]}
      store_token: {type: boolean, aliases: [storeToken]}
      add_read_token_role_on_create: {type: boolean, aliases: [addReadTokenRoleOnCreate]}
      authenticate_by_default: {type: boolean, aliases: [authenticateByDefault]}
      first_broker_login_flow_alias: {type: string, maxLength: 255, aliases: [firstBrokerLoginFlowAlias]}
      post_broker_login_flow_alias: {type: string, maxLength: 255, aliases: [postBrokerLoginFlowAlias]}
      config:
        type: object
        additionalProperties: {type: string}
        propertyNames: {maxLength: 255}
        spelling: json
        properties:
          clientSecret: {type: string, secret: true, aliases: [client_secret]}
          fromUrl: {type: string, aliases: [from_url]}
      mappers:
        type: array
        items:
          type: object
          properties:
            name: {type: string, maxLength: 255, minLength: 1}
            id: {type: string}
            identity_provider_mapper:
              type: string
              maxLength: 255
              minLength: 1
              aliases: [identityProviderMapper]
            config: {type: object, additionalProperties: {type: string}, propertyNames: {maxLength: 255}}
            identity_provider_alias: {type: string, aliases: [identityProviderAlias]}
      rewrite_masked: {type: boolean, default: false}
      password_key: {type: string, minLength: 16, secret: true}
      internal_id: {type: string, aliases: [internalId]}
      organization_id: {type: string, aliases: [organizationId]}
      types: {type: array, items: {type: string}}
      update_profile_first_login_mode: {type: string, aliases: [updateProfileFirstLoginMode]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
organization:
  redirects: []
  schema:
    type: object
    $defs:
      organizationGroup:
        type: object
        required: [name]
        properties:
          name: {type: string, maxLength: 255, minLength: 1}
          state: {type: string, enum: [present, absent], default: present}
          description: {type: string, maxLength: 255}
          attributes: *shared8
          realm_roles: *shared3
          client_roles: *shared4
          sub_groups:
            type: array
            items: {anyOf: [{type: string, maxLength: 255, minLength: 1}, {$ref: "#/$defs/organizationGroup"}]}
            aliases: [subGroups]
          id: {type: string}
          path: {type: string}
          parent_id: {type: string, aliases: [parentId]}
          sub_group_count: {type: integer, aliases: [subGroupCount]}
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      name: {type: string, maxLength: 255, minLength: 1}
      alias: {type: string, maxLength: 255, minLength: 1}
      moved_from: {type: string, maxLength: 255, minLength: 1, aliases: [movedFrom]}
      enabled: {type: boolean}
      description: {type: string, maxLength: 4000}
      redirect_url: {type: string, maxLength: 2048, aliases: [redirectUrl]}
      attributes: *shared8
      domains: &shared10
        type: array
        items:
          anyOf:
            - {type: string, maxLength: 255, minLength: 1}
            - type: object
              required: [name]
              properties:
                name: {type: string, maxLength: 255, minLength: 1}
                verified: {type: boolean}
                state: {type: string, enum: [present, absent], default: present}
        namedBy: [name]
      identity_providers: &shared11
        type: array
        items:
          anyOf:
            - {type: string, maxLength: 255, minLength: 1}
            - type: object
              required: [alias]
              additionalProperties: {}
              properties:
                alias: {type: string, maxLength: 255, minLength: 1}
                state: {type: string, enum: [present, absent], default: present}
        namedBy: [alias]
        aliases: [identityProviders]
      groups:
        type: array
        items: {anyOf: [{type: string, maxLength: 255, minLength: 1}, {$ref: "#/$defs/organizationGroup"}]}
      members: &shared12
        type: array
        items:
          anyOf:
            - {type: string, maxLength: 255, minLength: 1}
            - type: object
              required: [username]
              properties:
                username: {type: string, maxLength: 255, minLength: 1}
                state: {type: string, enum: [present, absent], default: present}
                groups: *shared9
                membership_type: {type: string, enum: [MANAGED, UNMANAGED], aliases: [membershipType]}
        namedBy: [username]
      organizations:
        type: array
        items:
          anyOf:
            - {type: string, maxLength: 255, minLength: 1}
            - type: object
              properties:
                name: {type: string, maxLength: 255, minLength: 1}
                alias: {type: string, maxLength: 255, minLength: 1}
                moved_from: {type: string, maxLength: 255, minLength: 1, aliases: [movedFrom]}
                enabled: {type: boolean}
                description: {type: string, maxLength: 4000}
                redirect_url: {type: string, maxLength: 2048, aliases: [redirectUrl]}
                attributes: *shared8
                domains: *shared10
                identity_providers: *shared11
                groups:
                  type: array
                  items:
                    anyOf: [{type: string, maxLength: 255, minLength: 1}, {$ref: "#/$defs/organizationGroup"}]
                members: *shared12
                state: {type: string, enum: [present, absent]}
                id: {type: string}
      prune:
        anyOf:
          - {type: boolean}
          - type: array
            items:
              type: string
              enum: [domains, attributes, identity_providers, groups, group_roles, members, organizations]
        aliases: [exclusive]
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
password_policy:
  redirects: []
  schema:
    type: object
    required: [realm]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent, gathered], default: present}
      rules:
        properties:
          length: {anyOf: [{type: integer}, {type: boolean}]}
          max_length: {anyOf: [{type: integer}, {type: boolean}], aliases: [maxLength]}
          digits: {anyOf: [{type: integer}, {type: boolean}]}
          upper_case: {anyOf: [{type: integer}, {type: boolean}], aliases: [upperCase]}
          lower_case: {anyOf: [{type: integer}, {type: boolean}], aliases: [lowerCase]}
          special_chars: {anyOf: [{type: integer}, {type: boolean}], aliases: [specialChars]}
          not_username: {type: boolean, aliases: [notUsername]}
          not_email: {type: boolean, aliases: [notEmail]}
          not_contains_username: {type: boolean, aliases: [notContainsUsername]}
          regex_pattern:
            anyOf: [{type: string}, {type: boolean}, {type: array, items: {type: string}}]
            aliases: [regexPattern]
          password_blacklist: {anyOf: [{type: string}, {type: boolean}], aliases: [passwordBlacklist]}
          password_history: {anyOf: [{type: integer}, {type: boolean}], aliases: [passwordHistory]}
          password_age: {anyOf: [{type: integer}, {type: boolean}], aliases: [passwordAge]}
          force_expired_password_change:
            anyOf: [{type: integer}, {type: boolean}]
            aliases: [forceExpiredPasswordChange]
          max_auth_age: {anyOf: [{type: integer}, {type: boolean}], aliases: [maxAuthAge]}
          hash_algorithm: {anyOf: [{type: string}, {type: boolean}], aliases: [hashAlgorithm]}
          hash_iterations: {anyOf: [{type: integer}, {type: boolean}], aliases: [hashIterations]}
          recovery_codes_warning_threshold:
            anyOf: [{type: integer}, {type: boolean}]
            aliases: [recoveryCodesWarningThreshold]
          show_password_requirements: {type: boolean, aliases: [showPasswordRequirements]}
        type: object
        additionalProperties:
          anyOf: [{type: string}, {type: integer}, {type: boolean}, {type: array, items: {type: string}}]
        spelling: parsed
      prune: {type: boolean, default: false, aliases: [exclusive]}
      policy: {type: string}
      groups:
        type: array
        items:
          type: object
          required: [path]
          properties:
            path: {type: string, minLength: 1}
            state: {type: string, enum: [present, absent], default: present}
            rules:
              type: object
              additionalProperties:
                anyOf: [{type: string}, {type: integer}, {type: boolean}, {type: array, items: {type: string}}]
              spelling: parsed
            prune: {type: boolean, default: false, aliases: [exclusive]}
            policy: {type: string}
      group_attribute: {type: string, maxLength: 255, minLength: 1, aliases: [groupAttribute]}
      expect:
        type: array
        items:
          type: object
          required: [password, accepted]
          properties:
            password: {type: string, secret: true}
            accepted: {type: boolean}
            username: {type: string}
            email: {type: string}
            groups: {type: array, items: {type: string, minLength: 1}}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
realm:
  redirects: [keycloak_realm]
  schema:
    type: object
    required: [realm]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent, gathered], default: present}
      id: {type: string, maxLength: 36}
      enabled: {type: boolean}
      display_name: {type: string, maxLength: 255, aliases: [displayName]}
      display_name_html: {type: string, maxLength: 255, aliases: [displayNameHtml]}
      ssl_required: {type: string, enum: [external, all, none], aliases: [sslRequired]}
      registration_allowed: {type: boolean, aliases: [registrationAllowed]}
      registration_email_as_username: {type: boolean, aliases: [registrationEmailAsUsername]}
      remember_me: {type: boolean, aliases: [rememberMe]}
      verify_email: {type: boolean, aliases: [verifyEmail]}
      login_with_email_allowed: {type: boolean, aliases: [loginWithEmailAllowed]}
      duplicate_emails_allowed: {type: boolean, aliases: [duplicateEmailsAllowed]}
      reset_password_allowed: {type: boolean, aliases: [resetPasswordAllowed]}
      edit_username_allowed: {type: boolean, aliases: [editUsernameAllowed]}
      password_policy: {type: string, aliases: [passwordPolicy]}
      required_credentials:
        type: array
        items: {type: string, enum: [password, secret, otp, cert, kerberos]}
        aliases: [requiredCredentials]
      browser_flow: {type: string, maxLength: 255, minLength: 1, aliases: [browserFlow]}
      registration_flow: {type: string, maxLength: 255, minLength: 1, aliases: [registrationFlow]}
      direct_grant_flow: {type: string, maxLength: 255, minLength: 1, aliases: [directGrantFlow]}
      reset_credentials_flow: {type: string, maxLength: 255, minLength: 1, aliases: [resetCredentialsFlow]}
      client_authentication_flow: {type: string, maxLength: 255, minLength: 1, aliases: [clientAuthenticationFlow]}
      docker_authentication_flow: {type: string, maxLength: 255, minLength: 1, aliases: [dockerAuthenticationFlow]}
      first_broker_login_flow: {type: string, maxLength: 255, minLength: 1, aliases: [firstBrokerLoginFlow]}
      default_signature_algorithm: {type: string, maxLength: 255, aliases: [defaultSignatureAlgorithm]}
      not_before: {type: integer, minimum: -2147483648, maximum: 2147483647, aliases: [notBefore]}
      revoke_refresh_token: {type: boolean, aliases: [revokeRefreshToken]}
      refresh_token_max_reuse:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [refreshTokenMaxReuse]
      access_token_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [accessTokenLifespan]
      access_token_lifespan_for_implicit_flow:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [accessTokenLifespanForImplicitFlow]
      access_code_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [accessCodeLifespan]
      access_code_lifespan_login:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [accessCodeLifespanLogin]
      access_code_lifespan_user_action:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [accessCodeLifespanUserAction]
      action_token_generated_by_admin_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [actionTokenGeneratedByAdminLifespan]
      action_token_generated_by_user_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [actionTokenGeneratedByUserLifespan]
      oauth2_device_code_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [oauth2DeviceCodeLifespan]
      oauth2_device_polling_interval:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [oauth2DevicePollingInterval]
      sso_session_idle_timeout:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [ssoSessionIdleTimeout]
      sso_session_max_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [ssoSessionMaxLifespan]
      sso_session_idle_timeout_remember_me:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [ssoSessionIdleTimeoutRememberMe]
      sso_session_max_lifespan_remember_me:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [ssoSessionMaxLifespanRememberMe]
      client_session_idle_timeout:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [clientSessionIdleTimeout]
      client_session_max_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [clientSessionMaxLifespan]
      offline_session_idle_timeout:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [offlineSessionIdleTimeout]
      offline_session_max_lifespan_enabled: {type: boolean, aliases: [offlineSessionMaxLifespanEnabled]}
      offline_session_max_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [offlineSessionMaxLifespan]
      client_offline_session_idle_timeout:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [clientOfflineSessionIdleTimeout]
      client_offline_session_max_lifespan:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [clientOfflineSessionMaxLifespan]
      brute_force_protected: {type: boolean, aliases: [bruteForceProtected]}
      permanent_lockout: {type: boolean, aliases: [permanentLockout]}
      max_temporary_lockouts:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [maxTemporaryLockouts]
      brute_force_strategy: {type: string, enum: [LINEAR, MULTIPLE], aliases: [bruteForceStrategy]}
      failure_factor: {type: integer, minimum: -2147483648, maximum: 2147483647, aliases: [failureFactor]}
      max_secondary_auth_failures:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [maxSecondaryAuthFailures]
      wait_increment_seconds:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [waitIncrementSeconds]
      max_failure_wait_seconds:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [maxFailureWaitSeconds]
      max_delta_time_seconds:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [maxDeltaTimeSeconds]
      quick_login_check_milli_seconds:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [quickLoginCheckMilliSeconds]
      minimum_quick_login_wait_seconds:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [minimumQuickLoginWaitSeconds]
      otp_policy_type: {type: string, enum: [totp, hotp], aliases: [otpPolicyType]}
      otp_policy_algorithm: {type: string, enum: [HmacSHA1, HmacSHA256, HmacSHA512], aliases: [otpPolicyAlgorithm]}
      otp_policy_digits: {type: integer, minimum: -2147483648, maximum: 2147483647, aliases: [otpPolicyDigits]}
      otp_policy_period: {type: integer, minimum: -2147483648, maximum: 2147483647, aliases: [otpPolicyPeriod]}
      otp_policy_look_ahead_window:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [otpPolicyLookAheadWindow]
      otp_policy_initial_counter:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [otpPolicyInitialCounter]
      otp_policy_code_reusable: {type: boolean, aliases: [otpPolicyCodeReusable]}
      web_authn_policy_rp_entity_name:
        type: string
        maxLength: 255
        minLength: 1
        aliases: [webAuthnPolicyRpEntityName]
      web_authn_policy_rp_id: {type: string, maxLength: 255, aliases: [webAuthnPolicyRpId]}
      web_authn_policy_signature_algorithms:
        type: array
        items: {type: string}
        aliases: [webAuthnPolicySignatureAlgorithms]
      web_authn_policy_attestation_conveyance_preference:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyAttestationConveyancePreference]
      web_authn_policy_authenticator_attachment:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyAuthenticatorAttachment]
      web_authn_policy_require_resident_key:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyRequireResidentKey]
      web_authn_policy_resident_key: {type: string, maxLength: 255, aliases: [webAuthnPolicyResidentKey]}
      web_authn_policy_user_verification_requirement:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyUserVerificationRequirement]
      web_authn_policy_create_timeout:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [webAuthnPolicyCreateTimeout]
      web_authn_policy_avoid_same_authenticator_register:
        type: boolean
        aliases: [webAuthnPolicyAvoidSameAuthenticatorRegister]
      web_authn_policy_acceptable_aaguids:
        type: array
        items: {type: string}
        aliases: [webAuthnPolicyAcceptableAaguids]
      web_authn_policy_extra_origins: {type: array, items: {type: string}, aliases: [webAuthnPolicyExtraOrigins]}
      web_authn_policy_passwordless_rp_entity_name:
        type: string
        maxLength: 255
        minLength: 1
        aliases: [webAuthnPolicyPasswordlessRpEntityName]
      web_authn_policy_passwordless_rp_id:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyPasswordlessRpId]
      web_authn_policy_passwordless_signature_algorithms:
        type: array
        items: {type: string}
        aliases: [webAuthnPolicyPasswordlessSignatureAlgorithms]
      web_authn_policy_passwordless_attestation_conveyance_preference:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyPasswordlessAttestationConveyancePreference]
      web_authn_policy_passwordless_authenticator_attachment:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyPasswordlessAuthenticatorAttachment]
      web_authn_policy_passwordless_require_resident_key:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyPasswordlessRequireResidentKey]
      web_authn_policy_passwordless_resident_key:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyPasswordlessResidentKey]
      web_authn_policy_passwordless_user_verification_requirement:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyPasswordlessUserVerificationRequirement]
      web_authn_policy_passwordless_create_timeout:
        type: integer
        minimum: -2147483648
        maximum: 2147483647
        aliases: [webAuthnPolicyPasswordlessCreateTimeout]
      web_authn_policy_passwordless_avoid_same_authenticator_register:
        type: boolean
        aliases: [webAuthnPolicyPasswordlessAvoidSameAuthenticatorRegister]
      web_authn_policy_passwordless_acceptable_aaguids:
        type: array
        items: {type: string}
        aliases: [webAuthnPolicyPasswordlessAcceptableAaguids]
      web_authn_policy_passwordless_extra_origins:
        type: array
        items: {type: string}
        aliases: [webAuthnPolicyPasswordlessExtraOrigins]
      web_authn_policy_passwordless_passkeys_enabled:
        type: boolean
        aliases: [webAuthnPolicyPasswordlessPasskeysEnabled]
      web_authn_policy_passwordless_mediation:
        type: string
        maxLength: 255
        aliases: [webAuthnPolicyPasswordlessMediation]
      login_theme: {type: string, maxLength: 255, aliases: [loginTheme]}
      account_theme: {type: string, maxLength: 255, aliases: [accountTheme]}
      admin_theme: {type: string, maxLength: 255, aliases: [adminTheme]}
      email_theme: {type: string, maxLength: 255, aliases: [emailTheme]}
      internationalization_enabled: {type: boolean, aliases: [internationalizationEnabled]}
      supported_locales: {type: array, items: {type: string}, aliases: [supportedLocales]}
      default_locale: {type: string, maxLength: 255, aliases: [defaultLocale]}
      events_enabled: {type: boolean, aliases: [eventsEnabled]}
      events_expiration: {type: integer, aliases: [eventsExpiration]}
      enabled_event_types: {type: array, items: {type: string}, aliases: [enabledEventTypes]}
      events_listeners: {type: array, items: {type: string}, aliases: [eventsListeners]}
      admin_events_enabled: {type: boolean, aliases: [adminEventsEnabled]}
      admin_events_details_enabled: {type: boolean, aliases: [adminEventsDetailsEnabled]}
      user_managed_access_allowed: {type: boolean, aliases: [userManagedAccessAllowed]}
      organizations_enabled: {type: boolean, aliases: [organizationsEnabled]}
      admin_permissions_enabled: {type: boolean, aliases: [adminPermissionsEnabled]}
      verifiable_credentials_enabled: {type: boolean, aliases: [verifiableCredentialsEnabled]}
      scim_api_enabled: {type: boolean, aliases: [scimApiEnabled]}
      default_groups: {type: array, items: {type: string}, aliases: [defaultGroups]}
      browser_security_headers:
        type: object
        additionalProperties: {type: string}
        propertyNames: {maxLength: 255}
        spelling: json
        aliases: [browserSecurityHeaders]
      smtp_server:
        type: object
        additionalProperties: {type: string}
        propertyNames: {maxLength: 255}
        spelling: json
        properties:
          password: {type: string, secret: true}
          authTokenClientSecret: {type: string, secret: true, aliases: [auth_token_client_secret]}
        aliases: [smtpServer]
      attributes:
        type: object
        additionalProperties: {type: string}
        propertyNames: {maxLength: 255}
        spelling: json
        nullRemoves: true
      default_roles:
        type: array
        items: *shared2
        aliases: [defaultRoles]
      default_default_client_scopes:
        type: array
        items: *shared2
        aliases: [defaultDefaultClientScopes]
      default_optional_client_scopes:
        type: array
        items: *shared2
        aliases: [defaultOptionalClientScopes]
      localization_texts:
        type: object
        aliases: [localizationTexts]
        additionalProperties: {type: object, additionalProperties: {type: string}, nullRemoves: true}
      client_profiles:
        anyOf:
          - &shared13
            type: array
            items:
              type: object
              required: [name]
              properties:
                name: {type: string, maxLength: 255, minLength: 1}
                description: {type: string}
                executors:
                  type: array
                  items:
                    type: object
                    required: [executor]
                    properties:
                      executor: {type: string, maxLength: 255, minLength: 1}
                      configuration: {type: object, additionalProperties: {}}
          - type: object
            properties:
              profiles: *shared13
        aliases: [clientProfiles]
      client_policies:
        anyOf:
          - &shared14
            type: array
            items:
              type: object
              required: [name]
              properties:
                name: {type: string, maxLength: 255, minLength: 1}
                description: {type: string}
                enabled: {type: boolean}
                mode: {type: string, maxLength: 255, minLength: 1}
                conditions:
                  type: array
                  items:
                    type: object
                    required: [condition]
                    properties:
                      condition: {type: string, maxLength: 255, minLength: 1}
                      configuration: {type: object, additionalProperties: {}}
                profiles: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
          - type: object
            properties:
              policies: *shared14
        aliases: [clientPolicies]
      prune:
        anyOf:
          - {type: boolean}
          - type: array
            items:
              type: string
              enum:
                - default_roles
                - default_default_client_scopes
                - default_optional_client_scopes
                - localization_texts
                - client_profiles
                - client_policies
        aliases: [exclusive]
      rewrite_masked: {type: boolean, default: false}
      password_key: {type: string, minLength: 16, secret: true}
      client_scope_mappings: {type: object, additionalProperties: {}, aliases: [clientScopeMappings]}
      otp_supported_applications: {type: array, items: {type: string}, aliases: [otpSupportedApplications]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
realm_config:
  redirects: []
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, gathered, rendered], default: present}
      definition: {anyOf: [{type: object, additionalProperties: {}}, {type: string}]}
      definition_files: {type: array, items: {type: string, minLength: 1}, minItems: 1}
      variables: {type: object, additionalProperties: {}}
      dest: {type: string, minLength: 1}
      secret_variables: {type: boolean}
      prune:
        anyOf:
          - {type: boolean}
          - type: array
            items:
              type: string
              enum:
                - client_scopes
                - flows
                - clients
                - roles
                - groups
                - identity_providers
                - federations
                - client_policies
                - users
                - organizations
                - workflows
                - admin_permissions
                - components
                - keys
        aliases: [exclusive]
      exact:
        anyOf:
          - {type: boolean}
          - type: array
            items:
              type: string
              enum:
                - settings
                - client_scopes
                - flows
                - clients
                - roles
                - groups
                - identity_providers
                - federations
                - client_policies
                - users
                - organizations
                - workflows
                - admin_permissions
                - components
                - keys
      owner: {type: string}
      take_over_from: {type: array, items: {type: string}}
      approved_plan_id: {type: string}
      expect:
        type: object
        properties:
          holders:
            type: array
            items:
              type: object
              required: [role, only]
              properties:
                role: {type: string, maxLength: 255, minLength: 1}
                client: {type: string, maxLength: 255, minLength: 1}
                only:
                  type: object
                  properties:
                    users: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
                    service_accounts:
                      type: array
                      items: {type: string, maxLength: 255, minLength: 1}
                      aliases: [serviceAccounts]
                    groups: {type: array, items: {type: string, minLength: 1}}
                    roles: {type: array, items: {type: string}}
                    organizations: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
                    mappers: {type: array, items: {type: string}}
                    workflows: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
                    new_users: {type: boolean, aliases: [newUsers]}
          tokens:
            type: array
            items:
              type: object
              required: [client]
              properties:
                client: {type: string, maxLength: 255, minLength: 1}
                user: {type: string, maxLength: 255, minLength: 1}
                scope: {type: string}
                token: {type: string, enum: [access, id, userinfo]}
                has: &shared15
                  anyOf:
                    - type: object
                      additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
                      nullRemoves: true
                    - {type: array, items: {type: string, maxLength: 255, minLength: 1}}
                lacks: *shared15
      update_password: {type: string, enum: [on_create, on_change, always], default: on_create}
      rewrite_masked: {type: boolean, default: false}
      password_key: {type: string, minLength: 16, secret: true}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
realm_key:
  redirects: [keycloak_realm_key]
  schema:
    type: object
    required: [realm, name]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, aliases: [parent_id, parentId]}
      state: {type: string, enum: [present, absent, gathered], default: present}
      name: {type: string, maxLength: 255, minLength: 1}
      id: {type: string}
      provider_id: {type: string, maxLength: 255, minLength: 1, aliases: [providerId]}
      config:
        type: object
        additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
        spelling: json
        properties:
          priority: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
          active: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
          enabled: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
          algorithm: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
          private_key:
            anyOf: [{type: string}, {type: array, items: {type: string}}]
            aliases: [privateKey]
            secret: true
          certificate: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
          key_size: {anyOf: [{type: string}, {type: array, items: {type: string}}], aliases: [keySize]}
          secret_size: {anyOf: [{type: string}, {type: array, items: {type: string}}], aliases: [secretSize]}
          elliptic_curve:
            anyOf: [{type: string}, {type: array, items: {type: string}}]
            aliases: [ellipticCurve, ecdsaEllipticCurveKey, ecdhEllipticCurveKey, eddsaEllipticCurveKey]
          keystore: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
          key_alias: {anyOf: [{type: string}, {type: array, items: {type: string}}], aliases: [keyAlias]}
          keystore_password:
            anyOf: [{type: string}, {type: array, items: {type: string}}]
            aliases: [keystorePassword]
            secret: true
          key_password:
            anyOf: [{type: string}, {type: array, items: {type: string}}]
            aliases: [keyPassword]
            secret: true
      force: {type: boolean, default: false}
      update_password: {type: string, enum: [always, on_create], default: always}
      provider_type: {type: string, enum: [org.keycloak.keys.KeyProvider], aliases: [providerType]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
role:
  redirects: [keycloak_role]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      name: {type: string, maxLength: 255, minLength: 1}
      client_id: {type: string, maxLength: 255, minLength: 1, aliases: [clientId]}
      moved_from: {type: string, maxLength: 255, minLength: 1, aliases: [movedFrom]}
      description: {type: string, maxLength: 255}
      attributes: *shared8
      composites: &shared16
        anyOf:
          - type: array
            items:
              anyOf:
                - {type: string, maxLength: 255, minLength: 1}
                - type: object
                  required: [name]
                  properties:
                    name: {type: string, maxLength: 255, minLength: 1}
                    client_id: {type: string, maxLength: 255, minLength: 1, aliases: [clientId]}
                    state: {type: string, enum: [present, absent], default: present}
          - type: object
            properties:
              realm: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
              client:
                type: object
                additionalProperties: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
      composite: {type: boolean}
      roles:
        anyOf:
          - &shared17
            type: array
            items:
              anyOf:
                - {type: string, maxLength: 255, minLength: 1}
                - type: object
                  required: [name]
                  properties:
                    name: {type: string, maxLength: 255, minLength: 1}
                    client_id: {type: string, maxLength: 255, minLength: 1, aliases: [clientId]}
                    moved_from: {type: string, maxLength: 255, minLength: 1, aliases: [movedFrom]}
                    description: {type: string, maxLength: 255}
                    attributes: *shared8
                    composites: *shared16
                    composite: {type: boolean}
                    state: {type: string, enum: [present, absent]}
                    id: {type: string}
                    client_role: {type: boolean, aliases: [clientRole]}
                    container_id: {type: string, aliases: [containerId]}
                    scope_param_required: {type: boolean, aliases: [scopeParamRequired]}
          - type: object
            properties:
              realm: *shared17
              client:
                type: object
                additionalProperties: *shared17
      prune:
        anyOf: [{type: boolean}, {type: array, items: {type: string, enum: [roles, composites, attributes]}}]
        aliases: [exclusive]
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
user:
  redirects: [keycloak_user]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      username: {type: string, maxLength: 255, minLength: 1}
      id: {type: string, maxLength: 255, minLength: 1}
      service_account_client_id: {type: string, maxLength: 255, minLength: 1, aliases: [serviceAccountClientId]}
      email: {type: string, maxLength: 255}
      first_name: {type: string, maxLength: 255, aliases: [firstName]}
      last_name: {type: string, maxLength: 255, aliases: [lastName]}
      enabled: {type: boolean}
      email_verified: {type: boolean, aliases: [emailVerified]}
      attributes: &shared19
        spelling: python
        anyOf:
          - {type: object, additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}}
          - type: array
            items:
              type: object
              required: [name]
              properties:
                name: {type: string, maxLength: 255, minLength: 1}
                values: {type: array, items: {type: string}}
                state: {type: string, enum: [present, absent], default: present}
      groups: *shared9
      realm_roles: *shared3
      client_roles: *shared4
      required_actions:
        type: array
        items: {type: string, maxLength: 255, minLength: 1}
        aliases: [requiredActions]
      federated_identities: &shared20
        type: array
        items: &shared18
          type: object
          required: [provider]
          properties:
            provider: {type: string, maxLength: 255, minLength: 1, aliases: [identityProvider, socialProvider]}
            user_id: {type: string, maxLength: 255, minLength: 1, aliases: [userId, socialUserId]}
            username: {type: string, maxLength: 255, aliases: [userName, socialUsername]}
            state: {type: string, enum: [present, absent], default: present}
        aliases: [federatedIdentities]
      credentials: &shared21
        type: array
        items:
          type: object
          properties:
            type: {type: string, maxLength: 255, minLength: 1}
            value: {type: string, secret: true}
            temporary: {type: boolean, default: false}
            secret_data:
              anyOf: [{type: string}, {type: object, additionalProperties: {}}]
              aliases: [secretData]
              secret: true
            credential_data:
              anyOf: [{type: string}, {type: object, additionalProperties: {}}]
              aliases: [credentialData]
            user_label: {type: string, maxLength: 255, aliases: [userLabel]}
            created_date: {type: integer, aliases: [createdDate]}
            state: {type: string, enum: [present, absent], default: present}
            id: {type: string}
            priority: {type: integer}
            hashed_salted_value: {type: string, aliases: [hashedSaltedValue], secret: true}
            salt: {type: string, secret: true}
            algorithm: {type: string}
            hash_iterations: {type: integer, aliases: [hashIterations]}
            digits: {type: integer}
            period: {type: integer}
            counter: {type: integer}
            device: {}
            config: {}
            federation_link: {aliases: [federationLink]}
      must_exist: {type: boolean}
      end_sessions: {type: boolean}
      invite: {type: boolean}
      federation_link: {type: string, maxLength: 255, minLength: 1, aliases: [federationLink]}
      created_timestamp: {type: integer, aliases: [createdTimestamp]}
      client_consents: {type: array, items: {}, aliases: [clientConsents]}
      application_roles: &shared22
        type: object
        additionalProperties: *shared9
        aliases: [applicationRoles]
      social_links: &shared23
        type: array
        items: *shared18
        aliases: [socialLinks]
      verifiable_credentials: {type: array, items: {}, aliases: [verifiableCredentials]}
      issued_verifiable_credentials: {type: array, items: {}, aliases: [issuedVerifiableCredentials]}
      user_profile_metadata: {aliases: [userProfileMetadata]}
      access: {}
      disableable_credential_types: {aliases: [disableableCredentialTypes]}
      not_before: {aliases: [notBefore]}
      origin: {}
      self: {}
      totp: {}
      users:
        type: array
        items:
          type: object
          properties:
            username: {type: string, maxLength: 255, minLength: 1}
            id: {type: string, maxLength: 255, minLength: 1}
            service_account_client_id:
              type: string
              maxLength: 255
              minLength: 1
              aliases: [serviceAccountClientId]
            email: {type: string, maxLength: 255}
            first_name: {type: string, maxLength: 255, aliases: [firstName]}
            last_name: {type: string, maxLength: 255, aliases: [lastName]}
            enabled: {type: boolean}
            email_verified: {type: boolean, aliases: [emailVerified]}
            attributes: *shared19
            groups: *shared9
            realm_roles: *shared3
            client_roles: *shared4
            required_actions:
              type: array
              items: {type: string, maxLength: 255, minLength: 1}
              aliases: [requiredActions]
            federated_identities: *shared20
            credentials: *shared21
            must_exist: {type: boolean}
            end_sessions: {type: boolean}
            invite: {type: boolean}
            federation_link: {type: string, maxLength: 255, minLength: 1, aliases: [federationLink]}
            created_timestamp: {type: integer, aliases: [createdTimestamp]}
            client_consents: {type: array, items: {}, aliases: [clientConsents]}
            application_roles: *shared22
            social_links: *shared23
            verifiable_credentials: {type: array, items: {}, aliases: [verifiableCredentials]}
            issued_verifiable_credentials: {type: array, items: {}, aliases: [issuedVerifiableCredentials]}
            user_profile_metadata: {aliases: [userProfileMetadata]}
            access: {}
            disableable_credential_types: {aliases: [disableableCredentialTypes]}
            not_before: {aliases: [notBefore]}
            origin: {}
            self: {}
            totp: {}
            state: {type: string, enum: [present, absent]}
            realm: {type: string, maxLength: 255, minLength: 1}
            force: {type: boolean}
            email_verified_behavior: {type: string, enum: [no_defaults, compatibility]}
      users_file: {type: string, minLength: 1}
      users_columns: {type: object, additionalProperties: {type: string, minLength: 1}}
      users_defaults:
        type: object
        properties:
          email: {type: string, maxLength: 255}
          first_name: {type: string, maxLength: 255, aliases: [firstName]}
          last_name: {type: string, maxLength: 255, aliases: [lastName]}
          enabled: {type: boolean}
          email_verified: {type: boolean, aliases: [emailVerified]}
          attributes: *shared19
          groups: *shared9
          realm_roles: *shared3
          client_roles: *shared4
          required_actions:
            type: array
            items: {type: string, maxLength: 255, minLength: 1}
            aliases: [requiredActions]
          federated_identities: *shared20
          credentials: *shared21
          must_exist: {type: boolean}
          end_sessions: {type: boolean}
          invite: {type: boolean}
          federation_link: {type: string, maxLength: 255, minLength: 1, aliases: [federationLink]}
          created_timestamp: {type: integer, aliases: [createdTimestamp]}
          client_consents: {type: array, items: {}, aliases: [clientConsents]}
          application_roles: *shared22
          social_links: *shared23
          verifiable_credentials: {type: array, items: {}, aliases: [verifiableCredentials]}
          issued_verifiable_credentials: {type: array, items: {}, aliases: [issuedVerifiableCredentials]}
          user_profile_metadata: {aliases: [userProfileMetadata]}
          access: {}
          disableable_credential_types: {aliases: [disableableCredentialTypes]}
          not_before: {aliases: [notBefore]}
          origin: {}
          self: {}
          totp: {}
          state: {type: string, enum: [present, absent]}
          realm: {type: string, maxLength: 255, minLength: 1}
          force: {type: boolean}
          email_verified_behavior: {type: string, enum: [no_defaults, compatibility]}
      prune:
        anyOf:
          - {type: boolean}
          - type: array
            items: {type: string, enum: [groups, realm_roles, client_roles, attributes, federated_identities]}
        aliases: [exclusive]
      update_password: {type: string, enum: [on_create, on_change, always], default: on_create}
      password_key: {type: string, minLength: 16, secret: true}
      email_verified_behavior: {type: string, enum: [no_defaults, compatibility], default: no_defaults}
      force: {type: boolean, default: false}
      import_invalid: {type: boolean, default: false}
      concurrency: {type: integer, minimum: 1, maximum: 64, default: 4}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
user_federation:
  redirects: [keycloak_user_federation]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      name: {type: string, maxLength: 255, minLength: 1}
      id: {type: string, maxLength: 36}
      provider_id: {type: string, maxLength: 255, minLength: 1, aliases: [providerId]}
      config:
        type: object
        additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
        spelling: json
        properties:
          bindCredential:
            anyOf: [{type: string}, {type: array, items: {type: string}}]
            secret: true
            aliases: [bind_credential]
      config_defaults: {type: boolean}
      mappers: &shared24
        type: array
        items:
          type: object
          properties:
            name: {type: string, maxLength: 255, minLength: 1}
            id: {type: string}
            provider_id: {type: string, maxLength: 255, minLength: 1, aliases: [providerId]}
            provider_type: {type: string, maxLength: 255, minLength: 1, aliases: [providerType]}
            config:
              type: object
              additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
              spelling: json
            parent_id: {type: string, aliases: [parentId]}
            sub_type: {type: string, aliases: [subType]}
            sub_components: {type: object, additionalProperties: {}, aliases: [subComponents]}
      remove_unspecified_mappers: {type: boolean, default: true}
      test_connection: {type: boolean, default: false}
      sync: {type: string, enum: [never, on_change, always], default: never}
      bind_credential_update_mode: {type: string, enum: [always, only_indirect]}
      rewrite_masked: {type: boolean, default: false}
      password_key: {type: string, minLength: 16, secret: true}
      provider_type: {type: string, enum: [org.keycloak.storage.UserStorageProvider], aliases: [providerType]}
      parent_id: {type: string, aliases: [parentId]}
      sub_type: {type: string, aliases: [subType]}
      sub_components:
        type: object
        additionalProperties: *shared24
        aliases: [subComponents]
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
userprofile:
  redirects: [keycloak_userprofile]
  schema:
    type: object
    required: [realm]
    $defs:
      attribute:
        type: object
        required: [name]
        properties:
          name: {type: string, maxLength: 255, minLength: 1}
          state: {type: string, enum: [present, absent], default: present}
          display_name: {type: string, aliases: [displayName]}
          group: {type: string}
          after: {type: string, maxLength: 255, minLength: 1}
          multivalued: {type: boolean}
          default_value: {type: string, aliases: [defaultValue], spelling: json}
          permissions:
            type: object
            properties:
              view: {type: array, items: {type: string, enum: [admin, user]}}
              edit: {type: array, items: {type: string, enum: [admin, user]}}
          required:
            anyOf:
              - {type: boolean}
              - type: object
                properties:
                  roles: {type: array, items: {type: string, enum: [admin, user]}}
                  scopes: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
          selector:
            type: object
            properties: {scopes: {type: array, items: {type: string, maxLength: 255, minLength: 1}}}
          validations: {type: object, additionalProperties: {type: object, additionalProperties: {}}}
          annotations: {type: object, additionalProperties: {}, nullRemoves: true}
      group:
        type: object
        required: [name]
        properties:
          name: {type: string, maxLength: 255, minLength: 1}
          state: {type: string, enum: [present, absent], default: present}
          display_header: {type: string, aliases: [displayHeader]}
          display_description: {type: string, aliases: [displayDescription]}
          annotations: {type: object, additionalProperties: {}, nullRemoves: true}
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, aliases: [parent_id, parentId]}
      state: {type: string, enum: [present, absent, gathered], default: present}
      attributes: {type: array, items: {$ref: "#/$defs/attribute"}}
      groups: {type: array, items: {$ref: "#/$defs/group"}}
      unmanaged_attribute_policy:
        type: string
        enum: [DISABLED, ENABLED, ADMIN_EDIT, ADMIN_VIEW]
        aliases: [unmanagedAttributePolicy]
      prune:
        anyOf: [{type: boolean}, {type: array, items: {type: string, enum: [attributes, groups]}}]
        aliases: [exclusive]
      profile: &shared25
        type: object
        properties:
          attributes: {type: array, items: {$ref: "#/$defs/attribute"}}
          groups: {type: array, items: {$ref: "#/$defs/group"}}
          unmanaged_attribute_policy:
            type: string
            enum: [DISABLED, ENABLED, ADMIN_EDIT, ADMIN_VIEW]
            aliases: [unmanagedAttributePolicy]
      config:
        type: object
        properties:
          kc_user_profile_config:
            type: array
            items: *shared25
            aliases: [kcUserProfileConfig]
      provider_id: {type: string, enum: [declarative-user-profile], aliases: [providerId]}
      provider_type: {type: string, enum: [org.keycloak.userprofile.UserProfileProvider], aliases: [providerType]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
workflow:
  redirects: []
  schema:
    type: object
    required: [realm, name]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent, gathered], default: present}
      name: {type: string, maxLength: 255, minLength: 1}
      enabled: {type: boolean}
      events: {type: string, spelling: json, aliases: ["on", "true"]}
      schedule:
        type: object
        properties:
          after: {type: string}
          batch_size: {type: integer, minimum: 1, maximum: 2147483647, aliases: [batch-size, batchSize]}
      condition: {type: string, spelling: json, aliases: [if]}
      concurrency:
        type: object
        properties:
          cancel_in_progress: {type: string, spelling: json, aliases: [cancel-in-progress, cancelInProgress]}
          restart_in_progress: {type: string, spelling: json, aliases: [restart-in-progress, restartInProgress]}
      steps:
        type: array
        minItems: 1
        items:
          type: object
          required: [uses]
          properties:
            uses: {type: string, maxLength: 255, minLength: 1}
            after: {type: string}
            with:
              type: object
              additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
              nullRemoves: true
            id: {type: string}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
authz_authorization_scope:
  redirects: [keycloak_authz_authorization_scope]
  schema:
    type: object
    required: [realm, client_id, name]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      client_id: {type: string, maxLength: 255, minLength: 1}
      name: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent], default: present}
      display_name: {type: string, maxLength: 255}
      icon_uri: {type: string, maxLength: 255}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
authz_custom_policy:
  redirects: [keycloak_authz_custom_policy]
  schema:
    type: object
    required: [realm, client_id, name, policy_type]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      client_id: {type: string, maxLength: 255, minLength: 1}
      name: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent], default: present}
      policy_type: {type: string, maxLength: 255, minLength: 1}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
authz_permission:
  redirects: [keycloak_authz_permission]
  schema:
    type: object
    required: [realm, client_id, name]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      client_id: {type: string, maxLength: 255, minLength: 1}
      name: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent], default: present}
      permission_type: {type: string, enum: [scope, resource]}
      description: {type: string, maxLength: 255}
      decision_strategy: {type: string, enum: [unanimous, affirmative, consensus], aliases: [decisionStrategy]}
      resources: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
      scopes: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
      policies: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
authz_permission_info:
  redirects: [keycloak_authz_permission_info]
  schema:
    type: object
    required: [realm, client_id, name]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      client_id: {type: string, maxLength: 255, minLength: 1}
      name: {type: string, maxLength: 255, minLength: 1}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
client_rolemapping:
  redirects: [keycloak_client_rolemapping]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent], default: present}
      roles: &shared29
        type: array
        items:
          type: object
          properties:
            name: {type: string, maxLength: 255, minLength: 1}
            id: {type: string, maxLength: 255, minLength: 1}
      group_name: {type: string, maxLength: 255, minLength: 1}
      parents: *shared26
      gid: {type: string, maxLength: 255, minLength: 1}
      client_id: {type: string, maxLength: 255, minLength: 1}
      cid: {type: string, maxLength: 255, minLength: 1}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
client_rolescope:
  redirects: [keycloak_client_rolescope]
  schema:
    type: object
    required: [client_id, role_names]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent], default: present}
      role_names: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
      client_id: {type: string, maxLength: 255, minLength: 1, aliases: [target_client_id]}
      client_scope_id: {type: string, maxLength: 255, minLength: 1, aliases: [role_owner_client_id]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
clientscope_rolemappings:
  redirects: [keycloak_clientscope_rolemappings, keycloak_client_scope_rolemappings]
  schema:
    type: object
    required: [clientscope_id, role_names]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent], default: present}
      role_names: {type: array, items: {type: string, maxLength: 255, minLength: 1}}
      clientscope_id: {type: string, maxLength: 255, minLength: 1, aliases: [client_scope_id]}
      client_id: {type: string, maxLength: 255, minLength: 1}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
clientscope_type:
  redirects: [keycloak_clientscope_type, keycloak_client_scope_type]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      client_id: {type: string, maxLength: 255, minLength: 1, aliases: [clientId]}
      default_clientscopes:
        type: array
        items: {type: string, maxLength: 255, minLength: 1}
        aliases: [default_client_scopes]
      optional_clientscopes:
        type: array
        items: {type: string, maxLength: 255, minLength: 1}
        aliases: [optional_client_scopes]
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
clientsecret_info:
  redirects: [keycloak_clientsecret_info]
  schema: &shared27
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      id: {type: string}
      client_id: {type: string, aliases: [clientId]}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
clientsecret_regenerate:
  redirects: [keycloak_clientsecret_regenerate]
  schema: *shared27
component_info:
  redirects: [keycloak_component_info]
  schema:
    type: object
    required: [realm]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1}
      name: {type: string}
      provider_type: {type: string}
      parent_id: {type: string}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
realm_info:
  redirects: [keycloak_realm_info]
  schema: &shared28
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
realm_keys_metadata_info:
  redirects: [keycloak_realm_keys_metadata_info]
  schema: *shared28
realm_localization:
  redirects: [keycloak_realm_localization]
  schema:
    type: object
    required: [realm, locale]
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, aliases: [parent_id]}
      locale: {type: string, maxLength: 255, minLength: 1}
      state: {type: string, enum: [present, absent], default: present}
      force: {type: boolean, default: false}
      overrides:
        type: array
        items:
          type: object
          required: [key]
          properties: {key: {type: string}, value: {type: string, default: ""}}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
realm_rolemapping:
  redirects: [keycloak_realm_rolemapping]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent], default: present}
      roles: *shared29
      group_name: {type: string, maxLength: 255, minLength: 1}
      parents: *shared26
      gid: {type: string, maxLength: 255, minLength: 1}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
realm_users_info:
  redirects: [keycloak_realm_users_info]
  schema: *shared28
user_execute_actions_email:
  redirects: [keycloak_user_execute_actions_email]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      id: {type: string}
      username: {type: string}
      actions: {type: array, items: {type: string, maxLength: 255, minLength: 1}, default: [UPDATE_PASSWORD]}
      client_id: {type: string, aliases: [clientId]}
      redirect_uri: {type: string, aliases: [redirectUri]}
      lifespan: {type: integer, minimum: 1}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
user_rolemapping:
  redirects: [keycloak_user_rolemapping]
  schema:
    type: object
    properties:
      realm: {type: string, maxLength: 255, minLength: 1, default: master}
      state: {type: string, enum: [present, absent], default: present}
      roles: *shared29
      target_username: {type: string, maxLength: 255, minLength: 1}
      uid: {type: string, maxLength: 255, minLength: 1}
      service_account_user_client_id: {type: string, maxLength: 255, minLength: 1}
      client_id: {type: string, maxLength: 255, minLength: 1}
      cid: {type: string, maxLength: 255, minLength: 1}
      refuse_risks: {type: array, items: {type: string, enum: [widens_access, loses_data, locks_out]}}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
      auth_client_key_id: {type: string}
      auth_username: {type: string, aliases: [username]}
      auth_password: {type: string, aliases: [password], secret: true}
      token: {type: string, secret: true}
      refresh_token: {type: string, secret: true}
      validate_certs: {type: boolean, default: true}
      ca_path: {type: string}
      client_cert: {type: string}
      client_key: {type: string}
      connection_timeout: {type: integer, default: 10, minimum: 1, maximum: 86400}
      http_agent: {type: string, default: Ansible}
