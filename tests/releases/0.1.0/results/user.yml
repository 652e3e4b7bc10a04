# Tasks written for release 0.1.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  passwordPolicy: hashAlgorithm(pbkdf2-sha256) and hashIterations(1)
  roles: {realm: [{name: clerk}], client: {billing: [{name: approver}]}}
  groups: [{name: staff, subGroups: [{name: finance}]}]
  clients: [{clientId: billing, serviceAccountsEnabled: true}]
  identityProviders: [{alias: partner, providerId: github, config: {clientId: unused}}]
  components:
    org.keycloak.userprofile.UserProfileProvider:
      - providerId: declarative-user-profile
        config:
          kc.user.profile.config:
            - >-
              {"unmanagedAttributePolicy": "ADMIN_EDIT", "attributes": [ {"name": "username", "permissions": {"edit": ["admin"]}}, {"name": "email", "permissions": {"edit": ["admin"]}}, {"name": "firstName", "permissions": {"edit": ["admin"]}}, {"name": "lastName", "permissions": {"edit": ["admin"]}}]}
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &create
      username: mira
      email: mira@example.org
      first_name: Mira
      last_name: Example
      enabled: true
      email_verified: true
      attributes: {site: north}
      required_actions: [UPDATE_PROFILE]
      groups: [/staff/finance]
      realm_roles: [clerk]
      client_roles: {billing: [approver]}
      federated_identities: [{provider: partner, user_id: "17", username: mira17}]
      credentials: [{type: password, value: the-first-one}]
    result:
      changed: true
      msg: <text>
      proposed:
        username: mira
        email: mira@example.org
        firstName: Mira
        lastName: Example
        enabled: true
        emailVerified: true
        requiredActions: [UPDATE_PROFILE]
        attributes: [{name: site, values: [north], state: present}]
      existing: {}
      end_state:
        username: mira
        email: mira@example.org
        firstName: Mira
        lastName: Example
        enabled: true
        emailVerified: true
        attributes: {site: [north]}
        requiredActions: [UPDATE_PROFILE]
        groups: [finance]
      user_created: true
      password_kept: false
      warnings: <list>
      changes:
        - {action: create, kind: user, name: <text>}
        - {action: add, kind: realm_role, name: <text>}
        - {action: add, kind: client_role, name: <text>}
      diff:
        before: {}
        after:
          mira:
            username: <text>
            email: <text>
            first_name: <text>
            last_name: <text>
            enabled: true
            email_verified: true
            attributes: {site: [<text>]}
            required_actions: [<text>]
            groups: [<text>]
            realm_roles: [<text>]
            client_roles: {billing: [<text>]}
            federated_identities: [{provider: <text>, user_id: <text>, username: <text>}]
            credentials: [<text>]
  - name: creating
    args: *create
    result:
      changed: true
      msg: <text>
      proposed:
        username: mira
        email: mira@example.org
        firstName: Mira
        lastName: Example
        enabled: true
        emailVerified: true
        requiredActions: [UPDATE_PROFILE]
        attributes: [{name: site, values: [north], state: present}]
      existing: {}
      end_state:
        username: mira
        email: mira@example.org
        firstName: Mira
        lastName: Example
        enabled: true
        emailVerified: true
        attributes: {site: [north]}
        requiredActions: [UPDATE_PROFILE]
        id: <text>
        groups: [finance]
      user_created: true
      password_kept: false
      warnings: <list>
      changes:
        - {action: create, kind: user, name: <text>}
        - {action: add, kind: realm_role, name: <text>}
        - {action: add, kind: client_role, name: <text>}
      diff:
        before: {}
        after:
          mira:
            username: <text>
            email: <text>
            first_name: <text>
            last_name: <text>
            enabled: true
            email_verified: true
            attributes: {site: [<text>]}
            required_actions: [<text>]
            groups: [<text>]
            realm_roles: [<text>]
            client_roles: {billing: [<text>]}
            federated_identities: [{provider: <text>, user_id: <text>, username: <text>}]
            credentials: [<text>]
  - name: changing nothing
    args: *create
    result:
      changed: false
      msg: <text>
      proposed:
        username: mira
        email: mira@example.org
        firstName: Mira
        lastName: Example
        enabled: true
        emailVerified: true
        requiredActions: [UPDATE_PROFILE]
        attributes: [{name: site, values: [north], state: present}]
      existing:
        id: <text>
        username: mira
        firstName: Mira
        lastName: Example
        email: mira@example.org
        emailVerified: true
        attributes: {site: [north]}
        enabled: true
        createdTimestamp: <number>
        totp: false
        disableableCredentialTypes: []
        requiredActions: [UPDATE_PROFILE]
        notBefore: 0
        access: <map>
        groups: [finance]
      end_state:
        id: <text>
        username: mira
        emailVerified: true
        enabled: true
        createdTimestamp: <number>
        totp: false
        disableableCredentialTypes: []
        requiredActions: [UPDATE_PROFILE]
        notBefore: 0
        access: <map>
        email: mira@example.org
        firstName: Mira
        lastName: Example
        attributes: {site: [north]}
        groups: [finance]
      user_created: false
      password_kept: true
      warnings: <list>
      changes: []
  - name: gathering one
    args: {username: mira, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered:
        id: <text>
        username: mira
        email: mira@example.org
        first_name: Mira
        last_name: Example
        enabled: true
        email_verified: true
        attributes: {site: [north]}
        required_actions: [UPDATE_PROFILE]
        groups: [/staff/finance]
        realm_roles: [clerk, default-roles-<realm>]
        client_roles: {billing: [approver]}
        federated_identities: [{provider: partner, user_id: "17", username: mira17}]
      warnings: <list>
      changes: []
  - name: gathering a list
    args: {users: [{username: mira}, {username: nobody}], state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered:
        users:
          - id: <text>
            username: mira
            email: mira@example.org
            first_name: Mira
            last_name: Example
            enabled: true
            email_verified: true
            attributes: {site: [north]}
            required_actions: [UPDATE_PROFILE]
            groups: [/staff/finance]
            realm_roles: [clerk, default-roles-<realm>]
            client_roles: {billing: [approver]}
            federated_identities: [{provider: partner, user_id: "17", username: mira17}]
          - {username: nobody, state: absent}
      warnings: <list>
      changes: []
  - name: gathering everyone
    args: {state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered:
        users:
          - id: <text>
            username: mira
            email: mira@example.org
            first_name: Mira
            last_name: Example
            enabled: true
            email_verified: true
            attributes: {site: [north]}
            required_actions: [UPDATE_PROFILE]
            groups: [/staff/finance]
            realm_roles: [clerk, default-roles-<realm>]
            client_roles: {billing: [approver]}
            federated_identities: [{provider: partner, user_id: "17", username: mira17}]
      warnings: <list>
      changes: []
  - name: gathering a service account
    args: {service_account_client_id: billing, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered:
        id: <text>
        service_account_client_id: billing
        username: service-account-billing
        enabled: true
        email_verified: false
        realm_roles: [default-roles-<realm>]
      warnings: <list>
      changes: []
  - name: changing and adding
    args:
      username: mira
      last_name: Married
      groups: [/staff]
      federated_identities: [{provider: partner, user_id: "18"}]
      update_password: always
      credentials:
        - {type: password, value: the-second-one}
        - type: otp
          user_label: phone
          secret_data: {value: a-shared-secret}
          credential_data: {subType: totp, digits: 6, period: 30, counter: 0, algorithm: HmacSHA1}
    result:
      changed: true
      msg: <text>
      proposed: {username: mira, lastName: Married}
      existing:
        id: <text>
        username: mira
        firstName: Mira
        lastName: Example
        email: mira@example.org
        emailVerified: true
        attributes: {site: [north]}
        enabled: true
        createdTimestamp: <number>
        totp: false
        disableableCredentialTypes: []
        requiredActions: [UPDATE_PROFILE]
        notBefore: 0
        access: <map>
        groups: [finance]
      end_state:
        id: <text>
        username: mira
        emailVerified: true
        enabled: true
        createdTimestamp: <number>
        totp: false
        disableableCredentialTypes: []
        requiredActions: [UPDATE_PROFILE]
        notBefore: 0
        access: <map>
        email: mira@example.org
        firstName: Mira
        lastName: Married
        attributes: {site: [north]}
        groups: [finance, staff]
      user_created: false
      password_kept: false
      warnings: <list>
      changes:
        - {action: update, kind: user, name: <text>}
        - {action: add, kind: group, name: <text>}
        - {action: set, kind: password, name: <text>}
        - {action: add, kind: credential, name: <text>}
        - {action: remove, kind: federated_identity, name: <text>}
        - {action: add, kind: federated_identity, name: <text>}
      diff:
        before:
          mira:
            last_name: <text>
            federated_identities: [{provider: <text>, user_id: <text>, username: <text>}]
            credentials: [<text>]
        after:
          mira:
            last_name: <text>
            federated_identities: [{provider: <text>, user_id: <text>, username: <text>}]
            credentials: [<text>, <text>]
            groups: [<text>]
  - name: removing
    args:
      username: mira
      attributes: [{name: site, state: absent}]
      groups: [{name: /staff, state: absent}]
      realm_roles: [{name: clerk, state: absent}]
      client_roles: {billing: [{name: approver, state: absent}]}
      credentials: [{type: otp, state: absent}]
    result:
      changed: true
      msg: <text>
      proposed: {username: mira, attributes: [{name: site, values: [], state: absent}]}
      existing:
        id: <text>
        username: mira
        firstName: Mira
        lastName: Married
        email: mira@example.org
        emailVerified: true
        attributes: {site: [north]}
        enabled: true
        createdTimestamp: <number>
        totp: true
        disableableCredentialTypes: []
        requiredActions: [UPDATE_PROFILE]
        notBefore: 0
        access: <map>
        groups: [finance, staff]
      end_state:
        id: <text>
        username: mira
        emailVerified: true
        enabled: true
        createdTimestamp: <number>
        totp: true
        disableableCredentialTypes: []
        requiredActions: [UPDATE_PROFILE]
        notBefore: 0
        access: <map>
        email: mira@example.org
        firstName: Mira
        lastName: Married
        groups: [finance]
      user_created: false
      password_kept: false
      warnings: <list>
      changes:
        - {action: update, kind: user, name: <text>}
        - {action: remove, kind: group, name: <text>}
        - {action: remove, kind: credential, name: <text>}
        - {action: remove, kind: client_role, name: <text>}
        - {action: remove, kind: realm_role, name: <text>}
      diff:
        before:
          mira:
            attributes: {site: [<text>]}
            groups: [<text>]
            realm_roles: [<text>]
            client_roles: {billing: [<text>]}
            credentials: [<text>]
        after: {mira: {}}
  - name: a failure after a write
    fails: true
    server_fails: role-mappings
    args: {username: mira, groups: [/staff], realm_roles: [clerk]}
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: [{action: add, kind: group, name: <text>}]
  - name: a mistake
    fails: true
    args: {username: mira, groups: [/none]}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a list, in check mode
    check_mode: true
    args: &list
      users: [{username: omar}, {username: ada}, {username: mira, credentials: [{type: password, value: another}]}]
    result:
      changed: true
      msg: <text>
      users:
        - {username: omar, changed: true, outcome: created}
        - {username: ada, changed: true, outcome: created}
        - {username: mira, id: <text>, changed: false, outcome: unchanged, password_kept: true}
      end_state: {}
      warnings: <list>
      changes: [{action: create, kind: user, name: <text>}]
      diff:
        before: {}
        after:
          omar: {username: <text>, enabled: false, email_verified: false}
          ada: {username: <text>, enabled: false, email_verified: false}
  - name: a list
    args: *list
    result:
      changed: true
      msg: <text>
      users:
        - {username: omar, id: <text>, changed: true, outcome: created}
        - {username: ada, id: <text>, changed: true, outcome: created}
        - {username: mira, id: <text>, changed: false, outcome: unchanged, password_kept: true}
      end_state: {}
      warnings: <list>
      changes: [{action: create, kind: user, name: <text>}]
      diff:
        before: {}
        after:
          omar: {username: <text>, enabled: false, email_verified: false}
          ada: {username: <text>, enabled: false, email_verified: false}
  - name: a list that changes and deletes
    args: {users: [{username: omar, enabled: true}, {username: ada, state: absent}]}
    result:
      changed: true
      msg: <text>
      users:
        - {username: omar, id: <text>, changed: true, outcome: updated}
        - {username: ada, id: <text>, changed: true, outcome: deleted}
      end_state: {}
      warnings: <list>
      changes: [{action: update, kind: user, name: <text>}, {action: delete, kind: user, name: <text>}]
      diff:
        before: {omar: {enabled: false}, ada: {username: <text>, enabled: false, email_verified: false}}
        after: {omar: {enabled: true}}
  - name: a list with a row that fails
    fails: true
    server_fails: ^POST .*/users/?$
    args: {users: [{username: omar, enabled: false}, {username: ada}], concurrency: 1}
    result:
      failed: true
      changed: true
      msg: <text>
      end_state: {}
      users:
        - {username: omar, id: <text>, changed: true, outcome: updated}
        - {username: ada, changed: false, outcome: failed, failed: true, msg: <text>}
      warnings: <list>
      changes: [{action: update, kind: user, name: <text>}]
  - name: deleting
    args: {username: omar, state: absent}
    result:
      changed: true
      msg: <text>
      proposed: {username: omar}
      existing:
        id: <text>
        username: omar
        emailVerified: false
        enabled: false
        createdTimestamp: <number>
        totp: false
        disableableCredentialTypes: []
        requiredActions: []
        notBefore: 0
        access: <map>
        groups: []
      end_state: {}
      user_created: false
      password_kept: false
      warnings: <list>
      changes: [{action: delete, kind: user, name: <text>}]
      diff: {before: {omar: {username: <text>, enabled: false, email_verified: false}}, after: {}}
  - name: deleting who does not exist
    args: {username: omar, state: absent}
    result:
      changed: false
      msg: <text>
      proposed: {username: omar}
      existing: {}
      end_state: {}
      user_created: false
      password_kept: false
      warnings: <list>
      changes: []
  - name: gathering who does not exist
    args: {username: omar, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      gathered: {username: omar, state: absent}
      warnings: <list>
      changes: []
