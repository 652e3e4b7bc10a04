import { beforeAll, expect, test } from "vitest";
import { INVOICES, protectedClient, useAuthzRealm } from "../../support/authz.js";

const realm = useAuthzRealm();
let api: Awaited<ReturnType<typeof protectedClient>>;

beforeAll(async () => {
  api = await protectedClient(realm);
  await api.succeed(INVOICES);
});

const sorted = (lines) => lines.toSorted();

test("all mistakes come at once, first those that need no server, and nothing is written", async () => {
  const before = await api.snapshot();
  const task = {
    resources: [{ name: "report", scopes: ["read"] }, { name: "report" }],
    policies: [
      { name: "a", type: "role", roles: ["clerc", { name: "boss", client: "app" }, { name: "x", client: "nope" }] },
      { name: "b", type: "group", groups: ["/staff/Finance"], users: ["mira"] },
      { name: "c", type: "user", users: ["mira@example.org"] },
      { name: "d", type: "client", clients: ["ap"] },
      { name: "e", type: "client-scope", client_scopes: ["emial"] },
      { name: "f", type: "aggregate", policies: ["g"] },
      { name: "g", type: "aggregate", policies: ["f", "staf"] },
      { name: "h", type: "time", hour: 22, hour_end: 7, not_before: "2030-02-30" },
      { name: "i", type: "js", config: { code: "$evaluation.deny();" } },
      { name: "j", type: "rol" },
      { name: "read invoices", type: "time" },
    ],
    permissions: [
      { name: "a", resources: ["report"] },
      { name: "k", resources: ["invoise"], scopes: ["raed"], policies: ["approve invoices"] },
      { name: "l", resources: ["report"], scopes: ["approve"], policies: ["staff"] },
    ],
    expect: [
      { user: "nobody", resource: "invoic", decision: "deny" },
      { user: "mira", resource: "report", scope: "approve", client: "nope", decision: "deny" },
    ],
  };
  const first = await api.refuse(task);
  expect(sorted(first.errors)).toEqual([
    "permissions[0].name: duplicate name: 'a' is also declared at policies[0].",
    "policies[1].users: does not apply to policy 'b' of type group.",
    "policies[6]: these policies form a cycle: 'g' -> 'f' -> 'g'.",
    "resources[1].name: duplicate name: 'report' is also declared at resources[0].",
  ]);

  task.permissions[0].name = "unique";
  task.policies[1].users = undefined;
  task.policies[6].policies = ["staf"];
  task.resources.pop();
  const { errors } = await api.refuse(task);
  const expected = [
    "expect[0].resource: resource 'invoic' does not exist. Did you mean 'invoice'?",
    "expect[0].user: user 'nobody' does not exist.",
    "expect[1].client: client 'nope' does not exist.",
    "expect[1].scope: resource 'report' has no scope 'approve'.",
    "permissions[1].policies: 'approve invoices' is a permission",
    "permissions[1].resources: resource 'invoise' does not exist. Did you mean 'invoice'?",
    "permissions[1].scopes: scope 'raed' does not exist. Did you mean 'read'?",
    "permissions[2].scopes: permission 'l' names scope 'approve', which none of its resources has ('report').",
    "policies[0].roles: client 'app' has no role 'boss'.",
    "policies[0].roles: client 'nope' does not exist.",
    "policies[0].roles: realm role 'clerc' does not exist. Did you mean 'clerk'?",
    "policies[10].name: duplicate name: the client has a permission 'read invoices'.",
    "policies[1].groups: group '/staff/Finance' does not exist. Did you mean '/staff/finance'?",
    "policies[2].users: user 'mira@example.org' does not exist.",
    "policies[3].clients: client 'ap' does not exist. Did you mean 'app'?",
    "policies[4].client_scopes: client scope 'emial' does not exist. Did you mean 'email'?",
    "policies[6].policies: policy 'staf' does not exist. Did you mean 'staff'?",
    "policies[7].hour_end: the range 22 to 7 wraps round",
    "policies[7].not_before: '2030-02-30' is not a date",
    "policies[8].type: policy 'i' is inline JavaScript",
    "policies[9].type: the server has no policy type 'rol'. Did you mean 'role'?",
  ];
  expect(sorted(errors)).toEqual(sorted(expected).map((start) => expect.stringContaining(start)));
  expect(await api.snapshot()).toEqual(before);
});

