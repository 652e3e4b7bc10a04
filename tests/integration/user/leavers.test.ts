// Offboarding, resets and invitations, judged by logins, tokens and mail.
import { describe, expect, test } from "vitest";
import { Browser } from "../../support/browser.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { startMailServer } from "../../support/mail.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { requestToken } from "../../support/server.js";
import { canLogIn, complete, password, recordOf, setUserProfile } from "../../support/users.js";

const realm = useRealm({
  ...QUICK_HASHING,
  clients: [{ clientId: "app", publicClient: true, directAccessGrantsEnabled: true }],
  groups: [{ name: "ops", subGroups: [{ name: "night" }] }],
  users: [person("person7"), { username: "old@example.org" }],
});
const users = moduleIn("user", realm);
const CHECK = { check: true };
const warningsOf = async (task) => (await users.succeed(task, CHECK)).warnings;

test("a mistyped leaver is refused with must_exist, and a warning without it", async () => {
  const task = { username: "persn7", enabled: false };
  expect(await warningsOf(task)).toEqual([expect.stringContaining("created only to be disabled")]);
  expect(await warningsOf(complete("starter", { enabled: false }))).toEqual([]);
  for (const state of ["present", "absent", "gathered"]) {
    const { msg } = await users.refuse({ username: "persn7", must_exist: true, state });
    expect(msg).toBe("username: user 'persn7' does not exist. Did you mean 'person7'?");
  }
  const list = [task, { username: "person7@example.org" }, { username: "newcomer", must_exist: false }];
  const { errors } = await users.refuse({ must_exist: true, users: list });
  expect(errors.sort()).toEqual([
    expect.stringContaining("'persn7'"),
    expect.stringContaining("email of user 'person7'"),
  ]);
  const review = await users.succeed({ ...task, must_exist: true }, CHECK);
  expect(review).toMatchObject({ outcome: "updated", warnings: [expect.stringContaining("A real run fails")] });
  expect(await recordOf(realm, "persn7")).toBeUndefined();
});

test("a user who was absent already has that outcome, and a warning if the name is an email", async () => {
  const result = await users.succeed({
    state: "absent",
    users: [{ username: "gone" }, { username: "person7@example.org" }],
  });
  expect(result.msg).toContain("2 absent already");
  expect(result.users.map(({ outcome }) => outcome)).toEqual(["absent", "absent"]);
  expect(result.warnings).toEqual([expect.stringMatching(/^users\[1\].*email of user 'person7'/)]);
});

test("a name that is another's email, or the reverse, is refused first, in short and long lists", async () => {
  const rows = [
    { username: "Person7@example.org" },
    { username: "taker", email: "old@example.org" },
    { username: "new@example.org" },
    { username: "twin", email: "new@example.org" },
  ];
  for (const list of [rows, [...rows, complete("fine")]]) {
    expect((await users.refuse({ users: list }, CHECK)).errors.sort()).toEqual([
      expect.stringMatching(/^users\[0\].username: .*is the email of user 'person7'/),
      expect.stringMatching(/^users\[1\].email: .*is the username of user 'old@example.org'/),
      expect.stringMatching(/^users\[3\].email: .*is the username of users\[2\]/),
    ]);
  }
  await users.converge({ users: [rows[1], { username: "old@example.org", state: "absent" }] });
});

