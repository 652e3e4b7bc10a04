import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { browserLogin, REDIRECT_URI } from "../../support/browser.js";
import { claimsOf, hardcodedClaim, service, withoutCopiedKey } from "../../support/clients.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { requestsOfUnchanged, startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";

const realm = useRealm({
  ...QUICK_HASHING,
  roles: { realm: [{ name: "clerk" }, { name: "boss" }] },
  users: [{ ...person("mira"), realmRoles: ["clerk", "boss"] }],
});
const module = moduleIn("client", realm);

const ownToken = (client_id, client_secret = "s3cret") => claimsOf(realm, { client_id, client_secret });
const mirasToken = (client_id, more = {}) =>
  claimsOf(realm, { grant_type: "password", username: "mira", password: "mira-password", client_id, ...more });

describe("a new client", () => {
  test.each(["openid-connect", "saml"])("for %s is what the server makes of the same fields", async (protocol) => {
    const [ours, theirs] = [`ours-${protocol}`, `theirs-${protocol}`];
    const rootUrl = "http://127.0.0.1/app";
    await module.converge({ client_id: ours, root_url: rootUrl, ...(protocol === "saml" && { protocol }) });
    await realm.post("/clients", { clientId: theirs, protocol, rootUrl });
    const comparable = async (name) => {
      const { id, clientId, secret, attributes, ...client } = await realm.client(name);
      for (const list of [client.defaultClientScopes, client.optionalClientScopes]) list.sort();
      return { adminUrl: "", ...client, attributes: Object.keys(attributes).sort() };
    };
    expect(await comparable(ours)).toEqual(await comparable(theirs));
    const { gathered } = await module.succeed({ client_id: ours, state: "gathered" });
    const { attributes = {}, ...rest } = gathered;
    expect(rest).toEqual({ realm: realm.name, client_id: ours, root_url: rootUrl, protocol: rest.protocol });
    expect(Object.keys(attributes)).toEqual(protocol === "saml" ? ["saml.signing.certificate"] : []);
  });

  test("gets what the server overwrites at creation", async () => {
    const attributes = { "backchannel.logout.session.required": "false" };
    await module.converge({
      client_id: "bare",
      root_url: "http://127.0.0.1",
      redirect_uris: [],
      web_origins: [],
      attributes,
    });
    expect(await realm.client("bare")).toMatchObject({ redirectUris: [], webOrigins: [], attributes });
  });

  test("with one scope list still gets the realm's other one", async () => {
    await module.converge({ client_id: "one-list", optional_client_scopes: ["phone"] });
    expect(await mirasToken("one-list")).toMatchObject({ email: "mira@example.org" });
  });

  test("is refused for all that the server would swallow, before any write", async () => {
    const proxy = await startProxy();
    const { errors } = await module.refuse({
      ...service("never"),
      auth_keycloak_url: proxy.url,
      default_client_scopes: ["nothing", "role_list"],
      protocol_mappers: [
        { name: "a", protocolMapper: "nothing" },
        { name: "b", protocol: "saml", protocolMapper: "saml-role-list-mapper" },
      ],
      service_account_roles: { realm_roles: ["nothing"] },
    });
    expect([errors.length, proxy.writes()]).toEqual([5, []]);
  });

  test("is refused a description that the server has no room for", async () => {
    expect((await module.refuse({ client_id: "long", description: "x".repeat(300) })).msg).toContain("description:");
  });
});

