import { childPath } from "../task/problems.js";
import { isMap } from "../util/json.js";
import { resolveRef, type Schema } from "./schema.js";

/** Starts every text that stands in for a faulty value. */
export const STAND_IN = "stand-in-";

/** The paths of values that the schema refused or that are missing, each with the choice that was surely meant, if any. */
export type Faults = ReadonlyMap<string, string | undefined>;

const OMITTED_AND_TWO_VALUES = 3;

/**
 * Several well-typed readings of options with faults. The first omits each faulty value where it can. The others put
 * a different value of the right type in its place each time, and go through all of its choices.
 */
export function readingsOf(options: unknown, faults: Faults, root: Schema): unknown[] {
  const readings: unknown[] = [];
  let needed = OMITTED_AND_TWO_VALUES;
  let texts = 0;
  const formsOf = (schema: Schema): Schema[] => {
    const resolved = resolveRef(schema, root);
    return resolved.anyOf?.flatMap(formsOf) ?? [resolved];
  };
  const inTurn = <T>(values: readonly T[]): T | undefined => {
    needed = Math.max(needed, values.length + 1);
    return values[readings.length % values.length];
  };

  const standIn = (declared: Schema): unknown => {
    const schema = inTurn(formsOf(declared)) ?? {};
    if (schema.enum) return inTurn(schema.enum);
    if (schema.type === "boolean") return inTurn([false, true]);
    if (schema.type === "integer") return schema.minimum ?? readings.length + 1;
    if (schema.type === "array") return inTurn([false, true]) ? [standIn(schema.items ?? {})] : [];
    if (schema.type !== "object") return `${STAND_IN}${texts++}`.padEnd(schema.minLength ?? 0, "-");
    const entries = Object.entries(schema.properties ?? {}).map(([name, property]) => [
      name,
      schema.required?.includes(name) ? standIn(property) : structuredClone(property.default),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  };

  const read = (value: unknown, declared: Schema, path: string, isOptional: boolean): unknown => {
    if (faults.has(path))
      return faults.get(path) ?? (isOptional && readings.length === 0 ? declared.default : standIn(declared));
    const formOf = (type: Schema["type"]): Schema => formsOf(declared).find((form) => form.type === type) ?? {};
    if (Array.isArray(value)) {
      const { items = {} } = formOf("array");
      return value.map((item, index) => read(item, items, childPath(path, index), false));
    }
    if (!isMap(value)) return value;
    const { properties = {}, additionalProperties = {}, required = [] } = formOf("object");
    const missing = Object.keys(properties).filter((name) => faults.has(childPath(path, name)));
    const entries = [...new Set([...Object.keys(value), ...missing])].map((name) => {
      const schema = (Object.hasOwn(properties, name) && properties[name]) || additionalProperties;
      return [name, read(value[name], schema, childPath(path, name), !required.includes(name))];
    });
    return Object.fromEntries(entries.filter(([, child]) => child !== undefined));
  };

  while (readings.length < needed) readings.push(read(options, root, "", false));
  return readings;
}