test.each([
  [{ prune: "policies" }, "prune: policy 'staff' would be pruned, but permission 'read invoices' needs it."],
  [{ prune: ["resources"] }, "prune: resource 'invoice' would be pruned, but permission 'read invoices' needs it."],
  [{ prune: ["scopes"] }, "prune: scope 'read' would be pruned, but resource 'invoice' needs it."],
  [{ resources: [{ name: "invoice" }] }, "resources: permission 'approve invoices' names scope 'approve'"],
  [{ client_id: "admin-cli" }, "'admin-cli' is a public client"],
  [{ client_id: "realm-management" }, "the server's own admin permissions"],
  [{ client_id: "nope" }, "client_id: client 'nope' does not exist."],
  [{ authorization_settings: {}, scopes: ["read"] }, "scopes: cannot be combined with authorization_settings."],
  [
    { authorization_settings: { polices: [] } },
    "authorization_settings.polices: unknown key. Did you mean 'policies'?",
  ],
  [{ authorization_settings: "export.json" }, "authorization_settings: this text is not valid JSON"],
  [
    {
      authorization_settings: {
        policies: [{ name: "p", type: "role", config: { roles: '[{\\"id\\":\\"clerk\\"}]' } }],
      },
    },
    "authorization_settings.policies['p'].config.roles: this text is not valid JSON",
  ],
  [
    {
      authorization_settings: '{"policies": [{"name": "p", "type": "role", "config": {"roles": "[{"id":"clerk"}]"}}]}',
    },
    "authorization_settings.policies['p'].config.roles: the text is not valid JSON",
  ],
  [
    { authorization_settings: { policies: [{ name: "p", type: "scope", logic: "MAYBE" }] } },
    "authorization_settings.policies['p'].logic: must be one of positive, negative.",
  ],
  [
    {
      authorization_settings: { policies: [{ name: "p", type: "role", config: { roles: [{ id: "app/approver" }] } }] },
    },
    "'app/approver' is both a realm role and a client's.",
  ],
])("%j is refused", async (args, message) => {
  expect((await api.refuse(args)).msg).toContain(message);
});

test("a permission without a target or a policy gets a warning", async () => {
  const { warnings } = await api.succeed({ permissions: [{ name: "idle" }] }, { check: true });
  expect(warnings).toEqual([
    "permissions[0]: permission 'idle' names no target, so it guards nothing.",
    "permissions[0]: permission 'idle' names no policy, so it grants nothing.",
  ]);
});

test.each([
  [{ realm: "not-yet" }, "realm 'not-yet' does not exist."],
  [{ client_id: "not-yet" }, "client 'not-yet' does not exist."],
  [
    { policies: [...INVOICES.policies, { name: "new", type: "role", roles: ["not-yet"] }] },
    "role 'not-yet' does not exist.",
  ],
])("check mode expects an earlier task to create what is missing: %#", async (args, warning) => {
  const result = await api.succeed({ ...INVOICES, ...args }, { check: true });
  expect(result.changed).toBe(true);
  expect(result.warnings).toEqual([expect.stringContaining(warning)]);
  expect((await api.refuse({ ...INVOICES, ...args })).msg).toContain(warning);
});

test("a deleted role is noticed, and a new one of its name is linked", async () => {
  const model = { policies: [{ name: "temps", type: "role", roles: ["temp"] }] };
  await realm.post("/roles", { name: "temp" });
  await api.succeed(model);
  await realm.delete("/roles/temp");
  expect((await api.refuse(model)).msg).toContain("realm role 'temp' does not exist.");
  await realm.post("/roles", { name: "temp" });
  await api.converge(model);
});

test("an empty list of resources is not taken for every resource, and consensus is for single rules only", async () => {
  const permissions = [{ name: "emptied", resources: [], scopes: ["read"], policies: ["staff"] }];
  expect((await api.refuse({ permissions })).msg).toMatch(/^permissions\[0\]\.resources: an empty list/);
  expect((await api.refuse({ decision_strategy: "consensus" })).msg).toContain(
    "must be one of unanimous, affirmative.",
  );
});
