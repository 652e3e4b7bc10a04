---
galaxy_info:
  author: realmkit
  description: Install the realmkit.keycloak server extension
  license: Apache-2.0
  min_ansible_version: "2.16"
dependencies: []
