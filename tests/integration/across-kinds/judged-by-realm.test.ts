// Settings of clients and identity providers that the server judges as it writes them, some of them by the realm's.
import { describe, expect, test } from "vitest";
import { brokeredLogin } from "../../support/brokering.js";
import { browserLogin, REDIRECT_URI, webClient } from "../../support/browser.js";
import { futureRealm } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26, keycloak } from "../../support/server.js";

const CHECK = { check: true };
const levelMap = (map) => ({ "acr.loa.map": JSON.stringify(map) });
const isRecent = await isAtLeast26(7);

/** Level 1 asks for the password, and level 2 lets nobody in. */
function stepUp() {
  const level = (number, authenticator) => ({
    alias: `level ${number}`,
    providerId: "basic-flow",
    topLevel: false,
    authenticationExecutions: [
      {
        authenticator: "conditional-level-of-authentication",
        authenticatorConfig: `is ${number}`,
        requirement: "REQUIRED",
      },
      { authenticator, requirement: "REQUIRED" },
    ],
  });
  const steps = [1, 2].map((number) => ({ flowAlias: `level ${number}`, requirement: "CONDITIONAL" }));
  return {
    browserFlow: "step up",
    authenticationFlows: [
      { alias: "step up", providerId: "basic-flow", topLevel: true, authenticationExecutions: steps },
      level(1, "auth-username-password-form"),
      level(2, "deny-access-authenticator"),
    ],
    authenticatorConfig: [1, 2].map((number) => ({
      alias: `is ${number}`,
      config: { "loa-condition-level": `${number}`, "loa-max-age": "0" },
    })),
  };
}

describe("a definition", () => {
  const asking = (clientId, level) => webClient(clientId, { attributes: { "default.acr.values": level } });

  test.each([
    ["the realm's map", "silver", "gold"],
    ["the browser flow", "1", "2"],
  ])("brings clients together with the levels that %s gives them", async (_source, low, high) => {
    const { realm, config } = futureRealm();
    const definition = {
      enabled: true,
      attributes: { ...levelMap({ silver: 1, gold: 2 }), team: "identity" },
      ...stepUp(),
      clients: [asking("shop", low), asking("bank", high)],
      users: [person("mira")],
    };
    await config.converge({ definition });
    expect((await browserLogin(realm, "shop", "mira")).loggedIn).toBe(true);
    expect((await browserLogin(realm, "bank", "mira")).loggedIn).toBe(false);
    expect((await realm.get()).attributes).toMatchObject(definition.attributes);
  });

  test("that ends the CIBA mode ping can add a client without an endpoint for it", async () => {
    const { realm, config } = futureRealm();
    const mode = (name) => ({ attributes: { cibaBackchannelTokenDeliveryMode: name } });
    await config.succeed({ definition: mode("ping") });
    await config.converge({ definition: { ...mode("poll"), clients: [webClient("shop")] } });
    expect(await realm.client("shop")).toBeDefined();
  });

  test("with a level that it does not offer writes nothing", async () => {
    const { realm, config } = futureRealm();
    const definition = { attributes: levelMap({ gold: 2 }), ...stepUp(), clients: [asking("a", "glod##3##2")] };
    expect((await config.refuse({ definition }, CHECK)).errors).toEqual([
      expect.stringMatching(/^definition\.clients\[0\]\.attributes\.default\.acr\.values: 'glod' .* mean 'gold'/),
      expect.stringMatching(/'3' is no name .* flow 'step up', which offer gold, 0, 1, 2\./),
    ]);
    await config.refuse({ definition });
    expect(await realm.exists()).toBe(false);
  });
});

