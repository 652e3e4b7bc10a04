import { beforeAll, describe, expect, test } from "vitest";
import { webClient } from "../../support/browser.js";
import { configured, enforcerProfile, exportedSteps, exportRealm, step, subFlow } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { asServerAdmin, isAtLeast26 } from "../../support/server.js";

const partner = (alias) => ({
  alias,
  providerId: "github",
  config: { clientId: "id", clientSecret: "partner-secret" },
});
const realm = useRealm({ clients: [webClient("kiosk")], identityProviders: [partner("partner")] });
const flows = moduleIn("authentication_v2", realm);
const cookie = [step("auth-cookie")];
const otp = [step("auth-otp-form")];

/** Refused alike in check mode and for real, with no write sent. */
async function refusal(args) {
  const proxy = await startProxy();
  const result = await flows.refuse({ ...args, auth_keycloak_url: proxy.url });
  expect((await flows.refuse({ ...args, auth_keycloak_url: proxy.url }, { check: true })).msg).toBe(result.msg);
  expect(proxy.writes()).toEqual([]);
  return result;
}

beforeAll(async () => {
  await flows.succeed({
    alias: "used",
    authenticationExecutions: [subFlow("used sub", "REQUIRED", [configured("auth-cookie", "used config", {})])],
    bindings: {
      realm: ["browser"],
      clients: [{ client_id: "kiosk", flow: "direct_grant" }],
      identity_providers: [{ alias: "partner", flow: "post_login" }],
    },
  });
  await realm.post("/authentication/flows", { alias: "orphan", providerId: "basic-flow", topLevel: false });
});

test("unknown providers get the sentence that playbooks expect, and a suggestion", async () => {
  const steps = [step("auth-cooky"), subFlow("s", "REQUIRED", [step("two")]), step("one")];
  const { msg, errors } = await refusal({ alias: "new", authenticationExecutions: steps });
  expect(msg).toBe(
    "Validation of executions failed: The following execution providerIds are unknown and therefore invalid: 'auth-cooky', 'two', 'one'",
  );
  expect(errors[0]).toBe(
    "authenticationExecutions[0].providerId: 'auth-cooky' is unknown to the server. Did you mean 'auth-cookie'?",
  );
});

const form = (steps, more = {}) => subFlow("f", "REQUIRED", steps, { subFlowType: "form-flow", ...more });
const condition = configured("conditional-sub-flow-executed", "c", { flow_to_check: "secund" });

test.each([
  ["a form action in a basic flow", [step("registration-user-creation")], /misplaced: it is a step of a form-flow/],
  [
    "an authenticator in a form",
    [form(cookie)],
    /\[0\]\.authenticationExecutions\[0\]\.providerId: 'auth-cookie' is misplaced/,
  ],
  ["a client authenticator in a basic flow", [step("client-secret")], /it is a step of a client-flow/],
  ["a form provider as a step", [step("registration-page-form")], /subFlowType: form-flow/],
  ["an unknown form provider", [form([], { providerId: "no-form" })], /unknown and therefore invalid: 'no-form'/],
  ["a step that is nothing", [{ requirement: "REQUIRED" }], /needs providerId or subFlow/],
  [
    "steps under a plain step",
    [step("auth-cookie", "REQUIRED", { authenticationExecutions: otp })],
    /only a sub-flow has this/,
  ],
  ["a sub-flow alias of another flow", [subFlow("used sub", "REQUIRED", [])], /'used sub' is taken by flow 'used'/],
  ["a built-in sub-flow's alias", [subFlow("forms", "REQUIRED", [])], /'forms' is taken by flow 'browser'/],
  ["an orphan's alias", [subFlow("orphan", "REQUIRED", [])], /held by an orphan/],
  [
    "a config alias of another flow",
    [configured("auth-cookie", "used config", {})],
    /config alias 'used config' is taken/,
  ],
  ["the same alias twice", [subFlow("x", "REQUIRED", [subFlow("x", "REQUIRED", [])])], /already the value of/],
  ["a forbidden config alias", [configured("auth-cookie", "a:b", {})], /forbids ':'/],
  ["an alias with no room for the suffix", [subFlow("x".repeat(250), "REQUIRED", [])], /8 characters too long/],
  [
    "a condition on no sub-flow",
    [subFlow("second", "REQUIRED", [condition])],
    /no sub-flow 'secund'.*Did you mean 'second'/,
  ],
])("%s", async (_, authenticationExecutions, message) => {
  expect((await refusal({ alias: "new", authenticationExecutions })).msg).toMatch(message);
});

