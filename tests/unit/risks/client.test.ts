import { describe, expect, test } from "vitest";
import { initialClient, table } from "../../../src/kinds/client/fields.js";
import { creationRisks, deletionRisks, updateRisks } from "../../../src/kinds/client/risks/rules.js";
import * as scopes from "../../../src/kinds/client-scope/risks.js";
import type { ClientFields } from "../../../src/lib/keycloak/clients.js";
import { lettersOf, type Row, reasonsOf, testBothWays } from "../../support/risk-rules.js";

const SHOP = "https://shop.example.org";
const realm = { accessTokenLifespan: 600, ssoSessionIdleTimeout: 1800, ssoSessionMaxLifespan: 36_000 };
const client = (fields: ClientFields): ClientFields => {
  const usual = { ...initialClient(fields.protocol), clientId: "shop", publicClient: false, secret: "s3cret" };
  return {
    ...usual,
    directAccessGrantsEnabled: false,
    ...fields,
    attributes: { ...usual.attributes, ...fields.attributes },
  };
};
const judge = (before: ClientFields, after: ClientFields) => updateRisks(client(before), client(after), realm);
const to = (fields: ClientFields, forth: string, back: string, beside: ClientFields = {}): Row<ClientFields> => [
  beside,
  { ...beside, ...fields, attributes: { ...beside.attributes, ...fields.attributes } },
  forth,
  back,
];
const setting = (key: string, value: string, forth: string, back: string, beside: ClientFields = {}) =>
  to({ attributes: { [key]: value } }, forth, back, beside);
const audience = {
  name: "ledger",
  protocol: "openid-connect",
  protocolMapper: "oidc-audience-mapper",
  config: { "included.client.audience": "ledger", "access.token.claim": "true" },
};

describe("grants and scope", () => {
  const grants = [
    "oauth2.device.authorization.grant",
    "oidc.ciba.grant",
    "standard.token.exchange",
    "oauth2.jwt.authorization.grant",
  ];
  testBothWays(judge, [
    to({ enabled: false }, "L", "W"),
    to({ clientId: "store" }, "L", "L"),
    to({ protocol: "saml" }, "L", "L"),
    to({ bearerOnly: true }, "L", "W"),
    to({ standardFlowEnabled: false }, "L", "W"),
    to({ implicitFlowEnabled: true }, "W", "L"),
    to({ implicitFlowEnabled: true }, "W", "", { enabled: false }),
    to({ directAccessGrantsEnabled: true }, "W", "L"),
    to({ serviceAccountsEnabled: true }, "W", "DL"),
    to({ authorizationServicesEnabled: true }, "", "D"),
    ...grants.map((grant) => setting(`${grant}.enabled`, "true", "W", "L")),
    setting("use.refresh.tokens", "false", "L", "W"),
    setting("use.refresh.tokens", "true", "", ""),
    setting("client_credentials.use_refresh_token", "true", "W", "L"),
    to({ consentRequired: true }, "", "W"),
    to({ consentRequired: true }, "L", "W", { directAccessGrantsEnabled: true }),
    to({ fullScopeAllowed: false }, "", "W"),
    to({ defaultClientScopes: ["phone"] }, "W", "L"),
    to({ optionalClientScopes: ["offline_access"] }, "W", "L"),
    to({ defaultClientScopes: ["service_account"] }, "", ""),
    [{ optionalClientScopes: ["phone"] }, { defaultClientScopes: ["phone"] }, "W", ""],
    to({ protocolMappers: [audience] }, "W", "L"),
    to({ notBefore: 1000 }, "L", "W"),
    to({ name: "Shop", description: "Sells", baseUrl: SHOP, frontchannelLogout: true }, "", ""),
  ]);
});

