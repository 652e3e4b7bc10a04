export default {
  kind: "organization",
  realm: { organizationsEnabled: true, users: [{ username: "mira", enabled: true }] },
  task: (n) => ({
    name: "acme",
    domains: [`acme${n}.example`],
    members: [{ username: "mira", state: n % 2 ? "present" : "absent" }],
    prune: true,
  }),
  subject: { name: "acme" },
  withoutServer: [
    [{ domains: ["https://acme.example"] }, "is not a domain"],
    [{ members: ["mira", "Mira"] }, "is also members[0]"],
    [{ prune: ["organizations"] }, "needs that list"],
    [{ identity_providers: [{ alias: "sso", domain: "acme.example" }] }, "kc.org.domain"],
  ],
  refused: [],
  typos: [],
  refusedOnceApplied: [
    [{ alias: "other" }, "which the server never changes"],
    [{ name: "Acme Inc.", domains: [] }, "required, since the name cannot be one"],
  ],
  async observe(realm) {
    const [organization] = await realm.get("/organizations");
    if (!organization) return "gone";
    const members = await realm.get(`/organizations/${organization.id}/members`);
    return [organization.domains, members.map(({ username }) => username)];
  },
};
