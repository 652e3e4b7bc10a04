// Whatever the server's own import takes must give the same model, and the same grants, through the module.
import { expect, test } from "vitest";
import { INVOICES, protectedClient, useAuthzRealm } from "../../support/authz.js";
import { recordOf } from "../../support/users.js";

const realm = useAuthzRealm();
const json = JSON.stringify;

/** Gives one client to the server's import and one to the module. Ids are unique on a server, so each gets its own export. */
async function expectSameAsServer(exportFor, permissions, grants) {
  const [theirs, ours] = [await protectedClient(realm), await protectedClient(realm)];
  await theirs.succeed({});
  await theirs.import(exportFor(theirs));
  const result = await ours.converge({ authorization_settings: exportFor(ours) });
  expect(await theirs.access(permissions)).toEqual(grants);
  expect(await ours.access(permissions)).toEqual(grants);
  const gathered = async (api) => (await api.succeed({ state: "gathered" })).end_state;
  expect(await gathered(ours)).toEqual(await gathered(theirs));
  return result;
}

test("older keys and other spellings", async () => {
  const exportFor = ({ id, clientId }) => ({
    policyEnforcementMode: 0,
    scopes: ["read", { name: "write", policies: [], resources: [] }],
    resources: [
      { name: "admin", uri: "/admin/*", owner: { id, name: clientId }, attributes: { size: 3 } },
      { name: "docs", uris: ["/docs", " "], uri: "", owner: id, resource_scopes: ["read", "write"] },
      { name: "tagged", owner: {}, scopes: [{ name: "tag", displayName: "Tag it" }] },
    ],
    policies: [
      { name: "not mira", type: "user", logic: 1, resources: [], config: { users: json(["MIRA"]) } },
      { name: "clerks", type: "role", owner: null, config: { roles: json([{ id: "clerk" }]), applyPolicies: "[]" } },
      {
        name: "admin",
        type: "resource",
        resourcesData: [],
        config: { default: "true", resources: json(["admin"]), applyPolicies: json(["clerks"]) },
      },
      { name: "read", type: "scope", scopesData: [], resources: ["docs"], scopes: ["read"], policies: ["not mira"] },
    ],
  });
  const { warnings } = await expectSameAsServer(
    exportFor,
    ["/admin/users", "docs#read", "docs#write"],
    ["mira /admin/users", "omar docs#read", "guest docs#read"],
  );
  expect(warnings).toEqual([
    "authorization_settings.policies['admin'].config.default: left out, since the type resource makes no use of it.",
  ]);
});

test("ids of the export's own objects, and of the realm's", async () => {
  const app = await realm.client("app");
  const members = {
    user: { users: json([(await recordOf(realm, "guest")).id]) },
    role: { roles: json([{ id: (await realm.get(`/clients/${app.id}/roles/approver`)).id }]) },
    group: { groups: json([{ id: (await realm.get("/group-by-path/staff")).id, path: "/in/out" }]) },
    client: { clients: json([(await realm.client("kiosk")).id]) },
    "client-scope": {
      clientScopes: json([{ id: (await realm.get("/client-scopes")).find(({ name }) => name === "email").id }]),
    },
  };
  const types = Object.keys(members);
  const exportFor = ({ clientId }) => ({
    scopes: [{ id: `${clientId}-s`, name: "use" }],
    resources: types.map((name) => ({ _id: `${clientId}-r-${name}`, name, scopes: [{ id: `${clientId}-s` }] })),
    policies: types.flatMap((type) => [
      { id: `${clientId}-p-${type}`, name: type, type, config: members[type] },
      {
        name: `use ${type}`,
        type: "scope",
        config: {
          resources: json([`${clientId}-r-${type}`]),
          scopes: json([`${clientId}-s`]),
          applyPolicies: json([`${clientId}-p-${type}`]),
        },
      },
    ]),
  });
  await expectSameAsServer(exportFor, types, [
    "guest user",
    "mira role",
    "omar group",
    ...["mira", "omar", "guest"].map((user) => `${user} client-scope`),
  ]);
});

