import { Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import type { Validator } from "../src/lib/ansible/options.js";
import { resolveRef, type Schema } from "../src/lib/ansible/schema.js";

function newAjv(): Ajv {
  // Lengths count UTF-16 units, as Keycloak's do.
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

export function compileValidator(schema: Schema): Validator {
  return newAjv().compile(splitForAjv(schema));
}

/** Compiling at run time would take longer than the rest of a module's start-up. */
export function validatorSource(schema: Schema): string {
  const ajv = newAjv();
  // Nothing reads these paths, and Node would parse them at every start.
  return standalone.default(ajv, ajv.compile(splitForAjv(schema))).replace(/schemaPath:"#[^"]*",/g, "");
}

/** Gives each compound option a function of its own, which Node compiles only for a task that uses the option. */
function splitForAjv(schema: Schema): object {
  const $defs = { ...schema.$defs };
  const properties = { ...schema.properties };
  for (const [name, option] of Object.entries(properties)) {
    if (!(option.items || option.properties || option.anyOf)) continue;
    $defs[`option-${name}`] = option;
    properties[name] = { $ref: `#/$defs/option-${name}` };
  }
  return forAjv({ ...schema, properties, $defs }, schema);
}

/** Keeps what validates. Alternatives become one test per type, so that only the fitting one reports mistakes. */
function forAjv(schema: Schema, root: Schema): object {
  const { description, default: _default, aliases, aliasConflict, secret, ...structure } = schema;
  const { anyOf, items, properties, additionalProperties, $defs, ...checks } = structure;
  const each = (children: Readonly<Record<string, Schema>>): object =>
    Object.fromEntries(Object.entries(children).map(([name, child]) => [name, forAjv(child, root)]));
  const typeOf = (branch: Schema): Schema["type"] => resolveRef(branch, root).type;
  return {
    ...checks,
    ...(items && { items: forAjv(items, root) }),
    ...(properties && { properties: each(properties) }),
    ...(additionalProperties && { additionalProperties: forAjv(additionalProperties, root) }),
    ...($defs && { $defs: each($defs) }),
    ...(anyOf && {
      type: anyOf.map(typeOf),
      // biome-ignore lint/suspicious/noThenProperty: a JSON Schema keyword
      allOf: anyOf.map((branch) => ({ if: { type: typeOf(branch) }, then: forAjv(branch, root) })),
    }),
  };
}