describe("addresses", () => {
  const uris = (...redirectUris: string[]) => ({ redirectUris });
  const one = uris(`${SHOP}/cb`);
  testBothWays(judge, [
    [one, uris(`${SHOP}/cb`, "https://other.example.org/cb"), "W", "L"],
    [one, uris(`${SHOP}/*`), "W", ""],
    [one, uris("*"), "W", ""],
    [uris("https://*"), uris("*"), "W", ""],
    [uris(`${SHOP}/*`), uris(`${SHOP}/*`, `${SHOP}/cb`, SHOP), "", ""],
    [one, { rootUrl: SHOP, ...uris("/cb") }, "", ""],
    to({ rootUrl: "https://other.example.org" }, "LW", "LW", { rootUrl: SHOP, ...uris("/cb") }),
    to({ webOrigins: [SHOP] }, "W", "L"),
    to({ webOrigins: ["*"] }, "W", "", { webOrigins: [SHOP] }),
    to({ webOrigins: ["+"] }, "", "", { ...one, webOrigins: [SHOP] }),
    setting("post.logout.redirect.uris", "+", "", "", one),
    setting("post.logout.redirect.uris", "-", "", "W", one),
    setting("post.logout.redirect.uris", "+##*", "W", "", one),
  ]);
});

describe("checks and credentials", () => {
  const signing = { clientAuthenticatorType: "client-jwt", attributes: { "jwt.credential.certificate": "OLD" } };
  const bound = [
    "dpop.bound.access.tokens",
    "tls.client.certificate.bound.access.tokens",
    "require.pushed.authorization.requests",
  ];
  testBothWays(judge, [
    to({ publicClient: true, secret: "" }, "DW", "L"),
    to({ secret: "another" }, "DL", "DL"),
    to({ secret: "another" }, "", "", signing),
    to(signing, "L", "LW"),
    setting("jwt.credential.certificate", "NEW", "LW", "LW", signing),
    setting("jwt.credential.private.key", "KEY", "", "D"),
    setting("client.secret.rotated", "previous", "", "L"),
    setting("x509.subjectdn", ".*", "LW", "LW", {
      clientAuthenticatorType: "client-x509",
      attributes: { "x509.subjectdn": "CN=shop" },
    }),
    setting("x509.allow.regex.pattern.comparison", "true", "W", "", { clientAuthenticatorType: "client-x509" }),
    setting("pkce.code.challenge.method", "S256", "L", "W"),
    setting("pkce.code.challenge.method", "S256", "L", "W", { attributes: { "pkce.code.challenge.method": "plain" } }),
    ...bound.flatMap((key) => [setting(key, "true", "L", "W"), setting(key, "false", "", "")]),
    setting("request.object.required", "request only", "L", "W"),
    setting("request.object.required", "not required", "", ""),
    setting("request.object.signature.alg", "PS256", "", "W"),
    setting("id.token.encrypted.response.alg", "RSA-OAEP", "", "W"),
    setting("allow.token.introspection.without.audience.check", "true", "W", ""),
    setting("allow.oidc.params.in.redirect.uris", "true", "W", ""),
    setting("default.acr.values", "gold", "", "W"),
    setting("minimum.acr.value", "2", "", "W", { attributes: { "minimum.acr.value": "1" } }),
    setting("acr.loa.map", '{"gold":1}', "W", "", { attributes: { "acr.loa.map": '{"gold":2}' } }),
  ]);
});

describe("SAML", () => {
  const saml = (attributes = {}) => ({ protocol: "saml", attributes });
  testBothWays(judge, [
    setting("saml.client.signature", "false", "W", "L", saml()),
    setting("saml.server.signature", "false", "W", "", saml()),
    setting("saml.assertion.signature", "true", "", "W", saml()),
    setting("saml.signature.algorithm", "RSA_SHA1", "W", "", saml()),
    setting("saml.encrypt", "true", "", "W", saml()),
    setting("saml.onetimeuse.condition", "true", "", "W", saml()),
    setting("saml.allow.ecp.flow", "true", "W", "L", saml()),
    setting("saml_idp_initiated_sso_url_name", "shop", "W", "L", saml()),
    setting("saml_assertion_consumer_url_post", SHOP, "W", "L", saml()),
    setting("saml.assertion.lifespan", "3600", "W", "", saml()),
    setting("saml.signing.certificate", "NEW", "L", "L", saml({ "saml.signing.certificate": "OLD" })),
    setting(
      "saml.encryption.certificate",
      "NEW",
      "L",
      "L",
      saml({ "saml.encrypt": "true", "saml.encryption.certificate": "OLD" }),
    ),
    setting("saml.signing.private.key", "NEW", "D", "D", saml({ "saml.signing.private.key": "OLD" })),
  ]);
});

