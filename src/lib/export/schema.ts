// A definition's schema is made of the kinds' schemas. A kind's options are in snake_case, and an export's keys are not.
import { resolveRef, type Schema } from "../schema/schema.js";
import { mapValues, without } from "./records.js";

/** Task options that a definition may not contain. */
export const TASK_OPTIONS = ["realm", "state", "prune", "exclusive"];

/** Takes any value, for a key that an export has and the run ignores. */
export const ANYTHING: Schema = {};

export const listOf = (items: Schema, about: Schema = {}): Schema => ({ type: "array", items, ...about });

/**
 * The schema of a record in a definition: the options in `schema` under the export's keys, with the options' own names
 * as aliases. `changes` adds and replaces keys, or drops them with undefined.
 */
export function recordSchema(schema: Schema, changes: Record<string, Schema | undefined> = {}, root = schema): Schema {
  const keys = Object.entries(schema.properties ?? {}).map(([name, option]) => [name, exportKeyOf(name, option)]);
  const dropped = keys.filter(([, key = ""]) => key in changes && !changes[key]).map(([name = ""]) => name);
  const properties = without(schema.properties ?? {}, ...dropped) as Schema["properties"];
  const { $defs, ...record } = inExportSpelling({ ...schema, properties }, root);
  const own = Object.entries(changes).flatMap(([key, replacement]) =>
    replacement ? [[key, { aliases: record.properties?.[key]?.aliases, ...replacement }]] : [],
  );
  return {
    ...record,
    properties: { ...record.properties, ...Object.fromEntries(own) },
    required: record.required?.filter((key) => !(key in changes) || changes[key]),
  };
}

/** `recordSchema` for a kind whose task is about one object. */
export function entrySchema(schema: Schema, changes: Record<string, Schema | undefined> = {}): Schema {
  const properties = without(schema.properties ?? {}, ...TASK_OPTIONS) as Schema["properties"];
  const required = schema.required?.filter((name) => !TASK_OPTIONS.includes(name));
  return recordSchema({ ...schema, properties, required }, changes);
}

/** Defaults are left out, since a kind fills them in. So is `$ref`, whose names belong to `root`. */
export function inExportSpelling(given: Schema, root: Schema = given): Schema {
  const { default: _default, $ref, ...schema } = { ...given, ...resolveRef(given, root) };
  const { properties, required, items, anyOf, additionalProperties } = schema;
  const convert = (child: Schema): Schema => inExportSpelling(child, root);
  const renamed = Object.entries(
    mapValues(properties, (option) => convert(option as Schema)) as Record<string, Schema>,
  ).map(([name, option]) => {
    const key = exportKeyOf(name, option);
    return [key, { ...option, aliases: [name, ...(option.aliases ?? [])].filter((alias) => alias !== key) }];
  });
  return {
    ...schema,
    ...(properties && { properties: Object.fromEntries(renamed) }),
    ...(required && { required: required.map((name) => exportKeyOf(name, properties?.[name])) }),
    ...(items && { items: convert(items) }),
    ...(anyOf && { anyOf: anyOf.map(convert) }),
    ...(additionalProperties && { additionalProperties: convert(additionalProperties) }),
  };
}

/** An option's first alias without an underscore is Keycloak's own key. */
function exportKeyOf(name: string, { aliases = [] }: Schema = {}): string {
  return aliases.find((alias) => !alias.includes("_")) ?? name;
}
