# The owners' marks that release 0.3.0 stored, in a realm with the objects that they name. Do not edit.
# The run of the owner `killed` was ended after its first write, so its objects are marked only by name.
# yamllint disable rule:line-length
realm: test-stored-owners-0.3.0
stored:
  clients: [{id: 03000000-0000-4000-8000-000000000001, clientId: billing}, {clientId: half}]
  clientScopes: [{id: 03000000-0000-4000-8000-000000000002, name: invoices, protocol: openid-connect}]
  roles:
    realm:
      - {id: 03000000-0000-4000-8000-000000000003, name: clerk}
      - name: realmkit-owner-killed
        description: Lists what the owner killed manages with realmkit.keycloak. Do not edit or assign it.
        attributes:
          realmkit.owner.format: ["1"]
          realmkit.owner.names: ['["client","half"]', '["role","use","half"]']
      - name: realmkit-owner-payments
        description: Lists what the owner payments manages with realmkit.keycloak. Do not edit or assign it.
        attributes:
          realmkit.owner.format: ["1"]
          realmkit.owner.ids:
            - client policy:983a9def5dea56236e7653f71ef1214aec4f6a87d2a43dbe7e8e34671b289534
            - client profile:b743657864aec6f4b33c1e614bf09bd62513c9698312b83b71acb948902bcdea
            - client scope:03000000-0000-4000-8000-000000000002
            - client:03000000-0000-4000-8000-000000000001
            - flow:03000000-0000-4000-8000-000000000007
            - flow:03000000-0000-4000-8000-000000000008
            - group:03000000-0000-4000-8000-000000000005
            - group:03000000-0000-4000-8000-000000000006
            - identity provider:03000000-0000-4000-8000-000000000009
            - role:03000000-0000-4000-8000-000000000003
            - role:03000000-0000-4000-8000-000000000004
            - user:03000000-0000-4000-8000-000000000010
          realmkit.owner.names:
            - '["client policy","later"]'
            - '["client profile","strict"]'
            - '["flow","payments"]'
            - sha256:9243919867ef574e138c07aba3abc52e83708e8cfc96b0fb6b4af215f6c96670
    client: {billing: [{id: 03000000-0000-4000-8000-000000000004, name: refund}], half: [{name: use}]}
  groups:
    - id: 03000000-0000-4000-8000-000000000005
      name: teams
      subGroups: [{id: 03000000-0000-4000-8000-000000000006, name: payments}]
  authenticationFlows:
    - id: 03000000-0000-4000-8000-000000000007
      alias: payments
      providerId: basic-flow
      topLevel: true
      builtIn: false
      authenticationExecutions: []
    - id: 03000000-0000-4000-8000-000000000008
      alias: üüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüüü
      providerId: basic-flow
      topLevel: true
      builtIn: false
      authenticationExecutions: []
  identityProviders: [{internalId: 03000000-0000-4000-8000-000000000009, alias: bank, providerId: github}]
  clientProfiles:
    profiles: [{name: strict, executors: [{executor: pkce-enforcer, configuration: {auto-configure: true}}]}]
  clientPolicies: {policies: [{name: later, enabled: false, conditions: [], profiles: [strict]}]}
  users: [{id: 03000000-0000-4000-8000-000000000010, username: mira}]
