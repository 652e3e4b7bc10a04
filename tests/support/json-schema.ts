// The JSON Schema that the archive ships, as an editor would apply it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { expect } from "vitest";
import { root } from "../../build/paths.js";
import { cachedFolder, fingerprint } from "../../build/setup/cache.js";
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

async function validatorSource() {
  const { Ajv } = await import("ajv");
  const { default: standalone } = await import("ajv/dist/standalone/index.js");
  const { definitionJsonSchema } = await import("../../build/json-schema.js");
  const ajv = new Ajv({ allErrors: true, strict: false, inlineRefs: false, code: { optimize: false, source: true } });
  return standalone(ajv, ajv.compile(definitionJsonSchema()));
}

/** Changes with anything that the validator could depend on. */
function fingerprintOfSources() {
  const sources = readdirSync(join(root, "src"), { recursive: true }).filter((name) => /\.(ts|json)$/.test(name));
  const others = ["build/json-schema.ts", "tests/support/json-schema.ts", "package-lock.json"];
  const paths = [...sources.map((name) => join("src", name)), ...others];
  return fingerprint(Buffer.concat(paths.map((path) => readFileSync(join(root, path)))));
}

/** Dozens of test files need the validator, and making it takes over a second. So the first keeps it for the others. */
async function loadValidator() {
  const folder = await cachedFolder(`json-schema-${fingerprintOfSources()}`, async (empty) =>
    writeFileSync(join(empty, "validator.cjs"), await validatorSource()),
  );
  // The code requires Ajv's helpers, which Node would not find from the cache's folder.
  const module = { exports: {} };
  const load = compileFunction(readFileSync(join(folder, "validator.cjs"), "utf8"), ["module", "require"]);
  load(module, createRequire(import.meta.url));
  return module.exports;
}

const validate = await loadValidator();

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
