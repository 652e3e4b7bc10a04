import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { QUICK_HASHING } from "../../support/flows.js";
import { currentCode, personWith } from "../../support/logins.js";
import { moduleIn } from "../../support/module.js";
import { requestsOfUnchanged, startProxy } from "../../support/proxy.js";
import { person, TestRealm, useRealm } from "../../support/realm.js";
import { adminRequest, asServerAdmin, isAtLeast26 } from "../../support/server.js";

/** A realm that does not exist yet, and the module as the server's admin. */
function newRealm() {
  const realm = new TestRealm();
  realm.connection = { ...asServerAdmin, realm: realm.name };
  onTestFinished(realm.remove);
  return { realm, module: moduleIn("realm", realm) };
}

describe("a new realm", () => {
  test("is disabled, and has nothing to gather: the table knows the server's defaults", async () => {
    const { realm, module } = newRealm();
    const { end_state, existing } = await module.converge({ id: "" });
    expect(await realm.get()).toMatchObject({ enabled: false, id: end_state.id });
    expect([end_state.id.length, existing]).toEqual([36, {}]);
    const { gathered } = await module.succeed({ state: "gathered" });
    // An older server lacks some built-in scopes and has other defaults for WebAuthn and the security headers.
    const varying = (await isAtLeast26(1)) ? /client_scopes$|^web_authn/ : /client_scopes$|^web_authn|headers$/;
    const ofEveryVersion = Object.keys(gathered).filter((option) => !varying.test(option));
    expect(ofEveryVersion).toEqual(["realm"]);
  });

  test("gets what the server would drop at creation, and people can log in", async () => {
    const { realm, module } = newRealm();
    const { end_state } = await module.converge({
      id: realm.name,
      enabled: true,
      displayName: "Shop",
      otp_policy_digits: 8,
      web_authn_policy_rp_id: "localhost",
      password_policy: "length(10)",
      default_roles: ["customer", { name: "uma_authorization", state: "absent" }],
      default_default_client_scopes: ["phone"],
      localization_texts: { en: { loginTitle: "Hello" } },
      attributes: { own: 1 },
    });
    expect(await realm.get()).toEqual(end_state);
    expect(end_state).toMatchObject({
      id: realm.name,
      otpPolicyDigits: 8,
      otpPolicyPeriod: 30,
      webAuthnPolicyRpId: "localhost",
      attributes: { own: "1" },
    });
    await expect(realm.post("/users", person("short", "short"))).rejects.toThrow(/minimum length/i);
    const id = await realm.post("/users", person("mira"));
    expect((await realm.logIn("mira", "mira-password")).status).toBe(200);
    const roles = (await realm.get(`/users/${id}/role-mappings/realm/composite`)).map(({ name }) => name);
    expect(roles.sort()).toEqual(["customer", `default-roles-${realm.name}`, "offline_access"]);
    const client = await realm.get(`/clients/${await realm.post("/clients", { clientId: "later" })}`);
    expect(client.defaultClientScopes).toContain("phone");
    expect(await realm.get("/localization/en")).toEqual({ loginTitle: "Hello" });
  });

  test("is not created where it refers to what it cannot have yet", async () => {
    const { realm, module } = newRealm();
    const { errors } = await module.refuse({
      browser_flow: "own",
      default_groups: ["staff"],
      client_session_max_lifespan: 999_999,
      default_optional_client_scopes: ["own"],
    });
    expect(errors.map((line) => line.split(":")[0])).toEqual([
      "browser_flow",
      "default_groups",
      ...((await isAtLeast26(5)) ? ["client_session_max_lifespan"] : []),
      "default_optional_client_scopes",
    ]);
    expect(await realm.exists()).toBe(false);
  });

  test("can be set up by an account whose token lists its roles", async () => {
    const { realm, module } = newRealm();
    const clientId = `creator-of-${realm.name}`;
    const client = { clientId, secret: "s3cret", serviceAccountsEnabled: true };
    const id = await adminRequest("POST", "/realms/master/clients", client);
    onTestFinished(() => adminRequest("DELETE", `/realms/master/clients/${id}`));
    const account = await adminRequest("GET", `/realms/master/clients/${id}/service-account-user`);
    const role = await adminRequest("GET", "/realms/master/roles/create-realm");
    await adminRequest("POST", `/realms/master/users/${account.id}/role-mappings/realm`, [role]);
    const login = { auth_username: null, auth_password: null, auth_client_id: clientId, auth_client_secret: "s3cret" };
    await module.succeed({ ...login, enabled: true, localization_texts: { en: { a: "b" } } });
    expect(await realm.get()).toMatchObject({ enabled: true });
  });

  test("is not begun with a negative limit", async () => {
    const { realm, module } = newRealm();
    const { errors } = await module.refuse({ sso_session_max_lifespan: -1, failure_factor: -1 });
    expect(errors).toEqual([
      "sso_session_max_lifespan: must not be negative.",
      "failure_factor: must not be negative.",
    ]);
    expect(await realm.exists()).toBe(false);
  });

  test("is deleted with a count of what goes with it", async () => {
    const { realm, module } = newRealm();
    await adminRequest("POST", "/realms", { realm: realm.name, users: [{ username: "a" }, { username: "b" }] });
    const { msg } = await module.succeed({ state: "absent" }, { check: true });
    expect(msg).toContain("with 2 users and 6 clients");
    expect(await module.converge({ state: "absent" })).toMatchObject({ end_state: {} });
    expect(await realm.exists()).toBe(false);
  });

  test.each([{ state: "absent" }, { enabled: false }])("master is refused %j", async (args) => {
    const { module } = newRealm();
    expect((await module.refuse({ ...args, realm: "master" }, { check: true })).msg).toContain("master");
  });
});

