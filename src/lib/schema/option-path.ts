import { isMap } from "../util/json.js";
import { resolveRef, type Schema } from "./schema.js";

/**
 * An option path with the aliases that the task used, so that its author finds the place that a message names. One of
 * Keycloak's camelCase aliases gives way to the name in the manual.
 */
export function pathAsTyped(path: string, given: unknown, schema: Schema, root: Schema = schema): string {
  const [, name = "", index, rest] = /^(\w+)(?:\[(\d+)\])?(?:\.(.*))?$/s.exec(path) ?? [];
  const formsOf = (declared: Schema): Schema[] => {
    const { anyOf, items, ...form } = resolveRef(declared, root);
    return anyOf?.flatMap(formsOf) ?? (items ? formsOf(items) : [form]);
  };
  const option = formsOf(schema).find(({ properties = {} }) => Object.hasOwn(properties, name))?.properties?.[name];
  if (!option || !isMap(given)) return path;

  const typed = [name, ...(option.aliases ?? [])].find((key) => (given[key] ?? null) !== null) ?? name;
  const value = index === undefined ? given[typed] : Reflect.get(Object(given[typed]), index);
  const head = (/[A-Z]/.test(typed) ? name : typed) + (index === undefined ? "" : `[${index}]`);
  return rest === undefined ? head : `${head}.${pathAsTyped(rest, value, option, root)}`;
}