test.each([
  ["a forbidden alias", { alias: "a/b" }, /forbids '\/'/],
  ["an alias that URLs swallow", { alias: ".." }, /cannot be used/],
  ["the alias of a sub-flow", { alias: "used sub" }, /taken by flow 'used'/],
  ["changing a built-in flow", { alias: "browser", authenticationExecutions: cookie }, /built-in.*state: gathered/],
  ["changing the hidden built-in flow", { alias: "saml ecp", authenticationExecutions: cookie }, /built-in/],
  ["describing a built-in flow", { alias: "browser", description: "Mine" }, /built-in/],
  ["deleting a built-in flow", { alias: "browser", state: "absent" }, /built-in/],
  ["emptying a bound flow", { alias: "used", authenticationExecutions: [] }, /empty flow.*\(browser\)/],
  [
    "binding an empty flow",
    { alias: "new", authenticationExecutions: [], bindings: { realm: ["direct_grant"] } },
    /empty flow/,
  ],
  [
    "binding the wrong type",
    { alias: "used", bindings: { realm: ["client_authentication"] } },
    /basic-flow cannot serve/,
  ],
  [
    "deleting a flow in use",
    { alias: "used", state: "absent" },
    /\(browser\), client 'kiosk' \(direct_grant\), identity provider 'partner' \(post_login\)/,
  ],
])("%s", async (_, args, message) => {
  expect((await refusal(args)).msg).toMatch(message);
});

test("every mistake comes at once", async () => {
  const bindings = {
    clients: [{ client_id: "kiosc", flow: "browser" }],
    identity_providers: [{ alias: "nobody", flow: "first_login" }],
  };
  const { errors, msg } = await flows.refuse({
    alias: "a?",
    authenticationExecutions: [step("nope"), subFlow("forms", "REQUIRED", [])],
    bindings,
  });
  expect(errors.map((error) => error.split(":")[0]).sort()).toEqual([
    "alias",
    "authenticationExecutions[0].providerId",
    "authenticationExecutions[1].subFlow",
    "bindings.clients[0]",
    "bindings.identity_providers[0]",
  ]);
  expect(msg).toContain("Did you mean 'kiosk'?");
});

test("what is missing is a warning and a change in check mode, and an error otherwise", async () => {
  const elsewhere = { ...asServerAdmin, auth_client_id: null, auth_client_secret: null, realm: `${realm.name}-later` };
  for (const args of [
    { alias: "used", bindings: { clients: [{ client_id: "later", flow: "browser" }] } },
    { ...elsewhere, alias: "new", authenticationExecutions: cookie },
    { ...elsewhere, alias: "new", state: "absent" },
  ]) {
    expect(await flows.succeed(args, { check: true })).toMatchObject({
      changed: true,
      warnings: expect.arrayContaining([expect.stringContaining("later' does not exist")]),
    });
    expect((await flows.refuse(args)).msg).toContain("later' does not exist");
  }
});

// Older servers have no executor that enforces a flow.
test.runIf(await isAtLeast26(2))(
  "a flow that a client policy enforces is in use, although the server would delete it",
  async () => {
    await flows.succeed({ alias: "enforced", authenticationExecutions: cookie });
    await realm.put("/client-policies/profiles", { profiles: [enforcerProfile("enforced")] });
    expect((await refusal({ alias: "enforced", state: "absent" })).msg).toContain("client profile 'enforced'");
  },
);

test("names that another run of the task takes between two reads are no mistake in the task", async () => {
  const task = { alias: "raced", authenticationExecutions: [subFlow("raced forms", "REQUIRED", cookie)] };
  const proxy = await startProxy({
    async before({ path }) {
      if (path.endsWith("/partial-export")) await flows.succeed(task);
    },
  });
  const result = await flows.run({ ...task, auth_keycloak_url: proxy.url });
  expect(result).toMatchObject({ failed: true, changed: false, msg: expect.stringMatching(/^Another run/) });
});

test("a swap or deletion that would take a bound sub-flow with it", async () => {
  await flows.succeed({ alias: "lender", authenticationExecutions: [subFlow("lent", "REQUIRED", cookie)] });
  await realm.put("", { dockerAuthenticationFlow: "lent" });
  for (const change of [{ authenticationExecutions: otp }, { state: "absent" }])
    expect((await refusal({ alias: "lender", ...change })).msg).toContain("(docker_authentication)");
});

test.each([
  ["auth-otp", "auth-otp-form"],
  ["cookie", "auth-cookie"],
  ["Username Password Form", "auth-username-password-form"],
  ["auth-password", "auth-password-form"],
  ["conditional-role", "conditional-user-role"],
])("the unknown provider '%s' is taken for '%s'", async (typed, meant) => {
  const steps = [subFlow("s", "REQUIRED", [configured(typed, "c", { key: "value" })])];
  expect((await flows.refuse({ alias: "new", authenticationExecutions: steps })).errors).toEqual([
    `authenticationExecutions[0].authenticationExecutions[0].providerId: '${typed}' is unknown to the server. Did you mean '${meant}'?`,
  ]);
});

test("a mistyped alias without steps is a flow that does not exist", async () => {
  const problem = "alias: flow 'browzer' does not exist. Did you mean 'browser'?";
  const task = { alias: "browzer", bindings: { realm: ["browser"] } };
  expect((await flows.refuse(task)).errors).toEqual([expect.stringContaining(problem)]);
  expect(await flows.succeed(task, { check: true })).toMatchObject({
    changes: [{ action: "bind" }],
    warnings: [expect.stringContaining(problem)],
  });
  const onlyExpecting = { alias: "browzer", expect: [{ one_of: ["password"] }] };
  expect((await flows.refuse(onlyExpecting)).errors).toEqual([expect.stringContaining(problem)]);
});

