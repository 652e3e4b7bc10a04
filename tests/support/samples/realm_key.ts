export default {
  kind: "key",
  realm: {},
  // A key on a curve takes no time to generate.
  task: (n) => ({ name: "curve", provider_id: "ecdsa-generated", config: { priority: n, elliptic_curve: "P-384" } }),
  subject: { name: "curve" },
  withoutServer: [[{ config: { priority: "high", private_key: "s3cret" } }, "must be a whole number"]],
  refusedOnceApplied: [[{ config: { elliptic_curve: "P-256" } }, "replaces the key with a new one"]],
  refused: [],
  typos: [],
  observe: async (realm) => (await realm.get("/components?name=curve")).map(({ config }) => config),
};
