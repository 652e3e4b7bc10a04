---
realm: shop-staging
registrationAllowed: true
