import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formOf, isNamedList } from "../../../src/definition/files/naming.js";
import { schema } from "../../../src/definition/schema.js";
import { describeProblem } from "../../../src/lib/task/problems.js";
import { load } from "./load.js";

const FEDERATIONS = "org.keycloak.storage.UserStorageProvider";
const layers = (...parts) => parts.map((part, index) => ({ [`${index}.json`]: part }));
const equals = (...parts) => [Object.assign({}, ...layers(...parts))];

async function merged(entries, inputs = {}) {
  const { definition, mistakes } = await load(entries, inputs);
  expect(mistakes).toEqual([]);
  return definition;
}

describe("the files of one entry", () => {
  test.each([
    ["clients", (list) => ({ clients: list }), { clientId: "a" }, { clientId: "b" }],
    ["a client's mappers", (list) => ({ clients: [{ clientId: "a", protocolMappers: list }] })],
    ["its resources", (list) => ({ clients: [{ clientId: "a", authorizationSettings: { resources: list } }] })],
    ["a client's roles", (list) => ({ roles: { client: { "a.b": list } } })],
    ["subgroups", (list) => ({ groups: [{ name: "a", subGroups: [{ name: "a", subGroups: list }] }] })],
    ["flows", (list) => ({ authenticationFlows: list }), { alias: "a" }, { alias: "b" }],
    ["actions", (list) => ({ requiredActions: list }), { alias: "a", name: "n" }, { alias: "b", name: "n" }],
    ["providers", (list) => ({ identityProviders: list }), { alias: "a" }, { alias: "b" }],
    [
      "their mappers",
      (list) => ({ identityProviderMappers: list }),
      { identityProviderAlias: "a", name: "m" },
      { identityProviderAlias: "b", name: "m" },
    ],
    ["federations", (list) => ({ components: { [FEDERATIONS]: list } })],
    ["scope mappings", (list) => ({ scopeMappings: list }), { client: "a" }, { clientScope: "a" }],
    ["client policies", (list) => ({ clientPolicies: { policies: list } })],
    ["users", (list) => ({ users: list }), { username: "a" }, { serviceAccountClientId: "a" }],
    ["organizations", (list) => ({ organizations: list })],
    [
      "their members",
      (list) => ({ organizations: [{ name: "a", members: list }] }),
      { username: "a" },
      { username: "b" },
    ],
    ["keys", (list) => ({ components: { "org.keycloak.keys.KeyProvider": list } })],
    [
      "other components",
      (list) => ({ components: { any: list } }),
      { name: "a", subType: "anonymous" },
      { name: "a", subType: "authenticated" },
    ],
    ["workflows", (list) => ({ workflows: list })],
    ["admin permissions", (list) => ({ adminPermissions: { permissions: list } })],
  ])("merge %s by name", async (_, around, one = { name: "a" }, other = { name: "b" }) => {
    const parts = [around([{ ...one, first: 1 }]), around([other, { ...one, second: 2 }])];
    expect(await merged(equals(...parts))).toEqual(around([{ ...one, first: 1, second: 2 }, other]));
  });

  test("every list of objects at the top of a definition says what names them", () => {
    const lists = Object.entries({ ...schema.properties, ...schema.properties.components.properties });
    const unnamed = lists.filter(([, own]) => {
      const list = own.type && formOf(own, "array");
      return list?.items.type === "object" && !isNamedList(list, []);
    });
    expect(unnamed.map(([key]) => key)).toEqual([]);
  });

  test("may spell one key, name or value in different ways", async () => {
    const parts = [
      { accessTokenLifespan: 300, clients: [{ clientId: "7", publicClient: true, webOrigins: ["a", "b"] }] },
      {
        access_token_lifespan: "300",
        clients: { client_id: 7, public_client: "yes", web_origins: "a, b", name: null },
      },
    ];
    expect(await merged(equals(...parts))).toMatchObject(parts[0]);
  });

  test("must not differ, and the mistake names both without their values", async () => {
    const { mistakes } = await load([
      {
        "a.yml": "enabled: true\nclients:\n  - clientId: shop\n    secret: s3cret\n    redirectUris: [/a]",
        "b.json": '{"clients": [{\n// Ours\n"redirect_uris": ["/b"],\n"clientId": "shop",\n"secret": "s3cret2"}]}',
      },
    ]);
    expect(mistakes).toEqual([
      expect.stringMatching(/^b.json, line 3: clients\[shop\].redirect_uris: differs from a.yml, line 5\./),
      expect.stringMatching(/^b.json, line 5: clients\[shop\].secret: differs from a.yml, line 4\./),
    ]);
    expect(mistakes.join()).not.toContain("s3cret");
  });

  test("keep what one list has twice, for the checks to refuse", async () => {
    const twins = { clients: [{ clientId: "a" }, { clientId: "a" }, {}, {}] };
    expect(await merged(equals(twins))).toEqual(twins);
  });

  test("give the same objects in any order and however they are cut", async () => {
    const fact = fc.record({ id: fc.constantFrom("a", "b", "c.d"), key: fc.constantFrom("x", "y", "x.y") });
    const fileOf = (facts) =>
      facts.map(({ id, key }) => JSON.stringify({ clients: [{ clientId: id, attributes: { [key]: id + key } }] }));
    await fc.assert(
      fc.asyncProperty(fc.array(fact, { minLength: 1 }), async (facts) => {
        const { clients } = await merged(equals(...fileOf(facts)));
        const found = clients.flatMap(({ clientId, attributes }) =>
          Object.keys(attributes).map((key) => clientId + key),
        );
        expect(found.sort()).toEqual([...new Set(facts.map(({ id, key }) => id + key))].sort());
      }),
      { seed: 24, numRuns: 40 },
    );
  });
});

