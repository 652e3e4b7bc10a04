import { expect, test } from "vitest";
import { INVOICES, protectedClient, useAuthzRealm } from "../../support/authz.js";

const realm = useAuthzRealm();
const absent = (...names) => names.map((name) => ({ name, state: "absent" }));

async function withInvoices() {
  const api = await protectedClient(realm);
  await api.succeed(INVOICES);
  return api;
}

test("state: absent warns of each option that suggests less, in check mode too", async () => {
  const api = await withInvoices();
  expect((await api.succeed({ state: "absent", scopes: [], prune: false }, { check: true })).warnings).toEqual([]);
  const task = { state: "absent", policies: [{ name: "staff" }], prune: true };
  for (const check of [true, false]) {
    expect((await api.succeed(task, { check })).warnings).toEqual([
      expect.stringMatching(/^policies: .* deletes the whole model.*\{name: NAME, state: absent\}/),
      expect.stringMatching(/^prune: .* deletes the whole model/),
    ]);
  }
  expect((await api.record()).authorizationServicesEnabled).toBeFalsy();
});

test("single objects of every kind are deleted, and the rest decides as before", async () => {
  const api = await withInvoices();
  const before = await api.snapshot();
  await api.succeed({
    resources: [{ name: "report", scopes: ["print"] }],
    policies: [{ name: "guests", type: "user", users: ["guest"] }],
    permissions: [{ name: "print", scopes: ["print"], policies: ["guests"] }],
  });
  expect(await api.who("report#print")).toEqual(["guest"]);
  const { changes, warnings } = await api.converge({
    scopes: absent("print"),
    resources: absent("report"),
    policies: absent("guests"),
    permissions: absent("print"),
  });
  expect([changes.map(({ action, kind }) => `${action} ${kind}`), warnings]).toEqual([
    ["delete scope", "delete resource", "delete policy", "delete permission"],
    [],
  ]);
  expect(await api.snapshot()).toEqual(before);
  expect(await api.access(["report#print", "invoice#read"])).toEqual(["mira invoice#read", "omar invoice#read"]);
});

test("what another object needs is not deleted, since the server would take that along", async () => {
  const api = await withInvoices();
  for (const [task, error] of [
    [{ policies: absent("staff") }, "policies[0]: policy 'staff' would be deleted, but permission 'read invoices'"],
    [{ scopes: absent("read") }, "scopes[0]: scope 'read' would be deleted, but resource 'invoice'"],
    [{ ...INVOICES, scopes: absent("read") }, "scopes[0]: 'read' is absent, but resources[0] needs it."],
    [{ scopes: [...absent("read"), "read"] }, "scopes[1].name: duplicate name"],
    [{ policies: [{ name: "untyped" }] }, "policies[0].type: required."],
  ])
    expect((await api.refuse(task)).errors).toEqual([expect.stringContaining(error)]);
});

test("a removal that misses gets a warning, and none turns authorization on", async () => {
  const api = await withInvoices();
  expect(await api.succeed({ policies: absent("Staff", "read invoices", "long gone") })).toMatchObject({
    changed: false,
    warnings: [expect.stringContaining("Did you mean 'staff'?"), expect.stringContaining("use permissions")],
  });
  const off = await protectedClient(realm);
  expect((await off.succeed({ policies: absent("staff") })).changed).toBe(false);
});
