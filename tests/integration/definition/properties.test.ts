// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the server's own placeholders
// The source realms are made by the server's own import and Admin API, not by the module.
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { claim, comparable, futureRealm } from "../../support/definitions.js";
import { adminRequest } from "../../support/server.js";

const ROLES = ["clerk", "two words", "ünï/cödé", "007"];
const CLIENTS = ["shop", "a.b", "http://127.0.0.1/sp"];
const some = (keys) => fc.record(keys, { requiredKeys: [], noNullPrototype: true });
const each = (names, fields) => fc.tuple(...names.map(() => some(fields)));
const word = fc.constantFrom("plain", "yes", "1.10", " padded ", "a: b # c", "{{ 1 }}", "${key}", "日本語");
const attributes = fc.dictionary(
  fc.constantFrom("id", "team", "a_b"),
  fc.uniqueArray(word, { minLength: 1, maxLength: 2 }),
  { noNullPrototype: true },
);
const realmRoles = fc.subarray(ROLES);
const clientRoles = some({
  shop: fc.subarray(["read", "write"], { minLength: 1 }),
  account: fc.constant(["view-profile"]),
});
const group = { attributes, realmRoles, clientRoles };
const uris = fc.subarray(["http://127.0.0.1/a/*", "http://localhost/b"]);

const realms = fc.record({
  settings: some({
    displayName: word,
    accessTokenLifespan: fc.integer({ min: 1, max: 900 }),
    bruteForceProtected: fc.boolean(),
    loginWithEmailAllowed: fc.boolean(),
    eventsListeners: fc.subarray(["jboss-logging", "email"]),
    supportedLocales: fc.subarray(["de", "en"]),
    passwordPolicy: fc.constant("length(9)"),
    localizationTexts: some({ de: some({ title: word }) }),
  }),
  roles: each(ROLES, { description: word, attributes, composites: some({ realm: realmRoles, client: clientRoles }) }),
  groups: each(["staff", "a/b"], { ...group, subGroups: each(["x", "y"], group) }),
  clients: each(CLIENTS, {
    name: word,
    publicClient: fc.boolean(),
    directAccessGrantsEnabled: fc.boolean(),
    consentRequired: fc.boolean(),
    fullScopeAllowed: fc.boolean(),
    rootUrl: fc.constant("http://127.0.0.1"),
    redirectUris: uris,
    webOrigins: fc.subarray(["+"]),
    attributes: some({ "pkce.code.challenge.method": fc.constant("S256"), note: word }),
    defaultClientScopes: fc.subarray(["basic", "email"]),
    protocolMappers: fc.subarray([claim("one", "1"), claim("two", "no")]),
  }),
  mapped: fc.record({ realmRoles, clientRoles }),
  account: some({ realmRoles, clientRoles, groups: fc.subarray(["/staff", "/staff/x"]) }),
  edits: fc.subarray([
    "default role",
    "built-in scope",
    "built-in client",
    "realm scopes",
    "action",
    "profile",
    "flow",
  ]),
});

function representationOf({ settings, roles, groups, clients, mapped, account }) {
  const named = (records, names) => records.map((record, index) => ({ ...record, name: names[index] }));
  const saml = ({ defaultClientScopes, protocolMappers, ...client }) => ({
    ...client,
    protocol: "saml",
    attributes: { "saml.client.signature": "false" },
  });
  return {
    ...settings,
    roles: { realm: named(roles, ROLES), client: { shop: [{ name: "read" }, { name: "write" }] } },
    groups: named(groups, ["staff", "a/b"]).map((one) => ({
      ...one,
      subGroups: named(one.subGroups ?? (one.name === "staff" ? [{}] : []), ["x", "y"]),
    })),
    clients: [
      ...clients.map((client, index) => ({
        ...(index === 2 ? saml(client) : { ...client, protocol: "openid-connect" }),
        clientId: CLIENTS[index],
      })),
      { clientId: "robot", serviceAccountsEnabled: true },
    ],
    scopeMappings: [{ client: "a.b", roles: mapped.realmRoles }],
    clientScopeMappings: Object.fromEntries(
      Object.entries(mapped.clientRoles).map(([id, names]) => [id, [{ client: "robot", roles: names }]]),
    ),
    users: [{ username: "service-account-robot", enabled: true, serviceAccountClientId: "robot", ...account }],
  };
}

const scopeNamed = async (realm, name) => (await realm.get("/client-scopes")).find((scope) => scope.name === name);
const EDITS = {
  async "default role"(realm) {
    const path = `/roles/default-roles-${realm.name}/composites`;
    await realm.delete(path, await realm.get(path));
  },
  async "built-in scope"(realm) {
    const { id, protocolMappers } = await scopeNamed(realm, "email");
    await realm.delete(`/client-scopes/${id}/protocol-mappers/models/${protocolMappers[0].id}`);
    await realm.delete(`/client-scopes/${(await scopeNamed(realm, "offline_access")).id}/scope-mappings/realm`, [
      await realm.get("/roles/offline_access"),
    ]);
  },
  async "built-in client"(realm) {
    const client = await realm.client("account-console");
    await realm.put(`/clients/${client.id}`, {
      ...client,
      enabled: false,
      attributes: { "pkce.code.challenge.method": "" },
    });
  },
  "realm scopes": async (realm) =>
    realm.delete(`/default-default-client-scopes/${(await scopeNamed(realm, "email")).id}`),
  action: (realm) => realm.delete("/authentication/required-actions/UPDATE_PROFILE"),
  async profile(realm) {
    const { attributes: all, ...profile } = await realm.get("/users/profile");
    await realm.put("/users/profile", { ...profile, attributes: all.map(({ required, ...one }) => one).reverse() });
  },
  async flow(realm) {
    await realm.post("/authentication/flows/direct%20grant/copy", { newName: "own" });
    await realm.put("", { directGrantFlow: "own" });
  },
};

test("a random realm's definition, applied to a new realm, gives the same export", async () => {
  const property = fc.asyncProperty(realms, async (random) => {
    const [source, target] = [futureRealm(), futureRealm()];
    await adminRequest("POST", "/realms", { ...representationOf(random), realm: source.realm.name });
    // The import leaves out the scope service_account, which the server adds at any other write.
    const robot = await source.realm.client("robot");
    await source.realm.put(`/clients/${robot.id}`, robot);
    for (const edit of random.edits) await EDITS[edit](source.realm);
    const { gathered } = await source.config.succeed({ state: "gathered" });
    const definition = stringify(gathered.definition);
    expect((await source.config.succeed({ definition, prune: true })).changes).toEqual([]);
    await target.config.succeed({ definition });
    expect(await comparable(target.realm)).toEqual(await comparable(source.realm));
    await Promise.all([source.realm.remove(), target.realm.remove()]);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 17), numRuns: 6, endOnFailure: true });
});
