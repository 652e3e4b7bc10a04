// Several definitions share one realm.

import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { exportOf, futureRealm, planOf, shop } from "../../support/definitions.js";
import { folderWith } from "../../support/files.js";
import { importedFlows, step } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { killAfterWrite, requestsOfUnchanged, startProxy } from "../../support/proxy.js";
import { person, useRealm, VIEW_ROLES } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const FEDERATION_TYPE = "org.keycloak.storage.UserStorageProvider";
const POLICY_TYPE = "org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy";
/** A policy of the same provider would be taken for the same one, renamed. */
const POLICY_PROVIDERS = { red: "max-clients", blue: "consent-required", loose: "scope" };
const PRUNABLE = [
  ...["clients", "client_scopes", "roles", "groups", "flows", "identity_providers", "federations"],
  ...["organizations", "keys", "components", "workflows", "admin_permissions", "client_policies", "users"],
];
const clientsNamed = (...names) => ({ clients: names.map((clientId) => ({ clientId })) });
const lines = ({ changes }) => changes.map(({ action, kind, name }) => `${action} ${kind} ${name}`).sort();

/** One object of every kind that can be pruned, but for a federation, beside which users cannot. */
function objectsOf(name) {
  return {
    clients: [{ clientId: name, secret: `s3cret-of-${name}`, serviceAccountsEnabled: true }],
    clientScopes: [{ name, protocol: "openid-connect" }],
    roles: { realm: [{ name }], client: { [name]: [{ name: "use" }] } },
    groups: [{ name, subGroups: [{ name: "in/out" }] }],
    ...importedFlows({ [name]: [step("auth-cookie")] }),
    identityProviders: [{ alias: name, providerId: "github", config: { clientId: name } }],
    organizations: [{ name, domains: [{ name: `${name}.example.org` }] }],
    components: {
      "org.keycloak.keys.KeyProvider": [{ name, providerId: "hmac-generated", config: { priority: ["1"] } }],
      [POLICY_TYPE]: [{ name, providerId: POLICY_PROVIDERS[name], subType: "authenticated" }],
    },
    workflows: [{ name, on: "user-authenticated", enabled: false, steps: [{ uses: "disable-user", after: "30d" }] }],
    adminPermissions: {
      policies: [{ name: `${name} people`, type: "role", roles: [name] }],
      permissions: [
        { name, resourceType: "clients", resources: [name], scopes: ["view"], policies: [`${name} people`] },
      ],
    },
    clientProfiles: { profiles: [{ name, executors: [] }] },
    clientPolicies: { policies: [{ name, enabled: false, conditions: [], profiles: [name] }] },
    users: [{ username: name, groups: [`/${name}`] }],
  };
}