describe("a later entry", () => {
  const step = (authenticator) => ({ authenticator, requirement: "REQUIRED" });
  const base = {
    realm: "shop",
    displayName: "Shop",
    smtpServer: { host: "a", port: "25" },
    attributes: { kept: "1", emptied: "1" },
    clients: [{ clientId: "debug" }, { clientId: "shop", name: "Shop", redirectUris: ["/a", "/b"] }],
    roles: { client: { debug: [{ name: "r" }] } },
    authenticationFlows: [{ alias: "f", authenticationExecutions: [step("a"), step("b")] }],
  };

  test("overrides values, replaces plain lists and steps, and drops; definition comes last", async () => {
    const later = {
      realm: "shop-live",
      displayName: null,
      smtpServer: { host: "b", port: { $drop: true } },
      attributes: { emptied: null },
      clients: [
        { clientId: "debug", $drop: "yes" },
        { clientId: "shop", $drop: false, redirect_uris: ["/c"] },
      ],
      roles: { client: { debug: { $drop: true } } },
      authenticationFlows: [{ alias: "f", authenticationExecutions: [step("c")] }],
    };
    expect(await merged(layers(base, later), { definition: "smtpServer: {host: c}" })).toEqual({
      realm: "shop-live",
      displayName: "Shop",
      smtpServer: { host: "c" },
      attributes: { kept: "1", emptied: "" },
      clients: [{ clientId: "shop", name: "Shop", redirect_uris: ["/c"] }],
      roles: { client: {} },
      authenticationFlows: later.authenticationFlows,
    });
  });

  test("replaces a list with bare names, which otherwise stand for their objects", async () => {
    const parts = [["a", "b"], [{ name: "a", verified: true }], ["c"]].map((domains) => ({
      organizations: [{ name: "acme", domains }],
    }));
    const domainsOf = async (entries) => (await merged(entries)).organizations[0].domains;
    expect(await domainsOf(layers(parts[0], parts[1]))).toEqual([{ name: "a", verified: true }, { name: "b" }]);
    expect(await domainsOf(layers(...parts))).toEqual(["c"]);
    expect((await load(equals(parts[0], parts[2]))).mistakes).toEqual([expect.stringContaining("domains: differs")]);
  });

  test("may give a group of an organization more than its name", async () => {
    const parts = [["a", "b"], [{ name: "a", description: "A" }]].map((groups) => ({
      organizations: [{ name: "acme", groups }],
    }));
    expect((await merged(layers(...parts))).organizations[0].groups).toEqual([
      { name: "a", description: "A" },
      { name: "b" },
    ]);
  });

  test("may declare anew what another dropped", async () => {
    const parts = [{ clientId: "shop", $drop: true }, { clientId: "shop" }].map((one) => ({ clients: [one] }));
    expect((await merged(layers(base, ...parts))).clients).toEqual([{ clientId: "debug" }, { clientId: "shop" }]);
  });

  test.each([
    [layers(base, { clients: [{ clientId: "debgu", $drop: true }] }), /clients\[debgu\]: no earlier.*mean 'debug'/],
    [equals(base, { clients: [{ clientId: "debug", $drop: true }] }), /clients\[debug\]: differs from 0.json/],
    [layers({ clientPolicies: [{ name: "a" }] }, { clientPolicies: { policies: [] } }), /another form in 0.json/],
    [layers(base, { clients: "none" }), /clients: has another form/],
  ])("is refused where objects would get lost or stay unnoticed: %#", async (entries, message) => {
    expect((await load(entries)).mistakes).toEqual([expect.stringMatching(message)]);
  });
});

