import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { requestToken } from "../../support/server.js";
import { canLogIn, complete, password, recordOf, SHOP, storedUser } from "../../support/users.js";

const realm = useRealm({ ...SHOP, users: [person("boss"), person("other"), person("member")] });
const users = moduleIn("user", realm);
const absent = (name) => ({ name, state: "absent" });

test("groups, roles and links add, go on request, and never touch the user's own record", async () => {
  await users.converge({
    username: "mira",
    groups: ["admins", "/staff/finance/"],
    realm_roles: ["clerk", "a/b c+d", "offline_access"],
    client_roles: { billing: "approver,payer", account: ["view-groups"] },
    federated_identities: [{ provider: "github", user_id: 17, username: "Mira-GH" }],
  });
  const proxy = await startProxy();
  const { changes, diff } = await users.converge({
    auth_keycloak_url: proxy.url,
    username: "mira",
    groups: ["staff", absent("admins"), absent("never-was")],
    realm_roles: ["customer", absent("clerk")],
    client_roles: { billing: [absent("payer")] },
    federated_identities: [
      { provider: "github", user_id: 18 },
      { provider: "gitlab", user_id: "x" },
    ],
  });
  expect(changes).toContainEqual({ action: "remove", kind: "client_role", name: "mira: billing/payer" });
  expect([diff.before.mira.groups, diff.after.mira.groups]).toEqual([["/admins"], ["/staff"]]);
  expect(proxy.writes().filter(({ path }) => /users\/[^/]+$/.test(path))).toEqual([]);
  expect(await storedUser(realm, "mira")).toMatchObject({
    groups: ["/everyone", "/staff", "/staff/finance"],
    roles: ["a/b c+d", "account/view-groups", "billing/approver", "customer", "default-roles", "offline_access"],
    links: ["github:18", "gitlab:x"],
  });

  const exclusive = ["groups", "realm_roles", "client_roles", "federated_identities"];
  await users.converge({ username: "mira", groups: ["staff"], client_roles: { billing: ["payer"] }, exclusive });
  expect(await storedUser(realm, "mira")).toMatchObject({
    groups: ["/everyone", "/staff"],
    roles: ["billing/payer", "default-roles", "offline_access"],
    links: [],
  });
});

test("a new user can do without a default group", async () => {
  await users.converge({ username: "loner", groups: [absent("everyone")] });
  expect((await storedUser(realm, "loner")).groups).toEqual([]);
});

test("all that is missing is named at once; in check mode it is a warning and a change", async () => {
  const task = {
    username: "hopeful",
    groups: ["finance"],
    realm_roles: ["clerck"],
    client_roles: { billing: ["aprover"], biling: ["payer"] },
    federated_identities: [{ provider: "nowhere", user_id: "1" }],
  };
  expect((await users.refuse({ ...task, required_actions: ["VERIFY_MAIL"] })).errors).toEqual([
    "groups[0]: group '/finance' does not exist. Did you mean '/staff/finance'?",
    "realm_roles[0]: realm role 'clerck' does not exist. Did you mean 'clerk'?",
    "client_roles.billing[0]: client 'billing' has no role 'aprover'. Did you mean 'approver'?",
    "client_roles.biling[0]: client 'biling' does not exist. Did you mean 'billing'?",
    "federated_identities[0].provider: identity provider 'nowhere' does not exist.",
    "required_actions: the realm has no required action 'VERIFY_MAIL'. Did you mean 'VERIFY_EMAIL'?",
  ]);
  const review = await users.succeed(task, { check: true });
  expect([review.changed, review.warnings.length]).toEqual([true, 5]);
  const early = await users.succeed({ ...task, realm: "not-yet" }, { check: true });
  expect(early).toMatchObject({ changed: true, warnings: [expect.stringContaining("'not-yet' does not exist")] });
  expect((await users.refuse({ ...task, realm: "not-yet" })).msg).toBe("realm: realm 'not-yet' does not exist.");
  expect(await recordOf(realm, "hopeful")).toBeUndefined();
});