describe("an update", () => {
  test("of the redirect URIs lets a browser in, and opens no origin", async () => {
    await module.converge({ client_id: "web" });
    await module.converge({ clientId: "web", redirectUris: [REDIRECT_URI, "", REDIRECT_URI] });
    expect((await browserLogin(realm, "web", "mira")).loggedIn).toBe(true);
    expect((await realm.client("web")).webOrigins).toEqual([]);
  });

  test("merges attributes, and takes the spellings of existing playbooks for no change", async () => {
    const urls = { valid_post_logout_redirect_uris: ["http://127.0.0.1/a", "+"] };
    await module.converge({ client_id: "web", attributes: { a: true, b: 1, c: "c" }, ...urls });
    const { end_state } = await module.converge({ client_id: "web", attributes: { b: null, c: "" } });
    expect(end_state.attributes).toEqual((await realm.client("web")).attributes);
    expect(end_state.attributes).toMatchObject({ a: "true", "post.logout.redirect.uris": "http://127.0.0.1/a##+" });
    expect([end_state.attributes.b, end_state.attributes.c]).toEqual([undefined, undefined]);
    const same = { attributes: { a: "true", "client.secret.creation.time": 0 }, description: "", default_roles: ["a"] };
    expect((await module.succeed({ client_id: "web", ...same })).changes).toEqual([]);
  });

  test("binds exactly the given flows", async () => {
    const overrides = (flows) => ({ client_id: "web", authentication_flow_binding_overrides: flows });
    await realm.post("/authentication/flows", { alias: "empty", providerId: "basic-flow", topLevel: true });
    await module.converge(overrides({ direct_grant_name: "empty" }));
    await module.converge({ client_id: "web", name: "Web" });
    expect(await mirasToken("web")).toBeUndefined();
    await module.converge(overrides({ browserName: "browser" }));
    expect(await mirasToken("web")).toBeDefined();
    expect((await module.refuse(overrides({ browser: "empty" }))).msg).toContain("Give an alias as browser_name");
    expect((await module.converge(overrides({}))).end_state.authenticationFlowBindingOverrides).toEqual({});
  });

  test("renames by id, and finds a client only by its exact name", async () => {
    const { id } = (await module.converge(service("old"))).end_state;
    await module.converge({ id, client_id: "new" });
    expect(await ownToken("new")).toMatchObject({ azp: "new" });
    expect((await module.succeed({ client_id: "NEW", state: "absent" })).changed).toBe(false);
    expect((await module.refuse({ id, client_id: "web" })).msg).toContain("another client");
  });

  test("of the protocol says what the server does besides", async () => {
    await module.converge({ client_id: "turncoat" });
    const { warnings } = await module.converge({ client_id: "turncoat", protocol: "saml" });
    expect(warnings).toContainEqual(expect.stringContaining("replaces the scopes"));
  });

  test("does not delete one of the server's own clients", async () => {
    expect((await module.refuse({ client_id: "account", state: "absent" }, { check: true })).msg).toContain(
      "own clients",
    );
  });
});

describe("secrets", () => {
  test("a new one is noticed and works, and a mask or empty text keeps it", async () => {
    await module.converge(service("rotated"));
    const result = await module.converge(service("rotated", { secret: "s3cret-2" }));
    expect(JSON.stringify(result)).not.toContain("s3cret");
    expect(result.end_state.secret).toBe("no_log");
    for (const secret of ["", "**********", "no_log"])
      expect((await module.succeed(service("rotated", { secret }))).changes).toEqual([]);
    expect([await ownToken("rotated"), await ownToken("rotated", "s3cret-2")]).toEqual([undefined, expect.anything()]);
  });

  test.each([null, "s3cret-given"])("reveal_secret returns %j, or the generated one", async (given) => {
    const client_id = `revealed-${given?.length}`;
    const { secret, ...rest } = await module.succeed(service(client_id, { secret: given, reveal_secret: true }));
    expect(await ownToken(client_id, secret)).toBeDefined();
    expect(JSON.stringify(rest)).not.toContain(secret);
    expect((await module.succeed({ client_id, state: "gathered", reveal_secret: true })).secret).toBe(secret);
  });

  test("one that a public client would drop is warned of", async () => {
    const { warnings } = await module.converge({
      client_id: "public",
      secret: "s3cret",
      service_accounts_enabled: true,
    });
    expect(warnings).toEqual([expect.stringContaining("secret: not stored")]);
  });

  test("a SAML client's generated key and secret appear in no result", async () => {
    const results = [await module.converge({ client_id: "sp", protocol: "saml" })];
    const { secret, attributes } = await realm.client("sp");
    for (const more of [{ name: "SP" }, { state: "gathered" }, { state: "absent" }])
      results.push(await module.succeed({ client_id: "sp", ...more }));
    for (const hidden of [secret, attributes["saml.signing.private.key"].slice(-60, -20)])
      expect(JSON.stringify(results)).not.toContain(hidden);
  });
});