describe.runIf(await isAtLeast26(7))("objects of every kind", () => {
  const realm = useRealm({ organizationsEnabled: true, adminPermissionsEnabled: true, displayName: "Shared" });
  const config = moduleIn("realm_config", realm);
  const all = { exact: true, prune: PRUNABLE };
  const taskOf = (owner, name = owner) => ({ owner, definition: objectsOf(name), ...all });
  const withoutAny = { clients: [], clientScopes: [], roles: { realm: [], client: {} }, groups: [] };
  const namesIn = ({ changes }) => new Set(changes.map(({ name }) => /red|blue|loose/.exec(name)?.[0]).filter(Boolean));

  test("an owner creates and claims only what it lists, and then costs no request", async () => {
    await config.succeed({ definition: objectsOf("loose"), exact: ["keys"] });
    await config.succeed({ definition: objectsOf("blue"), exact: ["keys"] });
    const created = await config.converge(taskOf("red"));
    expect(created.changes.filter(({ action }) => /delete|remove|update/.test(action))).toEqual([]);
    expect(created.diff.after.match(/owner: red/g)).toHaveLength(created.counts.created);

    const claimed = await config.converge(taskOf("blue"));
    expect(claimed.changes.map(({ action }) => action)).toEqual(Array(17).fill("claim"));
    expect(claimed.counts).toEqual({ created: 0, changed: 17, removed: 0 });
    expect(await realm.get()).toMatchObject({ enabled: true, displayName: "Shared" });

    const unowned = await requestsOfUnchanged(config, { definition: objectsOf("loose") });
    expect(await requestsOfUnchanged(config, { owner: "red", definition: objectsOf("red") })).toHaveLength(
      unowned.length,
    );
  });

  test("another owner's objects are refused, each by name", async () => {
    const { msg } = await config.refuse({ owner: "red", definition: objectsOf("blue") }, { check: true });
    // The group that only leads to its subgroup is referred to.
    expect(msg.match(/belongs to the owner 'blue'/g)).toHaveLength(16);
  });

  test("a gathering has no marks, and with an owner only that owner's objects", async () => {
    const whole = await config.succeed({ state: "gathered" });
    expect(JSON.stringify(whole)).not.toContain("realmkit");
    expect((await config.succeed({ ...whole.gathered, exact: true })).changes).toEqual([]);
    expect(JSON.stringify(await moduleIn("role", realm).succeed({ state: "gathered" }))).not.toContain("realmkit");

    const { gathered, secrets } = await config.succeed({ state: "gathered", owner: "red" });
    expect(JSON.stringify(gathered)).not.toMatch(/blue|loose|Shared|ansible/);
    expect(Object.keys(gathered.definition)).toEqual(expect.arrayContaining(Object.keys(withoutAny)));
    expect(secrets).toEqual(["clients[red].secret"]);
    expect((await config.succeed({ ...gathered, owner: "red", exact: true, prune: true })).changes).toEqual([]);
  });

  test("a task without an owner prunes only what has none, in every module", async () => {
    const review = (module, task) => moduleIn(module, realm).succeed(task, { check: true });
    const reviews = await Promise.all([
      review("realm_config", { definition: { enabled: true, ...withoutAny }, exact: true, prune: PRUNABLE }),
      review("role", { roles: [], prune: ["roles"] }),
      review("group", { groups: [], prune: ["groups"] }),
      review("organization", { organizations: [], prune: ["organizations"] }),
      review("admin_permission", { policies: [], permissions: [], prune: true }),
      review("realm", { client_policies: [], client_profiles: [], prune: ["client_policies", "client_profiles"] }),
    ]);
    for (const one of reviews) expect(namesIn(one), JSON.stringify(one.changes)).toEqual(new Set(["loose"]));
  });

  test("no task changes or renames the role with the marks", async () => {
    const name = "realmkit-owner-red";
    const role = moduleIn("role", realm);
    const [reset, renamed, deleted] = await Promise.all([
      config.refuse({ definition: { roles: { realm: [{ name }] } }, exact: ["roles"] }),
      role.refuse({ name: "plain", moved_from: name }),
      role.succeed({ name, state: "absent" }, { check: true }),
    ]);
    for (const text of [reset.msg, renamed.msg, deleted.warnings[0]]) expect(text).toContain("holds an owner's marks");
  });

  test("an owner prunes all of its own, as a viewer foresees, and nothing else", async () => {
    const task = { owner: "red", definition: withoutAny, ...all };
    const viewer = await realm.serviceAccount("viewer", VIEW_ROLES);
    const some = { ...task, prune: ["groups", "flows", "keys", "identity_providers", "client_scopes"] };
    const seen = await config.succeed({ ...some, ...viewer }, { check: true });
    expect(lines(seen)).toEqual(lines(await config.succeed(some, { check: true })));

    expect(namesIn(await config.converge(task))).toEqual(new Set(["red"]));
    expect(JSON.stringify(await exportOf(realm))).not.toMatch(/\bred\b/);
    expect((await realm.get("/users")).map(({ username }) => username)).toEqual(["blue", "loose"]);
    expect((await config.succeed(taskOf("blue"))).changes).toEqual([]);
  });
});

