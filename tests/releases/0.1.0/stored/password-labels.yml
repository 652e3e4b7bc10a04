# The labels that release 0.1.0 gave to three passwords. Each depends on its user's id. Do not edit.

password_key: the-key-of-release-0.1.0
users:
  - username: lasting
    id: ecdf0308-0f10-470e-81fa-8c02c4a25546
    declared: {value: grüne-Tür-7}
    label: realmkit:v1:6e34b12a6423f20113fbb388086db341d40ca662f6480de1896c7b3653e11246
    requiredActions: []
  - username: temporary
    id: 2e5656a8-27d5-45a1-8452-f45d6170746f
    declared: {value: for-one-login, temporary: true}
    label: realmkit:v1:73d7216b694fdf897f4319400f3d67fa8e17a370babfd5c9011c2dbeda75f286:temporary
    requiredActions: [UPDATE_PASSWORD]
  - username: imported
    id: 1d1bf4f4-8e7f-4851-ad3f-7bda951dfe37
    declared:
      secret_data: '{"value":"Lext0JYDZi0vxtnK2woUACxHcQFFEbZGE//C4uco3nb6fxbsHgQ0OBZb6k6pEFq/LHKS/ocWpjw1nyuoK/RoVQ==","salt":"b2hgX1HMN6ilUoIXXxRiZQ=="}'
      credential_data: '{"algorithm":"pbkdf2-sha512","hashIterations":1}'
    label: realmkit:v1:18904fafa5cc3f5c8361915ed1ae8b3493f18c8326aaef3cec413582a4659f63
    requiredActions: []