describe("a file", () => {
  const text = "realm: shop\ndisplayName: Café\n";
  const resource = (kind, spec) => JSON.stringify({ apiVersion: "v1", kind, spec });

  test.each([
    ["a byte order mark and Windows line ends", `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["an editor's $schema", '{"$schema": "x.json", "realm": "shop", "displayName": "Café"}'],
    [
      "other resources",
      `---\n${resource("Secret")}\n---\n${resource("KeycloakRealmImport", { realm: { realm: "shop", displayName: "Café" } })}`,
    ],
  ])("may have %s", async (_, content) => {
    expect(await merged([{ "a.yml": content }])).toEqual({ realm: "shop", displayName: "Café" });
  });

  test("that cannot be read is named, and so is every other", async () => {
    const { definition, mistakes, warnings } = await load([
      {
        "latin.yml": Buffer.from(text, "latin1"),
        "vault.yml": "$ANSIBLE_VAULT;1.1;AES256\n6162",
        "tabs.yml": "a:\n\tb: 1",
        "list.yml": "# Clients\n- clientId: a",
        "blank.yml": "# Later\n",
        "huge.yml": `# ${"x".repeat(2 ** 23)}`,
      },
      {},
      { "blank.json": "" },
    ]);
    expect(definition).toBeUndefined();
    expect(mistakes).toEqual(
      [
        /^latin.yml: .*UTF-8/,
        /^vault.yml: only Ansible/,
        /^tabs.yml: .*line 2/,
        /^list.yml, line 2: must be a map/,
        /^huge.yml: .*8 MB/,
        /^definition_files\[1\]: 'entry' matches no file/,
        /^definition_files\[2\]: 'entry' holds nothing/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(warnings).toEqual(["blank.yml: it is empty.", "blank.json: it is empty."]);
  });
});

describe("a directory export", () => {
  const exported = {
    "master-realm.json": { realm: "master", keycloakVersion: "26.7.3" },
    "master-users-0.json": { realm: "master", users: [{ username: "admin" }] },
    "shop-federated-users-0.json": { realm: "shop", federatedUsers: [{ id: "f:1" }] },
    "shop-federated-users-1.json": { realm: "shop", federatedUsers: [{ id: "f:2" }] },
    "shop-realm.json": { realm: "shop", keycloakVersion: "26.7.3" },
    "shop-users-0.json": { realm: "shop", users: [{ username: "a" }] },
    "shop-users-1.json": { realm: "shop", users: [{ username: "b" }] },
  };

  test("gives the task's realm with its users", async () => {
    expect(await load([exported], { realm: "shop" })).toMatchObject({
      definition: { realm: "shop", users: [{ username: "a" }, { username: "b" }], federatedUsers: [{}, {}] },
      mistakes: [],
      warnings: ["master-realm.json, line 1: the realm 'master' is left out."],
    });
    expect((await load([exported])).mistakes).toEqual([
      expect.stringContaining("they hold the realms master, shop. Name one with realm."),
    ]);
  });

  test("is not what a misspelt realm in one file is taken for", async () => {
    const { mistakes } = await load(equals({ realm: "shop" }, { realm: "shpo", clients: [] }), { realm: "shop" });
    expect(mistakes).toEqual([expect.stringContaining("1.json, line 1: realm: differs from 0.json, line 1.")]);
  });
});

test.each([
  ["clients[1].redirectUris[1]", "b.yml, line 9: clients[b.c].redirect_uris[1]"],
  ["clients[1].attributes.saml.encrypt", "b.yml, line 11: clients[b.c].attributes.saml.encrypt"],
  ["clients[1].secret", "b.yml, line 6: clients[b.c].secret"],
  ["clients[0].name", "c.json, line 3: clients[a].name"],
  ["clients[0].root_url", "a.yml, line 3: clients[a].rootUrl"],
  ["displayName", "definition: displayName"],
  ["enabled", "definition_files: enabled"],
])("a problem at %s names %s", async (path, place) => {
  const resource = "apiVersion: v1\nkind: KeycloakRealmImport\nspec:\n  realm:\n    clients:\n";
  const client =
    "    - clientId: b.c\n      redirect_uris:\n      - /a\n      - /b\n      attributes:\n        saml.encrypt: x";
  const { locate } = await load(
    [
      { "a.yml": "clients:\n- clientId: a\n  rootUrl: /\n  name: A", "b.yml": resource + client },
      { "c.json": '{"clients": [ /* Ours,\n too */ {"clientId": "a",\n"name":\n"B",}]}' },
    ],
    { definition: { displayName: "Shop" } },
  );
  const problems = locate([{ level: "mistake", path: `definition.${path}`, text: "as clients[1]." }]);
  expect(problems.map(describeProblem)).toEqual([`${place}: as clients[b.c].`]);
});