describe("lifespans, against the realm's", () => {
  const limits = [
    "session.idle.timeout",
    "session.max.lifespan",
    "offline.session.idle.timeout",
    "offline.session.max.lifespan",
  ];
  testBothWays(judge, [
    setting("access.token.lifespan", "3600", "W", ""),
    setting("access.token.lifespan", "600", "", ""),
    setting("access.token.lifespan", "400", "", "W"),
    setting("access.token.lifespan", "-1", "W", ""),
    setting("access.token.lifespan", "0", "L", "W"),
    setting("oauth2.device.code.lifespan", "3600", "W", ""),
    ...limits.flatMap((key) => [setting(`client.${key}`, "60", "", "W"), setting(`client.${key}`, "0", "", "")]),
  ]);
});

test.each<[ClientFields, string]>([
  [{}, ""],
  [{ redirectUris: [`${SHOP}/*`, "http://localhost:8080/*", "http://127.0.0.1:*", "app:/cb"], webOrigins: ["+"] }, ""],
  [{ publicClient: false, serviceAccountsEnabled: true, directAccessGrantsEnabled: true }, ""],
  [{ attributes: { "access.token.lifespan": "0", "pkce.code.challenge.method": "S256" } }, ""],
  [{ protocol: "saml" }, ""],
  ...["*", "http*", "https://*", `${SHOP}*`, "http://shop.example.org/cb"].map((uri): [ClientFields, string] => [
    { redirectUris: [uri] },
    "W",
  ]),
  [{ webOrigins: ["*"] }, "W"],
  [{ implicitFlowEnabled: true }, "W"],
  [{ publicClient: true, directAccessGrantsEnabled: true }, "W"],
  [{ attributes: { "access.token.lifespan": "86400" } }, "W"],
  [{ protocol: "saml", attributes: { "saml.client.signature": "false" } }, "W"],
])("a new client with %j has the marks '%s'", (declared, letters) => {
  const created = table.merge(initialClient(declared.protocol), declared);
  expect(lettersOf(creationRisks(created, declared, realm))).toBe(letters);
});

test("a deleted client loses data only where it has a secret, a key or an account", () => {
  const deleted = [{}, { publicClient: true }, { enabled: false }, { publicClient: true, enabled: false }];
  expect(deleted.map((fields) => lettersOf(deletionRisks(client(fields))))).toEqual(["DL", "L", "D", ""]);
});

test("no reason holds a secret", () => {
  const keyed = (secret: string) => ({ secret, attributes: { "jwt.credential.private.key": secret } });
  const reasons = reasonsOf(judge(keyed("hush-1"), keyed("hush-2")));
  expect([reasons.length, reasons.join().includes("hush")]).toEqual([3, false]);
});

describe("client scopes", () => {
  const dynamic = (pattern: string) => ({
    attributes: { "is.dynamic.scope": "true", "dynamic.scope.regexp": pattern },
  });
  testBothWays<object>(scopes.updateRisks, [
    [{}, { attributes: { "include.in.token.scope": "false" } }, "", "W"],
    [{}, { attributes: { "display.on.consent.screen": "false" } }, "W", ""],
    [{}, { description: "Orders", attributes: { "include.in.token.scope": "true" } }, "", ""],
    [{}, dynamic("order:*"), "W", ""],
    [dynamic("order:*"), dynamic("o:*"), "W", "W"],
    [{}, { protocolMappers: [audience] }, "W", "L"],
  ]);

  test("a rename, another protocol or a deletion locks out only where a client has the scope", () => {
    const scope = { name: "orders" };
    const letters = (clients: string) =>
      [
        scopes.renameRisks(scope, { name: "sales" }, clients),
        scopes.protocolRisks(scope, clients),
        scopes.deletionRisks(scope, clients),
      ].map(lettersOf);
    expect([letters("'shop'"), letters("")]).toEqual([
      ["L", "L", "L"],
      ["", "", ""],
    ]);
  });
});
