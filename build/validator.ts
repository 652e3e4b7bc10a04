import { Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import type { Validator } from "../src/lib/schema/check.js";
import { resolveRef, type Schema } from "../src/lib/schema/schema.js";
import { remembered } from "../src/lib/util/collections.js";

const compiled = new Map<Schema, Validator>();

function newAjv(): Ajv {
  // With `unicode: false`, lengths count UTF-16 units, as Keycloak's do.
  const options = {
    allErrors: true,
    allowUnionTypes: true,
    ownProperties: true,
    unicode: false,
    logger: false,
    messages: false,
    inlineRefs: false,
  } as const;
  return new Ajv({ ...options, code: { source: true, esm: true } });
}

/** What `#validator/PATH` gives outside a bundle. In one, that function gives the validator compiled from `src/PATH.ts`. */
export default (schema: Schema): Validator => remembered(compiled, schema, () => compileValidator(schema));

export function compileValidator(schema: Schema): Validator {
  return newAjv().compile(forAjv(schema));
}

/** The validator as source code for the bundle: compiling it in each task would double the time to start. */
export function validatorSource(schema: Schema): string {
  const ajv = newAjv();
  return standalone.default(ajv, ajv.compile(forAjv(schema)));
}

/** Ajv writes a schema's code out wherever it stands, but a definition's once. That halves what a task must load. */
function forAjv(root: Schema): object {
  const names = new Map<string, string>();
  const shared = (schema: Schema): object => {
    const converted = structureOf(schema, root, shared);
    if (Object.keys(converted).length < 2) return converted;
    return { $ref: `#/$defs/${remembered(names, JSON.stringify(converted), () => `shared${names.size}`)}` };
  };
  const top = structureOf(root, root, shared);
  const named = Object.entries(root.$defs ?? {}).map(([name, schema]) => [name, structureOf(schema, root, shared)]);
  return {
    ...top,
    $defs: Object.fromEntries([...named, ...[...names].map(([text, name]) => [name, JSON.parse(text)])]),
  };
}

/**
 * The schema without the keywords that only coercion and the documentation use. Each branch of an `anyOf` applies only
 * to values of its own type, so that the other branches add no mistakes.
 */
function structureOf(schema: Schema, root: Schema, convert: (child: Schema) => object): object {
  const {
    description,
    default: _default,
    aliases,
    aliasConflict,
    secret,
    spelling,
    versionAdded,
    nullRemoves,
    namedBy,
    namedWithin,
    ...structure
  } = schema;
  const { anyOf, items, properties, additionalProperties, $defs, ...checks } = structure;
  const each = (children: Readonly<Record<string, Schema>>): object =>
    Object.fromEntries(Object.entries(children).map(([name, child]) => [name, convert(child)]));
  const typeOf = (branch: Schema): Schema["type"] => resolveRef(branch, root).type;
  return {
    ...checks,
    ...(items && { items: convert(items) }),
    ...(properties && { properties: each(properties) }),
    ...(additionalProperties && { additionalProperties: convert(additionalProperties) }),
    ...(anyOf && {
      type: anyOf.map(typeOf),
      // biome-ignore lint/suspicious/noThenProperty: a JSON Schema keyword
      allOf: anyOf.map((branch) => ({ if: { type: typeOf(branch) }, then: convert(branch) })),
    }),
  };
}