describe("a person from a directory", () => {
  const [id, bensId] = [randomUUID(), randomUUID()];
  const [ldap] = shop().components[FEDERATION_TYPE];
  // A run cannot list a person of a disabled directory, and an enabled one would need an LDAP server.
  const attributes = { "realmkit.owner.format": ["1"], "realmkit.owner.ids": [`user:${bensId}`] };
  const realm = useRealm({
    components: {
      [FEDERATION_TYPE]: [
        { ...ldap, id },
        { ...ldap, name: "empty" },
      ],
    },
    users: [{ id: bensId, username: "ben", federationLink: id }],
    roles: { realm: [{ name: "realmkit-owner-staff", attributes }] },
  });

  test("who has an owner keeps the federation from being pruned", async () => {
    const result = await moduleIn("realm_config", realm).succeed({ definition: {}, prune: ["federations"] });
    expect(lines(result)).toEqual(["delete user federation empty"]);
    expect(result.warnings.join()).toContain("user 'ben', which belongs to the owner 'staff'");
  });
});

describe("two teams", () => {
  const realm = useRealm({ users: [person("mira")] });
  const config = moduleIn("realm_config", realm);
  const exists = async (clientId) => (await realm.client(clientId)) !== undefined;
  const pruneAll = (owner) => ({ owner, definition: { clients: [] }, prune: ["clients"] });

  test("each has its own subgroups and roles, and keeps the other from deleting them with their parent", async () => {
    const strict = { exact: true, prune: true };
    const groupsOf = (name, parent = {}) => [{ name: "teams", ...parent, subGroups: [{ name, realmRoles: ["pay"] }] }];
    const ofPayments = {
      ...clientsNamed("billing"),
      roles: { realm: [{ name: "pay" }], client: { billing: [{ name: "refund" }] } },
      groups: groupsOf("payments", { attributes: { floor: ["2"] } }),
    };
    const ofShop = { roles: { client: { billing: [{ name: "look" }] } }, groups: groupsOf("shop") };
    await config.succeed({ owner: "payments", definition: ofPayments, ...strict });
    await config.converge({ owner: "shop", definition: ofShop, ...strict });
    expect((await config.succeed({ owner: "payments", definition: ofPayments, ...strict })).changes).toEqual([]);

    const [mira] = await realm.get("/users?username=mira");
    await realm.put(`/users/${mira.id}/groups/${(await realm.get("/group-by-path/teams/shop")).id}`);
    const example = `/clients/${(await realm.client("billing")).id}/evaluate-scopes/generate-example-access-token`;
    const token = await realm.get(`${example}?userId=${mira.id}`);
    expect(token.realm_access.roles).toContain("pay");
    expect(JSON.stringify(token)).not.toMatch(/realmkit|payments|shop/);
    expect((await realm.get("/group-by-path/teams")).attributes).toEqual({ floor: ["2"] });

    const { gathered } = await config.succeed({ owner: "shop", state: "gathered" });
    expect(gathered.definition.groups).toEqual([{ path: "/teams/shop", realmRoles: ["pay"] }]);
    expect((await config.succeed({ ...gathered, owner: "shop", ...strict })).changes).toEqual([]);

    const leaving = { owner: "payments", definition: { clients: [], groups: [], roles: { realm: [], client: {} } } };
    const first = await config.succeed({ ...leaving, prune: ["clients", "groups"] });
    expect(lines(first)).toEqual(["delete group /teams/payments"]);
    expect(first.skipped.map(({ reason }) => reason)).toEqual([
      "not pruned, since that would also delete role 'look' of client 'billing', which belongs to the owner 'shop'.",
      "not pruned, since that would also delete group '/teams/shop', which belongs to the owner 'shop'.",
    ]);
    expect(lines(await config.succeed({ ...leaving, owner: "shop", ...strict }))).toEqual([
      "delete group /teams/shop",
      "delete role billing: look",
    ]);
    expect(lines(await config.succeed({ ...leaving, ...strict }))).toEqual([
      "delete client billing",
      "delete group /teams",
      "delete role pay",
    ]);
  });

  test("an object is handed over, and given up", async () => {
    const definition_files = [folderWith({ "till.yml": "clients:\n  - clientId: till\n    description: Sells" })];
    await config.succeed({ owner: "old", definition: clientsNamed("till") });
    for (const owner of ["new", undefined])
      expect((await config.refuse({ owner, definition_files })).msg).toMatch(
        /till\.yml\D+2.*'till' belongs to the owner 'old'/,
      );
    const mapped = { owner: "new", definition: { scopeMappings: [{ client: "till", roles: ["offline_access"] }] } };
    expect((await config.refuse(mapped)).msg).toContain("client 'till' belongs to the owner 'old'");

    const { diff } = await config.converge({ owner: "new", take_over_from: ["old"], definition_files });
    expect([diff.before, diff.after]).toEqual([
      expect.stringContaining("owner: old"),
      expect.stringContaining("owner: new"),
    ]);
    expect((await config.succeed(pruneAll("old"))).changes).toEqual([]);
    expect(lines(await config.converge({ take_over_from: ["new"], definition_files }))).toEqual([
      "release client till",
    ]);
    expect((await config.succeed(pruneAll("new"))).changes).toEqual([]);
    expect(await realm.get("/roles?search=realmkit-owner")).toEqual([]);
  });

  test("a renamed object keeps its owner, and nobody else may rename it", async () => {
    const before = {
      ...clientsNamed("app"),
      roles: { client: { app: [{ name: "use" }] } },
      groups: [{ name: "crew" }],
    };
    const after = {
      clients: [{ clientId: "tool", movedFrom: "app" }],
      roles: { client: { tool: [{ name: "use" }] } },
      groups: [{ name: "gang", movedFrom: "/crew", subGroups: [{ name: "leads" }] }],
    };
    await config.succeed({ owner: "movers", definition: before });
    for (const owner of ["others", undefined]) {
      const { msg } = await config.refuse({ owner, definition: after });
      expect(msg).toMatch(/client 'tool' belongs to the owner 'movers'.*group '\/gang' belongs to the owner 'movers'/s);
    }
    const moved = await config.succeed({ owner: "movers", definition: after, prune: true });
    expect(lines(moved)).toEqual(["create group /gang/leads", "rename client tool", "rename group /gang"]);
    const emptied = await config.succeed({ owner: "movers", definition: { clients: [], groups: [] }, prune: true });
    expect(lines(emptied)).toEqual(expect.arrayContaining(["delete client tool", "delete group /gang"]));
  });

  test("a built-in object is reset only by its owner, until that gives it up", async () => {
    const definition = { clientScopes: [{ name: "phone", description: "Ours" }] };
    await config.succeed({ owner: "phones", definition });
    const reset = { definition: { enabled: true }, exact: true };
    expect(lines(await config.succeed(reset, { check: true })).join()).not.toContain("phone");
    const given = await config.succeed({ owner: "phones", definition: { clientScopes: [] }, exact: true, prune: true });
    expect(lines(given)).toEqual(["release client scope phone"]);
    expect(lines(await config.succeed(reset, { check: true })).join()).toContain("phone");
  });

  test("giving roles to an unowned client or scope neither claims nor resets it", async () => {
    const holders = [{ client: "plain" }, { clientScope: "plain" }];
    const giving = (...roles) => holders.map((holder) => ({ ...holder, roles }));
    const plain = { ...clientsNamed("plain"), clientScopes: [{ name: "plain", protocol: "openid-connect" }] };
    await config.succeed({ definition: { ...plain, scopeMappings: giving("offline_access") } });
    const task = { owner: "givers", definition: { clientScopeMappings: { account: giving("view-profile") } } };
    const { changes } = await config.succeed({ ...task, exact: true }, { check: true });
    expect(changes.map(({ action }) => action)).toEqual(["add", "add"]);
  });

  test("what reaches another owner's objects is warned of, and a reset leaves them in the defaults", async () => {
    const lent = {
      ...clientsNamed("lender"),
      roles: { realm: [{ name: "lent" }], client: { lender: [{ name: "lent" }] } },
      clientScopes: [{ name: "lent", protocol: "openid-connect", type: "optional" }],
      groups: [{ name: "lent" }],
    };
    const composites = { realm: ["lent"], client: { lender: ["lent"] } };
    const borrowed = {
      clients: [{ clientId: "borrower", optionalClientScopes: ["lent"] }],
      roles: { realm: [{ name: "borrower", composites }] },
      groups: [{ path: "/lent/borrower", realmRoles: ["lent"] }],
    };
    await config.succeed({ owner: "lender", definition: { ...lent, defaultGroups: ["/lent"] } });
    await config.succeed({ owner: "borrower", definition: borrowed });
    const ofClient = await realm.get(`/clients/${(await realm.client("lender")).id}/roles/lent`);
    await realm.post(`/roles/default-roles-${realm.name}/composites`, [await realm.get("/roles/lent"), ofClient]);

    const defaultRole = { name: `default-roles-${realm.name}`, composites: { realm: ["offline_access"], client: {} } };
    const [pruned, renamed, reset, listed] = await Promise.all(
      [
        { owner: "lender", definition: {}, prune: ["clients", "client_scopes", "roles"] },
        { owner: "lender", definition: { groups: [{ name: "given", movedFrom: "/lent" }] } },
        { definition: { enabled: true }, exact: true },
        { definition: { defaultGroups: [], defaultOptionalClientScopes: [], roles: { realm: [defaultRole] } } },
      ].map((task) => config.succeed(task, { check: true })),
    );
    const of = "of the owner 'borrower'";
    expect(pruned.warnings).toEqual(
      expect.arrayContaining([
        `prune: client scope 'lent' is deleted, but is still used by client 'borrower' ${of}.`,
        `prune: role 'lent' of client 'lender' is deleted, but is still used by role 'borrower' ${of}.`,
        `prune: role 'lent' is deleted, but is still used by group '/lent/borrower' ${of}, role 'borrower' ${of}.`,
      ]),
    );
    expect(renamed.warnings.join()).toContain(`for group '/given/borrower' ${of}`);
    expect(JSON.stringify([reset.changes, reset.diff, reset.warnings])).not.toMatch(/\blent\b/);
    expect(listed.warnings.join().match(/ of the owner 'lender'/g)).toHaveLength(4);
  });

  test("a stale mark does not cover a later namesake", async () => {
    await config.succeed({ owner: "stale", definition: clientsNamed("again") });
    await realm.delete(`/clients/${(await realm.client("again")).id}`);
    await realm.post("/clients", { clientId: "again" });
    expect((await config.succeed(pruneAll("stale"))).changes).toEqual([]);
  });

  test("a swapped flow keeps its owner", async () => {
    const flow = (...steps) => ({ owner: "flows", definition: importedFlows({ entry: steps }) });
    await config.succeed(flow(step("auth-cookie")));
    await config.converge(flow(step("auth-otp-form"), step("auth-cookie")));
    const emptied = { owner: "flows", definition: { authenticationFlows: [] }, prune: ["flows"] };
    expect(lines(await config.succeed(emptied, { check: true }))).toEqual(["delete flow entry"]);

    await moduleIn("authentication_v2", realm).succeed({
      alias: "entry",
      authenticationExecutions: [step("auth-cookie")],
    });
    expect((await config.succeed({ ...emptied, owner: undefined })).changes).toEqual([]);
    expect(lines(await config.succeed(flow(step("auth-cookie"))))).toEqual(["claim flow entry"]);
  });

  test("what a killed run has created is safe from others, and marked by the next run", async () => {
    const task = { owner: "killed", definition: clientsNamed("half") };
    const run = ({ url, signal }) => config.run({ ...task, auth_keycloak_url: url }, { signal });
    expect(await killAfterWrite(2, run)).toEqual({ killed: true });
    expect(await exists("half")).toBe(true);
    expect(lines(await config.succeed(pruneAll(undefined), { check: true })).join()).not.toContain("half");
    expect(lines(await config.succeed(task))).toEqual(["claim client half"]);
    expect(lines(await config.succeed(pruneAll("killed")))).toEqual(["delete client half"]);
  });

  test("two owners who claim one object at once both keep their marks, and neither deletes it", async () => {
    await realm.post("/clients", { clientId: "wanted" });
    const { promise: bothWrite, resolve } = waiting();
    const proxy = await startProxy({
      async before({ isWrite }) {
        if (proxy.writes().length === 2) resolve();
        if (isWrite) await bothWrite;
      },
    });
    const taskOf = (owner) => ({ owner, definition: clientsNamed("wanted", owner), prune: ["clients"] });
    await Promise.all(
      ["one", "two"].map((owner) => config.succeed({ ...taskOf(owner), auth_keycloak_url: proxy.url })),
    );

    expect((await config.refuse(taskOf("one"))).msg).toContain("belongs to the owner 'two' as well");
    expect(lines(await config.succeed(pruneAll("one")))).toEqual(["delete client one", "release client wanted"]);
    expect((await config.succeed(taskOf("two"))).changes).toEqual([]);
  });

  test("marks that another run of the owner overwrites are written again", async () => {
    const path = "/roles/realmkit-owner-twice";
    let firstWrite;
    const proxy = await startProxy({
      async before({ isWrite, body }) {
        if (!isWrite || firstWrite) return;
        firstWrite = JSON.parse(body);
        await config.succeed({ owner: "twice", definition: clientsNamed("left") });
        firstWrite.attributes = (await realm.get(path)).attributes;
      },
      async after({ method }) {
        if (method === "PUT" && proxy.writes().length === 4) await realm.put(path, firstWrite);
      },
    });
    await config.succeed({ owner: "twice", definition: clientsNamed("right"), auth_keycloak_url: proxy.url });
    expect(proxy.writes()).toHaveLength(5);
    expect(lines(await config.succeed(pruneAll("twice")))).toEqual(["delete client left", "delete client right"]);
  });

  test("an object that is claimed while another task runs is not pruned by it", async () => {
    await realm.post("/groups", { name: "late" });
    const proxy = await startProxy({
      async before({ path }) {
        if (path.includes("search=realmkit-owner"))
          await config.succeed({ owner: "quick", definition: { groups: [{ name: "late" }] } });
      },
    });
    const { msg } = await config.refuse({
      definition: { groups: [] },
      prune: ["groups"],
      auth_keycloak_url: proxy.url,
    });
    expect(msg).toContain("the owner 'quick' claimed group '/late'");
  });
});

function waiting() {
  let resolve;
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

test("an owner creates a realm, whose export brings no marks into another", async () => {
  const [source, target] = [futureRealm(), futureRealm()];
  const task = { owner: "shop", definition: shop(), exact: true, prune: true };
  const review = await source.config.succeed(task, { check: true });
  expect(planOf(await source.config.succeed(task))).toEqual(planOf(review));
  expect((await source.config.succeed(task)).changes).toEqual([]);
  const { msg } = await source.config.refuse({ owner: "other", definition: shop() });
  expect(msg).toContain("user federation 'people' belongs to the owner 'shop'");

  const { components, ...exported } = await exportOf(source.realm);
  const { changes } = await target.config.succeed({ definition: exported, exact: true }, { check: true });
  expect(lines({ changes })).toContain("create role clerk");
  expect(JSON.stringify(changes)).not.toContain("realmkit-owner");
});
