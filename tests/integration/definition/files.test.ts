import { generateKeyPairSync } from "node:crypto";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { futureRealm, shop } from "../../support/definitions.js";
import { folderWith } from "../../support/files.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";

const ofConfigCli = {
  "de.adorsys.keycloak.config.import-checksum-default": "9de9f74d",
  "de.adorsys.keycloak.config.state-default-clients-0": '["kiosk"]',
};
const realm = useRealm({
  attributes: { ...ofConfigCli, stray: "1" },
  clients: [{ clientId: "kiosk", publicClient: true, description: "$(env:HOME) {{ 6 * 7 }}" }],
});
const config = moduleIn("realm_config", realm);

test("what only the server can tell has its file and line too", async () => {
  const folder = folderWith({
    "a.yml": "groups:\n- name: staff",
    "b.yml": "groups:\n- name: other\n- name: staff\n  realmRoles:\n  - offline_access\n  - gone",
  });
  const { errors } = await config.refuse({ definition_files: [folder] });
  expect(errors).toEqual([
    expect.stringContaining(`${folder}/b.yml, line 4: groups[staff].realmRoles: realm role 'gone'`),
  ]);
});

test("so has a warning about whole objects, and a refused risk", async () => {
  const folder = folderWith({
    "a.yml": "users:\n- {username: ida, federationLink: x}\nclients:\n- {clientId: realm-management, name: Other}",
    "b.yml": "roles:\n  realm: [{name: back}]\nclients:\n- {clientId: kiosk, redirectUris: ['*']}",
  });
  const task = { definition_files: [folder], exact: ["roles"], refuse_risks: ["widens_access"] };
  const { warnings, errors } = await config.refuse(task, { check: true });
  expect([...warnings, ...errors].map((text) => text.replaceAll(`${folder}/`, ""))).toEqual(
    expect.arrayContaining(
      [
        /^Not restored, if role 'back' .* See b.yml, line 2\.$/,
        /^Skipped, user 'ida'.* See a.yml, line 2\.$/,
        /^Skipped, admin client .* See a.yml, line 4\.$/,
        /^refuse_risks: widens_access: client kiosk.* See b.yml, line 4\.$/,
      ].map((pattern) => expect.stringMatching(pattern)),
    ),
  );
});

test("so has what refers to an object that prune would remove", async () => {
  const folder = folderWith({ "a.yml": "clients: []\nusers:\n- {username: ida, clientRoles: {kiosk: []}}" });
  const { errors } = await config.refuse({ definition_files: [folder], prune: ["clients"] });
  expect(errors).toEqual([expect.stringContaining(`refers to it. Declare it. See ${folder}/a.yml, line 3.`)]);
});

test.each([
  ["clients:\n- clientId: kiosk\n- clientId: refused", "line 3"],
  ["users:\n- username: refused", "line 2"],
])("so has a write that the server refuses: %j", async (text, line) => {
  const folder = folderWith({ "a.yml": text });
  const proxy = await startProxy({ before: ({ isWrite }) => (isWrite ? { status: 400, body: "No" } : undefined) });
  const { msg } = await config.run({ definition_files: [folder], auth_keycloak_url: proxy.url });
  expect(msg).toMatch(new RegExp(`^Cannot .*'refused'.* See ${folder}/a.yml, ${line}\\.$`));
});

test("gathering leaves out keycloak-config-cli's attributes, and escapes only for variables", async () => {
  const descriptionIn = ({ gathered }) =>
    gathered.definition.clients.find(({ clientId }) => clientId === "kiosk").description;
  const plain = await config.succeed({ state: "gathered" });
  expect(plain.gathered.definition.attributes).toEqual({ stray: "1" });
  expect(descriptionIn(plain)).toBe("$(env:HOME) {{ 6 * 7 }}");
  const escaped = await config.succeed({ state: "gathered", variables: {} });
  expect(descriptionIn(escaped)).toBe("$$(env:HOME) {{ 6 * 7 }}");
  expect(await config.succeed({ ...escaped.gathered, variables: {} })).toMatchObject({ changed: false, warnings: [] });
});

test("exact leaves those attributes alone, unless the definition names one", async () => {
  const [checksum, state] = Object.keys(ofConfigCli);
  await config.succeed({ definition: { enabled: true, attributes: { [state]: "" } }, exact: ["settings"] });
  const { attributes } = await realm.get();
  expect([attributes[checksum], attributes[state], attributes.stray]).toEqual(["9de9f74d", undefined, undefined]);
});

test("an adopted folder, with its secrets as variables, is the realm", async () => {
  const { config: source } = futureRealm();
  const privateKey = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({
    type: "pkcs8",
    format: "pem",
  });
  const definition = {
    ...shop(),
    organizationsEnabled: true,
    organizations: [{ name: "acme", domains: ["acme.example"] }],
  };
  definition.components["org.keycloak.keys.KeyProvider"] = [
    { name: "ours", providerId: "rsa", config: { privateKey, priority: 200 } },
  ];
  await source.succeed({ definition });

  const dest = folderWith();
  const { variables: places } = await source.succeed({ state: "gathered", dest, secret_variables: true });
  const variables = {
    clients_billing_secret: "s3cret-of-billing",
    identity_providers_partner_config_client_secret: "s3cret-of-partner",
    keys_ours_config_private_key: privateKey,
    smtp_server_password: "s3cret-of-mail",
  };
  expect(Object.keys(places)).toEqual(expect.arrayContaining(Object.keys(variables)));
  expect(readdirSync(dest, { recursive: true })).toEqual(
    expect.arrayContaining([
      "clients/http-127-0-0-1-wiki.yml",
      "flows/shop-browser.yml",
      "identity-providers/partner.yml",
      "federations/people.yml",
    ]),
  );
  // The server has generated the others.
  const masks = Object.fromEntries(Object.keys(places).map((name) => [name, "**********"]));
  const review = { definition_files: [dest], variables: { ...masks, ...variables }, exact: true, prune: true };
  expect(await source.succeed(review, { check: true })).toMatchObject({
    changes: [],
    plan_markdown: expect.stringContaining("- `identityProviders[partner].config.clientSecret`"),
    unverified: expect.arrayContaining(["identityProviders[partner].config.clientSecret"]),
  });
});

test("a secret of a federation's mapper gets a variable", async () => {
  const type = "org.keycloak.storage.UserStorageProvider";
  const mappers = [
    { name: "a", providerId: "full-name-ldap-mapper", config: { "ldap.full.name.attribute": "cn" } },
    {
      name: "custom",
      providerId: "hardcoded-attribute-mapper",
      config: { "user.model.attribute": "a", "attribute.value": "s3cret" },
    },
  ];
  await config.succeed({ definition: { components: { [type]: [{ ...shop().components[type][0], mappers }] } } });
  // None of the server's own mappers has a secret, so one of their keys gets a secret's name of the same length.
  const proxy = await startProxy({
    after: (_, answer) => ({
      ...answer,
      body: String(answer.body).replaceAll('"attribute.value"', '"mapper.password"'),
    }),
  });
  const task = { state: "gathered", secret_variables: true, auth_keycloak_url: proxy.url };
  const { gathered, variables } = await config.succeed(task);
  const name = "federations_people_subcomponents_custom_config_mapper_password";
  expect(variables[name]).toBe("federations[people].subComponents[custom].config.mapper.password");
  expect(Object.values(gathered.definition.components[type][0].subComponents).flat()).toContainEqual(
    expect.objectContaining({ name: "custom", config: expect.objectContaining({ "mapper.password": `$(${name})` }) }),
  );
});
