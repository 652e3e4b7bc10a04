---
argument_specs:
  main:
    short_description: Install the server extension for group password rules
    description:
      - Copies the extension's JAR into a Keycloak server's C(providers) folder.
      - Sets the fact C(extension_rebuild_due), which stays true until the server has been built with this JAR.
        The role neither builds nor restarts the server.
        A server that starts without C(--optimized) builds itself, so it only needs a restart.
      - A collection installed from git has no JAR. The role then builds it once on the controller, even in check mode.
        That needs Maven and a JDK of version 17 or later.
    options:
      extension_keycloak_home:
        description: The server's installation folder, which holds C(bin) and C(providers).
        type: path
        default: /opt/keycloak
      extension_jar:
        description: A JAR on the controller to install in place of the collection's own.
        type: path
      extension_owner:
        description: The installed file's owner. The file's mode is 0644.
        type: str
      extension_group:
        description: The installed file's group.
        type: str
