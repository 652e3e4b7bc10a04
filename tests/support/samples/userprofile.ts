const team = (fields) => ({ attributes: [{ name: "team", ...fields }] });

export default {
  kind: "user-profile",
  realm: {},
  task: (n) => team({ display_name: `v${n}`, permissions: { edit: ["admin"] } }),
  subject: {},
  withoutServer: [
    [team({ validations: { pattern: { pattern: "[a-z" } } }), "never closed"],
    [{ attributes: [{ name: "twin" }, { name: "twin" }] }, "listed 2 times"],
  ],
  refused: [[team({ after: "nothing" }), "has no attribute 'nothing'"]],
  typos: [
    [team({ group: "user-metadat" }), "user-metadata"],
    [team({ selector: { scopes: ["emial"] } }), "email"],
    [team({ validations: { lenght: { max: 5 } } }), "length"],
  ],
  observe: (realm) => realm.get("/users/profile"),
};