describe("client policies", () => {
  const policies = (conditions, enabled = true) => ({
    clientProfiles: {
      profiles: [
        { name: "pkce", executors: [{ executor: "pkce-enforcer", configuration: { "auto-configure": false } }] },
      ],
    },
    clientPolicies: { policies: [{ name: "strict", enabled, conditions, profiles: ["pkce"] }] },
  });
  const anyClient = [{ condition: "any-client", configuration: {} }];
  const withScope = (scope) => [{ condition: "client-scopes", configuration: { scopes: [scope], type: "Default" } }];
  const withoutPkce = { enabled: true, clients: [webClient("old")], users: [person("mira")] };

  test("that are new do not judge the definition's own clients as they are written", async () => {
    const { realm, config } = futureRealm();
    await config.converge({ definition: { ...withoutPkce, ...policies(anyClient) } });
    await expect(realm.post("/clients", webClient("later"))).rejects.toThrow();
  });

  test.each([
    ["disables", { definition: { ...withoutPkce, ...policies(anyClient, false) } }],
    ["narrows", { definition: { ...withoutPkce, ...policies(withScope("phone")) } }],
    ["prunes", { definition: withoutPkce, prune: ["client_policies"] }],
  ])("do not stop a client when the same definition %s them", async (_verb, task) => {
    const { realm, config } = futureRealm();
    await config.succeed({ definition: policies(anyClient) });
    await config.converge(task);
    expect((await browserLogin(realm, "old", "mira")).loggedIn).toBe(true);
  });

  test("must name scopes that exist, and a task that takes the name away says so", async () => {
    const { realm, config } = futureRealm();
    const dependent = { name: "cost_centre", selector: { scopes: ["staff"] } };
    const userProfile = { attributes: [{ name: "username" }, { name: "email" }, dependent] };
    const definition = { clientScopes: [{ name: "staff" }], userProfile };
    expect((await config.refuse({ definition: { ...definition, ...policies(withScope("staf")) } })).errors).toEqual([
      expect.stringMatching(/^definition\.clientPolicies: policy 'strict': .* Did you mean 'staff'/),
    ]);
    await config.converge({ definition: { ...definition, ...policies(withScope("staff")) } });

    const { id } = (await realm.get("/client-scopes")).find(({ name }) => name === "staff");
    const dangling = expect.stringMatching(/at nothing: client policy 'strict'; profile attribute 'cost_centre'/);
    for (const task of [
      { name: "staff", state: "absent" },
      { id, name: "crew" },
    ])
      expect((await moduleIn("clientscope", realm).succeed(task, CHECK)).warnings).toEqual([dangling]);
    expect(
      (await config.succeed({ definition: { clientScopes: [] }, prune: ["client_scopes"] }, CHECK)).warnings,
    ).toEqual([dangling]);
  });
});

describe("an identity provider with plain HTTP", () => {
  const upstream = useRealm({
    users: [person("mira")],
    clients: [{ clientId: "broker", secret: "brokers-secret", redirectUris: [`${keycloak.url}/*`] }],
  });
  const endpoints = `${keycloak.url}/realms/${upstream.name}/protocol/openid-connect`;
  const provider = {
    alias: "upstream",
    providerId: "oidc",
    config: {
      clientId: "broker",
      clientSecret: "brokers-secret",
      clientAuthMethod: "client_secret_post",
      authorizationUrl: `${endpoints}/auth`,
      tokenUrl: `${endpoints}/token`,
    },
  };

  test("is refused first where the realm demands HTTPS, and works when the same definition stops that", async () => {
    const { realm, config } = futureRealm();
    await config.succeed({ definition: { enabled: true, sslRequired: "all", clients: [webClient("app")] } });
    const providers = moduleIn("identity_provider", realm);
    const demandsHttps = expect.stringMatching(/config\.\w+Url: must start with https:.* ssl_required is all/);
    expect((await providers.succeed(provider, CHECK)).warnings).toContainEqual(demandsHttps);
    expect((await providers.refuse(provider)).errors).toEqual([demandsHttps, demandsHttps]);
    await expect(realm.post("/identity-provider/instances", provider)).rejects.toThrow();

    await config.converge({ definition: { sslRequired: "none", identityProviders: [provider] } });
    expect(await brokeredLogin(realm, "upstream", "mira")).toBe(true);
  });
});

