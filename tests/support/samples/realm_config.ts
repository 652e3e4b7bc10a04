export default {
  kind: "definition",
  realm: { roles: { realm: [{ name: "clerk" }] } },
  // Small, since each kind has a sample of its own. Each version changes, creates and removes something.
  task: (n) => ({
    definition: {
      displayName: `v${n}`,
      clients: [{ clientId: "shop", secret: `s3cret-of-v${n}` }],
      groups: [{ name: `team ${n}`, realmRoles: ["clerk"] }],
    },
    prune: ["groups"],
  }),
  subject: {},
  withoutServer: [
    [{ definition: '{"clients": [' }, "not valid JSON or YAML (line 1"],
    [{ definition: { clients: [{ clientId: "twin" }, { clientId: "twin" }] } }, "is also clients[0]"],
    [{ definition: { client: [] } }, "Did you mean 'clients'?"],
  ],
  refused: [[{ definition: { clients: [{ clientId: "a", defaultClientScopes: ["role_list"] }] } }, "is for saml"]],
  typos: [
    [{ definition: { groups: [{ name: "a", realmRoles: ["clerc"] }] } }, "clerk"],
    [{ definition: { browserFlow: "browsr" } }, "browser"],
    [{ definition: { scopeMappings: [{ client: "acount", roles: [] }] } }, "account"],
  ],
  async observe(realm) {
    const groups = (await realm.get("/groups?briefRepresentation=false")).map(({ name, realmRoles }) => [
      name,
      realmRoles,
    ]);
    return [(await realm.get()).displayName, (await realm.client("shop"))?.secret, groups];
  },
};
