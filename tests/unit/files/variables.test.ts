// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the server's own placeholders
import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeVariables } from "../../../src/definition/files/variables.js";
import { load } from "./load.js";

const variables = {
  secret: 'k3y\\x41"\n: $& $(host)',
  host: "shop.example",
  port: 8443,
  on: true,
  empty: "",
  nothing: null,
  uris: ["/a", "/b"],
  mail: { host: "mail.example" },
};
const inputs = { variables, environment: { STAGE: "live" } };

test.each([
  ["$(secret)", variables.secret],
  ["<$(secret)>", `<${variables.secret}>`],
  ["https://$(host):$(port)/$(on)", "https://shop.example:8443/true"],
  ["$(port)", 8443],
  ["$(uris)", ["/a", "/b"]],
  [
    ["$(uris)", "/c"],
    ["/a", "/b", "/c"],
  ],
  ["$(mail)", { host: "mail.example" }],
  ["$(mail.host)", "mail.example"],
  ["$(host:-other) $(gone:-a (b): c) $(nothing:-d) [$(empty:-e)$(gone:-)]", "shop.example a (b): c d []"],
  ["$(env:STAGE) $(env:GONE:-test)", "live test"],
  ["$$(host) $$$(host) $$( $$", "$(host) $$(host) $( $$"],
  ["{{ 6 * 7 }} ${host} $host", "{{ 6 * 7 }} ${host} $host"],
])("%j becomes %j", async (value, expected) => {
  const { definition, mistakes } = await load([{ "a.json": { value } }], inputs);
  expect({ definition, mistakes }).toEqual({ definition: { value: expected }, mistakes: [] });
});

test.each([
  ["$(hots)", "the variable 'hots' is not defined. Did you mean 'host'?"],
  ["$(constructor)", "the variable 'constructor' is not defined."],
  ["$(env:STAEG)", "the environment variable 'STAEG' is not defined. Did you mean 'STAGE'?"],
  ["$(file:UTF-8:$(env:STAGE))", "the prefix 'file:' is not supported"],
  ["$(base64Decoder:YQ==)", "the prefix 'base64Decoder:' is not supported"],
  ["$(gone:-$(host))", "the default of 'gone' cannot hold another variable."],
  ["a $(uris)", "the variable 'uris' is a list or a map"],
  ["$(date +%s)", "a $( is not followed by a variable's name. For the text $( itself, write $$(."],
  ["$(host", "a $( is not closed."],
])("%j is a mistake", async (name, message) => {
  const { mistakes } = await load([{ "a.yml": `clients:\n- clientId: a\n  name: ${name}` }], inputs);
  expect(mistakes).toEqual([expect.stringContaining(`a.yml, line 3: clients[a].name: ${message}`)]);
});

test("a secret that holds $( by chance is not repeated", async () => {
  const { mistakes } = await load([{ "a.yml": "smtpServer: {password: a$(s3cret)b}" }], inputs);
  expect(mistakes).toEqual([expect.stringContaining("smtpServer.password: this secret has a $(")]);
  expect(mistakes[0]).not.toContain("s3cret");
});

test("names are filled in before they merge, and what is dropped or replaced needs no value", async () => {
  const base = { displayName: "$(gone)", clients: [{ clientId: "$(host)" }, { clientId: "b", secret: "$(gone)" }] };
  const later = {
    displayName: "Shop",
    clients: [
      { clientId: "shop.example", name: "A" },
      { clientId: "b", $drop: "$(on)" },
    ],
  };
  expect(await load([{ "a.json": base }, { "b.json": later }], inputs)).toMatchObject({
    definition: { displayName: "Shop", clients: [{ clientId: "shop.example", name: "A" }] },
    mistakes: [],
  });
});

test("a key is not filled in, and a task without the option fills in nothing", async () => {
  const file = { attributes: { "$(host)": "$$(host)" } };
  expect((await load([{ "a.json": file }], inputs)).warnings).toEqual([
    expect.stringContaining("a key stays as it is"),
  ]);
  expect((await load([{ "a.json": file }])).definition).toEqual(file);
});

test("a number keeps the digits that Ansible had", async () => {
  const given = { variables: { version: 1 }, pythonTexts: { version: "1.0" } };
  expect((await load([{ "a.yml": "displayName: v$(version)" }], given)).definition).toEqual({ displayName: "v1.0" });
});

test("any text comes back from its escape", async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom("$", "(", ")", "host", ":-") }), async (value) => {
      expect((await load([{ "a.json": { value: escapeVariables(value) } }], inputs)).definition).toEqual({ value });
    }),
    { seed: 24 },
  );
});

test.each([
  ["$(mail.hots)", "the variable 'mail.hots' is not defined. Did you mean 'mail.host'?"],
  ["$(nothing)", "the variable 'nothing' is not defined. Its value is null."],
])("%s gets a hint that fits", async (displayName, message) => {
  const { mistakes } = await load([{ "a.json": { displayName } }], inputs);
  expect(mistakes).toEqual([`a.json, line 1: displayName: ${message}`]);
});
