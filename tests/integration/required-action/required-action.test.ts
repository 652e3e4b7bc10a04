import { expect, test } from "vitest";
import { beyondNewRealm, newRealmActions } from "../../../src/kinds/required-action/built-in.js";
import { sortedBy } from "../../../src/lib/util/collections.js";
import { browserLogin, webClient } from "../../support/browser.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { requestsOfUnchanged } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { adminRequest, isAtLeast26 } from "../../support/server.js";

const realm = useRealm({ ...QUICK_HASHING, clients: [webClient("web")], users: [person("mira")] });
const copy = useRealm();
const module = moduleIn("authentication_required_actions", realm);

const PATH = "/authentication/required-actions";
const TERMS = "TERMS_AND_CONDITIONS";
const one = (alias, fields = {}) => ({ required_actions: [{ alias, ...fields }] });
const stored = (alias) => realm.get(`${PATH}/${alias}`);
const grantFor = async (username) => (await realm.logIn(username, `${username}-password`)).status;
const { version } = (await adminRequest("GET", "/serverinfo")).systemInfo;
const isNewest = await isAtLeast26(5);

test("a new realm has nothing beyond the built-in actions", async () => {
  const actions = await realm.get(PATH);
  expect(sortedBy(actions, ({ alias }) => alias)).toEqual(sortedBy(newRealmActions(version), ({ alias }) => alias));
  // Older servers have another order, which a definition states.
  expect(beyondNewRealm(actions, version).filter(({ priority }) => isNewest || priority === undefined)).toEqual([]);
});

test("a default action reaches only new users, and only while it is enabled", async () => {
  const { warnings } = await module.succeed(one(TERMS, { defaultAction: true }));
  expect(warnings).toEqual([expect.stringContaining("no new user gets it while it is disabled")]);
  await realm.post("/users", person("early"));
  const { end_state } = await module.converge(one(TERMS, { enabled: "yes" }));
  expect(end_state).toEqual(await realm.get(PATH));
  await realm.post("/users", person("late"));
  expect(await Promise.all(["mira", "early", "late"].map(grantFor))).toEqual([200, 200, 400]);
  expect((await browserLogin(realm, "web", "late")).page).toContain('name="accept"');
});

test("what an entry omits stays, and config merges", async () => {
  await module.succeed(one(TERMS, { name: "Terms", config: { max_auth_age: 60, own: "a" } }));
  const before = await stored(TERMS);
  const task = one(TERMS, { config: { own: null, other: true } });
  const { diff } = await module.converge(task);
  expect(diff).toEqual({
    before: `required action ${TERMS}\n  config.own: a\n`,
    after: `required action ${TERMS}\n  config.other: true\n`,
  });
  expect(await stored(TERMS)).toEqual({ ...before, config: { max_auth_age: "60", other: "true" } });
  expect(before).toMatchObject({ alias: TERMS, name: "Terms", enabled: true, defaultAction: true, priority: 20 });
  expect(await requestsOfUnchanged(module, task)).toHaveLength(1);
});

test("priority decides which action a login shows first", async () => {
  await realm.post("/users", { ...person("both"), requiredActions: ["UPDATE_PASSWORD"] });
  expect((await browserLogin(realm, "web", "both")).page).toContain('name="accept"');
  await module.succeed(one("UPDATE_PASSWORD", { priority: 5 }));
  expect((await browserLogin(realm, "web", "both")).page).toContain("password-new");
});

test.each([
  ["Disabling", one(TERMS, { enabled: false, default_action: false })],
  ["Unregistering", { ...one(TERMS), state: "absent" }],
])("%s an action still blocks password grants, as check mode warns", async (verb, task) => {
  const { warnings } = await module.succeed(task, { check: true });
  expect(warnings).toEqual([expect.stringMatching(`${verb} '${TERMS}'.*still blocks their password grants`)]);
  expect((await module.succeed(task)).end_state).toEqual(await realm.get(PATH));
  expect(await grantFor("late")).toBe(400);
  expect((await browserLogin(realm, "web", "late")).loggedIn).toBe(true);
});

test("a new action is enabled, comes last and has its provider's name, as check mode foretells", async () => {
  const { end_state } = await module.succeed(one(TERMS), { check: true });
  await module.converge(one(TERMS));
  expect(await realm.get(PATH)).toEqual(end_state);
  expect(end_state.at(-1)).toMatchObject({ alias: TERMS, name: "Terms and Conditions", enabled: true, priority: 1001 });
  expect((await browserLogin(realm, "web", "late")).page).toContain('name="accept"');
});

