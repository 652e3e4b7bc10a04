import { enclosingPaths } from "../task/problems.js";
import { isMap } from "../util/json.js";
import { resolveRef, type Schema } from "./schema.js";

/**
 * An option path with the aliases that the task used, so that its author finds the place that a message names. One of
 * Keycloak's camelCase aliases gives way to the name in the manual.
 */
export function pathAsTyped(path: string, given: unknown, schema: Schema, root: Schema = schema): string {
  const formsOf = (declared: Schema): Schema[] => {
    const { anyOf, items, ...form } = resolveRef(declared, root);
    return anyOf?.flatMap(formsOf) ?? (items ? formsOf(items) : [form]);
  };
  const forms = formsOf(schema);
  const options = forms.flatMap(({ properties = {} }) => Object.entries(properties));
  const values = isMap(given) ? given : {};
  // A key may hold dots itself, so the longest that fits counts.
  for (const key of enclosingPaths(path)) {
    const found = options.find(([name, { aliases = [] }]) => name === key || aliases.includes(key));
    const child =
      found?.[1] ??
      (Object.hasOwn(values, key) && forms.find((form) => form.additionalProperties)?.additionalProperties);
    if (!child) continue;
    const name = found?.[0] ?? key;
    const typed = [name, ...(child.aliases ?? [])].find((one) => (values[one] ?? null) !== null) ?? name;
    const tail = path.slice(key.length);
    const [, index, rest] = /^(?:\[(\d+)\])?\.(.*)$/s.exec(tail) ?? [];
    const head = /[A-Z]/.test(typed) ? name : typed;
    if (rest === undefined) return head + tail;
    const value = index === undefined ? values[typed] : Reflect.get(Object(values[typed]), index);
    return `${head}${index === undefined ? "" : `[${index}]`}.${pathAsTyped(rest, value, child, root)}`;
  }
  return path;
}
