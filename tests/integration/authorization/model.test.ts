import { expect, test } from "vitest";
import { INVOICES, protectedClient, useAuthzRealm } from "../../support/authz.js";
import { killAfterWrite, startProxy } from "../../support/proxy.js";

const realm = useAuthzRealm();

/** A resource for each policy, guarded by it alone. */
const eachGuarding = (policies) => ({
  policies,
  resources: policies.map(({ name }) => ({ name })),
  permissions: policies.map(({ name }) => ({ name: `use ${name}`, resources: [name], policies: [name] })),
});

const EVERY_TYPE = [
  [{ name: "any role", type: "role", roles: ["customer", "clerk"], description: "either" }, ["mira", "omar"]],
  [{ name: "required", type: "role", roles: ["customer", { name: "clerk", required: true }] }, ["mira"]],
  [{ name: "client role", type: "role", roles: [{ name: "approver", client: "app" }], fetch_roles: true }, ["mira"]],
  [{ name: "slashed role", type: "role", roles: ["app/approver"] }, ["omar"]],
  [{ name: "slashed client", type: "role", roles: [{ name: "a/b", client: "https://partner/api" }] }, []],
  [{ name: "group", type: "group", groups: ["staff", "in/out"] }, ["omar"]],
  [
    { name: "tree", type: "group", groups: [{ path: "/staff", extend_children: true }], groups_claim: "g" },
    ["mira", "omar"],
  ],
  [{ name: "not guest", type: "user", users: ["GUEST"], logic: "negative" }, ["mira", "omar"]],
  [{ name: "app", type: "client", clients: ["app"] }, ["mira", "omar", "guest"]],
  [{ name: "kiosk", type: "client", clients: ["kiosk"] }, []],
  [{ name: "phone", type: "client-scope", client_scopes: ["email", { name: "phone", required: true }] }, []],
  [{ name: "email", type: "client-scope", client_scopes: ["email", "phone"] }, ["mira", "omar", "guest"]],
  [{ name: "past", type: "time", not_on_or_after: "2001-01-01T09:00" }, []],
  [
    { name: "always", type: "time", not_before: "2001-01-01", hour: 0, hour_end: "23", minute: "" },
    ["mira", "omar", "guest"],
  ],
  [{ name: "regex", type: "regex", target_claim: "preferred_username", pattern: "(?i)G.*" }, ["guest"]],
  [
    { name: "one", type: "aggregate", policies: ["regex", "group"], decision_strategy: "affirmative" },
    ["omar", "guest"],
  ],
  [{ name: "both", type: "aggregate", policies: ["one", "not guest"] }, ["omar"]],
  [{ name: "diamond", type: "aggregate", policies: ["one", "both"] }, ["omar"]],
];
const EVERYTHING = eachGuarding(EVERY_TYPE.map(([policy]) => policy));

test("a model turns authorization on and decides real grants", async () => {
  const api = await protectedClient(realm);
  const before = await api.record();
  const { changes, diff } = await api.converge(INVOICES);
  expect(changes.slice(0, 2).map(({ action, kind }) => `${action} ${kind}`)).toEqual([
    "enable service account",
    "enable authorization",
  ]);
  expect(diff.after).toContain(
    "policy clerks\n  type: role\n  roles: approver (client app, required)\n  roles: clerk\n",
  );
  expect(await api.who("invoice#read")).toEqual(["mira", "omar"]);
  expect(await api.who("invoice#approve")).toEqual(["mira"]);
  expect(Object.keys(await api.ids())).toHaveLength(9);
  expect((await api.record()).attributes).toEqual(before.attributes);

  await api.converge({ state: "absent" });
  expect(await api.record()).toMatchObject({ serviceAccountsEnabled: true });
  expect(await api.who("invoice#read")).toEqual([]);
  expect((await api.succeed({ state: "gathered" })).gathered.state).toBe("absent");
});

test("every policy type decides as declared, and reads back in any order, form and role", async () => {
  const api = await protectedClient(realm);
  await api.converge(EVERYTHING);
  for (const [{ name }, users] of EVERY_TYPE) expect(await api.who(name), name).toEqual(users);

  const reversed = JSON.parse(JSON.stringify(EVERYTHING), (_key, value) =>
    Array.isArray(value) ? value.reverse() : value,
  );
  const { gathered } = await api.succeed({ state: "gathered" });
  const exported = await api.export();
  for (const args of [reversed, gathered, { authorization_settings: exported }])
    expect((await api.succeed({ ...args, prune: true })).changes).toEqual([]);

  const viewer = await realm.serviceAccount("viewer", [
    "view-clients",
    "view-authorization",
    "view-realm",
    "view-users",
  ]);
  expect((await api.succeed({ ...viewer, state: "gathered" })).gathered).toEqual(gathered);
  const edit = { policies: [{ name: "slashed role", type: "role", roles: [{ name: "approver", client: "app" }] }] };
  const review = await api.succeed({ ...edit, ...viewer }, { check: true });
  expect(review.diff).toEqual({
    before: "policy slashed role\n  roles: app/approver\n",
    after: "policy slashed role\n  roles: approver (client app)\n",
  });
  expect((await api.refuse({ ...edit, ...viewer })).msg).toContain("needs the role manage-authorization");
  const manager = await realm.serviceAccount("manager", ["view-clients", "manage-authorization", "view-realm"]);
  await api.converge({ ...edit, ...manager });
  expect(await api.who("slashed role")).toEqual(["mira"]);
});

