# The fingerprints that release 0.2.0 stored beside three masked secrets. Each depends on the realm's name. Do not edit.
# `stored` is from the server's export, with each secret in place of its mask. `tasks` are those that wrote it.
# yamllint disable rule:line-length
realm: test-stored-fingerprints-0.2.0
password_key: the-key-of-release-0.2.0
tasks:
  realm:
    smtp_server: {from: shop@example.org, host: 127.0.0.1, port: <port>, auth: true, user: shop, password: grüne-Post-7}
  identity_provider:
    alias: partner
    provider_id: oidc
    config: {clientId: shop, clientSecret: secret-of-the-partner, tokenUrl: "http://127.0.0.1:<port>/token"}
  user_federation:
    name: people
    provider_id: ldap
    config_defaults: false
    config:
      enabled: false
      vendor: other
      editMode: READ_ONLY
      connectionUrl: ldap://127.0.0.1:<port>
      authType: simple
      bindDn: cn=manager
      bindCredential: secret-of-the-directory
secrets: {realm: grüne-Post-7, identity_provider: secret-of-the-partner, user_federation: secret-of-the-directory}
stored:
  smtpServer:
    from: shop@example.org
    host: 127.0.0.1
    port: <port>
    auth: "true"
    user: shop
    password: grüne-Post-7
    realmkit.fingerprint.password: realmkit:v1:5be926fd1d5d520b225fbc77693b14f2d64f3eacffef280dce6ac2b2eea5947c
  identityProviders:
    - alias: partner
      providerId: oidc
      enabled: true
      config:
        clientId: shop
        clientSecret: secret-of-the-partner
        tokenUrl: http://127.0.0.1:<port>/token
        realmkit.fingerprint.clientSecret: realmkit:v1:dfc4f7dc6271c7b4aa5424082ad0896637dfe12d7d65c71b793cbec38899b0e5
  components:
    org.keycloak.storage.UserStorageProvider:
      - name: people
        providerId: ldap
        subType: realmkit:v1:f321d9d236f054d5cce4012bfc6414e6f8308aa93151faf0a3a3afe6d4869468
        config:
          enabled: ["false"]
          vendor: [other]
          editMode: [READ_ONLY]
          connectionUrl: ["ldap://127.0.0.1:<port>"]
          authType: [simple]
          bindDn: [cn=manager]
          bindCredential: [secret-of-the-directory]
          krbPrincipalAttribute: [krb5PrincipalName]