test("enabling VERIFY_PROFILE stops the password grants of incomplete users, with a warning", async () => {
  await realm.post("/users", { ...person("nameless"), lastName: undefined, requiredActions: [] });
  await module.succeed(one("VERIFY_PROFILE", { enabled: false }));
  expect(await grantFor("nameless")).toBe(200);
  const { warnings } = await module.succeed(one("VERIFY_PROFILE", { enabled: true }));
  expect(warnings).toEqual([expect.stringContaining("stops the password grants")]);
  expect(await grantFor("nameless")).toBe(400);
});

test("unknown actions and bad values are refused together, and an unknown key gets a warning", async () => {
  const required_actions = [
    { alias: "delete_account", enabled: true },
    { alias: "verify_email" },
    { alias: "UPDATE_PASSWORD", config: { max_auth_age: -1, max_auth_aeg: 5 } },
  ];
  const { errors, warnings } = await module.refuse({ required_actions });
  expect(errors).toEqual([
    "required_actions[1].alias: the server has no required action 'verify_email'. Did you mean 'VERIFY_EMAIL'?",
    expect.stringContaining("required_actions[2].config.max_auth_age: must be a whole number"),
  ]);
  expect(warnings).toEqual([expect.stringContaining("Did you mean 'max_auth_age'?")]);
  expect((await stored("delete_account")).enabled).toBe(false);
  const typo = await module.succeed({ ...one("verify_email"), state: "absent" });
  expect(typo).toMatchObject({ changed: false, warnings: [expect.stringContaining("Did you mean 'VERIFY_EMAIL'?")] });
});

test("of repeated aliases the first counts, and the alias overrules providerId", async () => {
  const required_actions = [
    { alias: "UPDATE_PROFILE", providerId: "VERIFY_EMAIL", name: "First" },
    { alias: "UPDATE_PROFILE", name: "Second" },
  ];
  const { warnings } = await module.succeed({ required_actions });
  expect(warnings).toEqual([expect.stringContaining("provider_id: ignored"), expect.stringContaining("first entry")]);
  expect(await stored("UPDATE_PROFILE")).toMatchObject({ name: "First", providerId: "UPDATE_PROFILE" });
});

test("an export of Keycloak 18 is taken as it is", async () => {
  const alias = "terms_and_conditions";
  const fields = { name: "Terms and Conditions", enabled: true, defaultAction: false, priority: 21, config: {} };
  const { warnings } = await module.converge({ requiredActions: [{ alias, providerId: alias, ...fields }] });
  expect(warnings).toEqual([]);
  expect(await stored(TERMS)).toMatchObject(fields);
});

test("what is gathered, and what is beyond a new realm, each give another realm the same actions", async () => {
  await module.succeed({ ...one("delete_credential"), state: "absent" });
  const actions = await realm.get(PATH);
  const other = moduleIn("authentication_required_actions", copy);
  await other.succeed({ required_actions: beyondNewRealm(actions, version) });
  expect(await copy.get(PATH)).toEqual(actions);

  await other.succeed({ required_actions: [{ alias: "delete_credential" }], prune: true });
  expect((await copy.get(PATH)).map(({ alias }) => alias)).toEqual(["delete_credential"]);
  const { gathered } = await module.succeed({ state: "gathered" });
  await other.succeed({ ...gathered, realm: copy.name, prune: true });
  expect(await copy.get(PATH)).toEqual(actions);
});

test("view-realm is enough to review, and manage-realm to apply", async () => {
  const task = one("delete_credential", { config: { max_auth_age: 5 } });
  const viewer = await realm.serviceAccount("viewer", ["view-realm"]);
  expect((await module.succeed({ ...viewer, ...task }, { check: true })).changed).toBe(true);
  expect((await module.refuse({ ...viewer, ...task })).msg).toContain("needs the role manage-realm");
  const manager = await realm.serviceAccount("manager", ["manage-realm"]);
  expect((await module.succeed({ ...manager, ...task })).changed).toBe(true);
});

test("an action that has lost its alias is told of, and can be registered anew", async () => {
  await realm.put(`${PATH}/delete_account`, { enabled: false });
  const { gathered, warnings } = await module.succeed({ state: "gathered" });
  expect(warnings).toEqual([expect.stringContaining("'delete_account' has lost its alias")]);
  expect((await module.succeed({ ...gathered, prune: true })).changed).toBe(false);
  await module.converge(one("delete_account"));
  expect((await stored("delete_account")).enabled).toBe(true);
});

test("yes in a config is true", async () => {
  await module.converge(one("CONFIGURE_TOTP", { config: { "add-recovery-codes": "yes" } }));
  expect((await stored("CONFIGURE_TOTP")).config).toEqual({ "add-recovery-codes": "true" });
});
