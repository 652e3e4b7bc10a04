/** The first line of every file that adopting writes. It is a stored format: later releases must know it too. */
export const ADOPTED_HEADER =
  "# Adopted by realmkit.keycloak. Adopting again replaces or removes a file that starts with this line.";
