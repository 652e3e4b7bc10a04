# A definition that release 0.3.0 gathered. Do not edit.
# `exported` is how the realm that the release made of it differs from a new one, and `login` has a token's claims.
# yamllint disable rule:line-length

{definition: {realm: <realm>, defaultsVersion: "26.7", enabled: true}, exported: {}}