describe("a client is refused before any write if and only if the server refuses it", () => {
  const realm = useRealm({ attributes: levelMap({ silver: 1 }) });
  const clients = moduleIn("client", realm);
  const protocolMappers = [
    { name: "sub", protocol: "openid-connect", protocolMapper: "oidc-sha256-pairwise-sub-mapper" },
  ];
  const pairwise = (redirectUris, more = {}) => ({ redirectUris, protocolMappers, ...more });
  const attributes = (given) => ({ attributes: given });
  const ciba = (mode) => ({ "ciba.backchannel.token.delivery.mode": mode });

  test.each([
    pairwise([REDIRECT_URI, "http://127.0.0.1:9/*"]),
    pairwise([REDIRECT_URI, "http://localhost/*"]),
    pairwise([REDIRECT_URI, "*"]),
    pairwise(["*"]),
    pairwise([]),
    pairwise(["/callback"]),
    pairwise(["/callback", REDIRECT_URI], { rootUrl: "http://127.0.0.1" }),
    pairwise(["/callback", REDIRECT_URI], { rootUrl: "http://localhost" }),
    ...["silver", "0##1", "silver##2", "gold"].map((levels) => attributes({ "default.acr.values": levels })),
    ...["silver", "gold"].map((level) => attributes({ ...levelMap({ gold: "2" }), "default.acr.values": level })),
    ...["poll", "ping", "push"].map((mode) => attributes(ciba(mode))),
    attributes({ ...ciba("ping"), "ciba.backchannel.client.notification.endpoint": REDIRECT_URI }),
    attributes({ "use.jwks.url": "true", "use.jwks.string": "true" }),
    attributes({ "use.jwks.url": "true", "use.jwks.string": "false" }),
    ...(isRecent
      ? [
          ...["silver", "gold"].map((level) => attributes({ "minimum.acr.value": level })),
          ...["gold=2", '{"gold":"high"}', "[1]", "{}"].map((text) => attributes({ "acr.loa.map": text })),
        ]
      : []),
  ])("%j", async (fields) => {
    const client = () => ({ clientId: crypto.randomUUID(), protocol: "openid-connect", ...fields });
    const answer = await realm.post("/clients", client()).catch((error) => error);
    const { errors, msg } = await clients.run(client());
    expect(errors !== undefined, `${answer.message}; ${msg}`).toBe(answer instanceof Error);
  });
});

describe("an identity provider is refused before any write if and only if the server refuses it", () => {
  const realm = useRealm();
  const providers = moduleIn("identity_provider", realm);
  const address = `${keycloak.url}/realms/${realm.name}`;
  const keys = { useJwksUrl: "true", jwksUrl: `${address}/protocol/openid-connect/certs` };

  test.each([
    ["saml", { useMetadataDescriptorUrl: "true" }],
    ["saml", { useMetadataDescriptorUrl: "true", metadataDescriptorUrl: "descriptor.xml" }],
    ["saml", { useMetadataDescriptorUrl: "true", metadataDescriptorUrl: `${address}/protocol/saml/descriptor` }],
    ["saml", { useMetadataDescriptorUrl: "false", metadataDescriptorUrl: "" }],
    ...(isRecent ? ["jwtAuthorizationGrantEnabled", "supportsClientAssertions"] : []).flatMap((key) => [
      ["oidc", { [key]: "true", issuer: `${address}/${key}` }],
      ["oidc", { [key]: "true", ...keys }],
      ["oidc", { [key]: "true", issuer: `${address}/${key}`, ...keys }],
    ]),
  ])("%s %j", async (providerId, config) => {
    const provider = { alias: crypto.randomUUID(), providerId, config };
    const { errors, msg } = await providers.run(provider, CHECK);
    const answer = await realm.post("/identity-provider/instances", provider).catch((error) => error);
    expect(errors !== undefined, `${answer.message}; ${msg}`).toBe(answer instanceof Error);
  });
});
