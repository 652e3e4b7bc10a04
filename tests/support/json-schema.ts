// The JSON Schema that the archive ships, as an editor would apply it.
import { Ajv } from "ajv";
import { expect } from "vitest";
import { definitionJsonSchema } from "../../build/json-schema.js";
import { parseText } from "../../src/definition/text/parse.js";

/** The module still reads these keys of early Keycloak versions, but an editor should mark them. */
const OLD_KEYS = [
  "applications",
  "oauthClients",
  "applicationScopeMappings",
  "application",
  "directGrantsOnly",
  "claims",
];

const ajv = new Ajv({ allErrors: true, strict: false, inlineRefs: false, code: { optimize: false } });
const validate = ajv.compile(definitionJsonSchema());

/** Each as a pointer and the rule that it breaks. `definition` is data, or JSON or YAML text. */
export async function schemaErrors(definition) {
  const documents = typeof definition === "string" ? await parseText(definition) : [{ value: definition }];
  return documents
    .flatMap(({ value }) => (validate(JSON.parse(JSON.stringify(value))) ? [] : validate.errors))
    .filter(({ keyword, params }) => keyword !== "if" && !OLD_KEYS.includes(params.additionalProperty))
    .map(({ instancePath, keyword, params }) => `${instancePath} ${params.additionalProperty ?? keyword}`);
}

export async function expectSchemaToTake(definition) {
  expect(await schemaErrors(definition), "The JSON Schema refuses a definition that the module took").toEqual([]);
}
