export default {
  kind: "password-policy",
  realm: { oauth2DeviceCodeLifespan: 777, groups: [{ name: "admins" }] },
  task: (n) => ({
    rules: { length: 8 + n, not_username: true, regex_pattern: [".*[a-z].*", `(?!${n}).*`] },
    expect: [{ password: "s3cret", accepted: false }],
  }),
  subject: {},
  withoutServer: [
    [{ rules: null, policy: "length(12" }, "lacks its closing parenthesis"],
    [{ rules: null, policy: "regexPattern(a{2,1})" }, "not a valid Java pattern"],
    [{ groups: [{ path: "/admins", rules: { regex_pattern: "*a" } }] }, "not a valid Java pattern"],
    [{ groups: [{ path: "/admins", rules: { hash_iterations: 5 } }] }, "cannot work per group"],
  ],
  refused: [
    [{ rules: { regex_pattern: "a{2,1}" } }, "not a valid Java pattern"],
    [{ rules: { length: 20, max_length: 10 } }, "no password can be set"],
  ],
  typos: [
    [{ rules: { lenght: 9 } }, "length"],
    [{ expect: [{ password: "s3cret", groups: ["/admns"], accepted: false }] }, "/admins"],
  ],
  async observe(realm) {
    const { passwordPolicy = "", attributes } = await realm.get();
    return { rules: passwordPolicy.split(" and ").sort(), attributes };
  },
};
