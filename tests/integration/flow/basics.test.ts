import { describe, expect, test } from "vitest";
import { Browser, browserLogin, webClient } from "../../support/browser.js";
import {
  aliasesIn,
  configured,
  exportedSteps,
  exportRealm,
  QUICK_HASHING,
  step,
  subFlow,
} from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { asServerAdmin, requestToken } from "../../support/server.js";

const partner = { alias: "partner", providerId: "github", config: { clientId: "id", clientSecret: "partner-secret" } };
const realm = useRealm({
  ...QUICK_HASHING,
  registrationAllowed: true,
  users: [person("mira")],
  clients: [webClient("kiosk"), webClient("web")],
  identityProviders: [partner],
});
const flows = moduleIn("authentication_v2", realm);
const stored = async (alias) => exportedSteps(await exportRealm(realm), alias);
const idOf = async (alias) => (await realm.get("/authentication/flows")).find((flow) => flow.alias === alias)?.id;

describe("what the server then does", () => {
  test("a browser login follows the flow before and after a swap, and one that is open goes on", async () => {
    const flow = (...more) => ({
      alias: "login",
      authenticationExecutions: [subFlow("login forms", "REQUIRED", [step("auth-username-password-form"), ...more])],
    });
    await flows.converge({ ...flow(), bindings: { clients: [{ client_id: "kiosk", flow: "browser" }] } });
    expect((await browserLogin(realm, "kiosk", "mira")).loggedIn).toBe(true);
    expect((await browserLogin(realm, "kiosk", "mira", "wrong")).loggedIn).toBe(false);

    await flows.converge(flow(configured("deny-access-authenticator", "closed", { denyErrorMessage: "Closed today" })));
    expect((await browserLogin(realm, "kiosk", "mira")).page).toContain("Closed today");
    expect((await browserLogin(realm, "web", "mira")).loggedIn).toBe(true);

    const open = await new Browser().open(realm, "kiosk");
    await flows.converge(flow());
    const credentials = { username: "mira", password: "mira-password" };
    if (!(await open.submit(credentials)).loggedIn) await open.submit(credentials);
    expect(open.loggedIn).toBe(true);
  });

  test("a registration form registers a user", async () => {
    const form = [step("registration-user-creation"), step("registration-password-action")];
    await flows.converge({
      alias: "sign-up",
      authenticationExecutions: [subFlow("sign-up form", "REQUIRED", form, { subFlowType: "form-flow" })],
      bindings: { realm: ["registration"] },
    });
    const page = await new Browser().open(realm, "web", "registrations");
    const profile = { username: "noor", email: "noor@example.org", firstName: "Noor", lastName: "Example" };
    await page.submit({ ...profile, password: "noor-password", "password-confirm": "noor-password" });
    expect((await realm.logIn("noor", "noor-password")).status).toBe(200);
  });

  test("a client flow decides how clients authenticate", async () => {
    const { auth_client_id: client_id, auth_client_secret: client_secret } = realm.connection;
    const clientLogin = async () =>
      (await requestToken(realm.name, { grant_type: "client_credentials", client_id, client_secret })).status;
    const flow = (provider) => ({
      ...asServerAdmin,
      auth_client_id: null,
      auth_client_secret: null,
      alias: "machines",
      providerId: "client-flow",
      authenticationExecutions: [step(provider, "ALTERNATIVE")],
      bindings: { realm: ["client_authentication"] },
    });
    await flows.converge(flow("client-jwt"));
    expect(await clientLogin()).not.toBe(200);
    await flows.converge(flow("client-secret"));
    expect(await clientLogin()).toBe(200);
  });
});