test("check mode refuses just the values that the server's validators refuse", async () => {
  const permissions = { view: ["admin"], edit: ["admin"] };
  const validations = { options: { options: ["a1", "b"] }, pattern: { pattern: "[a-z]\\d" } };
  await setUserProfile(realm, ({ attributes }) => ({
    attributes: [...attributes, { name: "site", permissions, validations }],
  }));
  const emails = [
    "b@example,org",
    "b@example.org.",
    "b..c@x.org",
    "b c@x.org",
    "@x.org",
    "b@",
    "b@-x.org",
    "b@x_y.org",
    "b@@x.org",
    "o'b+c@x.org",
    "b@localhost",
    '"b c"@x.org',
    "b@[127.0.0.1]",
    "ü@bücher.example",
    `b@${"x".repeat(64)}.org`,
  ];
  const rows = [
    ...["ab", "abc", "a b c", "a\u00a0bc", "o'neil", "a,bc", "иван", "jürgen", "a+b@c", "a_b.c-d", "a😀b"].map(
      (username) => ({ username }),
    ),
    ...emails.map((email) => ({ email })),
    ...["O'Neil, Jr.", "A (B)", "A\tB", "李", "R&D"].map((lastName) => ({ lastName })),
    ...[["a1"], ["b"], ["c1"], ["a1", "b"]].map((site) => ({ attributes: { site } })),
  ].map((row, index) => ({ username: `row${index}`, ...row }));
  const { errors } = await users.refuse({ users: rows }, CHECK);
  const [ours, servers] = [[], []];
  for (const [index, row] of rows.entries()) {
    if (errors.some((error) => error.startsWith(`users[${index}]`))) ours.push(row);
    await realm.post("/users", row).catch(() => servers.push(row));
  }
  expect(ours).toEqual(servers);
});

test("a reset that would keep the old password, or drop its change, warns", async () => {
  const reset = {
    username: "person7",
    credentials: password("new", { temporary: true }),
    required_actions: ["UPDATE_PASSWORD"],
  };
  expect(await warningsOf(reset)).toEqual([expect.stringContaining("keeps the old password")]);
  const onboarding = { ...reset, username: "pending" };
  await users.succeed(onboarding);
  expect(await warningsOf(onboarding)).toEqual([]);
  for (const drop of [{ required_actions: [] }, { credentials: password("lasting"), update_password: "always" }])
    expect(await warningsOf({ username: "pending", ...drop })).toEqual([
      expect.stringContaining("UPDATE_PASSWORD is dropped"),
    ]);
});

test("a password with a line break, and what arrived as a number, warn without showing the password", async () => {
  const rows = [5349, 5350].map((username) => ({ username, credentials: password(987654) }));
  const warnings = await warningsOf({ users: [...rows, { username: "5351", credentials: password("secret\n") }] });
  expect(warnings).toEqual([
    expect.stringMatching(/^users\[0\].username: arrived as a number/),
    expect.stringMatching(/^users\[0\].credentials\[0\].value: arrived as a number/),
    expect.stringMatching(/^users\[2\].credentials\[0\].value: .*line break/),
  ]);
  expect(warnings.join()).not.toMatch(/987654|secret/);
});

describe("end_sessions", () => {
  /** Opens a session and an offline one, and gives a function that tells which still work. */
  async function sessionsOf(username, secret) {
    const logins = [];
    for (const scope of ["openid", "offline_access"])
      logins.push(await realm.logIn(username, secret, { client_id: "app", scope }));
    const works = async ({ refresh_token }) =>
      (await requestToken(realm.name, { grant_type: "refresh_token", client_id: "app", refresh_token })).status === 200;
    return () => Promise.all(logins.map(works));
  }

  test("ends both kinds when the password changes, and none otherwise", async () => {
    const task = complete("reset", { credentials: password("first"), end_sessions: true });
    await users.succeed(task);
    const working = await sessionsOf("reset", "first");
    await users.succeed({ ...task, last_name: "Edited" });
    await users.succeed({ username: "reset", credentials: password("second"), update_password: "always" });
    expect(await working()).toEqual([true, true]);
    await users.succeed({ ...task, update_password: "always" });
    expect(await working()).toEqual([false, false]);
  });

  test("leaves a disabled user none that would revive, and needs only manage-users", async () => {
    const { id } = (await users.succeed(complete("leaver", { credentials: password("first") }))).end_state;
    const working = await sessionsOf("leaver", "first");
    const manager = await realm.serviceAccount("manager", ["manage-users"]);
    const { diff } = await users.converge({
      ...manager,
      end_sessions: true,
      users: [{ username: "leaver", enabled: false }],
    });
    expect(diff.after.leaver).toEqual({ enabled: false, sessions: "(ended)" });
    expect(await realm.get(`/users/${id}/offline-sessions/${(await realm.client("app")).id}`)).toEqual([]);
    await realm.put(`/users/${id}`, { enabled: true });
    expect(await working()).toEqual([false, false]);
  });
});