describe("an update", () => {
  const realm = useRealm({
    ...QUICK_HASHING,
    oauth2DeviceCodeLifespan: 777,
    attributes: { own: "kept", cibaInterval: "9", parRequestUriLifespan: "99" },
    webAuthnPolicyRpEntityName: "Shop",
    webAuthnPolicySignatureAlgorithms: ["RS256", "ES256"],
    webAuthnPolicyCreateTimeout: 7,
    groups: [{ name: "staff", subGroups: [{ name: "new" }] }],
    roles: { realm: [{ name: "customer" }] },
    users: [personWith("otto", { otp: true })],
  });
  const module = moduleIn("realm", realm);

  test.each([
    [{ display_name: "Shop" }, { displayName: "Shop" }],
    [{ otp_policy_look_ahead_window: 2 }, { otpPolicyLookAheadWindow: 2 }],
    [{ webAuthnPolicyRpId: "localhost" }, { webAuthnPolicyRpId: "localhost" }],
    [{ web_authn_policy_passwordless_create_timeout: 3 }, { webAuthnPolicyPasswordlessCreateTimeout: 3 }],
    [{ events_enabled: true }, { eventsEnabled: true }],
    [{ failure_factor: 4 }, { failureFactor: 4 }],
  ])("of %j changes nothing else", async (args, changed) => {
    const { attributes, ...before } = await realm.get();
    const { end_state } = await module.converge(args);
    expect(end_state).toMatchObject(changed);
    expect(await realm.get()).toEqual({ ...before, ...changed, attributes: expect.objectContaining(attributes) });
  });

  test("of the OTP policy leaves one-time codes working", async () => {
    await module.converge({ otp_policy_code_reusable: true });
    expect((await realm.logIn("otto", "otto-password", { totp: currentCode() })).status).toBe(200);
  });

  test("merges attributes and headers, where null or empty text removes a key", async () => {
    await module.converge({ attributes: { a: true, b: 2 }, browser_security_headers: { xFrameOptions: "DENY" } });
    await module.converge({ attributes: { a: null }, browser_security_headers: { xRobotsTag: "" } });
    const { attributes } = await realm.get();
    expect([attributes.a, attributes.b, attributes.own]).toEqual([undefined, "2", "kept"]);
    const { headers } = await fetch(`${asServerAdmin.auth_keycloak_url}/realms/${realm.name}/login-actions/restart`);
    expect(["x-frame-options", "x-robots-tag"].map((name) => headers.get(name))).toEqual(["DENY", null]);
  });

  test("takes an attribute that mirrors a field for that field", async () => {
    await module.converge({ attributes: { clientSessionIdleTimeout: 300 } });
    expect((await realm.get()).clientSessionIdleTimeout).toBe(300);
  });

  test("compares sets without their order, and empty values with missing ones", async () => {
    await module.converge({ internationalization_enabled: true, supported_locales: ["en", "de", "en"] });
    const same = { supported_locales: ["de", "en"], default_groups: [], events_expiration: 0, login_theme: "" };
    expect((await module.succeed(same)).changes).toEqual([]);
    await module.converge({ supported_locales: [], web_authn_policy_signature_algorithms: ["ES256", "RS256"] });
    expect((await realm.get()).webAuthnPolicySignatureAlgorithms).toEqual(["ES256", "RS256"]);
  });

  test("that allows shared emails says what stays off, and settles", async () => {
    const { warnings } = await module.converge({ duplicate_emails_allowed: true, login_with_email_allowed: true });
    expect(warnings).toEqual([expect.stringContaining("login_with_email_allowed: stays off")]);
    await module.converge({ login_with_email_allowed: true });
    expect(await realm.get()).toMatchObject({ duplicateEmailsAllowed: false, loginWithEmailAllowed: true });
  });

  test("warns of an unknown theme, listener and event type", async () => {
    const args = { login_theme: "keycloack", events_listeners: ["emial"], enabled_event_types: ["LOGN"] };
    const { warnings } = await module.succeed(args, { check: true });
    for (const meant of ["keycloak", "email", "LOGIN"])
      expect(warnings).toContainEqual(expect.stringContaining(`Did you mean '${meant}'?`));
  });

  test("gives a new user the default groups and roles", async () => {
    await module.converge({ default_groups: ["staff/new"], default_roles: ["customer"], prune: true });
    const id = await realm.post("/users", { username: "new" });
    expect(await realm.get(`/users/${id}/groups`)).toMatchObject([{ path: "/staff/new" }]);
    const roles = (await realm.get(`/users/${id}/role-mappings/realm/composite`)).map(({ name }) => name);
    expect(roles.sort()).toEqual(["customer", `default-roles-${realm.name}`]);
  });

  test("moves a scope between the lists that new clients get", async () => {
    await module.converge({
      default_optional_client_scopes: ["email", { name: "phone", state: "absent" }],
      default_default_client_scopes: ["address"],
    });
    const client = await realm.get(`/clients/${await realm.post("/clients", { clientId: "later" })}`);
    const typeOf = (name) => [client.defaultClientScopes, client.optionalClientScopes].map((of) => of.includes(name));
    expect(["email", "address", "phone"].map(typeOf)).toEqual([
      [false, true],
      [true, false],
      [false, false],
    ]);
  });

  test("merges, removes and prunes texts", async () => {
    await module.converge({ localization_texts: { en: { a: "1", "b.c": "2", d: "3" }, de: { a: "eins" } } });
    await module.converge({ localization_texts: { en: { "b.c": null, never: null } } });
    expect(await realm.get("/localization/en")).toEqual({ a: "1", d: "3" });
    await module.converge({ localization_texts: { en: { a: "1" } }, prune: ["localization_texts"] });
    expect([await realm.get("/localization/en"), await realm.get("/localization/de")]).toEqual([
      { a: "1" },
      { a: "eins" },
    ]);
  });

  test("takes another spelling of the password policy for no change", async () => {
    await module.converge({ password_policy: "length(9) and notUsername(undefined)" });
    expect((await module.succeed({ password_policy: "notUsername and length(9)" })).changes).toEqual([]);
    expect((await module.refuse({ password_policy: "lenght(9)" })).msg).toContain("Did you mean 'length'?");
  });

  test("gathers all of that into a task that rebuilds it in another realm", async () => {
    const { gathered } = await module.succeed({ state: "gathered" });
    const copy = newRealm();
    const { realm: _name, default_groups, ...settings } = gathered;
    expect(default_groups).toEqual(["/staff/new"]);
    await copy.module.converge(settings);
    expect((await copy.module.succeed({ state: "gathered" })).gathered).toEqual({
      ...settings,
      realm: copy.realm.name,
    });
  });

  test("that changes nothing takes at most five requests", async () => {
    const { gathered } = await module.succeed({ state: "gathered" });
    expect((await requestsOfUnchanged(module, gathered)).length).toBeLessThanOrEqual(5);
  });

  test("needs only manage-realm, and keeps the default groups that this role cannot see", async () => {
    const manager = await realm.serviceAccount("manager", ["manage-realm"]);
    await module.converge({ ...manager, display_name: "Least", localization_texts: { fr: { a: "un" } } });
    expect((await realm.get()).defaultGroups).toEqual(["/staff/new"]);
    // Older servers show the groups to this role.
    const hidesGroups = await isAtLeast26(7);
    if (hidesGroups) expect((await module.refuse({ ...manager, default_groups: [] })).msg).toContain("view-users");
    const viewer = await realm.serviceAccount("viewer", ["view-realm"]);
    const { gathered, warnings } = await module.succeed({ ...viewer, state: "gathered" });
    expect(gathered).toMatchObject({ display_name: "Least", localization_texts: { fr: { a: "un" } } });
    for (const role of [...(hidesGroups ? ["view-users"] : []), "view-clients"])
      expect(warnings).toContainEqual(expect.stringContaining(role));
  });

  test("does not take too few rights for a realm without settings", async () => {
    const outsider = await realm.serviceAccount("outsider", ["view-users"]);
    expect((await module.refuse({ ...outsider, state: "gathered" })).msg).toContain("view-realm");
  });
});

