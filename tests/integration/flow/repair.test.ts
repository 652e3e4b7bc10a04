// States that an import or an uninstalled extension leaves, and that the Admin API cannot make.
import { describe, expect, test } from "vitest";
import { browserLogin, webClient } from "../../support/browser.js";
import {
  configured,
  exportedSteps,
  exportRealm,
  hasRole,
  importedFlows,
  QUICK_HASHING,
  step,
  subFlow,
} from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const login = step("auth-username-password-form");
const sms = (alias) => configured("sms-code", `${alias} sms`, { token: "s3cret" });
const broken = (alias) => [login, subFlow(`${alias} 2fa`, "REQUIRED", [sms(alias), step("auth-otp-form", "DISABLED")])];
/** Turns mira away only while its step has the config. */
const gate = (alias, config) => [
  login,
  subFlow(`${alias} gate`, "CONDITIONAL", [hasRole(config, "banned"), step("deny-access-authenticator")]),
];
const labelled = (value) => [configured("auth-username-password-form", "label", { undeclared: value })];
const common = subFlow("common", "REQUIRED", [login]);

const imported = importedFlows({
  stock: broken("stock"),
  changed: broken("changed"),
  deleted: broken("deleted"),
  flat: [sms("flat")],
  ...Object.fromEntries(["a1", "a2", "b1", "b2", "c1", "c2", "c3"].map((alias) => [alias, gate(alias, alias[0])])),
  d1: [...gate("d1", "d"), step("sms-code")],
  d2: [...gate("d2", "d"), step("sms-code")],
  e1: labelled("kept"),
  e2: labelled("kept"),
  f1: [common],
  f2: [common],
});
for (const flow of imported.authenticationFlows) flow.builtIn = flow.alias.startsWith("stock");

const realm = useRealm({
  ...QUICK_HASHING,
  ...imported,
  roles: { realm: [{ name: "banned" }] },
  users: [{ ...person("mira"), realmRoles: ["banned"] }, person("noor")],
  clients: [webClient("kiosk")],
});
const flows = moduleIn("authentication_v2", realm);
const stored = async (alias) => exportedSteps(await exportRealm(realm), alias);
const bindings = { clients: [{ client_id: "kiosk", flow: "browser" }] };
const getsIn = async (username) => (await browserLogin(realm, "kiosk", username)).loggedIn;

describe("a flow with a step whose provider is not installed", () => {
  const naming = (alias) => [
    expect.stringContaining(`The step 'sms-code' in '${alias} 2fa' has a provider that is not installed`),
  ];

  test("is gathered, and that changes nothing", async () => {
    const { gathered, warnings } = await flows.succeed({ alias: "changed", state: "gathered" });
    expect(warnings).toEqual(naming("changed"));
    expect(gathered.authenticationExecutions).toEqual(
      JSON.parse(JSON.stringify(broken("changed")).replace("s3cret", "**********")),
    );
    expect((await flows.succeed(gathered)).changed).toBe(false);
  });

  test("does not stop a reviewer's check of another flow, and is explained to them", async () => {
    const reviewer = await realm.serviceAccount("reviewer", ["view-realm"]);
    await flows.succeed({ ...reviewer, alias: "new", authenticationExecutions: [login] }, { check: true });
    expect((await flows.refuse({ ...reviewer, alias: "flat", state: "gathered" })).msg).toMatch(
      /'sms-code'.*manage-realm/,
    );
  });

  test("is changed, and then lets people in", async () => {
    await flows.succeed({ alias: "changed", bindings });
    const { diff, warnings } = await flows.converge({ alias: "changed", authenticationExecutions: [login] });
    expect(warnings).toEqual(naming("changed"));
    expect(diff.before).toContain("REQUIRED sms-code");
    expect(await getsIn("noor")).toBe(true);
  });

  test("is changed even if it is built in", async () => {
    await flows.converge({ alias: "stock", authenticationExecutions: [login], bindings });
    expect([await stored("stock 2fa"), await getsIn("noor")]).toEqual([undefined, true]);
  });

  test("is deleted", async () => {
    expect((await flows.converge({ alias: "deleted", state: "absent" })).warnings).toEqual(naming("deleted"));
    expect([await stored("deleted"), await stored("deleted 2fa")]).toEqual([undefined, undefined]);
  });
});