describe("an authorization model", () => {
  const resources = async () => realm.get(`/clients/${(await realm.client("api")).id}/authz/resource-server/resource`);

  test("comes with a new client, and survives an update", async () => {
    const model = { authorization_services_enabled: true, authorization_settings: { resources: [{ name: "till" }] } };
    await module.converge({ client_id: "api", public_client: false, ...model });
    await module.converge({ client_id: "api", name: "API" });
    expect(await resources()).toContainEqual(expect.objectContaining({ name: "till" }));
  });

  test.each([{ public_client: true }, { bearer_only: true }, { service_accounts_enabled: false }])(
    "is not lost to %j",
    async (args) => {
      const { msg } = await module.refuse({ client_id: "api", ...args });
      expect(msg).toContain("add authorization_services_enabled: false");
      expect(await resources()).not.toEqual([]);
    },
  );

  test("goes when the task says so", async () => {
    const args = { client_id: "api", public_client: true, authorization_services_enabled: false };
    expect((await module.converge(args)).warnings).toContainEqual(expect.stringContaining("deletes the authorization"));
    expect(await realm.client("api")).toMatchObject({ publicClient: true });
    expect((await module.refuse({ ...args, authorization_services_enabled: true })).msg).toContain("public_client");
  });
});

describe("mappers", () => {
  const withMappers = (protocol_mappers) => service("mapped", { protocol_mappers });
  const [a, b] = [hardcodedClaim("a", "1", { "id.token.claim": true }), hardcodedClaim("b", "2")];

  test("are exact when given, in any order, and stay when omitted", async () => {
    await module.converge(withMappers([a, b]));
    expect((await module.succeed(withMappers([b, a]))).changes).toEqual([]);
    await module.converge({ client_id: "mapped", name: "Mapped" });
    expect(await ownToken("mapped")).toMatchObject({ a: "1", b: "2" });
    const { id } = (await realm.client("mapped")).protocolMappers.find(({ name }) => name === "a");
    await module.converge(withMappers([hardcodedClaim("a", "3")]));
    const { a: claimA, b: claimB } = await ownToken("mapped");
    expect([claimA, claimB]).toEqual(["3", undefined]);
    const mapper = (await realm.client("mapped")).protocolMappers.find(({ name }) => name === "a");
    expect([mapper.id, mapper.config["id.token.claim"]]).toEqual([id, undefined]);
    await module.converge(withMappers([]));
    expect((await ownToken("mapped")).a).toBeUndefined();
  });

  test("a service account without the scope for it keeps the mapper that names its client", async () => {
    const config = { "user.session.note": "client_id", "claim.name": "client_id", "access.token.claim": true };
    const own = { name: "Client ID", protocolMapper: "oidc-usersessionmodel-note-mapper", config };
    const task = (protocol_mappers) => service("older", { protocol_mappers });
    await module.converge(task([own, a]));
    const { id } = await realm.client("older");
    const scopes = `/clients/${id}/default-client-scopes`;
    for (const scope of await realm.get(scopes))
      if (scope.name === "service_account") await realm.delete(`${scopes}/${scope.id}`);
    expect((await module.succeed(task([a]))).changes).toEqual([]);
    expect(await ownToken("older")).toMatchObject({ client_id: "older" });
  });

  test("a pairwise subject stays the same through updates", async () => {
    const pairwise = { name: "sub", protocolMapper: "oidc-sha256-pairwise-sub-mapper", config: {} };
    const task = { client_id: "pairwise", redirect_uris: [REDIRECT_URI], protocol_mappers: [pairwise] };
    await module.converge(task);
    const { sub } = await mirasToken("pairwise");
    await module.converge({ ...task, protocol_mappers: [pairwise, b] });
    expect(await mirasToken("pairwise")).toMatchObject({ sub, b: "2" });
  });
});

describe("scopes", () => {
  const scopesInToken = async () => (await ownToken("scoped")).scope.split(" ").sort();
  const task = (client_scopes_behavior, lists) => service("scoped", { client_scopes_behavior, ...lists });

  test("of an existing client are ignored by default, with a warning", async () => {
    await module.converge(service("scoped", { default_client_scopes: ["email"] }));
    expect((await module.succeed(service("scoped", { default_client_scopes: ["email"] }))).warnings).toEqual([]);
    const result = await module.succeed(service("scoped", { default_client_scopes: ["phone"] }));
    expect(result).toMatchObject({ changed: false, warnings: [expect.stringContaining("client_scopes_behavior")] });
    expect(await scopesInToken()).toEqual(["email"]);
  });

  test("patch adds, moving one from the other list, and idempotent is exact", async () => {
    await module.converge(task("patch", { default_client_scopes: ["phone"] }));
    expect(await scopesInToken()).toEqual(["email", "phone"]);
    const exact = task("idempotent", { default_client_scopes: ["profile"] });
    expect((await module.succeed(exact, { check: true })).end_state.defaultClientScopes).toContain("profile");
    await module.converge(exact);
    expect(await scopesInToken()).toEqual(["profile"]);
  });

  test("one in both lists is refused by name, except where the lists are ignored", async () => {
    const both = { default_client_scopes: ["email"], optional_client_scopes: ["email"] };
    expect((await module.refuse(task("patch", both))).msg).toContain("'email'");
    expect((await module.succeed(task("ignore", both))).changed).toBe(false);
  });
});