describe("client policies", () => {
  const realm = useRealm({
    ...QUICK_HASHING,
    users: [person("mira")],
    clients: [{ clientId: "kiosk", publicClient: true, directAccessGrantsEnabled: true }],
  });
  const module = moduleIn("realm", realm);
  const profile = { name: "no passwords", executors: [{ executor: "reject-ropc-grant" }] };
  const policy = { name: "all", conditions: [{ condition: "any-client" }], profiles: [profile.name] };
  const passwordGrant = async () => (await realm.logIn("mira", "mira-password", { client_id: "kiosk" })).status;

  test("apply once they are enabled, and survive other updates", async () => {
    await module.converge({ client_profiles: [profile], client_policies: [policy] });
    expect(await passwordGrant()).toBe(200);
    await module.converge({ clientPolicies: { policies: [{ name: "all", enabled: true }] } });
    await module.converge({ display_name: "Shop" });
    expect(await passwordGrant()).toBe(400);
  });

  test("a profile in use is not pruned, and mistakes come together", async () => {
    const proxy = await startProxy();
    const { errors } = await module.refuse({
      auth_keycloak_url: proxy.url,
      client_profiles: [{ name: "other", executors: [{ executor: "pkce-enforcr" }] }],
      prune: true,
    });
    expect(errors).toEqual([expect.stringContaining("'pkce-enforcer'"), expect.stringContaining("policy 'all' needs")]);
    expect(proxy.writes()).toEqual([]);
  });

  test("go together with their profiles", async () => {
    await module.converge({ client_profiles: [], client_policies: [], prune: true });
    expect(await passwordGrant()).toBe(200);
    await realm.put("", await realm.get());
  });
});