test("the module's own options take the server's ids too", async () => {
  const api = await protectedClient(realm);
  await api.succeed(INVOICES);
  const ids = await api.ids();
  const { diff } = await api.converge({
    resources: [{ name: "report", uri: "/reports", scopes: [ids["scope read"]] }],
    policies: [
      { name: "guests", type: "user", users: [(await recordOf(realm, "guest")).id] },
      { name: "finance", type: "group", groups: [(await realm.get("/group-by-path/staff/finance")).id] },
      { name: "customers", type: "role", roles: [(await realm.get("/roles/app%2Fapprover")).id] },
    ],
    permissions: [
      { name: "read invoices", resources: [ids["resource invoice"]], policies: ["guests"] },
      { name: "reports", resources: ["report"], scopes: [ids["scope read"]], policies: [ids["policy clerks"]] },
    ],
  });
  for (const line of ["users: guest", "groups: /staff/finance", "roles: app/approver", "policies: clerks"])
    expect(diff.after).toContain(line);
  expect(await api.access(["invoice#read", "/reports"])).toEqual(["guest invoice#read", "mira /reports"]);
});

test("a resource whose owner is given by id stays the user's, and a permission can name it", async () => {
  const api = await protectedClient(realm);
  await api.succeed({});
  const resources = [{ name: "diary", owner: { id: (await recordOf(realm, "mira")).id } }];
  await api.import({ resources });
  const policies = [
    { name: "always", type: "time" },
    { name: "diary", type: "resource", resources: ["diary"], policies: ["always"] },
  ];
  const { end_state, warnings } = await api.converge({ authorization_settings: { resources, policies } });
  expect(end_state).toMatchObject({ resources: [], permissions: [{ resources: ["diary (owned by mira)"] }] });
  expect(warnings).toEqual([expect.stringContaining("resources that users own are left to them")]);
});

test.each([
  [
    '{"policies": [{"name": "p", "type": "user", "config": {"users": "[]"}},]}',
    "authorization_settings: this text is not valid JSON",
  ],
  [
    '{"policies": [{"name": "p", "type": "user", "config": {"users": "[]"}}],}',
    "authorization_settings: this text is not valid JSON (at character",
  ],
  [{ policies: [{ name: "p", type: "time", config: { hour: "9", hourend: "17" } }] }, "Did you mean 'hourEnd'?"],
  [
    {
      resources: [{ name: "a" }, { _id: "a", name: "b" }],
      policies: [{ name: "p", type: "resource", resources: ["a"] }],
    },
    "'a' is the name of one resource, and the id of 'b'.",
  ],
  [{ policies: [{ name: "p", type: "user", config: { users: ["no-such-id"] } }] }, "'no-such-id' does not exist"],
  [{ policies: [{ name: "p", type: "group", config: { groups: [{ id: ".." }] } }] }, "does not exist"],
])("%j is refused", async (authorization_settings, message) => {
  const api = await protectedClient(realm);
  expect((await api.refuse({ authorization_settings })).msg).toContain(message);
});

test("a role that fits two clients is refused in an export, and gathered as the one that is stored", async () => {
  const addClientWithRole = async (clientId, name) => {
    const id = await realm.post("/clients", { clientId });
    await realm.post(`/clients/${id}/roles`, { name });
  };
  await addClientWithRole("shop", "eu/boss");
  await addClientWithRole("shop/eu", "boss");
  const api = await protectedClient(realm);
  const policies = [{ name: "p", type: "role", config: { roles: [{ id: "shop/eu/boss" }] } }];
  expect((await api.refuse({ authorization_settings: { policies } })).msg).toContain("both 'shop/eu' and 'shop'");
  for (const role of [
    { name: "eu/boss", client: "shop" },
    { name: "boss", client: "shop/eu" },
  ]) {
    await api.converge({ policies: [{ name: "p", type: "role", roles: [role] }] });
    expect((await api.succeed({ state: "gathered" })).gathered.policies[0].roles).toEqual([role]);
  }
});
