import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { canLogIn, complete, KEY, otp, password, SHOP, storedUser, totp } from "../../support/users.js";

const realm = useRealm({ ...SHOP, passwordPolicy: "passwordHistory(3)", users: [person("leaver"), person("halfway")] });
const users = moduleIn("user", realm);
const onChange = { update_password: "on_change", password_key: KEY };

test("when the first answer to every write is lost, nothing is done twice or left out", async () => {
  const seen = new Set();
  const proxy = await startProxy({
    after({ isWrite, method, path, body }) {
      const isFirst = isWrite && !seen.has(method + path + body);
      seen.add(method + path + body);
      return isFirst ? "drop" : undefined;
    },
  });
  const run = (rows) => users.converge({ auth_keycloak_url: proxy.url, ...onChange, users: rows });
  const link = (user_id) => [{ provider: "github", user_id }];
  await run([complete("shaky", { credentials: password("one"), groups: ["admins"], federated_identities: link("1") })]);
  await run([
    { username: "leaver", state: "absent" },
    {
      username: "shaky",
      last_name: "Changed",
      credentials: [...password("two"), otp("shaky-secret")],
      groups: ["staff", { name: "admins", state: "absent" }],
      realm_roles: ["clerk"],
      federated_identities: link("2"),
    },
  ]);
  const stored = await storedUser(realm, "shaky");
  expect(stored).toMatchObject({
    groups: ["/everyone", "/staff"],
    roles: ["clerk", "default-roles"],
    links: ["github:2"],
  });
  expect(stored.credentials.map(({ type }) => type).sort()).toEqual(["otp", "password", "password-history"]);
  expect(await canLogIn(realm, "shaky", "two", { totp: totp("shaky-secret") })).toBe(true);
});

test("a failure halfway tells what was written, and the next run does the rest", async () => {
  const broken = { status: 500, headers: { "content-type": "application/json" }, body: '{"error":"unknown_error"}' };
  const proxy = await startProxy({
    before: ({ isWrite, path }) => (isWrite && path.includes("role-mappings") ? broken : undefined),
  });
  const task = { username: "halfway", groups: ["staff"], realm_roles: ["clerk"] };
  expect(await users.run({ ...task, auth_keycloak_url: proxy.url })).toMatchObject({
    failed: true,
    changed: true,
    msg: expect.stringMatching(/role.*unknown_error/),
    changes: [{ action: "add", kind: "group", name: "halfway: /staff" }],
  });
  expect((await users.converge(task)).changes).toEqual([{ action: "add", kind: "realm_role", name: "halfway: clerk" }]);
});
