// The adapters for role mappings and scopes, as playbooks written for community.general use them.
import { beforeAll, describe, expect, test } from "vitest";
import { QUICK_HASHING } from "../../support/flows.js";
import { APP, newHolder, rolesInToken } from "../../support/holders.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { CLIENT_SECRET, useRealm } from "../../support/realm.js";

const realm = useRealm({
  ...QUICK_HASHING,
  clients: [
    APP,
    { ...APP, clientId: "kiosk", fullScopeAllowed: false, serviceAccountsEnabled: true },
    { clientId: "billing", fullScopeAllowed: false },
  ],
  roles: {
    realm: [{ name: "clerk" }, { name: "auditor" }, { name: "lead", composites: { realm: ["clerk"] } }],
    client: { billing: [{ name: "approver" }, { name: "payer" }], app: [{ name: "reader" }] },
  },
  groups: [
    { name: "staff", subGroups: [{ name: "finance" }] },
    { name: "auditors", realmRoles: ["auditor"] },
  ],
});
const namesOf = (roles) => roles.map(({ name }) => name);
const named = (...names) => names.map((name) => ({ name }));

/** Check mode writes nothing and foretells the run, with its `end_state`. A second run is quiet. */
async function converge(adapter, args) {
  const proxy = await startProxy();
  const review = await adapter.succeed({ ...args, auth_keycloak_url: proxy.url }, { check: true });
  expect(proxy.writes()).toEqual([]);
  const [applied, again] = [await adapter.succeed(args), await adapter.succeed(args)];
  const outline = ({ changes, diff, risks, end_state }) => ({
    ...{ changes, diff, risks },
    end_state: Array.isArray(end_state) ? end_state.map((role) => role.id ?? role) : end_state,
  });
  expect(applied.changed).toBe(true);
  expect(outline(review)).toEqual(outline(applied));
  expect(again).toMatchObject({ changed: false, end_state: applied.end_state });
  return applied;
}

describe("user_rolemapping", () => {
  const adapter = moduleIn("user_rolemapping", realm);

  test("gives realm roles, and takes only those that the user holds directly", async () => {
    const target_username = await newHolder(realm, { groups: ["/auditors"] });
    const given = await converge(adapter, { target_username, roles: named("lead") });
    expect(given).toMatchObject({ proposed: named("lead"), warnings: [] });
    expect(namesOf(given.existing)).not.toContain("clerk");
    expect(given.end_state).toContainEqual(expect.objectContaining({ name: "clerk", clientRole: false }));
    expect(await rolesInToken(realm, target_username)).toEqual(["auditor", "clerk", "lead"]);

    const taken = await converge(adapter, { target_username, roles: named("lead", "auditor"), state: "absent" });
    expect(taken.warnings).toEqual([expect.stringMatching(/^roles: realm role 'auditor' stays in effect/)]);
    expect(await rolesInToken(realm, target_username)).toEqual(["auditor"]);
  });

  test("finds the user, the client and a role that is not mapped yet by their ids", async () => {
    const username = await newHolder(realm);
    const [{ id: uid }] = await realm.get(`/users?username=${username}`);
    const { id: cid } = await realm.client("billing");
    const task = { uid, target_username: "ignored", cid, client_id: "ignored" };
    const roles = [{ id: (await realm.get(`/clients/${cid}/roles/approver`)).id }];
    expect((await adapter.succeed({ ...task, roles })).end_state).toMatchObject([
      { name: "approver", clientRole: true },
    ]);
    expect(await rolesInToken(realm, username)).toEqual(["billing/approver"]);
    expect((await adapter.refuse({ uid, roles })).msg).toBe(
      "roles[0].id: the role 'approver' is not one of the realm.",
    );
    expect(await adapter.succeed({ ...task, roles, state: "absent" })).toMatchObject({ changed: true, end_state: [] });
  });

  test("an admin role for a service account is a risk that can be refused", async () => {
    const task = { service_account_user_client_id: "kiosk", client_id: "realm-management", roles: named("view-users") };
    expect((await adapter.refuse({ ...task, refuse_risks: ["widens_access"] })).msg).toContain("refuse_risks: ");
    expect(namesOf((await converge(adapter, task)).end_state)).toEqual(["query-groups", "query-users", "view-users"]);
  });

  test("finds a user by the email that the realm has since made the username", async () => {
    const username = await newHolder(realm);
    await realm.put("", { registrationEmailAsUsername: true });
    // Older servers keep showing the former username.
    const [shown] = await realm.get(`/users?email=${username}@example.org`);
    const result = await adapter.run({ target_username: shown.username, roles: named("clerk") });
    await realm.put("", { registrationEmailAsUsername: false });
    expect(result.changed, result.msg).toBe(true);
    expect(await rolesInToken(realm, username)).toEqual(["clerk"]);
  });

  test("an unchanged task makes five reads", async () => {
    const target_username = await newHolder(realm, { clientRoles: { billing: ["payer"] } });
    const proxy = await startProxy();
    await adapter.succeed({
      target_username,
      client_id: "billing",
      roles: named("payer"),
      auth_keycloak_url: proxy.url,
    });
    expect(proxy.requests.map(({ path }) => path).filter((path) => path.includes("/admin/"))).toHaveLength(5);
  });

  test("what is missing fails, also under absent, and is a warning in check mode", async () => {
    const task = { target_username: "nobody", roles: named("clerc"), state: "absent" };
    expect((await adapter.refuse(task)).errors).toEqual([
      "target_username: user 'nobody' does not exist.",
      "roles[0].name: realm role 'clerc' does not exist. Did you mean 'clerk'?",
    ]);
    expect(await realm.get("/users?username=nobody")).toEqual([]);
    const review = await adapter.succeed(task, { check: true });
    expect(review).toMatchObject({ changed: true, warnings: [expect.any(String), expect.any(String)] });
    const target_username = await newHolder(realm);
    expect((await adapter.refuse({ target_username, client_id: "billing", roles: named("payr") })).errors).toEqual([
      "roles: client 'billing' has no role 'payr'. Did you mean 'payer'?",
    ]);
    const elsewhere = await adapter.succeed({ target_username, realm: "no-such-realm" }, { check: true });
    expect(elsewhere).toMatchObject({ changed: true, warnings: [expect.stringContaining("realm: realm 'no-such")] });
  });
});