describe("roles", () => {
  test("scope mappings limit a token, and removing one leaves the others", async () => {
    const task = (scope_mappings) => ({ client_id: "limited", full_scope_allowed: false, scope_mappings });
    await module.converge(task({ realm_roles: ["clerk", "boss"] }));
    await module.converge(task({ realm_roles: [{ name: "boss", state: "absent" }] }));
    expect((await mirasToken("limited")).realm_access.roles).toEqual(["clerk"]);
  });

  test("a service account's are added, and pruned down to the realm's default", async () => {
    const roles = { realm_roles: ["clerk"], client_roles: { "realm-management": ["view-users"] } };
    await module.converge(service("robot", { service_account_roles: roles }));
    expect((await ownToken("robot")).resource_access["realm-management"].roles).toContain("view-users");
    await module.converge(service("robot", { service_account_roles: { realm_roles: ["boss"] }, prune: true }));
    const { realm_access, resource_access } = await ownToken("robot");
    expect(resource_access["realm-management"]).toBeUndefined();
    expect(realm_access.roles).toEqual(expect.arrayContaining(["boss", `default-roles-${realm.name}`]));
    const { warnings } = await module.converge({ client_id: "robot", service_accounts_enabled: false });
    expect(warnings).toContainEqual(expect.stringContaining("deletes the service account"));
  });
});

describe("a task with everything", () => {
  const task = service("full", {
    full_scope_allowed: false,
    protocol_mappers: [hardcodedClaim("a", "1")],
    optional_client_scopes: ["phone"],
    client_scopes_behavior: "idempotent",
    authentication_flow_binding_overrides: { browser_name: "browser" },
    scope_mappings: { realm_roles: ["clerk"], client_roles: { account: ["view-profile"] } },
    service_account_roles: { realm_roles: ["clerk"], client_roles: { account: ["view-groups"] } },
  });

  test("takes at most five requests when it changes nothing", async () => {
    await module.converge(task);
    expect((await requestsOfUnchanged(module, task)).length).toBeLessThanOrEqual(5);
  });

  test("is gathered into one that builds the same client", async () => {
    const { gathered } = await module.succeed({ client_id: "full", state: "gathered" });
    await module.converge({ ...gathered, client_id: "copy", secret: "s3cret" });
    const { gathered: ofCopy } = await module.succeed({ client_id: "copy", state: "gathered" });
    expect(withoutCopiedKey(stringify(ofCopy))).toBe(withoutCopiedKey(stringify({ ...gathered, client_id: "copy" })));
    expect(await ownToken("copy")).toMatchObject({ a: "1", realm_access: { roles: ["clerk"] } });
  });
});

describe("least roles", () => {
  test("manage-clients is enough for a client with mappers and scopes, and view-clients for a review", async () => {
    const manager = await realm.serviceAccount("manager", ["manage-clients"]);
    const task = service("least", { protocol_mappers: [hardcodedClaim("a", "1")], optional_client_scopes: ["phone"] });
    await module.converge({ ...task, ...manager });
    await module.converge({ ...task, ...manager, name: "Least" });
    const viewer = await realm.serviceAccount("viewer", ["view-clients"]);
    expect((await module.succeed({ ...task, ...viewer, name: "Other" }, { check: true })).changed).toBe(true);
    const { gathered } = await module.succeed({ ...viewer, client_id: "least", state: "gathered" });
    expect(gathered.name).toBe("Least");
    await module.converge({ ...manager, client_id: "least", state: "absent" });
  });

  test("an account that gets empty lists is not told that the client is gone", async () => {
    const querier = await realm.serviceAccount("querier", ["query-clients"]);
    expect((await module.refuse({ ...querier, client_id: "web", state: "absent" })).msg).toContain("view-clients");
  });
});