describe("flows that share a config", () => {
  async function expectGate(alias) {
    await flows.succeed({ alias, bindings });
    expect([await getsIn("mira"), await getsIn("noor")]).toEqual([false, true]);
  }

  test("a swap gives the other a copy, and it has its settings after every write", async () => {
    await expectGate("a2");
    const proxy = await startProxy({
      after: async ({ isWrite }) => void (isWrite && expect(await getsIn("mira")).toBe(false)),
    });
    const steps = [...gate("a1", "a"), step("auth-otp-form")];
    const task = { alias: "a1", authenticationExecutions: steps, auth_keycloak_url: proxy.url };
    const { changes, msg } = await flows.converge(task);
    expect(msg).toBe("Authentication flow 'a1' updated");
    expect(changes).toContainEqual({ action: "create", kind: "config", name: "a_unshared" });
    expect([await stored("a1"), await stored("a2")]).toEqual([steps, gate("a2", "a_unshared")]);
    await expectGate("a2");
  });

  test("the other's task needs no edit, and can change its copy alone", async () => {
    const task = { alias: "a2", authenticationExecutions: gate("a2", "a"), expect: [{ one_of: ["password"] }] };
    expect((await flows.succeed(task)).changed).toBe(false);
    const opened = JSON.parse(JSON.stringify(task).replace("banned", "uma_authorization"));
    await flows.converge(opened);
    expect(await getsIn("mira")).toBe(true);
    expect((await stored("a1")).slice(0, 2)).toEqual(gate("a1", "a"));
  });

  test("a deletion leaves the other its settings", async () => {
    await flows.converge({ alias: "b1", state: "absent" });
    expect(await stored("b2")).toEqual(gate("b2", "b_unshared"));
    await expectGate("b2");
  });

  test("three of them are parted one by one", async () => {
    await flows.converge({ alias: "c1", authenticationExecutions: [...gate("c1", "c"), step("auth-otp-form")] });
    for (const alias of ["c2", "c3"]) await expectGate(alias);
    await flows.converge({ alias: "c2", state: "absent" });
    await expectGate("c3");
  });

  test("both may lack a provider too", async () => {
    await flows.converge({ alias: "d1", authenticationExecutions: gate("d1", "d") });
    expect(await stored("d2")).toEqual([...gate("d2", "d_unshared"), step("sms-code")]);
    await flows.converge({ alias: "d2", authenticationExecutions: gate("d2", "d") });
    for (const alias of ["d1", "d2"]) await expectGate(alias);
  });

  test("a masked value is copied only from the task", async ({ skip }) => {
    skip(!(await isAtLeast26(7)));
    expect((await flows.refuse({ alias: "e1", state: "absent" })).msg).toMatch(/masks its undeclared.*rewrite_masked/);
    const proxy = await startProxy();
    await flows.succeed({
      alias: "e1",
      authenticationExecutions: labelled("kept"),
      rewrite_masked: true,
      auth_keycloak_url: proxy.url,
    });
    expect(proxy.writes().filter(({ body }) => body.includes("*****"))).toEqual([]);
    await flows.converge({ alias: "e1", state: "absent" });
    expect((await stored("e2"))[0].authenticationConfig.alias).toBe("label_unshared");
  });
});

test("neither of two flows takes a shared sub-flow from the other", async () => {
  for (const alias of ["f1", "f2"]) {
    for (const change of [{ state: "absent" }, { authenticationExecutions: [login] }])
      expect((await flows.refuse({ alias, ...change })).msg).toContain("the sub-flow 'common' is also in flow");
    expect((await flows.succeed({ alias, authenticationExecutions: [common] })).changed).toBe(false);
  }
});

test("the hidden built-in flow is declared, gathered and bound like the others", async () => {
  const declared = { alias: "saml ecp", authenticationExecutions: [step("http-basic-authenticator")] };
  const viewer = await realm.serviceAccount("viewer", ["view-realm"]);
  for (const account of [{}, viewer]) {
    expect(await flows.succeed({ ...account, ...declared })).toMatchObject({ changed: false, warnings: [] });
    const { gathered } = await flows.succeed({ ...account, alias: "saml ecp", state: "gathered" });
    expect(gathered).toMatchObject(declared);
    expect((await flows.succeed(gathered)).changed).toBe(false);
  }
  await flows.converge({ ...declared, bindings });
  expect((await flows.refuse({ alias: "saml ecp", state: "absent" })).msg).toContain("built-in");
});
