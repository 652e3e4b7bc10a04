// The marks for settings, flows, clients and providers: a module and a definition give the same, and the effect is real.
import { expect, test } from "vitest";
import { Browser, browserLogin, webClient } from "../../support/browser.js";
import { futureRealm } from "../../support/definitions.js";
import { cookieOr, importedFlows, QUICK_HASHING, step } from "../../support/flows.js";
import { personWith } from "../../support/logins.js";
import { deadEnd } from "../../support/loopback.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { lettersOf } from "../../support/risk-rules.js";
import { requestToken } from "../../support/server.js";

const partnerUrl = `http://127.0.0.1:${await deadEnd()}`;
const realm = useRealm({
  ...QUICK_HASHING,
  users: [person("ann"), personWith("otto", { otp: true })],
  clients: [
    webClient("web"),
    webClient("kiosk"),
    { clientId: "batch", secret: "first", serviceAccountsEnabled: true, attributes: { "access.token.lifespan": "60" } },
  ],
});
const definitions = moduleIn("realm_config", realm);
const check = { check: true };
const passwordOnly = cookieOr("only forms", step("auth-username-password-form"));

/** Reviews the definition, runs the task, and gives the marks that both have. */
async function marksOfBoth(module: string, task: object, definition: object) {
  const planned = await definitions.succeed({ definition }, check);
  const { risks } = await moduleIn(module, realm).succeed(task);
  expect(planned.risks).toEqual(risks);
  return risks;
}

test("a client that falls back to the realm's lifespan gets longer tokens, and a new secret stops the old one", async () => {
  const token = (client_secret: string) =>
    requestToken(realm.name, { grant_type: "client_credentials", client_id: "batch", client_secret });
  expect((await token("first")).expires_in).toBeLessThanOrEqual(60);
  const change = { clientId: "batch", secret: "second", attributes: { "access.token.lifespan": "" } };
  const risks = await marksOfBoth("client", change, { clients: [change] });
  expect(lettersOf(risks)).toBe("DLW");
  expect(risks[0].reason).toBe("Its access tokens last 5 minutes instead of 1 minute.");
  expect((await token("first")).status).toBe(401);
  expect((await token("second")).expires_in).toBeGreaterThan(60);
});

test("registration is marked when it opens, and a stricter lockout beside it is not", async () => {
  const offersRegistration = async () =>
    (await new Browser().open(realm, "web")).page.includes("login-actions/registration");
  expect(await offersRegistration()).toBe(false);
  const change = { registrationAllowed: true, bruteForceProtected: true, accessCodeLifespan: 30, displayName: "Shop" };
  expect(await marksOfBoth("realm", change, change)).toEqual([
    { risk: "widens_access", kind: "realm", name: realm.name, reason: "Anyone can register an account." },
  ]);
  expect(await offersRegistration()).toBe(true);
});

test("a flow without the second factor is marked where it is bound, however it gets there", async () => {
  const flows = moduleIn("authentication_v2", realm);
  const getsIn = async () => (await browserLogin(realm, "kiosk", "otto")).loggedIn;
  expect((await flows.succeed({ alias: "plain", authenticationExecutions: passwordOnly })).risks).toEqual([]);
  expect(await getsIn()).toBe(false);

  const reason = "A browser login can get through without a one-time code, if the user has set up a one-time code.";
  const ofRealm = [{ risk: "widens_access", kind: "realm", name: realm.name, reason }];
  expect((await flows.succeed({ alias: "plain", bindings: { realm: ["browser"] } }, check)).risks).toEqual(ofRealm);
  expect((await moduleIn("realm", realm).succeed({ browser_flow: "plain" }, check)).risks).toEqual(ofRealm);
  const override = { clientId: "kiosk", authenticationFlowBindingOverrides: { browserName: "plain" } };
  expect(await marksOfBoth("client", override, { clients: [override] })).toEqual([
    { risk: "widens_access", kind: "client", name: "kiosk", reason },
  ]);
  expect(await getsIn()).toBe(true);

  const closed = cookieOr("only forms", step("auth-username-password-form"), step("deny-access-authenticator"));
  const risks = await marksOfBoth(
    "authentication_v2",
    { alias: "plain", authenticationExecutions: closed },
    importedFlows({ plain: closed }),
  );
  expect(risks).toMatchObject([{ risk: "locks_out", kind: "flow", name: "plain" }]);
  expect(await getsIn()).toBe(false);
});

