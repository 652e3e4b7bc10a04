import { expect, test } from "vitest";
import { INVOICES, protectedClient, useAuthzRealm } from "../../support/authz.js";
import { startProxy } from "../../support/proxy.js";
import { person } from "../../support/realm.js";

const realm = useAuthzRealm();

const wrong = { user: "guest", resource: "invoice", scope: "read", decision: "permit" };

test("verdicts agree with real grants where the evaluation misleads", async () => {
  const api = await protectedClient(realm, { fullScopeAllowed: false });
  const guarded = ["kiosk", "mornings", "site"];
  await api.succeed({
    resources: [...INVOICES.resources, ...["uncovered", ...guarded].map((name) => ({ name }))],
    policies: [
      ...INVOICES.policies,
      { name: "kiosk", type: "client", clients: ["kiosk"] },
      { name: "mornings", type: "time", hour: 9, hour_end: 11 },
      { name: "site", type: "regex", target_claim: "site", pattern: "north", target_context_attributes: true },
    ],
    permissions: [
      ...INVOICES.permissions,
      ...guarded.map((name) => ({ name: `use ${name}`, resources: [name], policies: [name] })),
    ],
  });
  const at = (time) => ({ "kc.time.date_time": `2030-01-07 ${time}` });
  const cases = [
    { user: "mira", resource: "uncovered", decision: "deny" },
    { user: "omar", resource: "invoice", decision: "permit" },
    { user: "omar", resource: "invoice", scope: "approve", decision: "deny" },
    { user: "guest", resource: "invoice", decision: "deny" },
    // This client's own tokens lack her roles.
    { user: "mira", resource: "invoice", scope: "approve", decision: "deny" },
    { user: "mira", resource: "invoice", scope: "approve", client: "app", decision: "permit" },
    { user: "guest", resource: "kiosk", client: "kiosk", decision: "permit" },
    { user: "guest", resource: "kiosk", client: "app", decision: "deny" },
    { user: "guest", resource: "site", context: { site: "north" }, decision: "permit" },
    { user: "guest", resource: "site", context: { site: "south" }, decision: "deny" },
  ];
  for (const { user, resource, scope, client = api.clientId, context = {}, decision } of cases) {
    const claims = Object.fromEntries(Object.entries(context).map(([claim, value]) => [claim, [value]]));
    const granted = await api.granted(user, scope ? `${resource}#${scope}` : resource, { client, claims });
    expect(granted, JSON.stringify([user, resource, scope, context])).toBe(decision === "permit");
  }
  // No real grant can be had for these.
  cases.push(
    { user: "guest", resource: "mornings", context: at("11:59:00"), decision: "permit" },
    { user: "guest", resource: "mornings", context: at("12:00:00"), decision: "deny" },
  );
  await realm.post("/users", { ...person("left"), enabled: false, groups: ["/staff"] });
  cases.push({ user: "left", resource: "invoice", decision: "deny" });
  cases.push({
    user: `service-account-${api.clientId}`,
    resource: "site",
    context: { site: "north" },
    decision: "permit",
  });

  const statuses = (result) => result.expectations.map(({ status }) => status);
  expect(statuses(await api.succeed({ expect: cases }))).toEqual(cases.map(() => "met"));
  const opposites = cases.map((one) => ({ ...one, decision: one.decision === "deny" ? "permit" : "deny" }));
  expect(statuses(await api.refuse({ expect: opposites }))).toEqual(cases.map(() => "failed"));

  for (const enforcement_mode of ["permissive", "disabled"]) {
    const invoice = {
      user: "guest",
      resource: "invoice",
      decision: enforcement_mode === "disabled" ? "permit" : "deny",
    };
    await api.succeed({ enforcement_mode, expect: [opposites[0], invoice] });
    expect(await api.granted("mira", "uncovered")).toBe(true);
    expect(await api.granted("guest", "invoice")).toBe(enforcement_mode === "disabled");
  }
});

