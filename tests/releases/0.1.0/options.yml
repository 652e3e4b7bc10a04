# The modules of release 0.1.0, as record-options.ts found them. Do not edit.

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
          providerId: {type: string, minLength: 1, maxLength: 255}
          subFlow: {type: string, minLength: 1, maxLength: 255}
          subFlowType: {type: string, enum: [basic-flow, form-flow, client-flow], default: basic-flow}
          description: {type: string, maxLength: 255}
          authenticationConfig:
            type: object
            required: [alias, config]
            properties:
              alias: {type: string, minLength: 1, maxLength: 255}
              config: {type: object, additionalProperties: {type: string}}
          authenticationExecutions: {type: array, items: {$ref: "#/$defs/step"}}
    properties:
      realm: {type: string, minLength: 1, maxLength: 255}
      alias: {type: string, minLength: 1, maxLength: 255}
      state: {type: string, enum: [present, absent, gathered], default: present}
      description: {type: string, maxLength: 255}
      providerId: {type: string, enum: [basic-flow, client-flow]}
      authenticationExecutions: {type: array, items: {$ref: "#/$defs/step"}}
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
                client_id: {type: string, minLength: 1, maxLength: 255, aliases: [clientId]}
                flow: {type: string, enum: [browser, direct_grant]}
          identity_providers:
            type: array
            aliases: [identityProviders]
            items:
              type: object
              required: [alias, flow]
              properties:
                alias: {type: string, minLength: 1, maxLength: 255}
                flow: {type: string, enum: [first_login, post_login]}
      rewrite_masked: {type: boolean, default: false}
      temporary_swap_flow_suffix: {type: string, minLength: 1, maxLength: 255, default: _tmp_for_swap}
      force_temporary_swap_flow_deletion: {type: boolean, default: true}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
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
      realm: {type: string, minLength: 1, maxLength: 255}
      client_id: {type: string, minLength: 1, maxLength: 255, aliases: [clientId]}
      state: {type: string, enum: [present, absent, gathered], default: present}
      enforcement_mode: {type: string, enum: [enforcing, permissive, disabled], aliases: [policyEnforcementMode]}
      decision_strategy: {type: string, enum: [unanimous, affirmative], aliases: [decisionStrategy]}
      remote_resource_management: {type: boolean, aliases: [allowRemoteResourceManagement]}
      scopes:
        type: array
        items:
          anyOf:
            - {type: string, minLength: 1, maxLength: 255}
            - type: object
              required: [name]
              properties:
                name: {type: string, minLength: 1, maxLength: 255}
                display_name: {type: string, maxLength: 255, aliases: [displayName]}
                icon_uri: {type: string, maxLength: 255, aliases: [iconUri]}
      resources:
        type: array
        items:
          type: object
          required: [name]
          properties:
            name: {type: string, minLength: 1, maxLength: 255}
            type: {type: string, maxLength: 255}
            uris: {type: array, items: {type: string, minLength: 1, maxLength: 255}}
            scopes: {type: array, items: {type: string, minLength: 1, maxLength: 255}}
            attributes:
              type: object
              additionalProperties:
                anyOf: [{type: string, maxLength: 255}, {type: array, items: {type: string, maxLength: 255}}]
            owner_managed_access: {type: boolean, aliases: [ownerManagedAccess]}
            display_name: {type: string, maxLength: 255, aliases: [displayName]}
            icon_uri: {type: string, maxLength: 255, aliases: [iconUri]}
      policies:
        type: array
        items:
          type: object
          required: [name, type]
          properties:
            name: {type: string, minLength: 1, maxLength: 255}
            type: {type: string, minLength: 1, maxLength: 255}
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
                  - {type: string, minLength: 1, maxLength: 255}
                  - type: object
                    required: [name]
                    properties:
                      name: {type: string, minLength: 1, maxLength: 255}
                      client: {type: string, minLength: 1, maxLength: 255}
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
                      extend_children: {type: boolean, aliases: [extendChildren]}
            groups_claim: {type: string, aliases: [groupsClaim]}
            users: {type: array, items: {type: string, minLength: 1, maxLength: 255}}
            clients: {type: array, items: {type: string, minLength: 1, maxLength: 255}}
            client_scopes:
              type: array
              items:
                anyOf:
                  - {type: string, minLength: 1, maxLength: 255}
                  - type: object
                    required: [name]
                    properties: {name: {type: string, minLength: 1, maxLength: 255}, required: {type: boolean}}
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
            policies: {type: array, items: {type: string, minLength: 1, maxLength: 255}}
            config: {type: object, additionalProperties: {}}
      permissions:
        type: array
        items:
          type: object
          required: [name]
          properties:
            name: {type: string, minLength: 1, maxLength: 255}
            description: {type: string, maxLength: 255}
            resources: {type: array, items: {type: string, minLength: 1}}
            resource_type: {type: string, maxLength: 255, aliases: [resourceType]}
            scopes: {type: array, items: {type: string, minLength: 1, maxLength: 255}}
            policies: {type: array, items: {type: string, minLength: 1, maxLength: 255}}
            decision_strategy:
              type: string
              enum: [unanimous, affirmative, consensus]
              aliases: [decisionStrategy]
            logic: {type: string, enum: [positive, negative]}
            type: {type: string, enum: [resource, scope]}
      authorization_settings:
        anyOf: [{type: object, additionalProperties: {}}, {type: string}]
        aliases: [authorizationSettings]
      prune:
        anyOf:
          - {type: boolean}
          - {type: array, items: {type: string, enum: [scopes, resources, policies, permissions]}}
      expect:
        type: array
        items:
          type: object
          required: [user, resource, decision]
          properties:
            user: {type: string, minLength: 1, maxLength: 255}
            resource: {type: string, minLength: 1}
            scope: {type: string, minLength: 1, maxLength: 255}
            decision: {type: string, enum: [permit, deny]}
            client: {type: string, minLength: 1, maxLength: 255}
            context:
              type: object
              additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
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
      realm: {type: string, minLength: 1, maxLength: 255}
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
        type: object
        additionalProperties:
          anyOf: [{type: string}, {type: integer}, {type: boolean}, {type: array, items: {type: string}}]
      exclusive: {type: boolean, default: false}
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
            exclusive: {type: boolean, default: false}
            policy: {type: string}
      group_attribute: {type: string, minLength: 1, maxLength: 255, aliases: [groupAttribute]}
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
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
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
      realm: {type: string, minLength: 1, maxLength: 255, default: master}
      state: {type: string, enum: [present, absent, gathered], default: present}
      username: {type: string, minLength: 1, maxLength: 255}
      id: {type: string, minLength: 1, maxLength: 255}
      service_account_client_id: {type: string, minLength: 1, maxLength: 255, aliases: [serviceAccountClientId]}
      email: {type: string, maxLength: 255}
      first_name: {type: string, maxLength: 255, aliases: [firstName]}
      last_name: {type: string, maxLength: 255, aliases: [lastName]}
      enabled: {type: boolean}
      email_verified: {type: boolean, aliases: [emailVerified]}
      attributes: &shared3
        anyOf:
          - {type: object, additionalProperties: {anyOf: [{type: string}, {type: array, items: {type: string}}]}}
          - type: array
            items:
              type: object
              required: [name]
              properties:
                name: {type: string, minLength: 1, maxLength: 255}
                values: {type: array, items: {type: string}}
                state: {type: string, enum: [present, absent], default: present}
      groups: &shared2
        type: array
        items: &shared1
          anyOf:
            - {type: string, minLength: 1}
            - type: object
              required: [name]
              properties:
                name: {type: string, minLength: 1}
                state: {type: string, enum: [present, absent], default: present}
      realm_roles: &shared4
        type: array
        items: *shared1
        aliases: [realmRoles]
      client_roles: &shared5
        type: object
        additionalProperties: *shared2
        aliases: [clientRoles]
      required_actions:
        type: array
        items: {type: string, minLength: 1, maxLength: 255}
        aliases: [requiredActions]
      federated_identities: &shared6
        type: array
        items:
          type: object
          required: [provider]
          properties:
            provider: {type: string, minLength: 1, maxLength: 255, aliases: [identityProvider]}
            user_id: {type: string, minLength: 1, maxLength: 255, aliases: [userId]}
            username: {type: string, maxLength: 255, aliases: [userName]}
            state: {type: string, enum: [present, absent], default: present}
        aliases: [federatedIdentities]
      credentials: &shared7
        type: array
        items:
          type: object
          required: [type]
          properties:
            type: {type: string, minLength: 1, maxLength: 255}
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
      federation_link: {type: string, minLength: 1, maxLength: 255, aliases: [federationLink]}
      created_timestamp: {type: integer, aliases: [createdTimestamp]}
      client_consents: {type: array, items: {}, aliases: [clientConsents]}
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
            username: {type: string, minLength: 1, maxLength: 255}
            id: {type: string, minLength: 1, maxLength: 255}
            service_account_client_id:
              type: string
              minLength: 1
              maxLength: 255
              aliases: [serviceAccountClientId]
            email: {type: string, maxLength: 255}
            first_name: {type: string, maxLength: 255, aliases: [firstName]}
            last_name: {type: string, maxLength: 255, aliases: [lastName]}
            enabled: {type: boolean}
            email_verified: {type: boolean, aliases: [emailVerified]}
            attributes: *shared3
            groups: *shared2
            realm_roles: *shared4
            client_roles: *shared5
            required_actions:
              type: array
              items: {type: string, minLength: 1, maxLength: 255}
              aliases: [requiredActions]
            federated_identities: *shared6
            credentials: *shared7
            federation_link: {type: string, minLength: 1, maxLength: 255, aliases: [federationLink]}
            created_timestamp: {type: integer, aliases: [createdTimestamp]}
            client_consents: {type: array, items: {}, aliases: [clientConsents]}
            access: {}
            disableable_credential_types: {aliases: [disableableCredentialTypes]}
            not_before: {aliases: [notBefore]}
            origin: {}
            self: {}
            totp: {}
            state: {type: string, enum: [present, absent]}
            force: {type: boolean}
            email_verified_behavior: {type: string, enum: [no_defaults, compatibility]}
      exclusive:
        type: array
        items: {type: string, enum: [groups, realm_roles, client_roles, attributes, federated_identities]}
      update_password: {type: string, enum: [on_create, on_change, always], default: on_create}
      password_key: {type: string, minLength: 16, secret: true}
      email_verified_behavior: {type: string, enum: [no_defaults, compatibility], default: no_defaults}
      force: {type: boolean, default: false}
      concurrency: {type: integer, minimum: 1, maximum: 64, default: 4}
      auth_keycloak_url: {type: string, aliases: [url]}
      auth_realm: {type: string}
      auth_client_id: {type: string}
      auth_client_secret: {type: string, secret: true}
      auth_client_key: {type: string, secret: true}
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