describe("the roles of a group", () => {
  const [ofClient, ofRealm] = ["client_rolemapping", "realm_rolemapping"].map((name) => moduleIn(name, realm));
  const finance = { group_name: "finance", parents: named("staff") };

  test("reach its members, and go again", async () => {
    const member = await newHolder(realm, { groups: ["/staff/finance"] });
    const given = await converge(ofClient, { ...finance, client_id: "billing", roles: named("payer", "approver") });
    expect(given).toMatchObject({ existing: [], end_state: named("approver", "payer") });
    const roles = [{ id: (await realm.get("/roles/lead")).id }];
    expect(await converge(ofRealm, { ...finance, roles })).toMatchObject({ existing: [], end_state: ["lead"] });
    expect(await rolesInToken(realm, member)).toEqual(["billing/approver", "billing/payer", "clerk", "lead"]);

    const byId = { gid: (await realm.get("/group-by-path/staff/finance")).id, group_name: "ignored", state: "absent" };
    const taken = await ofClient.succeed({ ...byId, client_id: "billing", roles: named("payer", "approver") });
    expect(taken).toMatchObject({ changed: true, end_state: [] });
    expect(await ofRealm.succeed({ ...byId, roles })).toMatchObject({ existing: ["lead"], end_state: [] });
    expect(await rolesInToken(realm, member)).toEqual([]);
    expect(await realm.get(`/groups/${byId.gid}`)).toMatchObject({ path: "/staff/finance" });
  });

  test("a mistyped group is not created", async () => {
    const task = { group_name: "staf", roles: named("clerk") };
    const problem = "group_name: group '/staf' does not exist. Did you mean '/staff'?";
    expect((await ofRealm.refuse(task)).errors).toEqual([problem]);
    expect(await ofRealm.succeed(task, { check: true })).toMatchObject({
      changed: true,
      warnings: [expect.any(String)],
    });
    expect((await ofClient.refuse({ gid: "none", client_id: "biling" })).errors).toEqual([
      "client_id: client 'biling' does not exist. Did you mean 'billing'?",
      "gid: no group has the id 'none'.",
    ]);
    expect(namesOf(await realm.get("/groups"))).toEqual(["auditors", "staff"]);
  });
});

