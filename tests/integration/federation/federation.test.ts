import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { killAfterWrite, startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";
import { BIND_PASSWORD, GROUPS, groupEntry, PEOPLE, personEntry, Slapd } from "../../support/slapd.js";

const MASK = "**********";
const TYPE = "org.keycloak.storage.UserStorageProvider";
const realm = useRealm({ ...QUICK_HASHING, roles: { realm: [{ name: "staff" }] } });
const other = useRealm();
const federations = moduleIn("user_federation", realm);
const slapd = new Slapd();
beforeAll(() => slapd.create([personEntry("ann", { ou: "sales" }), personEntry("bob"), groupEntry("sales", ["ann"])]));
afterAll(() => slapd.remove());

const stored = (where = realm) => where.get(`/components?type=${TYPE}`);
afterEach(async () => {
  for (const where of [realm, other]) for (const { id } of await stored(where)) await where.delete(`/components/${id}`);
});

const name = "directory";
const ldap = (config = {}) => ({
  name,
  provider_id: "ldap",
  config: slapd.config({ authType: "simple", cachePolicy: "NO_CACHE", ...config }),
});
const groups = (config = {}) => ({
  name: "groups",
  providerId: "group-ldap-mapper",
  config: { "groups.dn": GROUPS, mode: "READ_ONLY", ...config },
});
const logsIn = async (uid) => (await realm.logIn(uid, `${uid}-password`)).status === 200;
const userNamed = async (username) => (await realm.get(`/users?exact=true&username=${username}`))[0];
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

/** The only provider's mappers, without ids. */
async function mappersIn(where = realm) {
  const mappers = await where.get(`/components?parent=${(await stored(where))[0].id}`);
  return mappers
    .map(({ name, providerId, config }) => ({ name, providerId, config }))
    .sort((one, two) =>
      JSON.stringify([one.name, one.config.role]).localeCompare(JSON.stringify([two.name, two.config.role])),
    );
}

test("people log in from the directory, also where the task names the realm as the parent", async () => {
  const task = { ...ldap({ searchScope: 2, trustEmail: "yes", editMode: "read_only" }), parent_id: realm.name };
  const { end_state, diff } = await federations.converge(task);
  expect(end_state.config).toMatchObject({ bindCredential: MASK, searchScope: "2", trustEmail: "true", priority: "0" });
  expect([end_state.mappers.length, diff.after]).toEqual([7, expect.stringContaining("default_mappers: username")]);
  expect([await logsIn("ann"), (await realm.logIn("ann", "wrong")).status === 200]).toEqual([true, false]);
});

test("defaults apply at creation only, and an omitted or masked password stays", async () => {
  await federations.succeed(ldap({ enabled: false, customUserSearchFilter: "(ou=sales)" }));
  const [before] = await stored();
  const { existing } = await federations.succeed({ name, config: { priority: 3, customUserSearchFilter: "" } });
  expect(existing.name).toBe(name);
  expect(await stored()).toEqual([
    { ...before, config: { ...before.config, priority: ["3"], customUserSearchFilter: undefined } },
  ]);
  await federations.succeed({ id: before.id, name: "renamed", config: { enabled: true, bindCredential: MASK } });
  expect([(await stored()).map((one) => one.name), await logsIn("bob")]).toEqual([["renamed"], true]);
});

test("a key that the server drops is a warning and no change; so is a bind that the default makes anonymous", async () => {
  const task = ldap({ poolSize: 5, bindCredentials: "s3cret", authType: undefined, startTls: true });
  const result = await federations.converge(task);
  expect(result.warnings).toEqual(
    containing("poolSize: not stored", "Did you mean 'bindCredential'?", "binds anonymously"),
  );
  expect(JSON.stringify(result)).not.toContain("s3cret");
});

test("a stored password that no longer works is noticed, and one that does not work never replaces it", async () => {
  await federations.succeed(ldap({ bindCredential: "s3cret-old" }));
  expect(await logsIn("ann")).toBe(false);
  const indirect = await federations.succeed({ ...ldap(), bind_credential_update_mode: "only_indirect" });
  expect(indirect).toMatchObject({ changed: false, unverified: ["config.bindCredential"] });
  expect((await federations.converge(ldap())).diff.after).toContain("config.bindCredential: (hidden, changed)");
  expect(await federations.succeed(ldap())).toMatchObject({ changed: false, unverified: [], warnings: [] });

  const typo = await federations.succeed(ldap({ bindCredential: "s3cret-typo" }));
  expect([typo.changed, typo.warnings[0]]).toEqual([false, expect.stringContaining("The stored one works")]);
  expect(await logsIn("ann")).toBe(true);
  await federations.succeed({ ...ldap({ bindCredential: "s3cret-typo" }), bind_credential_update_mode: "always" });
  expect(await logsIn("ann")).toBe(false);
});

test("while the directory is down, the password is unverified, and only password_key notices a new one", async () => {
  const password_key = "s3cret-key-for-labels";
  await federations.succeed({ ...ldap({ bindCredential: "s3cret-old" }), password_key });
  await slapd.stop();
  try {
    expect(await federations.succeed(ldap())).toMatchObject({ changed: false, unverified: ["config.bindCredential"] });
    expect((await federations.refuse({ name, sync: "always" })).msg).toContain("cannot bind to the directory");
    expect((await federations.converge({ ...ldap(), password_key })).unverified).toEqual([]);
  } finally {
    await slapd.start();
  }
  expect(await logsIn("ann")).toBe(true);
  // A write without the key takes the fingerprint along, or the next run would take the password for stored.
  await federations.succeed({ ...ldap({ bindCredential: "s3cret-old" }), rewrite_masked: true });
  await federations.succeed({ ...ldap(), password_key });
  expect(await logsIn("ann")).toBe(true);
});

test("test_connection keeps settings that do not work from being written", async () => {
  const wrong = { ...ldap({ bindCredential: "s3cret-typo", priority: 1 }), test_connection: true };
  expect((await federations.refuse(wrong, { check: true })).msg).toContain("AuthenticationFailure");
  await federations.succeed({ ...ldap(), test_connection: true });
  await federations.refuse(wrong);
  const moved = { name, config: { bindDn: `uid=bob,${PEOPLE}` }, test_connection: true };
  expect((await federations.refuse(moved)).msg).toContain("required to test a new bindDn");
  expect((await federations.succeed({ name, config: { priority: 2 }, test_connection: true })).changed).toBe(true);
  expect(await logsIn("ann")).toBe(true);
});

test("a sync after a change imports users and groups, and says which groups it may delete", async () => {
  await realm.post("/groups", { name: "local" });
  const mappers = [groups({ "drop.non.existing.groups.during.sync": true })];
  const result = await federations.converge({
    ...ldap(),
    mappers,
    remove_unspecified_mappers: false,
    sync: "on_change",
  });
  expect(result).toMatchObject({ synced: { added: 2, failed: 0 }, warnings: containing("local ones too") });
  expect([await realm.get("/users/count"), await realm.get("/groups")]).toMatchObject([2, [{ name: "sales" }]]);
  expect(await realm.get(`/users/${(await userNamed("ann")).id}/groups`)).toMatchObject([{ name: "sales" }]);
});

test("a given list of mappers is exact, adopts default ones by name, and warns when the username's goes", async () => {
  const email = { name: "email", config: { "ldap.attribute": "description", "is.mandatory.in.ldap": "" } };
  await federations.converge({ ...ldap(), mappers: [{ name: "username" }, email] });
  expect(await mappersIn()).toMatchObject([{ name: "email" }, { name: "username" }]);
  const { config } = (await mappersIn())[0];
  expect(config).toMatchObject({ "ldap.attribute": ["description"], "user.model.attribute": ["email"] });
  expect(config["is.mandatory.in.ldap"]).toBeUndefined();

  const { warnings, synced } = await federations.succeed({ name, mappers: [], sync: "on_change" });
  expect(warnings).toEqual(containing("nobody new can log in", "2 users could not be imported"));
  expect([synced.added, await mappersIn()]).toEqual([0, []]);
});

test.each([
  {},
  { editMode: "UNSYNCED", vendor: "rhds", usernameLDAPAttribute: "cn", rdnLDAPAttribute: "cn" },
  { editMode: "WRITABLE", syncRegistrations: true, usePasswordModifyExtendedOp: true },
  { vendor: "ad", usernameLDAPAttribute: "sAMAccountName", rdnLDAPAttribute: "" },
  { vendor: "ad", usernameLDAPAttribute: "sAMAccountName", rdnLDAPAttribute: "cn", editMode: "WRITABLE" },
])("check mode foretells what the server adds to a new provider with %j", async (config) => {
  const { end_state } = await federations.succeed(ldap(config), { check: true });
  await federations.succeed(ldap(config));
  const asLists = (map) => Object.fromEntries(Object.entries(map).map(([key, value]) => [key, [value]]));
  const foretold = end_state.mappers.map(({ name, providerId, config }) => ({
    name,
    providerId,
    config: asLists(config),
  }));
  expect(new Set(await mappersIn())).toEqual(new Set(foretold));
  expect((await stored())[0].config).toEqual(asLists(end_state.config));
});

test("the diff shows the mapper that follows usernameLDAPAttribute, and a warning those that ignore editMode", async () => {
  await federations.succeed(ldap());
  const { diff, warnings } = await federations.succeed({
    name,
    config: { usernameLDAPAttribute: "cn", editMode: "WRITABLE" },
  });
  expect(diff.after).toContain("mapper username\n  config.ldap.attribute: cn\n");
  expect(warnings).toEqual([expect.stringMatching(/read.only is false: .*'last name'/)]);
  expect((await mappersIn()).at(-1).config).toMatchObject({ "ldap.attribute": ["cn"], "read.only": ["true"] });
  const mappers = [{ name: "username", config: { "ldap.attribute": "cn" } }];
  await federations.succeed({ name, config: { usernameLDAPAttribute: "uid" }, mappers });
  expect((await mappersIn())[0].config["ldap.attribute"]).toEqual(["cn"]);
});

test("narrowing and deleting say how many users may go, without listing any", async () => {
  await federations.succeed({ ...ldap(), sync: "on_change" });
  const proxy = await startProxy();
  const run = (args, check = false) => federations.succeed({ name, ...args, auth_keycloak_url: proxy.url }, { check });
  const narrow = { customUserSearchFilter: "(ou=sales)" };
  const { warnings } = await run({ config: { ...narrow, usersDn: GROUPS, uuidLDAPAttribute: "uid" } }, true);
  expect(warnings).toEqual(
    ["customUserSearchFilter", "usersDn", "uuidLDAPAttribute"].map((key) =>
      expect.stringMatching(`^config.${key}: every imported user \\(up to 2\\) .* is deleted`),
    ),
  );
  const kept = await run({ config: { ...narrow, removeInvalidUsersEnabled: false } });
  if (await isAtLeast26(2)) {
    expect([kept.warnings, (await userNamed("bob")).enabled]).toEqual([containing("shows as disabled"), false]);
    expect((await run({ config: { removeInvalidUsersEnabled: "" } })).warnings).toEqual(containing("is deleted"));
  } else expect(kept.warnings).toEqual(containing("not stored", "is deleted"));
  expect([await userNamed("bob"), await realm.get("/users/count")]).toEqual([undefined, 1]);

  for (const check of [true, false])
    expect((await run({ state: "absent" }, check)).warnings).toEqual(containing("that it imported (up to 1)"));
  expect(await realm.get("/users/count")).toBe(0);
  expect(proxy.requests.filter(({ path }) => /\/users(\?|$)/.test(path))).toEqual([]);
});

test("Kerberos settings say that they edit the flows", async () => {
  const step = async () =>
    (await realm.get("/authentication/flows/browser/executions")).find(
      ({ providerId }) => providerId === "auth-spnego",
    );
  const expectSwitch = async (task, requirement) => {
    expect((await step()).requirement).not.toBe(requirement);
    expect((await federations.succeed(task)).warnings).toEqual(containing(`${requirement} in all flows`));
    expect((await step()).requirement).toBe(requirement);
  };
  await expectSwitch(ldap({ allowKerberosAuthentication: true }), "ALTERNATIVE");
  await expectSwitch({ name, config: { allowKerberosAuthentication: false } }, "DISABLED");
  const kerberos = { name: "tickets", providerId: "kerberos", config: { kerberosRealm: "EXAMPLE.ORG" } };
  await expectSwitch(kerberos, "ALTERNATIVE");
  expect((await federations.succeed(kerberos)).changed).toBe(false);
  await realm.put("/authentication/flows/browser/executions", { ...(await step()), requirement: "DISABLED" });
  await expectSwitch({ ...kerberos, config: { debug: true } }, "ALTERNATIVE");
  expect((await federations.refuse({ ...kerberos, mappers: [groups()] })).msg).toContain("has none");
  await expectSwitch({ ...kerberos, state: "absent" }, "DISABLED");
});

test("what the server would refuse halfway is refused at once", async () => {
  const config = { editMode: "", connectionUrl: "127.0.0.1", validatePasswordPolicy: true, priority: "high", debug: 3 };
  const roles = { name: "roles", providerId: "role-ldap-mapper", config: { "roles.dn": GROUPS, mode: "read" } };
  const { errors } = await federations.refuse({
    ...ldap({ ...config, startTls: true, connectionPooling: true }),
    mappers: [groups({ mode: "", "groups.path": "/nope" }), roles, { name: "new" }],
  });
  expect(errors.map((line) => line.split(":")[0]).sort()).toEqual([
    "config.connectionUrl",
    "config.debug",
    "config.editMode",
    "config.priority",
    "config.startTls",
    "config.validatePasswordPolicy",
    "mappers[0].config.groups.path",
    "mappers[0].config.mode",
    "mappers[1].config.mode",
    "mappers[1].config.roles.dn",
    "mappers[2].provider_id",
  ]);
});

test("of two providers with one name, only an id picks one, and a second deletion spares the other", async () => {
  const twin = () =>
    realm.post("/components", { name, providerId: "ldap", providerType: TYPE, config: { editMode: ["READ_ONLY"] } });
  const [id, otherId] = [await twin(), await twin()];
  expect((await federations.refuse({ name, state: "absent" })).msg).toContain(otherId);
  for (const changed of [true, false])
    expect(await federations.succeed({ id, name, state: "absent" })).toMatchObject({ changed });
  expect(await stored()).toMatchObject([{ id: otherId }]);
});

test("what is gathered, and an export, each make the same provider in another realm", async () => {
  const grant = (role) => ({ name: "twin", providerId: "hardcoded-ldap-role-mapper", config: { role } });
  await federations.succeed({
    ...ldap({ authType: undefined, pagination: undefined, krbPrincipalAttribute: "" }),
    config_defaults: false,
    mappers: [{ name: "username", config: { "read.only": "" } }, grant("offline_access"), grant("uma_authorization")],
  });
  const { gathered, secrets } = await federations.succeed({ name, state: "gathered" });
  expect(secrets).toEqual(["config.bindCredential"]);
  const elsewhere = moduleIn("user_federation", other);
  await elsewhere.converge({
    ...gathered,
    realm: other.name,
    config: { ...gathered.config, bindCredential: BIND_PASSWORD },
  });
  const [[original], [copy]] = [await stored(), await stored(other)];
  expect(Object.keys(original.config)).not.toContain("krbPrincipalAttribute");
  expect([copy.config, await mappersIn(other)]).toEqual([original.config, await mappersIn()]);

  await other.delete(`/components/${copy.id}`);
  const [exported] = (await realm.post("/partial-export")).components[TYPE];
  expect((await federations.succeed(exported)).changed).toBe(false);
  expect((await elsewhere.converge(exported)).warnings).toEqual(containing("also the name", "there is none", "in use"));
  const { bindCredential, authType, usersDn } = (await stored(other))[0].config;
  expect([bindCredential, authType, usersDn]).toEqual([undefined, undefined, [PEOPLE]]);
});

test("a creation that is killed after any write is finished by the next run", async () => {
  const task = { ...ldap(), mappers: [{ name: "email", config: { "read.only": false } }, groups()] };
  const args = { ...task, remove_unspecified_mappers: false };
  await federations.succeed(args);
  const expected = await mappersIn();
  for (const count of [1, 2]) {
    await realm.delete(`/components/${(await stored())[0].id}`);
    const result = await killAfterWrite(count, ({ url, signal }) =>
      federations.run({ ...args, auth_keycloak_url: url }, { signal }),
    );
    expect([result.killed, (await federations.succeed(args)).changed]).toEqual([true, true]);
    expect([(await stored()).length, await mappersIn()]).toEqual([1, expected]);
  }
});

test("a creation whose answer is lost leaves one provider", async () => {
  const proxy = await startProxy({ after: (request) => (request === proxy.writes()[0] ? "drop" : undefined) });
  await federations.succeed({ ...ldap(), mappers: [{ name: "username" }], auth_keycloak_url: proxy.url });
  expect([(await stored()).length, await mappersIn()]).toMatchObject([1, [{ name: "username" }]]);
});

test("the least roles suffice, and what they hide is said", async () => {
  const viewer = await realm.serviceAccount("viewer", ["view-realm"]);
  const review = await federations.succeed({ ...ldap(), test_connection: true, ...viewer }, { check: true });
  expect(review.warnings).toEqual(containing("needs the role manage-realm"));
  const manager = await realm.serviceAccount("manager", ["manage-realm"]);
  await federations.succeed({ ...ldap(), test_connection: true, ...manager });
  const unchanged = await federations.succeed({ ...ldap(), ...viewer }, { check: true });
  expect(unchanged).toMatchObject({ changed: false, unverified: ["config.bindCredential"] });
  expect((await federations.refuse({ name, sync: "always", ...manager })).msg).toMatch(/manage-users.*set to always/);
  const syncer = await realm.serviceAccount("syncer", ["manage-realm", "manage-users"]);
  expect((await federations.succeed({ name, sync: "always", ...syncer })).synced.added).toBe(2);
  const { warnings } = await federations.succeed({ name, state: "absent", ...manager });
  expect(warnings).toEqual(containing("counting them needs view-users"));
});

test("a list of object classes demands them all, and keeps the defaults of a new provider", async () => {
  await federations.converge(ldap({ userObjectClasses: ["inetOrgPerson", "uidObject"] }));
  expect([await logsIn("ann"), (await stored())[0].config.batchSizeForSync]).toEqual([false, ["1000"]]);
  await federations.converge({ name, config: { userObjectClasses: ["inetOrgPerson", "person"] } });
  expect(await logsIn("ann")).toBe(true);
});

test("no_log, as results show a secret, keeps the bind password", async () => {
  await federations.converge(ldap());
  await federations.converge({ name, config: { bindCredential: "no_log", priority: 1 } });
  expect(await logsIn("ann")).toBe(true);
});

test("a mapper's yes is true, and one that the provider's mode rules out is refused before any write", async () => {
  const fullName = (flags) => ({
    name: "full name",
    providerId: "full-name-ldap-mapper",
    config: { "ldap.full.name.attribute": "cn", ...flags },
  });
  expect((await federations.refuse({ ...ldap(), mappers: [fullName({ "write.only": "yes" })] })).msg).toContain(
    "WRITABLE",
  );
  await federations.converge({ ...ldap(), mappers: [fullName({ "read.only": "yes" })] });
  expect((await mappersIn())[0].config["read.only"]).toEqual(["true"]);
});

test("a simple bind without a password gets a warning", async () => {
  const { warnings } = await federations.succeed(ldap({ bindCredential: "" }));
  expect(warnings).toEqual(containing("config.bindCredential: "));
  expect((await federations.succeed({ name, config: { priority: 3 } })).warnings ?? []).toEqual([]);
});
