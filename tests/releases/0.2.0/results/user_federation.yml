# Tasks written for release 0.2.0, with the results that it gave. Do not edit.
# yamllint disable rule:line-length
realm:
  roles: {realm: [{name: clerk}, {name: auditor}], client: {billing: [{name: approver}]}}
  clients: [{clientId: billing}]
directory: [mira]
tasks:
  - name: creating, in check mode
    check_mode: true
    args: &created
      name: people
      provider_id: ldap
      config_defaults: false
      config:
        vendor: other
        connectionUrl: "ldap://127.0.0.1:<port>"
        authType: simple
        bindDn: "cn=manager,dc=example,dc=org"
        bindCredential: s3cret-of-the-directory
        usersDn: "ou=people,dc=example,dc=org"
        editMode: READ_ONLY
        usernameLDAPAttribute: uid
        rdnLDAPAttribute: uid
        uuidLDAPAttribute: entryUUID
        userObjectClasses: inetOrgPerson
      mappers: [{name: username}, {name: clerks, provider_id: hardcoded-ldap-role-mapper, config: {role: clerk}}]
    result:
      changed: true
      msg: <text>
      end_state:
        name: people
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          krbPrincipalAttribute: krb5PrincipalName
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - name: clerks
            config: {role: clerk}
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            providerId: hardcoded-ldap-role-mapper
          - name: username
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      existing: {}
      proposed:
        name: people
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - name: clerks
            config: {role: clerk}
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            providerId: hardcoded-ldap-role-mapper
          - name: username
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      unverified: []
      warnings: <list>
      changes:
        - {action: create, kind: user federation, name: <text>}
        - {action: create, kind: mapper, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: creating
    args: *created
    result:
      changed: true
      msg: <text>
      end_state:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          krbPrincipalAttribute: krb5PrincipalName
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - id: <text>
            name: clerks
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config: {role: clerk}
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      existing: {}
      proposed:
        name: people
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - name: clerks
            config: {role: clerk}
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            providerId: hardcoded-ldap-role-mapper
          - name: username
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      unverified: []
      warnings: <list>
      changes:
        - {action: create, kind: user federation, name: <text>}
        - {action: create, kind: mapper, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: changing nothing
    args: *created
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          krbPrincipalAttribute: krb5PrincipalName
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - id: <text>
            name: clerks
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config: {role: clerk}
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      existing:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          krbPrincipalAttribute: krb5PrincipalName
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - id: <text>
            name: clerks
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config: {role: clerk}
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      proposed:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - id: <text>
            name: clerks
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config: {role: clerk}
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      unverified: []
      warnings: <list>
      changes: []
  - name: gathering
    args: {name: people, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          krbPrincipalAttribute: krb5PrincipalName
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - id: <text>
            name: clerks
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config: {role: clerk}
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      secrets: [config.bindCredential]
      gathered:
        realm: <realm>
        name: people
        provider_id: ldap
        config_defaults: false
        config:
          authType: simple
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        mappers:
          - {name: clerks, provider_id: hardcoded-ldap-role-mapper, config: {role: clerk}}
          - name: username
            provider_id: user-attribute-ldap-mapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
      warnings: <list>
      changes: []
  - name: changing every part, with a sync
    args:
      name: people
      config: {priority: 3}
      mappers:
        - {name: username}
        - {name: auditors, provider_id: hardcoded-ldap-role-mapper, config: {role: auditor}}
      sync: on_change
    result:
      changed: true
      msg: <text>
      end_state:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          krbPrincipalAttribute: krb5PrincipalName
          priority: "3"
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - id: <text>
            name: auditors
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config: {role: auditor}
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      existing:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          krbPrincipalAttribute: krb5PrincipalName
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - id: <text>
            name: clerks
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config: {role: clerk}
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      proposed:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config: {priority: "3"}
        providerId: ldap
        mappers:
          - name: auditors
            config: {role: auditor}
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      unverified: []
      synced: {added: 1, updated: 0, removed: 0, failed: 0}
      warnings: <list>
      changes:
        - {action: update, kind: user federation, name: <text>}
        - {action: create, kind: mapper, name: <text>}
        - {action: delete, kind: mapper, name: <text>}
        - {action: sync, kind: users, name: <text>}
      diff: {before: <text>, after: <text>}
  - name: a mistake
    fails: true
    args: {name: people, config: {editMode: READONLY}}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      warnings: <list>
      changes: []
      errors: [<text>]
  - name: a failure of the server
    server_fails: '^PUT .*/components/'
    fails: true
    args: {name: people, config: {priority: 4}}
    result:
      failed: true
      changed: false
      msg: <text>
      end_state: {}
      operation: <text>
      status: 500
      warnings: <list>
      changes: []
  - name: deleting
    args: {name: people, state: absent}
    result:
      changed: true
      msg: <text>
      end_state: {}
      existing:
        id: <text>
        name: people
        parentId: <text>
        providerType: org.keycloak.storage.UserStorageProvider
        config:
          authType: simple
          bindCredential: "**********"
          bindDn: cn=manager,dc=example,dc=org
          connectionUrl: ldap://127.0.0.1:<port>
          editMode: READ_ONLY
          krbPrincipalAttribute: krb5PrincipalName
          priority: "3"
          rdnLDAPAttribute: uid
          userObjectClasses: inetOrgPerson
          usernameLDAPAttribute: uid
          usersDn: ou=people,dc=example,dc=org
          uuidLDAPAttribute: entryUUID
          vendor: other
        providerId: ldap
        mappers:
          - id: <text>
            name: auditors
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config: {role: auditor}
            providerId: hardcoded-ldap-role-mapper
          - id: <text>
            name: username
            parentId: <text>
            providerType: org.keycloak.storage.ldap.mappers.LDAPStorageMapper
            config:
              always.read.value.from.ldap: "false"
              is.mandatory.in.ldap: "true"
              ldap.attribute: uid
              read.only: "true"
              user.model.attribute: username
            providerId: user-attribute-ldap-mapper
      proposed: {}
      warnings: <list>
      changes: [{action: delete, kind: user federation, name: <text>}]
      diff: {before: <text>, after: <text>}
  - name: deleting what does not exist
    args: {name: people, state: absent}
    result: {changed: false, msg: <text>, end_state: {}, existing: {}, proposed: {}, warnings: <list>, changes: []}
  - name: gathering what does not exist
    args: {name: people, state: gathered}
    result:
      changed: false
      msg: <text>
      end_state: {}
      secrets: []
      gathered: {realm: <realm>, name: people, state: absent}
      warnings: <list>
      changes: []
