import { expect, test } from "vitest";
import { loadDefinition } from "../../src/definition/files/load.js";
import { Refusal } from "../../src/lib/task/problems.js";

async function parseDefinition(given, realm) {
  const { definition, problems } = await loadDefinition({ definition: given, realm });
  if (problems.length > 0) throw new Refusal(problems);
  return definition;
}

const EXPECTED = { realm: "shop", enabled: true, clients: [{ clientId: "007", name: "1.10" }] };
const JSON_TEXT = JSON.stringify(EXPECTED, null, "\t");
const YAML_TEXT = "realm: shop\nenabled: true # on\nclients:\n  - clientId: 007\n    name: 1.10\n";

test.each([
  ["JSON with a byte order mark", `\uFEFF${JSON_TEXT}`],
  ["JSON with Windows line ends", JSON_TEXT.replaceAll("\n", "\r\n")],
  ["JSON with a trailing comma", JSON_TEXT.replace('"1.10"', '"1.10",')],
  ["JSON with comments", `// Ours\n${JSON_TEXT.replace('"clients"', '// Apps\n/* "x": 1, */ "clients"')}`],
  ["JSON in which a template wrote True", JSON_TEXT.replace("true", "True")],
  ["JSON with True and a comment", JSON_TEXT.replace("true,", "True, // on")],
  ["JSON with bare words", '{"realm": shop, # ours\n enabled: true, "clients": [{"clientId": 007, "name": "1.10"}]}'],
  [
    "JSON with a Python list",
    `{"realm": "shop", "enabled": true/**/, "clients": [{'clientId': '007', 'name': '1.10'}]}`,
  ],
  ["an export of one realm in a list", `[${JSON_TEXT}]`],
  ["an export of several realms", [{ realm: "other" }, EXPECTED]],
  [
    "a list with two parts of one realm",
    [{ realm: "shop", enabled: true }, { realm: "other" }, { realm: "shop", clients: EXPECTED.clients }],
  ],
  ["several YAML documents", `---\n${YAML_TEXT.replace("clients:", "---\n# None\n---\nclients:")}`],
  [
    "YAML documents that look like JSON",
    `{"realm": "shop", "enabled": true}\n---\n${JSON.stringify({ clients: EXPECTED.clients })}`,
  ],
  [
    "an operator's resource",
    { apiVersion: "k8s.keycloak.org/v2alpha1", kind: "KeycloakRealmImport", spec: { realm: EXPECTED } },
  ],
  ["YAML whose numbers would lose digits", YAML_TEXT],
  [
    "YAML with markers, a byte order mark and Windows line ends",
    `\uFEFF---\n${YAML_TEXT}...\n`.replaceAll("\n", "\r\n"),
  ],
  ["YAML with old Mac line ends", YAML_TEXT.replaceAll("\n", "\r")],
  ["YAML with a merge key", "<<: &base {realm: shop, enabled: true}\nclients: [{clientId: '007', name: '1.10'}]"],
])("takes %s", async (_, given) => {
  expect(await parseDefinition(given, "shop")).toEqual(EXPECTED);
});

test.each([
  ["shop.json", "not its name"],
  [" \n", "empty"],
  ['{"realm": "shop",\n "secret": "s3cret" "a": 1}', "line 2"],
  ['{"enabled": True,\n "secret": s3cret word}', "line 2"],
  ['{"secret": "s3cret",\r "clients": [{"enabled": tr', /line 2.*cut short/],
  ['{"secret": "s3cret", "clients": , "groups": []}', "line 1, column 33"],
  ['{"clients": [],\n "cli\\u0065nts": ["s3cret"]}', "(line 2, column 2). A key is given twice: clients."],
  ['{"clients": [{}, {"secret": "s3cret", "secret": "s3cret"}]}', "given twice: clients[1].secret."],
  ['{"a": {"secret:s3cret": 1, "secret:s3cret": 1}}', "given twice"],
  ['{"secret": "s3cret",\n "displayName": null\n "enabled":true}', "line 2"],
  ['[{"secret": "s3cret", "notBefore": 1\n "enabled":true}]', "line 1"],
  ["secret: s3cret\nsecret: s3cret", "given twice"],
  ["a: 1\n---\na: s3cret", "definition, line 3: a: differs from definition, line 1."],
  ["```yaml\nsecret: s3cret\n```", "Markdown"],
  ["a: 1\n<<<<<<< HEAD\nsecret: s3cret\n=======\n>>>>>>> b", "merge conflict"],
  ["a:\u00a0s3cret\nb: 1", "no-break space"],
  ["secret: !vault s3cret", "!vault"],
  ["a: [{1: s3cret, '1': b}]", "(line 1, column 17). A key is given twice."],
  ["a: &x [*x]", "alias"],
  ["a: *s3cret", "alias"],
  ["a: &x s3cret\nb: {<<: *x}", "no map"],
  ["__proto__: {a: s3cret}", "__proto__"],
  [Buffer.from(JSON_TEXT, "utf16le").toString(), "UTF-16"],
  [[{ realm: "a" }, { realm: "b" }], "realms a, b"],
  [7, "must be a map"],
])("refuses %j without quoting it", async (given, message) => {
  await expect(parseDefinition(given, "shop")).rejects.toThrow(message);
  await expect(parseDefinition(given, "shop")).rejects.not.toThrow("s3cret");
});

test.each([
  '{"redirectUris": ["/*", "http://127.0.0.1/*/a"], "name": "a, ]"} // The end',
  "{redirectUris: [/*, http://127.0.0.1/*/a], name: 'a, ]'}",
  "redirectUris: [/*, http://127.0.0.1/*/a]\nname: a, ]",
])("a value that looks like a comment stays whole in %j", async (text) => {
  expect(await parseDefinition(text, "shop")).toEqual({ redirectUris: ["/*", "http://127.0.0.1/*/a"], name: "a, ]" });
});

test("an anchor may be merged into any number of clients, and each gets its own copy", async () => {
  const rows = Array.from({ length: 150 }, (_, index) => `  - {<<: *base, clientId: c${index}}`);
  const text = `uris: &uris [/old]\nnew: &uris [/a]\nbase: &base {redirectUris: *uris}\nclients:\n${rows.join("\n")}`;
  const { clients } = await parseDefinition(text, "shop");
  expect(clients).toEqual(rows.map((_, index) => ({ clientId: `c${index}`, redirectUris: ["/a"] })));
  expect(clients[0].redirectUris).not.toBe(clients[1].redirectUris);
});

test.each(["[@]", "{<<: [@]}"])("aliases that multiply as %s are refused by their size", async (form) => {
  const level = (_, index) => `a${index + 1}: &a${index + 1} ${form.replace("@", Array(9).fill(`*a${index}`).join())}`;
  const text = ["a0: &a0 {a: b}", ...Array.from({ length: 12 }, level)].join("\n");
  await expect(parseDefinition(text, "shop")).rejects.toThrow("more than 16 MB");
});