describe("shapes", () => {
  test("twelve levels deep, ending in an empty sub-flow", async () => {
    const nest = (level) =>
      subFlow(`deep ${level}`, "REQUIRED", level === 12 ? [] : [step("auth-cookie", "DISABLED"), nest(level + 1)]);
    await flows.converge({ alias: "deep", authenticationExecutions: [nest(1)] });
    expect(await stored("deep")).toEqual([nest(1)]);
  });

  test("aliases with spaces, Unicode, % and, for sub-flows, reserved characters", async () => {
    const alias = "Prüfung 100% ~ 日本 {x}";
    const steps = (requirement) => [
      subFlow("2FA (a/b; c?d#e\\f)", "REQUIRED", [
        subFlow("%2F inner", requirement, [configured("auth-cookie", "ü %41", {})]),
      ]),
    ];
    for (const requirement of ["REQUIRED", "ALTERNATIVE"]) {
      await flows.converge({ alias, authenticationExecutions: steps(requirement) });
      expect(await stored(alias)).toEqual(steps(requirement));
    }
  });

  test("a flow that someone has renamed is created again", async () => {
    const declared = { alias: "original", authenticationExecutions: [step("auth-cookie")] };
    const { end_state } = await flows.succeed(declared);
    await realm.put(`/authentication/flows/${end_state.id}`, {
      alias: "backup",
      providerId: "basic-flow",
      topLevel: true,
    });
    await flows.converge(declared);
    expect([await stored("original"), await stored("backup")]).toEqual([[step("auth-cookie")], [step("auth-cookie")]]);
  });

  test("an empty flow is created, and deleted with nothing left", async () => {
    const before = aliasesIn(await exportRealm(realm));
    await flows.converge({ alias: "brief" });
    await flows.converge({
      alias: "brief",
      authenticationExecutions: [subFlow("brief sub", "DISABLED", [configured("auth-cookie", "brief c", {})])],
    });
    const deleted = await flows.converge({ alias: "brief", state: "absent" });
    expect(deleted.end_state).toEqual({});
    expect(aliasesIn(await exportRealm(realm))).toEqual(before);
  });
});

describe("what counts as a change", () => {
  test("a sub-flow's name, type and description do; an omitted description does not", async () => {
    const declare = (name, more = {}) => ({
      alias: "names",
      authenticationExecutions: [subFlow(name, "REQUIRED", [], more)],
    });
    await flows.converge(declare("first"));
    await flows.converge(declare("second"));
    await flows.converge(declare("second", { description: "Why" }));
    expect((await flows.succeed(declare("second"))).changed).toBe(false);
    await flows.converge(declare("second", { subFlowType: "form-flow" }));
    const second = (await exportRealm(realm)).authenticationFlows.filter(({ alias }) =>
      ["first", "second"].includes(alias),
    );
    expect(second).toMatchObject([{ alias: "second", description: "Why", providerId: "form-flow" }]);
  });

  test("priorities 10, 20, 30 do not, but their order does", async () => {
    const parentFlow = await realm.post("/authentication/flows", {
      alias: "gaps",
      providerId: "basic-flow",
      topLevel: true,
    });
    const providers = ["auth-cookie", "auth-spnego", "auth-otp-form"];
    for (const index of [2, 0, 1]) {
      await realm.post("/authentication/executions", {
        parentFlow,
        authenticator: providers[index],
        requirement: "DISABLED",
        priority: 10 * (index + 1),
      });
    }
    const steps = providers.map((provider) => step(provider, "DISABLED"));
    const same = await flows.succeed({ alias: "gaps", authenticationExecutions: steps });
    expect(same.changed).toBe(false);
    expect(same.end_state.authenticationExecutions.map(({ priority }) => priority)).toEqual([0, 1, 2]);
    await flows.converge({ alias: "gaps", authenticationExecutions: steps.toReversed() });
    expect(await stored("gaps")).toEqual(steps.toReversed());
  });

  test("unquoted numbers and booleans, and empty values, do not", async () => {
    const declare = (level, negate, more = {}) => [
      configured("conditional-level-of-authentication", "level", { "loa-condition-level": level, ...more }),
      configured("conditional-user-role", "role", { negate }),
    ];
    await flows.converge({ alias: "typed", authenticationExecutions: declare(2, true, { "loa-max-age": "" }) });
    expect(await stored("typed")).toEqual(declare("2", "true"));
    expect((await flows.succeed({ alias: "typed", authenticationExecutions: declare("2", "true") })).changed).toBe(
      false,
    );
  });

  test("omitted steps and description stay, and an empty list empties", async () => {
    const steps = [step("auth-cookie")];
    await flows.converge({ alias: "kept", description: "One", authenticationExecutions: steps });
    const id = await idOf("kept");
    expect((await flows.succeed({ alias: "kept", description: null })).changed).toBe(false);
    await flows.converge({ alias: "kept", description: "Two" });
    expect([await idOf("kept"), await stored("kept")]).toEqual([id, steps]);
    const emptied = await flows.converge({ alias: "kept", authenticationExecutions: [] });
    expect([emptied.end_state.description, await stored("kept")]).toEqual(["Two", []]);
  });

  test("check mode and a second run write nothing", async () => {
    const proxy = await startProxy();
    const args = {
      auth_keycloak_url: proxy.url,
      alias: "quiet",
      bindings: { identity_providers: [{ alias: "partner", flow: "post_login" }] },
    };
    await flows.succeed({
      ...args,
      auth_keycloak_url: realm.connection.auth_keycloak_url,
      authenticationExecutions: [step("auth-otp-form")],
    });
    await flows.succeed({ ...args, authenticationExecutions: [step("auth-otp-form")] });
    expect(
      (await flows.succeed({ ...args, authenticationExecutions: [step("auth-cookie")] }, { check: true })).changed,
    ).toBe(true);
    expect(proxy.writes()).toEqual([]);
  });
});