test("the least roles are enough", async () => {
  const api = await protectedClient(realm);
  const model = eachGuarding([{ name: "approvers", type: "role", roles: [{ name: "approver", client: "app" }] }]);
  const manager = await realm.serviceAccount("least", ["view-clients", "manage-authorization"]);
  expect((await api.refuse({ ...model, ...manager })).msg).toContain("needs the role manage-clients");
  await api.converge({ ...(await realm.serviceAccount("switcher", ["manage-clients", "manage-authorization"])) });
  await api.converge({ ...model, ...manager });
  const viewer = await realm.serviceAccount("least viewer", ["view-clients", "view-authorization"]);
  expect((await api.succeed({ ...model, ...viewer }, { check: true })).changed).toBe(false);
  expect((await api.refuse({ ...INVOICES, ...manager })).msg).toMatch(/needs the role view-(realm|users)/);
});

test("an export becomes the same model, as text or with real lists", async () => {
  const [source, fromText, fromLists] = await Promise.all([1, 2, 3].map(() => protectedClient(realm)));
  await source.succeed({
    ...INVOICES,
    enforcement_mode: "permissive",
    remote_resource_management: false,
    scopes: [{ name: "read", display_name: "Read", icon_uri: "/r.png" }],
    resources: [{ ...INVOICES.resources[0], icon_uri: "/i.png", attributes: { tier: ["a", "b"], site: "x,y" } }],
    policies: [
      { name: "clerks", type: "role", roles: [{ name: "a/b", client: "https://partner/api" }, "clerk"] },
      ...INVOICES.policies.slice(1),
    ],
    permissions: [...INVOICES.permissions, { name: "typed", resource_type: "urn:x", policies: ["staff"] }],
  });
  const expected = await source.snapshot();
  await fromText.converge({ authorizationSettings: JSON.stringify(await source.export()) });
  await fromLists.converge({ authorization_settings: expected });
  expect(await fromText.snapshot()).toEqual(expected);
  expect(await fromLists.snapshot()).toEqual(expected);
  expect(expected.resources[0]).toMatchObject({ icon_uri: "/i.png", attributes: { site: ["x,y"] } });
});

test("a declared object is whole, and all else stays", async () => {
  const api = await protectedClient(realm);
  await api.succeed({
    ...INVOICES,
    decision_strategy: "affirmative",
    remote_resource_management: false,
    scopes: [{ name: "read", display_name: "Read" }],
    resources: [{ ...INVOICES.resources[0], display_name: "Invoice", attributes: { tier: "a" } }],
  });
  const [before, ids] = [await api.snapshot(), await api.ids()];
  const { changes } = await api.converge({ resources: [{ name: "invoice", scopes: ["read", "approve"] }] });
  expect(changes).toEqual([{ action: "update", kind: "resource", name: "invoice" }]);
  const { displayName, type, ...rest } = before.resources[0];
  expect(await api.snapshot()).toEqual({ ...before, resources: [{ ...rest, uris: [], attributes: {} }] });
  expect(await api.ids()).toEqual(ids);
});

test("a resource that loses a scope leaves it in a permission that another resource shares", async () => {
  const api = await protectedClient(realm);
  await api.succeed({
    enforcement_mode: "permissive",
    resources: ["a", "b"].map((name) => ({ name, scopes: ["read", "write"] })),
    policies: [{ name: "mira", type: "user", users: ["mira"] }],
    permissions: [{ name: "write", resources: ["a", "b"], scopes: ["write"], policies: ["mira"] }],
  });
  await api.converge({ resources: [{ name: "a", scopes: ["read"] }] });
  expect(await api.who("b#write")).toEqual(["mira"]);
});

test("empty time fields that the server has stored are removed", async () => {
  const api = await protectedClient(realm);
  const model = eachGuarding([{ name: "when", type: "time" }]);
  await api.succeed(model);
  const policies = [{ name: "when", type: "time", config: { hour: "", hourEnd: "", nbf: "" } }];
  await api.import({ policies });
  await api.succeed({ authorization_settings: { policies } });
  expect(await api.granted("guest", "when")).toBe(true);
});