describe("scopes", () => {
  const [ofClient, ofScope, types] = ["client_rolescope", "clientscope_rolemappings", "clientscope_type"].map((name) =>
    moduleIn(name, realm),
  );
  let username: string;
  const kioskToken = async (scope = "openid") => {
    const login = { client_id: "kiosk", client_secret: CLIENT_SECRET, scope };
    const { access_token } = await realm.logIn(username, `${username}-password`, login);
    return JSON.parse(Buffer.from(access_token.split(".")[1], "base64url"));
  };
  beforeAll(async () => {
    username = await newHolder(realm, { realmRoles: ["auditor"], clientRoles: { billing: ["approver", "payer"] } });
    await realm.post("/client-scopes", { name: "audit", protocol: "openid-connect" });
  });

  test("client_rolescope decides which roles a client's tokens have", async () => {
    const task = { client_id: "kiosk", client_scope_id: "billing" };
    const given = await converge(ofClient, { ...task, role_names: ["payer", "payer"] });
    expect(given).toMatchObject({ end_state: named("payer"), warnings: [] });
    expect((await kioskToken()).resource_access).toEqual({ billing: { roles: ["payer"] } });
    expect(await ofClient.succeed({ ...task, role_names: [] })).toMatchObject({
      changed: false,
      end_state: named("payer"),
    });
    expect((await ofClient.refuse({ ...task, role_names: ["payr"] })).msg).toMatch(/^role_names: .*mean 'payer'/);
    expect((await ofClient.refuse({ client_id: "app", role_names: ["clerk"] })).msg).toContain("has full scope");
    expect((await ofClient.refuse({ client_id: "kiosc", role_names: [] })).msg).toContain("mean 'kiosk'");
    const taken = await ofClient.succeed({ ...task, role_names: ["payer", "unknown"], state: "absent" });
    expect(taken).toMatchObject({ changed: true, end_state: [] });
    expect((await kioskToken()).resource_access).toBeUndefined();
  });

  test("a scope brings its roles once clientscope_type has given it to the client", async () => {
    const mapped = await converge(ofScope, { clientscope_id: "audit", role_names: ["auditor"] });
    expect(mapped.end_state).toMatchObject(named("auditor"));
    const before = await realm.client("kiosk");
    const optional = await converge(types, { client_id: "kiosk", optional_clientscopes: ["audit", "email"] });
    expect(optional.end_state).toMatchObject({
      default_clientscopes: before.defaultClientScopes.filter((name) => name !== "email").sort(),
      optional_clientscopes: ["audit", "email"],
    });
    expect((await kioskToken()).realm_access).toBeUndefined();
    expect((await kioskToken("audit")).realm_access).toEqual({ roles: ["auditor"] });
    const taken = await ofScope.succeed({ clientscope_id: "audit", role_names: ["auditor"], state: "absent" });
    expect(taken).toMatchObject({ changed: true, end_state: [] });
  });

  test("clientscope_rolemappings refuses in the words that playbooks compare", async () => {
    const refusal = (args) => ofScope.refuse({ clientscope_id: "audit", ...args });
    expect(await refusal({ role_names: ["clerc", "other"] })).toMatchObject({
      msg: `Failed to retrieve role '${realm.name}.clerc'`,
      errors: [expect.stringContaining("mean 'clerk'"), expect.stringContaining("'other'")],
    });
    const ofBilling = await refusal({ client_id: "billing", role_names: ["payr"] });
    expect(ofBilling.msg).toBe(`Failed to retrieve role '${realm.name}.billing.payr'`);
    const ofApp = await refusal({ client_id: "app", role_names: ["reader"] });
    expect(ofApp.msg).toBe(`FullScopeAllowed is active for Client '${realm.name}.app'`);
    expect((await refusal({ clientscope_id: "audti", role_names: [] })).msg).toContain("mean 'audit'");
  });

  test("clientscope_type sets what the realm gives to new clients", async () => {
    const { existing, end_state } = await converge(types, { default_clientscopes: ["audit", "phone"] });
    expect(existing.default_clientscopes).toContain("role_list");
    expect(end_state.default_clientscopes).toEqual(["audit", "phone"]);
    expect(end_state.optional_clientscopes).toEqual(existing.optional_clientscopes.filter((name) => name !== "phone"));
    await realm.post("/clients", { clientId: "newcomer" });
    expect((await realm.client("newcomer")).defaultClientScopes.sort()).toEqual(["audit", "phone"]);

    const refusal = async (args) => (await types.refuse(args)).msg;
    expect(await refusal({ optional_clientscopes: ["phon"] })).toMatch(/^optional_clientscopes: .*mean 'phone'/);
    expect(await refusal({ default_clientscopes: ["acr"], optional_clientscopes: ["acr"] })).toContain("listed twice");
    expect(await refusal({ client_id: "kiosc", default_clientscopes: [] })).toContain("mean 'kiosk'");
    expect(await refusal({ realm: "no-such-realm", default_clientscopes: [] })).toContain("does not exist");
  });
});
