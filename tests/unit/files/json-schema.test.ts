// runModule also gives the schema every definition that another test applies.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { definitionJsonSchema } from "../../../build/json-schema.js";
import { root } from "../../../build/paths.js";
import { schemaErrors } from "../../support/json-schema.js";

const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => /\.(yml|json)$/.test(name))
    .map((name) => `${folder}/${name}`);
const releases = readdirSync(join(root, "tests/releases")).filter((name) => /^\d/.test(name));

test.each([
  ...filesIn("examples/repository/realm"),
  ...filesIn("examples/repository/environments"),
  ...filesIn("examples/repository/teams"),
  "src/lib/export/new-realm.json",
])("it takes %s", async (path) => {
  expect(await schemaErrors(readFileSync(join(root, path), "utf8"))).toEqual([]);
});

test.each(
  releases.flatMap((release) => filesIn(`tests/releases/${release}`).filter((path) => path.includes("/definitions/"))),
)("it takes what a release gathered in %s", async (path) => {
  expect(await schemaErrors(parse(readFileSync(join(root, path), "utf8")).definition)).toEqual([]);
});

test("it takes variables, drops, other spellings and an operator's resource", async () => {
  const realm = {
    enabled: "$(on)",
    sslRequired: "EXTERNAL",
    access_token_lifespan: "300",
    displayName: { $drop: true },
    roles: { client: { debug: { $drop: true } } },
    clients: [{ client_id: "a", $drop: true }, "$(clients)"],
  };
  const resource = { apiVersion: "v1", kind: "KeycloakRealmImport", spec: { realm } };
  expect(await schemaErrors([{ $schema: "x", ...realm }, resource])).toEqual([]);
});

test.each([
  [{ enabled: "maybe" }, "/enabled pattern"],
  [{ sslRequired: "sometimes" }, "/sslRequired pattern"],
  [{ accessTokenLifespan: [1] }, "/accessTokenLifespan type"],
  [{ clients: [{ clientId: "a", redirectUri: [] }] }, "/clients/0 redirectUri"],
  [{ groups: [{ name: "a", subGroups: [{ nmae: "b" }] }] }, "/groups/0/subGroups/0 nmae"],
  [{ clients: [{ name: "a" }] }, "/clients/0 required"],
  [{ apiVersion: "v1", kind: "KeycloakRealmImport", spec: { realm: { grups: [] } } }, "/spec/realm grups"],
])("it marks %j", async (definition, error) => {
  expect(await schemaErrors(definition)).toContain(error);
});

test("it describes the keys", () => {
  const { definitions } = definitionJsonSchema();
  for (const key of ["clients", "roles", "enabled"]) expect(definitions.realm.properties[key].description).toBeTruthy();
  expect(JSON.stringify(definitions)).toMatch(/"redirectUris":\{"description":"\w/);
});
