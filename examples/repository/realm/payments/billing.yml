---
clients:
  - clientId: billing
    secret: $(billing_secret)
    standardFlowEnabled: false
    serviceAccountsEnabled: true
roles:
  client:
    billing:
      - name: refund
groups:
  - name: support
    clientRoles:
      billing: [refund]