test("a renamed realm's default role is still found", async () => {
  const { realm, module } = newRealm();
  const former = `${realm.name}-old`;
  await adminRequest("POST", "/realms", { realm: former, roles: { realm: [{ name: "customer" }] } });
  await adminRequest("PUT", `/realms/${former}`, { realm: realm.name });
  await module.converge({ default_roles: ["customer"] });
  expect(await realm.get(`/roles/default-roles-${former}/composites`)).toContainEqual(
    expect.objectContaining({ name: "customer" }),
  );
});

test("values that the server stores in another form converge", async () => {
  const { realm, module } = newRealm();
  await module.converge({
    events_expiration: 3_153_600_000,
    web_authn_policy_signature_algorithms: [],
    web_authn_policy_extra_origins: [""],
    web_authn_policy_passwordless_extra_origins: ["http://127.0.0.1,http://localhost", ""],
    required_credentials: ["password", "secret", "otp", "cert", "kerberos"],
    web_authn_policy_attestation_conveyance_preference: "",
    attributes: {
      "_browser_header.xFrameOptions": "DENY",
      webAuthnPolicySignatureAlgorithmsPasswordless: "ES256,ES384",
      webAuthnPolicyRpEntityNamePasswordless: "shop",
    },
  });
  expect(await realm.get()).toMatchObject({
    eventsExpiration: 3_153_600_000,
    browserSecurityHeaders: { xFrameOptions: "DENY" },
    webAuthnPolicyPasswordlessSignatureAlgorithms: ["ES256", "ES384"],
    webAuthnPolicyPasswordlessRpEntityName: "shop",
    webAuthnPolicyPasswordlessExtraOrigins: ["http://127.0.0.1", "http://localhost"],
  });
});