describe("accounts with few roles", () => {
  const swap = { alias: "used", authenticationExecutions: otp };
  const viewAll = ["view-clients", "view-identity-providers"];

  test.each([
    [["manage-realm"], /view-clients and view-identity-providers/],
    [["manage-realm", "query-clients", "manage-identity-providers"], /needs view-clients to see/],
    [["manage-realm", "manage-clients"], /needs view-identity-providers to see/],
    [["manage-realm", ...viewAll, "manage-identity-providers"], /manage-clients to change client 'kiosk'/],
    [["manage-realm", ...viewAll, "manage-clients"], /manage-identity-providers to change identity provider 'partner'/],
    [["view-realm", ...viewAll], /403.*manage-realm/],
    [["view-users"], /403.*view-realm/],
  ])("%j cannot swap", async (roles, message) => {
    const proxy = await startProxy();
    const account = await realm.serviceAccount(roles.join(" "), roles);
    expect((await flows.refuse({ ...account, ...swap, auth_keycloak_url: proxy.url })).msg).toMatch(message);
    expect(proxy.writes()).toEqual([]);
  });

  test("the documented roles are enough", async () => {
    const reviewer = await realm.serviceAccount("reviewer", ["view-realm", ...viewAll]);
    const review = await flows.succeed({ ...reviewer, ...swap }, { check: true });
    expect(review.changed).toBe(true);
    expect(review.warnings.filter((warning) => warning.includes("needs the role"))).toEqual([
      expect.stringContaining("manage-clients"),
      expect.stringContaining("manage-identity-providers"),
    ]);
    const taken = { alias: "new", authenticationExecutions: [subFlow("forms", "REQUIRED", [])] };
    expect((await flows.refuse({ ...reviewer, ...taken }, { check: true })).msg).toContain("taken by flow 'browser'");

    const creator = await realm.serviceAccount("creator", ["manage-realm"]);
    await flows.converge({
      ...creator,
      alias: "own",
      authenticationExecutions: cookie,
      bindings: { realm: ["reset_credentials"] },
    });
    const swapper = await realm.serviceAccount("swapper", [
      "manage-realm",
      "manage-clients",
      "manage-identity-providers",
    ]);
    await flows.converge({ ...swapper, ...swap });
    expect(exportedSteps(await exportRealm(realm), "used")).toEqual(otp);
  });
});

describe("with more than a page of clients and identity providers", () => {
  const numbers = Array.from({ length: 103 }, (_, index) => `z${String(index).padStart(3, "0")}`);
  const large = useRealm({
    clients: numbers.map((id) => webClient(id, { defaultClientScopes: [] })),
    identityProviders: numbers.map(partner),
  });

  test("the last ones move too", async () => {
    const module = moduleIn("authentication_v2", large);
    const bindings = {
      clients: [{ client_id: "z102", flow: "browser" }],
      identity_providers: [{ alias: "z102", flow: "post_login" }],
    };
    await module.succeed({ alias: "far", authenticationExecutions: cookie, bindings });
    await module.succeed({ alias: "far", authenticationExecutions: otp });
    const { id } = (await large.get("/authentication/flows")).find(({ alias }) => alias === "far");
    expect((await large.client("z102")).authenticationFlowBindingOverrides).toEqual({ browser: id });
    expect((await large.get("/identity-provider/instances/z102")).postBrokerLoginFlowAlias).toBe("far");
  });
});

describe("under client policies", () => {
  const policed = useRealm({ clients: [webClient("kiosk")] });
  const module = moduleIn("authentication_v2", policed);
  const declare = (steps) => ({
    alias: "policed",
    authenticationExecutions: steps,
    bindings: { clients: [{ client_id: "kiosk", flow: "browser" }] },
  });
  async function enforce(executor, configuration) {
    await policed.put("/client-policies/profiles", {
      profiles: [{ name: "strict", executors: [{ executor, configuration }] }],
    });
    const conditions = [{ condition: "any-client", configuration: {} }];
    await policed.put("/client-policies/policies", {
      policies: [{ name: "all", enabled: true, conditions, profiles: ["strict"] }],
    });
  }

  test("what the server will change in a client is warned of, and its refusal is explained", async () => {
    expect((await module.succeed(declare(cookie))).warnings).toEqual([]);
    await enforce("consent-required", { "auto-configure": true });
    const password = [step("auth-username-password-form")];
    const { warnings } = await module.succeed(declare(password), { check: true });
    expect(warnings).toEqual([expect.stringMatching(/client 'kiosk'.*client policy 'all'/)]);
    expect((await module.succeed(declare(password))).warnings).toEqual(warnings);
    expect((await policed.client("kiosk")).consentRequired).toBe(true);

    await enforce("secure-client-uris", {});
    expect((await module.run(declare(cookie))).msg).toMatch(/Cannot update client 'kiosk'.*client policies/);
    await policed.put("/client-policies/policies", { policies: [] });
    await module.converge(declare(cookie));
  });
});
