---
_extension_name: realmkit-keycloak-extension.jar
_extension_providers: "{{ extension_keycloak_home }}/providers"
# kc.sh build rewrites this file, and lists in it the providers that it found.
_extension_build_record: "{{ extension_keycloak_home }}/lib/quarkus/quarkus-application.dat"
_extension_own_jar: "{{ role_path }}/files/{{ _extension_name }}"