test("a service account's roles reach its token", async () => {
  const account = { service_account_client_id: "billing" };
  await users.converge({ ...account, realm_roles: ["clerk"], attributes: {}, first_name: "Billing" });
  const form = { grant_type: "client_credentials", client_id: "billing", client_secret: "billing-secret" };
  const { access_token } = await requestToken(realm.name, form);
  expect(JSON.parse(Buffer.from(access_token.split(".")[1], "base64url")).realm_access.roles).toContain("clerk");

  expect((await users.refuse({ ...account, credentials: password("x") })).msg).toContain("has no password");
  expect((await users.refuse({ ...account, username: "other" })).msg).toContain("'service-account-billing'");
  expect((await users.refuse({ service_account_client_id: "kiosk" })).msg).toContain("serviceAccountsEnabled");
});

test("the task's own account is neither deleted nor disabled, however it logs in", async () => {
  await realm.grant((await recordOf(realm, "boss")).id, ["realm-admin"]);
  const noClient = { auth_client_id: null, auth_client_secret: null };
  const { access_token } = await realm.logIn("boss", "boss-password");
  const logins = [
    { ...noClient, auth_username: "BOSS", auth_password: "boss-password" },
    { ...noClient, auth_username: "boss@example.org", auth_password: "boss-password" },
    { ...noClient, token: access_token },
  ];
  for (const login of logins) {
    const list = [
      { username: "boss", state: "absent" },
      { username: "other", enabled: false },
    ];
    const { errors } = await users.refuse({ ...login, users: list });
    expect(errors).toEqual([expect.stringMatching(/^users\[0\].state: .*will not delete its own account/)]);
  }
  expect((await users.refuse({ ...logins[2], username: "boss", force: true })).msg).toMatch(/^force: .*own account/);
  expect((await users.refuse({ service_account_client_id: "ansible", enabled: false })).msg).toContain("not disable");
  expect(await canLogIn(realm, "boss", "boss-password")).toBe(true);
});

test("the least roles suffice, and a missing one is never taken for absence", async () => {
  const [manager, querier, viewer, full] = [
    await realm.serviceAccount("manager", ["manage-users"]),
    await realm.serviceAccount("querier", ["query-users", "view-realm"]),
    await realm.serviceAccount("viewer", ["view-users", "view-realm", "view-clients"]),
    await realm.serviceAccount("full", ["manage-users", "view-realm", "view-clients", "view-identity-providers"]),
  ];
  const plain = complete("plain", { groups: ["staff"], credentials: password("plain-password") });
  expect((await users.converge({ ...manager, ...plain })).warnings).toEqual([expect.stringContaining("view-realm")]);
  expect(await canLogIn(realm, "plain", "plain-password")).toBe(true);
  const taken = await users.refuse({ ...manager, username: "plain", email: "boss@example.org" });
  expect(taken.msg).toContain("belongs to user 'boss'");

  const rich = {
    username: "member",
    realm_roles: ["clerk"],
    client_roles: { billing: ["payer"] },
    exclusive: ["groups"],
  };
  expect((await users.succeed({ ...viewer, ...rich }, { check: true })).changed).toBe(true);
  await users.converge({
    ...full,
    ...rich,
    required_actions: ["VERIFY_EMAIL"],
    federated_identities: [{ provider: "github", user_id: "9" }],
  });
  const { gathered } = await users.succeed({ ...viewer, state: "gathered" });
  expect(gathered.users.find(({ username }) => username === "member")).toMatchObject({
    client_roles: { billing: ["payer"] },
    federated_identities: [{ provider: "github", user_id: "9" }],
  });

  for (const [login, task, role] of [
    [querier, { state: "absent" }, "view-users"],
    [full, { client_roles: { "realm-management": ["realm-admin"] } }, "manage-users, and any admin role"],
    [viewer, { last_name: "Changed" }, "manage-users"],
    [manager, { realm_roles: [absent("clerk")] }, "view-realm"],
    [manager, { exclusive: ["groups"] }, "view-realm"],
    [manager, { client_roles: { billing: [absent("payer")] } }, "view-clients"],
  ]) {
    expect((await users.refuse({ ...login, username: "member", ...task })).msg).toContain(`the role ${role}`);
  }
});
