export default {
  kind: "workflow",
  sinceMinor: 7,
  realm: { roles: { realm: [{ name: "role 0" }, { name: "role 1" }] } },
  task: (n) => ({
    name: "welcome",
    events: "user-created",
    steps: [{ uses: "grant-role", with: { role: `role ${n % 2}` } }],
  }),
  subject: { name: "welcome" },
  withoutServer: [
    [{ condition: "has-role(a) && has-role(b)" }, "'and' or 'or' is missing"],
    [{ steps: [{ uses: "disable-user", after: "2w" }] }, "is no duration"],
  ],
  refused: [],
  typos: [],
  refusedOnceApplied: [
    [{ condition: "!has-role(role 0)" }, "would drop '!'"],
    [{ steps: [{ uses: "disable-usr" }] }, "Did you mean 'disable-user'?"],
  ],
  observe: async (realm) => (await realm.get("/workflows")).map(({ on, steps }) => [on, steps[0].with]),
};