describe("results that existing playbooks read", () => {
  const declare = (requirement) => ({
    alias: "legacy",
    description: "Old playbook",
    authenticationExecutions: [
      step("auth-cookie", requirement),
      subFlow("legacy sub", "REQUIRED", [
        configured("identity-provider-redirector", "legacy config", { defaultProvider: "partner" }),
      ]),
    ],
  });
  const config = { alias: "legacy config", config: { defaultProvider: "partner" } };

  test("options that have no effect on their step pass, with a warning", async () => {
    const stray = { providerId: "auth-cookie", authenticationConfig: { alias: "stray", config: { key: "value" } } };
    const steps = [
      subFlow("plain", "REQUIRED", [step("auth-otp-form", "REQUIRED", { subFlowType: "form-flow" })], stray),
    ];
    const { warnings } = await flows.converge({ alias: "stray", authenticationExecutions: steps });
    expect(warnings).toEqual(
      ["providerId", "authenticationConfig", "subFlowType"].map((option) =>
        expect.stringContaining(`${option}: ignored`),
      ),
    );
    expect(await stored("stray")).toEqual([subFlow("plain", "REQUIRED", [step("auth-otp-form")])]);
  });

  test("ids after creation; a flat, normalised state afterwards; a diff only on a change", async () => {
    expect((await flows.succeed(declare("REQUIRED"), { check: true })).end_state).toEqual({});
    const created = await flows.succeed(declare("REQUIRED"));
    expect(created.end_state).toMatchObject({
      id: await idOf("legacy"),
      alias: "legacy",
      builtIn: false,
      authenticationExecutions: [
        { id: expect.any(String), providerId: "auth-cookie", priority: 0 },
        { displayName: "legacy sub", priority: 1 },
        { authenticationConfig: config },
      ],
    });
    const updated = await flows.succeed(declare("DISABLED"));
    expect(updated.diff.before.replace("REQUIRED auth-cookie", "DISABLED auth-cookie")).toBe(updated.diff.after);
    expect(updated.changes).toEqual([{ action: "update", kind: "flow", name: "legacy" }]);
    expect(updated.end_state).toEqual({
      alias: "legacy",
      description: "Old playbook",
      providerId: "basic-flow",
      topLevel: true,
      authenticationExecutions: [
        { level: 0, index: 0, priority: 0, providerId: "auth-cookie", requirement: "DISABLED" },
        { level: 0, index: 1, priority: 1, authenticationFlow: true, requirement: "REQUIRED" },
        {
          level: 1,
          index: 0,
          priority: 0,
          providerId: "identity-provider-redirector",
          requirement: "REQUIRED",
          authenticationConfig: config,
        },
      ],
    });
    const same = await flows.succeed(declare("DISABLED"));
    expect(same).not.toHaveProperty("diff");
    expect(same.end_state).toEqual(updated.end_state);
  });
});