test("resources that users own outlast pruning, even under a name that the client has too", async () => {
  const api = await protectedClient(realm);
  await api.succeed(INVOICES);
  const own = { name: "invoice", owner: { name: "omar" }, ownerManagedAccess: true, scopes: [{ name: "read" }] };
  await api.import({ resources: [own] });
  const permission = { name: "his", resources: ["invoice (owned by omar)"], policies: ["staff"] };
  await api.converge({ permissions: [permission] });
  const { gathered } = await api.succeed({ state: "gathered" });
  expect(gathered.permissions).toContainEqual({ ...permission, type: "resource" });
  expect((await api.succeed({ ...gathered, prune: true })).changed).toBe(false);
  const detach = { resources: [{ name: "invoice", scopes: ["approve"] }] };
  expect((await api.succeed(detach, { check: true })).warnings.join()).toContain("forget every share");

  expect((await api.refuse({ prune: true })).msg).toContain("scope 'read' would be pruned");
  await api.converge({ scopes: ["read"], prune: true });
  expect(await api.export()).toMatchObject({ resources: [own], policies: [], scopes: [{ name: "read" }] });
});

test("a large model takes one import, and few requests when unchanged", async () => {
  const api = await protectedClient(realm);
  await api.succeed({});
  const model = eachGuarding(
    Array.from({ length: 110 }, (_, index) => ({ ...EVERY_TYPE[index % 15][0], name: `policy ${index}` })),
  );
  const proxy = await startProxy();
  const args = { ...model, prune: true, auth_keycloak_url: proxy.url };
  expect((await api.succeed(args)).changes).toHaveLength(330);
  expect(proxy.writes()).toHaveLength(1);

  proxy.requests.length = 0;
  expect((await api.succeed(args)).changed).toBe(false);
  expect(proxy.requests.length).toBeLessThanOrEqual(15);

  args.permissions[109].policies = ["policy 0"];
  await api.succeed(args);
  expect(proxy.writes().map(({ body }) => JSON.parse(body))).toMatchObject([
    { resources: [], policies: [{ name: "use policy 109" }] },
  ]);
});

test("an older server's default objects are kept, pruned and imported", async () => {
  const api = await protectedClient(realm, { serviceAccountsEnabled: true });
  await realm.put(`/clients/${api.id}`, { serviceAccountsEnabled: true, authorizationServicesEnabled: true });
  const defaults = await api.ids();
  expect((await api.succeed({ authorization_settings: await api.export(), prune: true })).changed).toBe(false);
  await api.converge({ ...INVOICES, scopes: ["read", "spare"] });
  expect(await api.ids()).toMatchObject(defaults);
  await api.converge({ ...INVOICES, prune: true });
  expect(Object.keys(await api.ids())).toHaveLength(9);

  const code = "// by default, grants any permission associated with this policy\n$evaluation.grant();\n";
  const { warnings } = await api.converge({
    authorization_settings: {
      resources: [{ name: "Default Resource", type: "urn:default", uris: ["/*"] }],
      policies: [
        { name: "Default Policy", type: "js", decisionStrategy: "AFFIRMATIVE", config: { code } },
        {
          name: "Default Permission",
          type: "resource",
          config: { defaultResourceType: "urn:default", applyPolicies: '["Default Policy"]' },
        },
      ],
    },
  });
  expect(warnings.join()).toContain("A time policy without limits");
  expect(await api.granted("guest", "Default Resource")).toBe(true);
});

test("the default policy changes its type, through a rollback and a kill", async () => {
  const api = await protectedClient(realm, { serviceAccountsEnabled: true });
  await realm.put(`/clients/${api.id}`, { serviceAccountsEnabled: true, authorizationServicesEnabled: true });
  // An older server has its inline script under this name by now.
  const hasScript = "policy Default Policy" in (await api.ids());
  await api.succeed({
    resources: [{ name: "page" }],
    policies: hasScript ? [] : [{ name: "Default Policy", type: "time" }],
    permissions: [{ name: "see", resources: ["page"], policies: ["Default Policy"] }],
  });
  const before = [await api.snapshot(), await api.ids()];
  const args = { policies: [{ name: "Default Policy", type: "user", users: ["mira"] }] };
  const wrong = { ...args, expect: [{ user: "guest", resource: "page", decision: "permit" }] };
  expect((await api.run(wrong)).rolled_back).toBe(true);
  expect([await api.snapshot(), await api.ids()]).toEqual(before);

  await killAfterWrite(1, ({ url, signal }) => api.run({ ...args, auth_keycloak_url: url }, { signal }));
  expect((await api.run(wrong)).rolled_back).toBe(true);
  await api.converge(args);
  expect(await api.who("page")).toEqual(["mira"]);
  expect(Object.keys(await api.ids())).toEqual(Object.keys(before[1]));
});

test("names are text, whatever they hold", async () => {
  const api = await protectedClient(realm);
  const names = ['a/b, "c" 100%', "{{ счёт }} ✓", "constructor", " padded ", "Case", "case", "x".repeat(255)];
  const model = {
    resources: names.map((name) => ({ name, scopes: names, attributes: { [name]: name } })),
    policies: names.map((name) => ({ name, type: "user", users: ["mira"] })),
    permissions: [{ name: "all", resources: names, scopes: names, policies: names }],
    expect: names.map((name) => ({ user: "mira", resource: name, scope: name, decision: "permit" })),
  };
  await api.converge(model);
  expect((await api.export()).scopes.map(({ name }) => name).sort()).toEqual(names.toSorted());
  await api.converge({ prune: true });
  expect(await api.ids()).toEqual({});
});
