// Slips that the server would carry out in silence, at the user's cost.
import { describe, expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { asServerAdmin } from "../../support/server.js";
import { canLogIn, complete, KEY, password, recordOf, SHOP, storedUser } from "../../support/users.js";

const realm = useRealm({ ...SHOP, users: [{ ...person("mira"), groups: ["/staff/finance"] }] });
const users = moduleIn("user", realm);

test("a federation link to no provider, for which the server would delete the user", async () => {
  const config = { enabled: ["false"], editMode: ["READ_ONLY"] };
  const id = await realm.post("/components", {
    name: "directory",
    providerId: "kerberos",
    providerType: "org.keycloak.storage.UserStorageProvider",
    config,
  });
  expect((await users.refuse({ username: "mira", federation_link: "directory" })).msg).toContain(`has the id ${id}`);
  expect((await users.refuse({ users: [{ username: "exported", federationLink: "foreign" }] })).msg).toContain(
    "no user federation provider",
  );
  expect(await canLogIn(realm, "mira", "mira-password")).toBe(true);
});

test("a service account is guarded under its username too, and a person with such a name is not", async () => {
  for (const request of [{ state: "absent" }, { force: true }, { credentials: password("any-password") }]) {
    expect((await users.refuse({ username: "service-account-billing", ...request })).msg).toContain(
      "a service account",
    );
  }
  await users.converge({ username: "service-account-manager" });
  await users.converge({ username: "service-account-manager", state: "absent" });
});

test("a mistyped removal gives a warning; one that is done already does not", async () => {
  const absent = (name) => ({ name, state: "absent" });
  const { changed, warnings } = await users.succeed({
    username: "mira",
    groups: [absent("finance"), absent("/admins")],
    realm_roles: [absent("Clerk")],
  });
  expect(changed).toBe(false);
  expect(warnings).toEqual([
    expect.stringContaining("Did you mean '/staff/finance'?"),
    expect.stringContaining("Did you mean 'clerk'?"),
  ]);
});

test("state: absent beside a part of the user warns, once for each option", async () => {
  const warningsOf = async (task) => (await users.succeed({ ...task, state: "absent" }, { check: true })).warnings;
  expect(await warningsOf({ username: "mira", email: "mira@example.org", groups: [], prune: false })).toEqual([]);
  const parts = {
    groups: ["/staff/finance"],
    realm_roles: ["clerk"],
    client_roles: { billing: ["payer"] },
    attributes: { team: "x" },
    credentials: [{ type: "otp" }],
    federated_identities: [{ provider: "github" }],
    required_actions: ["VERIFY_EMAIL"],
    enabled: false,
    prune: ["groups"],
  };
  expect(await warningsOf({ username: "mira", ...parts })).toEqual(
    Object.keys(parts).map((option) => expect.stringMatching(`^${option}: state: absent deletes the whole user`)),
  );
  const rows = ["kept", "mira", "other"].map((username) => ({ username, groups: ["admins"] }));
  expect(await warningsOf({ users: [{ ...rows[0], state: "present" }, ...rows.slice(1)] })).toEqual([
    expect.stringMatching(/^users\[1\]\.groups: .*\{name: PATH, state: absent\}.* 1 more/),
  ]);
});

test("without realm it is master, which the result says, with a warning where the login is elsewhere", async () => {
  const inMaster = moduleIn("user", { connection: asServerAdmin });
  const task = { username: "only-planned" };
  expect(await inMaster.succeed(task, { check: true })).toMatchObject({
    msg: "User only-planned would be created in realm 'master'",
    diff: { before_header: "realm master", after_header: "realm master" },
    warnings: [],
  });
  expect((await inMaster.refuse({ ...task, groups: ["admins"] })).msg).toContain("in realm 'master': group '/admins'");
  const warning = expect.stringMatching(`^realm: omitted, .*'master'.* Add realm: ${realm.name} `);
  const inRow = { users: [{ username: "only-planned", realm: realm.name }] };
  expect((await inMaster.succeed(inRow, { check: true })).warnings).toEqual([warning]);
  expect((await users.refuse({ realm: undefined, username: "mira" })).warnings).toEqual([warning]);
  expect((await users.refuse({ realm: "master", username: "mira" })).warnings).toEqual([]);
});

test.each([0, 5000])(
  "`password` beside the admin's in the environment is not tried as a login, with %i groups",
  async (length) => {
    const proxy = await startProxy();
    const args = {
      auth_keycloak_url: proxy.url,
      username: "mira",
      password: "for-mira",
      groups: Array.from({ length }, (_, index) => `/department-${index}`),
    };
    const { msg } = await users.refuse(args, { env: { KEYCLOAK_USER: "admin", KEYCLOAK_PASSWORD: "the-admins" } });
    expect(msg).toContain("credentials:");
    expect(proxy.requests).toEqual([]);
  },
);

describe("under rules that only the server judges", () => {
  const strict = useRealm({ passwordPolicy: "regexPattern(\\p{Alpha}+) and passwordHistory(3)" });
  const module = moduleIn("user", strict);

  test("force does not lose the user to a refused password", async () => {
    await module.succeed(complete("forced", { credentials: password("first") }));
    expect(await module.run({ username: "forced", force: true, credentials: password("123") })).toMatchObject({
      failed: true,
      msg: expect.stringContaining("invalidPasswordRegexPatternMessage"),
    });
    expect(await recordOf(strict, "forced")).toMatchObject({ email: "forced@example.org" });
    await module.succeed({ username: "forced", force: true, credentials: password("second") });
    expect(await canLogIn(strict, "forced", "second")).toBe(true);
  });

  test("a reset to a temporary password can be repeated, and then made to last", async () => {
    await module.succeed(complete("reset", { credentials: password("first") }));
    const reset = {
      username: "reset",
      update_password: "always",
      password_key: KEY,
      credentials: password("second", { temporary: true }),
    };
    expect([(await module.succeed(reset)).changed, (await module.succeed(reset)).changed]).toEqual([true, false]);
    const { credentials, requiredActions } = await storedUser(strict, "reset");
    expect(credentials.find(({ type }) => type === "password").userLabel).toMatch(
      /^realmkit:v1:[0-9a-f]{64}:temporary$/,
    );
    expect(requiredActions).toEqual(["UPDATE_PASSWORD"]);
    await module.converge({ ...reset, update_password: "on_change", credentials: password("second") });
    expect(await canLogIn(strict, "reset", "second")).toBe(true);
  });
});

describe("where emails have become usernames", () => {
  const changed = useRealm({ users: [person("older"), person("other")] });
  const module = moduleIn("user", changed);

  test("no write ends the only name that a row has, and no deletion guesses", async () => {
    const { id } = await recordOf(changed, "older");
    await changed.put("", { registrationEmailAsUsername: true });
    expect((await module.refuse({ username: "older", first_name: "New" })).msg).toContain(
      "Add email: older@example.org",
    );
    expect((await module.refuse({ id, username: "other@example.org", state: "absent" })).msg).toContain(
      "unclear whom to delete",
    );
    await module.converge({ username: "older", email: "older@example.org", first_name: "New" });
  });
});
