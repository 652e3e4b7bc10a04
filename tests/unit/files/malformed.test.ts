// Whatever stands in the place of a definition's value, the checks tell a mistake and its line, or take it.
import fc from "fast-check";
import { expect, test } from "vitest";
import validatorOf from "#validator/modules/realm_config/options";
import { Refusal } from "../../../src/lib/task/problems.js";
import { Task } from "../../../src/lib/task/task.js";
import main from "../../../src/modules/realm_config/main.js";
import { schema } from "../../../src/modules/realm_config/options.js";

const validate = validatorOf(schema);
const mappers = [{ name: "m", protocolMapper: "oidc-hardcoded-claim-mapper", config: { "claim.name": "a" } }];
const model = (authorizationSettings) => ({ clients: [{ clientId: "a", authorizationSettings }] });
const policy = (type, config) => model({ policies: [{ name: "p", type, logic: "POSITIVE", config }] });
const component = (type, entry) => ({ components: { [`org.keycloak.${type}`]: [{ name: "c", ...entry }] } });

const PARTS = [
  {
    clients: [
      {
        clientId: "admin-permissions",
        authorizationSettings: {
          policies: [
            { name: "p", type: "role", config: { roles: '[{"id":"a/r"}]' } },
            {
              name: "n",
              type: "scope",
              config: { defaultResourceType: "Users", scopes: '["view"]', applyPolicies: '["p"]' },
            },
          ],
        },
      },
    ],
  },
  model({
    scopes: [{ name: "s", id: "1" }, { name: "t" }],
    resources: [{ name: "r", _id: "2", scopes: [{ name: "s" }] }, { name: "q" }],
    policies: [
      { name: "p", id: "3", type: "time", config: { hour: "1" } },
      { name: "o", type: "aggregate", config: { applyPolicies: '["p"]' } },
      { name: "n", type: "scope", config: { scopes: '["s"]', resources: '["r"]', applyPolicies: '["o"]' } },
    ],
  }),
  model({ decisionStrategy: "UNANIMOUS", scopes: [{ name: "s" }] }),
  model({
    resources: [{ name: "r", uris: ["/"], scopes: [{ name: "s" }], owner: { name: "o" }, attributes: { a: ["1"] } }],
  }),
  policy("role", { roles: '[{"id":"a/r"}]' }),
  policy("group", { groups: '[{"path":"/g"}]' }),
  policy("user", { users: '["u"]' }),
  policy("client-scope", { clientScopes: '[{"id":"s"}]' }),
  policy("time", { hour: "1" }),
  policy("regex", { targetClaim: "a", pattern: "b" }),
  policy("scope", { scopes: '["s"]', resources: '["r"]', applyPolicies: '["q"]' }),
  { clients: [{ clientId: "a", protocolMappers: mappers, authenticationFlowBindingOverrides: { browser: "b" } }] },
  { clients: [{ clientId: "a", defaultRoles: ["r"], defaultClientScopes: ["s"], attributes: { a: "b" } }] },
  { clientScopes: [{ name: "s", protocolMappers: mappers }] },
  { scopeMappings: [{ client: "a", roles: ["r"] }], clientScopeMappings: { a: [{ clientScope: "s", roles: ["r"] }] } },
  {
    roles: {
      realm: [{ name: "r", composites: { realm: ["q"], client: { a: ["r"] } } }],
      client: { a: [{ name: "r" }] },
    },
  },
  { groups: [{ name: "g", path: "/g", clientRoles: { a: ["r"] }, subGroups: [{ name: "h" }] }], defaultGroups: ["/g"] },
  {
    authenticationFlows: [
      { alias: "f", topLevel: true, authenticationExecutions: [{ flowAlias: "g", requirement: "REQUIRED" }] },
      {
        alias: "g",
        topLevel: false,
        authenticationExecutions: [{ authenticator: "a", authenticatorConfig: "c", requirement: "REQUIRED" }],
      },
    ],
    authenticatorConfig: [{ alias: "c", config: { a: "b" } }],
  },
  {
    identityProviders: [{ alias: "p", providerId: "oidc", organizationId: "1", config: { clientSecret: "a" } }],
    identityProviderMappers: [
      { name: "m", identityProviderAlias: "p", identityProviderMapper: "t", config: { a: "b" } },
    ],
  },
  component("storage.UserStorageProvider", {
    providerId: "ldap",
    config: { vendor: ["other"] },
    subComponents: { type: [{ name: "m", providerId: "p", config: { a: ["b"] } }] },
  }),
  component("keys.KeyProvider", { providerId: "rsa", config: { privateKey: ["a"], priority: ["1"] } }),
  component("other", { providerId: "p", subType: "s", subComponents: { type: [{ name: "d", config: { a: ["b"] } }] } }),
  component("userprofile.UserProfileProvider", {
    config: {
      "kc.user.profile.config": [
        { attributes: [{ name: "a", validations: { length: { min: 1 } } }], groups: [{ name: "g" }] },
      ],
    },
  }),
  { requiredActions: [{ alias: "A", config: { a: "b" } }], defaultRole: { name: "r" }, defaultRoles: ["r"] },
  { smtpServer: { host: "h" }, localizationTexts: { en: { a: "b" } }, passwordPolicy: "length(8)" },
  {
    clientProfiles: { profiles: [{ name: "p", executors: [{ executor: "e", configuration: { a: "b" } }] }] },
    clientPolicies: { policies: [{ name: "p", conditions: [{ condition: "c" }], profiles: ["p"] }] },
  },
  {
    users: [
      {
        username: "u",
        credentials: [{ type: "password", secretData: '{"value":"YQ=="}', credentialData: '{"algorithm":"a"}' }],
        federatedIdentities: [{ identityProvider: "p", userId: "1", userName: "u" }],
      },
      { serviceAccountClientId: "a", clientRoles: { a: ["r"] } },
    ],
  },
  {
    organizations: [
      {
        name: "o",
        domains: [{ name: "o.example" }],
        members: [{ username: "u" }],
        identityProviders: [{ alias: "p" }],
        groups: [{ name: "g", subGroups: [{ name: "h" }] }],
      },
    ],
  },
  { workflows: [{ name: "w", on: "user-created", steps: [{ uses: "notify-user", after: "1d", with: { a: "b" } }] }] },
  {
    adminPermissions: {
      policies: [{ name: "p", type: "role", roles: ["r"] }],
      permissions: [{ name: "q", resourceType: "users", scopes: ["view"], policies: ["p"] }],
    },
  },
  { absentBuiltIns: [{ kind: "role", name: "r", client: "a" }], keycloakVersion: "21.0.0" },
];
const WRONG_VALUES = [
  undefined,
  null,
  "",
  " ",
  "x",
  7,
  true,
  {},
  [],
  [null],
  [{}],
  [[]],
  ["x"],
  { a: null },
  { a: {} },
  "[",
  "[null]",
  "[{}]",
  "[7]",
  "{}",
  "null",
  "constructor",
  { $drop: true },
];

