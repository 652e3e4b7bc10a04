# What release 0.1.0 left when `task` was killed, from the server's export. A retired name ends in its id. Do not edit.

task:
  client_id: billing
  resources: [{name: invoice, scopes: [read]}]
  policies: [{name: readers, type: role, roles: [clerk]}]
  permissions: [{name: read invoices, resources: [invoice], policies: [readers]}]
  prune: true
attributesAfterTurningOn: {realmkit.authorization.fresh: "true"}
models:
  after the import:
    scopes: [{name: read}, {name: realmkit-retired-f1e875ee-ffb4-4bfb-900f-29d70ddd909f}]
    resources:
      - {name: invoice, scopes: [{name: read}]}
      - name: realmkit-retired-ccf38336-f20e-41eb-bab5-a198dd2c0de0
        scopes: [{name: realmkit-retired-f1e875ee-ffb4-4bfb-900f-29d70ddd909f}]
    policies:
      - {name: realmkit-retired-a4894902-f966-48c9-bb2b-7e3752e64559, type: user, config: {users: '["omar"]'}}
      - {name: realmkit-retired-24674a49-869c-46e9-9715-08b2c02a52f4, type: aggregate, config: {}}
      - {name: realmkit-retired-94be0f58-3dad-4126-944e-25dcadac6789, type: time, config: {year: "1"}}
      - {name: readers, type: role, config: {roles: '[{"id":"clerk","required":false}]'}}
      - {name: read invoices, type: resource, config: {resources: '["invoice"]', applyPolicies: '["readers"]'}}
      - {name: realmkit-retired-73d127fd-bfb6-4794-9461-37cee2285de8, type: scope, config: {}}
      - name: realmkit-retired-05cc910c-55ca-46a6-a1d1-16b6f709dfb5
        type: resource
        config:
          resources: '["realmkit-retired-ccf38336-f20e-41eb-bab5-a198dd2c0de0"]'
          applyPolicies: '["realmkit-retired-94be0f58-3dad-4126-944e-25dcadac6789"]'
  amid the deletions:
    scopes: [{name: read}, {name: realmkit-retired-359ec28c-6aaa-4a85-ac3a-91f4871fcdd0}]
    resources: [{name: invoice, scopes: [{name: read}]}]
    policies:
      - {name: realmkit-retired-777184fa-4903-45b2-a71d-edbaca47421e, type: time, config: {year: "1"}}
      - {name: readers, type: role, config: {roles: '[{"id":"clerk","required":false}]'}}
      - {name: read invoices, type: resource, config: {resources: '["invoice"]', applyPolicies: '["readers"]'}}
      - {name: realmkit-retired-6ead183c-8764-42a8-b3a6-87e7e7af272c, type: scope, config: {}}
  before the last deletion:
    scopes: [{name: read}, {name: realmkit-retired-a233c5c0-5528-4b0c-adc5-3246c2f5fed7}]
    resources: [{name: invoice, scopes: [{name: read}]}]
    policies:
      - {name: readers, type: role, config: {roles: '[{"id":"clerk","required":false}]'}}
      - {name: read invoices, type: resource, config: {resources: '["invoice"]', applyPolicies: '["readers"]'}}
