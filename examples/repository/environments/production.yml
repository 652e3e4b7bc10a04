---
realm: shop
displayName: Shop
bruteForceProtected: true
clients:
  - clientId: storefront
    redirectUris:
      - https://shop.example.org/*
  - clientId: api-explorer
    $drop: true
