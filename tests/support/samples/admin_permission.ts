const permission = { name: "see", resource_type: "groups", scopes: ["view"], policies: ["desk"] };
const ofPermission = (fields) => ({ permissions: [{ ...permission, ...fields }] });

export default {
  kind: "admin-permission",
  sinceMinor: 2,
  realm: { groups: [{ name: "staff" }] },
  // The versions differ in the permission's type, so each replaces the other's.
  task: (n) => ({
    policies: [{ name: "desk", type: "time", year: 2000 + n }],
    ...ofPermission(n % 2 ? { resources: ["/staff"] } : { resource_type: "users", all_resources: true }),
  }),
  subject: { permissions: [{ name: "see" }] },
  withoutServer: [
    [ofPermission({ resources: [] }), "set all_resources: true"],
    [ofPermission({ resources: ["/staff"], all_resources: true }), "cannot be combined"],
    [{ policies: [{ name: "see", type: "time" }] }, "duplicate name"],
  ],
  refused: [],
  typos: [],
  refusedOnceApplied: [
    [ofPermission({ resources: ["/staff"], policies: ["dsk"] }), "Did you mean 'desk'?"],
    [ofPermission({ resources: ["/staff"], scopes: ["view-member"] }), "Did you mean 'view-members'?"],
  ],
  async observe(realm) {
    const { adminPermissionsEnabled, adminPermissionsClient } = await realm.get();
    if (!adminPermissionsEnabled) return "off";
    const rules = await realm.get(`/clients/${adminPermissionsClient.id}/authz/resource-server/policy?fields=*`);
    return rules.map(({ name, config, resourcesData }) => [name, config, resourcesData?.map((one) => one.name)]);
  },
};