test("a wrong decision names its cause, and puts the model back with its ids", async () => {
  const api = await protectedClient(realm);
  await api.succeed({
    ...INVOICES,
    resources: [...INVOICES.resources, { name: "report", type: "urn:report", uris: ["/r"], scopes: ["print"] }],
    permissions: [...INVOICES.permissions, { name: "print", resources: ["report"], policies: ["clerks"] }],
  });
  const asked = ["invoice#read", "invoice#approve", "report#print", "/r", "memo"];
  const before = [await api.snapshot(), await api.ids(), await api.access(asked)];
  const result = await api.run({
    enforcement_mode: "permissive",
    resources: [{ name: "invoice", scopes: ["read"] }, { name: "memo" }],
    policies: [
      { name: "staff", type: "user", users: ["mira"] },
      { name: "new", type: "time" },
    ],
    permissions: [{ name: "read invoices", resources: ["invoice"], scopes: ["read"], policies: ["staff", "new"] }],
    prune: true,
    expect: [wrong],
  });
  expect(result).toMatchObject({ failed: true, changed: true, rolled_back: true });
  expect(result.msg).toBe(
    "expect[0]: user 'guest' asking for 'read' on 'invoice' gets deny, not permit: permission 'read invoices' denies (policy 'new' permits, policy 'staff' denies).\nThe previous model is back.",
  );
  expect([await api.snapshot(), await api.ids(), await api.access(asked)]).toEqual(before);
});

test("a wrong decision turns off what the task turned on", async () => {
  const api = await protectedClient(realm);
  expect(await api.run({ ...INVOICES, expect: [wrong] })).toMatchObject({
    failed: true,
    rolled_back: true,
    msg: expect.stringContaining("gets deny, not permit"),
  });
  const { authorizationServicesEnabled = false, serviceAccountsEnabled } = await api.record();
  expect([authorizationServicesEnabled, serviceAccountsEnabled]).toEqual([false, false]);
});

test("check mode tests an unchanged model, also for a viewer, and leaves a changed one unchecked", async () => {
  const api = await protectedClient(realm);
  await api.succeed(INVOICES);
  const viewer = await realm.serviceAccount("viewer", [
    "view-clients",
    "view-authorization",
    "view-realm",
    "view-users",
  ]);
  const args = { ...INVOICES, ...viewer, expect: [wrong] };
  expect((await api.refuse(args, { check: true })).msg).toContain("gets deny, not permit");
  const changed = await api.succeed({ ...args, scopes: ["new"] }, { check: true });
  expect(changed.expectations).toEqual([{ ...wrong, status: "unchecked" }]);
  expect(changed.msg).toContain("1 unchecked");
});

test("what the server does not store as sent is noticed and undone", async () => {
  const api = await protectedClient(realm);
  await api.succeed(INVOICES);
  const before = await api.snapshot();
  const role = await realm.post("/roles", { name: "fleeting" });
  const proxy = await startProxy({
    before: async (request) => void (request === proxy.writes()[0] && (await realm.delete(`/roles/${role}`))),
  });
  const policies = [{ name: "clerks", type: "role", roles: ["fleeting"], logic: "negative" }];
  const result = await api.run({ policies, auth_keycloak_url: proxy.url });
  expect(result).toMatchObject({ rolled_back: true, msg: expect.stringContaining("did not store") });
  expect(await api.snapshot()).toEqual(before);
});

test("a rollback that fails says that the new model may be live", async () => {
  const api = await protectedClient(realm);
  await api.succeed(INVOICES);
  const proxy = await startProxy({ before: () => (proxy.writes().length > 1 ? { status: 500 } : undefined) });
  const result = await api.run({ scopes: ["new"], expect: [wrong], auth_keycloak_url: proxy.url });
  expect(result).toMatchObject({ failed: true, changed: true, rolled_back: false });
  expect(result.msg).toContain("The new model may still be live");
});
