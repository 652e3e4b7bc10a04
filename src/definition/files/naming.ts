// What the definition's schema says about a value: the forms that it may take, and what names the objects of a list.
import type { JsonMap } from "../../lib/export/records.js";
import { resolveRef, type Schema } from "../../lib/schema/schema.js";
import { isMap } from "../../lib/util/json.js";
import { schema as root } from "../schema.js";

/** A schema without a type takes every form. */
export function formOf(declared: Schema, type: Schema["type"]): Schema | undefined {
  const schema = resolveRef(declared, root);
  if (schema.anyOf) return schema.anyOf.map((branch) => formOf(branch, type)).find(Boolean);
  return (schema.type ?? type) === type ? schema : undefined;
}

const namesByForm = new WeakMap<Schema, Map<string, string>>();

/** The key of a map for which `typed` may be an alias, and the schema of its value. */
export function propertyOf(form: Schema, typed: string): { key: string; schema: Schema } {
  let names = namesByForm.get(form);
  if (!names) {
    const properties = Object.entries(form.properties ?? {});
    names = new Map(properties.flatMap(([key, { aliases = [] }]) => [key, ...aliases].map((alias) => [alias, key])));
    namesByForm.set(form, names);
  }
  const key = names.get(typed);
  return { key: key ?? typed, schema: (key === undefined ? form.additionalProperties : form.properties?.[key]) ?? {} };
}

export interface ObjectName {
  /** For people, such as `billing`. */
  label: string;
  /** The same for two objects of a list only if they are one. */
  identity: string;
}

/** Whether a list holds objects with names. Where the schema does not tell, its `items` do. */
export function isNamedList(list: Schema, items: unknown[]): boolean {
  const { type, anyOf, properties = {}, additionalProperties } = resolveRef(list.items ?? {}, root);
  if (list.namedBy || Object.hasOwn(properties, "name")) return true;
  const isOpen = !anyOf && (type === undefined || additionalProperties !== undefined);
  return isOpen && items.every((item) => nameOf(item, list));
}

export function nameOf(
  item: unknown,
  { items = {}, namedBy = ["name"], namedWithin = [] }: Schema,
): ObjectName | undefined {
  if (!isMap(item)) return undefined;
  const { properties = {} } = formOf(items, "object") ?? {};
  const textOf = (key: string): string => textUnder(item, [...(properties[key]?.aliases ?? []), key]);
  const key = namedBy.find(textOf);
  if (key === undefined) return undefined;
  const names = [...namedWithin, key].map(textOf);
  return { label: names.filter(Boolean).join(": "), identity: JSON.stringify([key, ...names]) };
}

function textUnder(record: JsonMap, keys: string[]): string {
  const value = keys.map((key) => record[key]).find((one) => one !== undefined && typeof one !== "object");
  return String(value ?? "");
}
