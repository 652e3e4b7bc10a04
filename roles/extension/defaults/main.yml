---
extension_keycloak_home: /opt/keycloak
