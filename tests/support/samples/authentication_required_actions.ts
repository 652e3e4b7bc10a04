const terms = (fields) => ({ required_actions: [{ alias: "TERMS_AND_CONDITIONS", ...fields }] });

export default {
  kind: "required-action",
  realm: {},
  task: (n) => ({
    required_actions: [
      { alias: "TERMS_AND_CONDITIONS", name: `v${n}`, enabled: true },
      { alias: "delete_account", state: n % 2 ? "absent" : "present", priority: 60 },
    ],
  }),
  subject: terms(),
  withoutServer: [[{ required_actions: [{ alias: "a" }, { alias: "a", state: "absent" }] }, "both present and"]],
  refused: [[terms({ config: { max_auth_age: "soon" } }), "must be a whole number"]],
  typos: [[{ required_actions: [{ alias: "update_password" }] }, "UPDATE_PASSWORD"]],
  observe: (realm) => realm.get("/authentication/required-actions"),
};
