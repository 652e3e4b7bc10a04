// Modules of other collections that have no counterpart here. A task that names one fails with its replacement.

const REPLACEMENTS = {
  clienttemplate: "clientscope",
  authentication: "authentication_v2",
  authentication_flow: "authentication_v2",
};

/** Entries of `plugin_routing`. Ansible demands a version, and calls each module removed. */
export const tombstones = Object.fromEntries(
  Object.entries(REPLACEMENTS).flatMap(([name, replacement]) => {
    const warning_text = `Use realmkit.keycloak.${replacement}. The collection's docs/guides/migrating.md shows how.`;
    return [name, `keycloak_${name}`].map((one) => [one, { tombstone: { removal_version: "0.3.0", warning_text } }]);
  }),
);