test("a new realm's scope mappings can name only what a new realm has", async () => {
  const { realm, module } = newRealm();
  const mapping = (owner, holder) => ({ client_scope_mappings: { [owner]: [{ ...holder, roles: ["view-profile"] }] } });
  for (const task of [mapping("shop", { client: "admin-cli" }), mapping("account", { clientScope: "shop" })])
    expect((await module.refuse(task, { check: true })).errors).toEqual([expect.stringContaining("'shop'")]);
  await module.succeed(mapping("account", { client: "admin-cli" }));
  const { id } = await realm.client("admin-cli");
  expect(Object.keys((await realm.get(`/clients/${id}/scope-mappings`)).clientMappings)).toEqual(["account"]);
});

test("numbers that break logins or later saves are refused first", async () => {
  const { module } = newRealm();
  const task = { access_code_lifespan_login: 0, access_code_lifespan_user_action: -1, otp_policy_period: 0 };
  const more = { otp_policy_digits: 9, attributes: { cibaExpiresIn: "2m" } };
  const { msg } = await module.refuse({ ...task, ...more }, { check: true });
  for (const path of [...Object.keys(task), "otp_policy_digits", "attributes.cibaExpiresIn"])
    expect(msg).toContain(`${path}: must`);
  const counting = { otp_policy_type: "hotp", otp_policy_period: 0, access_token_lifespan: 0 };
  const { warnings } = await module.succeed(counting, { check: true });
  expect(warnings).toEqual([expect.stringContaining("access_token_lifespan: ")]);
});

test("creating and deleting may outlast connection_timeout; yes is true, and no attribute shows a secret", async () => {
  const { realm, module } = newRealm();
  const isSlow = ({ method, isWrite }) => isWrite && method !== "PUT";
  const proxy = await startProxy({ before: (request) => (isSlow(request) ? sleep(3500) : undefined) });
  const slowly = { auth_keycloak_url: proxy.url, connection_timeout: 3 };
  const result = await module.succeed({ ...slowly, attributes: { darkMode: "yes", "captcha.secret": "s3cret" } });
  expect((await realm.get()).attributes).toMatchObject({ darkMode: "true", "captcha.secret": "s3cret" });
  expect(JSON.stringify([result, await module.succeed({ state: "gathered" })])).not.toContain("s3cret");
  await module.succeed({ ...slowly, state: "absent" });
  expect(proxy.requests.filter(isSlow).map(({ method }) => method)).toEqual(["POST", "DELETE"]);
});