test("a built-in flow that is changed in place is judged too", async () => {
  const { authenticationFlows } = await realm.post("/partial-export");
  const forms = authenticationFlows.find(({ alias }) => alias === "forms");
  forms.authenticationExecutions[1].requirement = "DISABLED";
  const definition = { authenticationFlows: [authenticationFlows.find(({ alias }) => alias === "browser"), forms] };
  const { risks } = await definitions.succeed({ definition, exact: ["flows"] }, check);
  expect(risks).toMatchObject([
    { risk: "widens_access", kind: "flow", name: "browser", reason: expect.stringContaining("one-time code") },
  ]);
});

test("a new provider is a way in, and pruning it loses the links of its users", async () => {
  const config = { clientId: "shop", authorizationUrl: partnerUrl, tokenUrl: partnerUrl };
  const provider = { alias: "partner", providerId: "oidc", config };
  expect(lettersOf(await marksOfBoth("identity_provider", provider, { identityProviders: [provider] }))).toBe("W");
  const [{ id }] = await realm.get("/users?username=ann");
  await realm.post(`/users/${id}/federated-identity/partner`, { userId: "1", userName: "ann" });

  const pruned = await definitions.succeed(
    { definition: { identityProviders: [] }, prune: ["identity_providers"] },
    check,
  );
  const { risks } = await moduleIn("identity_provider", realm).succeed({ alias: "partner", state: "absent" });
  expect([lettersOf(risks), pruned.risks]).toEqual(["DL", risks]);
  expect(await realm.get(`/users/${id}/federated-identity`)).toEqual([]);
});

test("an attribute that users must now write widens access, and stops the password grants of those who lack it", async () => {
  const tier = { name: "tier", required: { roles: ["user"] }, permissions: { view: ["user"], edit: ["user"] } };
  const profile = { attributes: [...["username", "email", "firstName", "lastName"].map((name) => ({ name })), tier] };
  expect((await realm.logIn("ann", "ann-password")).status).toBe(200);
  expect(lettersOf(await marksOfBoth("userprofile", { profile }, { userProfile: profile }))).toBe("LW");
  expect((await realm.logIn("ann", "ann-password")).status).toBe(400);
});

test("a group's weaker password rule is marked the same by its rules, by its attribute and in a definition", async () => {
  await realm.put("", { ...(await realm.get()), passwordPolicy: "groupPasswordPolicy(passwordPolicy) and length(10)" });
  await realm.post("/groups", { name: "ops", attributes: { passwordPolicy: ["length(16)"] } });
  const task = { groups: [{ path: "/ops", rules: { length: 8 } }] };
  const { risks } = await moduleIn("password_policy", realm).succeed(task, check);
  expect(risks).toMatchObject([
    { kind: "group", name: "/ops", reason: "New passwords need only 10 characters instead of 16." },
  ]);
  const group = { name: "ops", attributes: { passwordPolicy: ["length(8)"] } };
  expect(await marksOfBoth("group", group, { groups: [group] })).toEqual(risks);
});

test("what exact puts back is marked like any change", async () => {
  await realm.put("", { ...(await realm.get()), bruteForceProtected: true, passwordPolicy: "length(12)" });
  const { risks } = await definitions.succeed({ definition: { enabled: true }, exact: ["settings"] }, check);
  expect(risks.map(({ reason }) => reason)).toEqual(
    expect.arrayContaining([
      "New passwords no longer need 12 characters.",
      expect.stringContaining("guessed without limit"),
    ]),
  );
});

test("an ordinary new realm has no mark, in check mode or in the run", async () => {
  const definition = {
    ...{ enabled: true, resetPasswordAllowed: true, rememberMe: true, verifyEmail: true, passwordPolicy: "length(12)" },
    clientScopes: [{ name: "orders" }],
    clients: [
      webClient("web", { optionalClientScopes: ["orders"] }),
      { clientId: "batch", serviceAccountsEnabled: true },
    ],
    requiredActions: [{ alias: "CONFIGURE_TOTP", defaultAction: true }],
  };
  const ofNewRealm = moduleIn("realm_config", futureRealm().realm);
  for (const options of [check, {}])
    expect((await ofNewRealm.succeed({ definition, exact: true }, options)).risks).toEqual([]);
});