test("an invitation is sent once, and its link sets the password", async () => {
  const task = complete("invited", { invite: true });
  expect((await users.refuse({ username: "invited", invite: true })).msg).toMatch(
    /enabled: true.*\n.*an email.*\n.*mail server/,
  );

  const useMailServer = ({ settings }) => realm.put("", { smtpServer: { ...settings, from: "keycloak@example.org" } });
  await useMailServer(await startMailServer());
  expect((await users.run(task)).msg).toContain("the next run invites it");

  const mail = await startMailServer({ authOptional: true });
  await useMailServer(mail);
  const { warnings } = await users.converge({
    invite: true,
    users: [task, { username: "person7" }, complete("later", { enabled: false })],
  });
  expect(warnings).toEqual([expect.stringMatching(/'later': no invitation/)]);
  expect(mail.letters.map(({ to }) => to)).toEqual(["invited@example.org"]);
  const [link] = /http\S+action-token\S+/.exec(mail.letters[0].text);
  const browser = await new Browser().visit(link);
  await browser.visit(/href="([^"]*action-token[^"]*)"/.exec(browser.page)[1].replaceAll("&amp;", "&"));
  await browser.submit({ "password-new": "my-own", "password-confirm": "my-own" });
  expect(await canLogIn(realm, "invited", "my-own")).toBe(true);
});

describe("the admin that the task logs in as", () => {
  const admin = (name, more = {}) =>
    complete(name, { credentials: password(name), client_roles: { "realm-management": ["realm-admin"] }, ...more });
  const as = (name) => ({ auth_client_id: null, auth_client_secret: null, auth_username: name, auth_password: name });
  const leaving = (username) => ({ username, state: "absent" });

  test("stays while no other enabled admin does", async () => {
    await users.succeed({ users: [admin("bootstrap"), admin("dormant", { enabled: false }), admin("doomed")] });
    const { msg } = await users.refuse({ ...as("bootstrap"), users: [leaving("bootstrap"), leaving("doomed")] });
    expect(msg).toContain("unless another enabled user has the role realm-admin");
    await users.succeed(leaving("doomed"));

    const proxy = await startProxy({
      before: ({ method, path }) => (method === "POST" && path.includes("role-mappings") ? { status: 500 } : undefined),
    });
    const result = await users.run({
      ...as("bootstrap"),
      auth_keycloak_url: proxy.url,
      users: [leaving("bootstrap"), admin("heir")],
    });
    expect(result.users.map(({ outcome }) => outcome)).toEqual(["skipped", "failed"]);
    expect(await canLogIn(realm, "bootstrap", "bootstrap")).toBe(true);
  });

  test("goes last, once the task has made another", async () => {
    const result = await users.succeed({ ...as("bootstrap"), users: [leaving("bootstrap"), admin("heir")] });
    expect([result.changes.at(-1), result.warnings]).toEqual([
      { action: "delete", kind: "user", name: "bootstrap" },
      [],
    ]);
    expect(await recordOf(realm, "bootstrap")).toBeUndefined();
  });

  test("can end its own sessions, and can go when another is admin through a parent group", async () => {
    const rotation = admin("heir", { end_sessions: true, groups: ["ops"] });
    const list = [rotation, complete("owl", { groups: ["/ops/night"] })];
    await users.succeed({ ...as("heir"), update_password: "always", users: list });
    const { id } = await realm.client("realm-management");
    const role = await realm.get(`/clients/${id}/roles/realm-admin`);
    await realm.post(`/groups/${(await realm.get("/group-by-path/ops")).id}/role-mappings/clients/${id}`, [role]);
    const { access_token } = await realm.logIn("heir", "heir");
    await users.succeed({ auth_client_id: null, auth_client_secret: null, token: access_token, ...leaving("heir") });
    expect(await recordOf(realm, "heir")).toBeUndefined();
  });
});
