export default {
  kind: "authorization",
  realm: {
    roles: { realm: [{ name: "clerk" }] },
    users: [{ username: "mira", enabled: true, realmRoles: ["clerk"] }],
    clients: [{ clientId: "billing" }],
    groups: [{ name: "staff" }],
  },
  // Each version adds a resource with its permission, prunes another, and changes a policy's type.
  task: (n) => ({
    client_id: "billing",
    resources: [{ name: `invoice ${n}`, scopes: ["read"] }],
    policies: [
      n % 2 ? { name: "staff", type: "role", roles: ["clerk"] } : { name: "staff", type: "user", users: ["mira"] },
    ],
    permissions: [{ name: `read ${n}`, resources: [`invoice ${n}`], policies: ["staff"] }],
    prune: true,
    expect: [{ user: "mira", resource: `invoice ${n}`, scope: "read", decision: "permit" }],
  }),
  subject: { client_id: "billing" },
  withoutServer: [
    [{ resources: [{ name: "twin" }, { name: "twin" }] }, "duplicate name"],
    [{ policies: [{ name: "staff", type: "aggregate", policies: ["staff"] }] }, "form a cycle"],
    [{ client_id: "realm-management" }, "the server's own admin permissions"],
  ],
  refused: [
    [{ policies: [{ name: "staff", type: "regex", target_claim: "c", pattern: "a{2,1}" }] }, "bad regular expression"],
    [{ client_id: "admin-cli" }, "is a public client"],
  ],
  typos: [
    [{ client_id: "biling" }, "billing"],
    [{ policies: [{ name: "staff", type: "role", roles: ["clerc"] }] }, "clerk"],
    [{ policies: [{ name: "staff", type: "group", groups: ["/staf"] }] }, "/staff"],
    [{ policies: [{ name: "staff", type: "user", users: ["mirra"] }] }, "mira"],
    [{ policies: [{ name: "staff", type: "client", clients: ["biling"] }] }, "billing"],
    [{ policies: [{ name: "staff", type: "client-scope", client_scopes: ["emial"] }] }, "email"],
  ],
  async observe(realm) {
    const { id, authorizationServicesEnabled } = await realm.client("billing");
    if (!authorizationServicesEnabled) return "off";
    const { resources, policies, ...settings } = await realm.get(`/clients/${id}/authz/resource-server/settings`);
    const byName = (objects) => Object.fromEntries(objects.map(({ id, _id, ...object }) => [object.name, object]));
    return { ...settings, resources: byName(resources), policies: byName(policies) };
  },
};
