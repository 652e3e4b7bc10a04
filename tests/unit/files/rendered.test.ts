// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the server's own placeholders
// The executable by itself, with no connection options.
import { expect, test } from "vitest";
import { folderWith } from "../../support/files.js";
import { runModule } from "../../support/module.js";

const MASK = "**********";

async function render(files, args = {}, options = {}) {
  const folder = folderWith(files);
  const entries = [...new Set(Object.keys(files).map((path) => `${folder}/${path.split("/")[0]}`))];
  const result = await runModule("realm_config", { state: "rendered", definition_files: entries, ...args }, options);
  expect(JSON.stringify(result)).not.toContain("s3cret");
  return JSON.parse(JSON.stringify(result).replaceAll(`${folder}/`, ""));
}

test("it returns the merged definition in the export's spelling, without secrets", async () => {
  const result = await render(
    {
      "realm/realm.yml": "realm: $(env:STAGE)\nenabled: yes\nlocalizationTexts: {en: {password: Word}}",
      "realm/shop.yml": "clients:\n- client_id: shop\n  secret: $(secret)\n  attributes: {api.key: s3cret-2}",
      "realm/people.json": {
        users: [{ username: "a", credentials: [{ value: "s3cret-3" }], clientRoles: { "my-token": ["read"] } }],
        smtpServer: { password: "${vault.mail}", host: "mail", from: "a@example.org" },
      },
      "live.yml": "clients: [{clientId: shop, redirectUris: $(uris)}]",
    },
    { variables: { secret: "{{ s3cret }}", uris: ["https://shop.example/*"] } },
    { env: { STAGE: "live" } },
  );
  expect(result).toMatchObject({ changed: false, warnings: [], rendered: { realm: "live" } });
  expect(result.rendered.definition).toMatchObject({
    enabled: true,
    localizationTexts: { en: { password: "Word" } },
    smtpServer: { password: "${vault.mail}" },
    clients: [
      { clientId: "shop", secret: MASK, attributes: { "api.key": MASK }, redirectUris: ["https://shop.example/*"] },
    ],
    users: [{ credentials: [{ value: MASK }], clientRoles: { "my-token": ["read"] } }],
  });
  expect(result.secrets).toEqual([
    "users[a].credentials[0].value",
    "clients[shop].secret",
    "clients[shop].attributes.api.key",
  ]);
});

test("every mistake comes at once, with its file, line and object", async () => {
  const { errors } = await render(
    {
      "realm/a.yml": "realm: shop\naccessTokenLifespan: $(lifespan)\nclients:\n- clientId: a\n  name: A\n- clientId: a",
      "realm/b.yml": "clients:\n- clientId: b\n  enabled: maybe\n- clientId: a\n  name: B",
      "realm/c.yml": "groups:\n- name: g\n  realmRoles:\n  - {name: r, $drop: true}",
    },
    { variables: { life_span: 60 }, dest: "out" },
  );
  expect(errors.sort()).toEqual(
    [
      "dest: needs state: gathered.",
      "realm/a.yml, line 2: accessTokenLifespan: the variable 'lifespan' is not defined. Did you mean 'life_span'?",
      "realm/a.yml, line 6: clients[a].clientId: 'a' is also",
      "realm/b.yml, line 3: clients[b].enabled: must be true or false.",
      "realm/b.yml, line 5: clients[a].name: differs from realm/a.yml, line 5.",
      "realm/c.yml, line 4: groups[g].realmRoles[0].$drop: must be true or false, and drops only",
    ].map((start) => expect.stringContaining(start)),
  );
});

test("warnings have their places too", async () => {
  const { warnings, skipped } = await render({
    "a.yml": "realm: shop\ndisplayName: $(title)\nclients:\n- clientId: a\n  quantumSafe: true",
  });
  expect(warnings).toEqual([
    expect.stringContaining("a.yml, line 2: displayName: $(title) is stored as it is written."),
    expect.stringMatching(/^Skipped, setting 'clients\[a\].quantumSafe': .* See a.yml, line 5\.$/),
  ]);
  expect(skipped).toEqual([{ kind: "setting", name: "clients[a].quantumSafe", reason: expect.any(String) }]);
});

test.each([
  [{ definition_files: [] }, "definition_files: must not be empty."],
  [{ definition_files: [["a"]] }, "definition_files[0]: must be text."],
  [{ definition_files: "/nowhere/*.yml" }, "definition_files[0]: '/nowhere/*.yml' matches no file"],
  [
    { definition: "realm: a\nenabled: $(on)", variables: "{}" },
    "definition.enabled: the variable 'on' is not defined.",
  ],
  [{ realm: "a" }, "definition: required"],
])("%j is refused", async (args, message) => {
  const { errors } = await runModule("realm_config", { state: "rendered", ...args });
  expect(errors).toEqual([expect.stringContaining(message)]);
});

test("a skipped entry leaves no gap", async () => {
  const { rendered, skipped } = await render({ "a.yml": "realm: shop\nworkflows:\n- {steps: 7}" });
  expect(skipped).toHaveLength(1);
  expect(rendered.definition.workflows).toEqual([]);
});