const placesIn = (value) =>
  typeof value === "object" && value
    ? Object.keys(value).flatMap((key) => [[key], ...placesIn(value[key]).map((rest) => [key, ...rest])])
    : [];

/** What is wrong with the task's answer to this definition. */
async function faultsFor(definition) {
  const task = new Task(false);
  const file = { name: "a.json", content: Buffer.from(JSON.stringify(definition)).toString("base64") };
  const files = { definition_files: { entries: [{ entry: "a.json", files: [file] }] } };
  const given = { state: "rendered", realm: "shop", definition_files: ["a.json"] };
  const error = await main(given, validate, task, { files }).then(
    () => new Refusal([]),
    (thrown) => thrown,
  );
  if (!(error instanceof Refusal)) return [error.stack.split("\n").slice(0, 3).join()];
  return task
    .describe([...error.mistakes, ...task.warnings])
    .filter((text) => !text.includes("a.json, line 1") || /undefined|\[object /.test(text));
}

const change = fc.tuple(fc.nat(), fc.constantFrom(...WRONG_VALUES));

test("a malformed entry is a mistake with its file and line", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...PARTS),
      fc.array(change, { minLength: 1, maxLength: 3 }),
      async (part, changes) => {
        const spoilt = structuredClone(part);
        for (const [choice, value] of changes) {
          const places = placesIn(spoilt);
          const place = places[choice % places.length];
          place.slice(0, -1).reduce((held, key) => held[key], spoilt)[place.at(-1)] = structuredClone(value);
        }
        expect(await faultsFor(spoilt), JSON.stringify(spoilt)).toEqual([]);
      },
    ),
    { seed: 24, numRuns: 500 },
  );
});
