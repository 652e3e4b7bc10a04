---
clients:
  - clientId: storefront
    publicClient: true
    redirectUris:
      - https://$(stage).shop.example.org/*
      - http://localhost:3000/*
  - clientId: api-explorer
    publicClient: true
    redirectUris:
      - http://localhost:8000/*
groups:
  - name: support
    realmRoles: [customer]
