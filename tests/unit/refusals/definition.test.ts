// What is wrong with a definition by itself is told without a request.
import { expect, test } from "vitest";
import { runModule } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { withWrongTypes } from "../../support/samples.js";

const FEDERATIONS = "org.keycloak.storage.UserStorageProvider";
const PROFILES = "org.keycloak.userprofile.UserProfileProvider";
const COOKIE = { authenticator: "auth-cookie", requirement: "ALTERNATIVE" };
const flowOf = (...authenticationExecutions) => ({ authenticationFlows: [{ alias: "a", authenticationExecutions }] });

async function mistakesIn(definition, args = {}) {
  const proxy = await startProxy();
  const login = { auth_keycloak_url: proxy.url, auth_username: "nobody", auth_password: "s3cret", realm: "shop" };
  const result = await runModule("realm_config", { ...login, definition, ...args });
  expect(result).toMatchObject({ failed: true, changed: false });
  expect(proxy.requests).toEqual([]);
  expect(JSON.stringify(result)).not.toContain("s3cret");
  return result.errors;
}

test.each([
  [{ enabled: "maybe" }, "definition.enabled: must be true or false."],
  [{ clients: [{ clientId: "a", public_client: "maybe" }] }, "definition.clients[0].public_client: must be true or"],
  [{ clients: [{ clientId: "a", clientSecret: "s3cret" }] }, "clientSecret: unknown key. Did you mean 'secret'?"],
  [{ clients: [{ clientId: "a", redirect_uri: ["/"] }] }, "Did you mean 'redirectUris'?"],
  [{ roles: { client: { "a.b": [{ name: "r", state: "absent" }] } } }, "roles.client.a.b[0].state: has no place"],
  [{ roles: { realm: [{ name: "r", clientId: "a" }] } }, "roles.realm[0].clientId: role 'r': contradicts"],
  [{ roles: { realm: ["guard"] } }, "roles.realm[0]: must be a map"],
  [{ groups: [{ name: "a", subGroups: [{ name: "c", movedFrom: "b" }] }] }, "former path, such as /a/b."],
  [{ clients: [{ clientId: "a", movedFrom: "b", serviceAccountRoles: { clientRoles: { b: [] } } }] }, "still names"],
  [
    {
      groups: [{ name: "a", movedFrom: "/b" }],
      clientPolicies: {
        policies: [
          { name: "p", conditions: [{ condition: "client-updater-source-groups", configuration: { groups: ["b"] } }] },
        ],
      },
    },
    "configuration.groups: this still names group '/b'",
  ],
  [{ groups: [{ name: "a", sub_groups: [{}] }] }, "groups[0].sub_groups[0].name: required"],
  [{ components: { [FEDERATIONS]: [{ name: "a", subComponents: [{ name: "b" }] }] } }, "subComponents: must be a map"],
  [{ users: [{ username: "a" }, { username: "A " }] }, "users[1].username"],
  [flowOf({ ...COOKIE, authenticationConfig: {} }), "'authenticatorConfig'"],
  [flowOf({ ...COOKIE, authenticatorConfig: "gone" }), "the definition lacks 'gone'"],
  [flowOf(...[20, undefined, 10].map((priority) => ({ ...COOKIE, priority }))), "Give every step a priority, or none"],
  ["clients: [{clientId: a, secret:s3cret}]", "definition.clients[0]"],
])("%j", async (definition, message) => {
  expect(await mistakesIn(definition)).toEqual([expect.stringContaining(message)]);
});

test.each([
  [{ realm: { clients: [{ clientId: "a" }] } }, "definition.realm: must be text."],
  [{ realmRoles: [{ name: "a" }] }, "definition.realmRoles: unknown key, so prune would remove"],
  [{ groups: [{ name: "a", children: [{ name: "b" }] }] }, "An export has subGroups."],
  ['{"clients": [{"clientId": "a"}], "clients": []}', "twice"],
  [{ Clients: [] }, "'clients'"],
  [{ grups: [] }, "'groups'"],
  [{ flows: [] }, "'authenticationFlows'"],
  [{ definition: [] }, "gathered.definition"],
])("%j is not passed over while prune removes what it declares", async (definition, message) => {
  expect(await mistakesIn(definition, { prune: true })).toEqual([expect.stringContaining(message)]);
});

test("every mistake comes at once with its path", async () => {
  const errors = await mistakesIn({
    accessTokenLifespan: "soon",
    clients: [
      { clientId: "twin", enabled: "perhaps", redirectUri: ["/"] },
      { clientId: "twin", state: "absent", protocolMappers: [{ name: "m" }, { name: "m" }] },
    ],
    scopeMappings: [{ client: "account", role: ["guard"], roles: [] }],
    ...flowOf({ ...COOKIE, prority: 1 }),
  });
  expect(errors.map((line) => line.split(": ")[0]).sort()).toEqual([
    "definition.accessTokenLifespan",
    "definition.authenticationFlows[0].authenticationExecutions[0].prority",
    "definition.clients[0].enabled",
    "definition.clients[0].redirectUri",
    "definition.clients[1].clientId",
    "definition.clients[1].protocolMappers[1].name",
    "definition.clients[1].state",
    "definition.scopeMappings[0].role",
  ]);
});

test("a wrong type anywhere in a sound definition is its only mistake", async () => {
  const definition = {
    displayName: "Shop",
    clients: [{ clientId: "till", defaultClientScopes: ["email"], authorizationServicesEnabled: false }],
    groups: [{ name: "staff", realmRoles: ["guard"] }],
    users: [{ username: "mira" }],
    authenticationFlows: [{ alias: "till", topLevel: true, authenticationExecutions: [{ ...COOKIE, priority: 10 }] }],
    components: { [PROFILES]: [{ config: { "kc.user.profile.config": '{"unmanagedAttributePolicy":"ENABLED"}' } }] },
  };
  for (const [place, spoilt] of withWrongTypes(definition))
    expect(await mistakesIn(spoilt), place).toEqual([
      expect.stringContaining(`definition.${place.replace(/\.(\d)/g, "[$1]")}`),
    ]);
});