describe("bindings and gathering", () => {
  test("bindings are added, others stay, and gathering gives them back", async () => {
    const declared = { alias: "bound", authenticationExecutions: [step("auth-username-password-form")] };
    const first = { realm: ["docker_authentication"], clients: [{ client_id: "kiosk", flow: "direct_grant" }] };
    const second = { identity_providers: [{ alias: "partner", flow: "first_login" }] };
    const kioskBefore = (await realm.client("kiosk")).authenticationFlowBindingOverrides;
    await flows.converge({ ...declared, bindings: first });
    await flows.converge({ alias: "bound", bindings: second });
    expect((await realm.client("kiosk")).authenticationFlowBindingOverrides).toEqual({
      ...kioskBefore,
      direct_grant: await idOf("bound"),
    });
    const { gathered } = await flows.succeed({ alias: "bound", state: "gathered" });
    expect(gathered).toEqual({
      ...declared,
      realm: realm.name,
      description: "",
      providerId: "basic-flow",
      bindings: { ...first, ...second },
    });
  });

  test("every built-in flow can be gathered, fed back, and copied under new aliases", async () => {
    const builtIn = (await realm.get("/authentication/flows")).filter((flow) => flow.builtIn);
    expect(builtIn.length).toBeGreaterThanOrEqual(7);
    for (const { alias } of builtIn) {
      const { gathered } = await flows.succeed({ alias, state: "gathered" });
      expect(gathered).not.toHaveProperty("bindings");
      expect((await flows.succeed(gathered)).changed).toBe(false);
      const renamed = (value) => JSON.parse(JSON.stringify(value).replace(/"(alias|subFlow)":"/g, "$&my "));
      await flows.succeed(renamed(gathered));
      expect(await stored(`my ${alias}`)).toEqual(renamed(await stored(alias)));
    }
    await flows.converge({ alias: "my browser", bindings: { realm: ["browser"] } });
    expect((await browserLogin(realm, "web", "mira")).loggedIn).toBe(true);
    await flows.converge({ alias: "browser", bindings: { realm: ["browser"] } });
    expect((await realm.get()).browserFlow).toBe("browser");
  });

  test("a flow that does not exist is gathered as absent", async () => {
    const { gathered, warnings } = await flows.succeed({ alias: "browzer", state: "gathered" });
    expect(warnings).toEqual([expect.stringContaining("Did you mean 'browser'?")]);
    expect((await flows.succeed(gathered)).changed).toBe(false);
  });
});

test("options in snake_case declare the same flow, and a mistake in them is named as it was typed", async () => {
  const config = { alias: "snake config", config: { denyErrorMessage: "no" } };
  const inner = { provider_id: "deny-access-authenticator", requirement: "REQUIRED", authentication_config: config };
  const outer = { sub_flow: "snake sub", sub_flow_type: "basic-flow", requirement: "REQUIRED" };
  const task = (steps) => ({
    alias: "snake",
    provider_id: "basic-flow",
    authentication_executions: [{ ...outer, authentication_executions: steps }],
  });
  await flows.converge(task([inner]));
  expect(exportedSteps(await exportRealm(realm), "snake")).toEqual([
    subFlow("snake sub", "REQUIRED", [configured("deny-access-authenticator", config.alias, config.config)]),
  ]);
  expect((await flows.refuse(task([{ ...inner, provider_id: "client-secret" }]))).msg).toMatch(
    /^authentication_executions\[0\]\.authentication_executions\[0\]\.provider_id: /,
  );
});
