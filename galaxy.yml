---
namespace: realmkit
name: keycloak
version: 0.3.0
readme: README.md
authors:
  - The realmkit.keycloak maintainers
description: Keycloak realms, whole or one object at a time, with true diffs and safe updates
license:
  - Apache-2.0
tags:
  - keycloak
  - security
  - identity
  - sso
# Galaxy insists on a URL; the project has no public home yet.
repository: https://example.org/realmkit/keycloak
# An install from git applies this list too, and needs build/, src/ and the package files to build on first use.
build_ignore:
  - .*
  - dist
  - node_modules
  - tests
  - extension/target
