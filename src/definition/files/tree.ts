// A fragment as a tree of what merges, in which every node knows where it was written.
import { type JsonMap, without } from "../../lib/export/records.js";
import { toBoolean } from "../../lib/schema/coerce.js";
import type { Schema } from "../../lib/schema/schema.js";
import { isEmpty } from "../../lib/util/collections.js";
import { isMap, parsedIfJson } from "../../lib/util/json.js";
import { DROP_KEY, schema as root } from "../schema.js";
import { formOf, isNamedList, nameOf, propertyOf } from "./naming.js";
import { childOrigin, type Fragment, type Origin } from "./origin.js";

export interface Node {
  /** A `list` holds named objects. Any other list is a `value`. */
  form: "map" | "list" | "value" | "drop";
  origin: Origin;
  /** What the definition's schema declares for this place. */
  schema: Schema;
  /** In a map, its key as it was typed. In a list, the object's name, if it has one. */
  label?: string;
  /** By a map's keys without aliases, or by the objects' identities. */
  children?: Map<string, Node>;
  /** A `list` has it too if it holds only bare names, which stand for objects. */
  value?: unknown;
}

/** Counts the nodes that must merge with no other. */
let loners = 0;

export function treeOf({ record, origin }: Fragment): Node {
  return { form: "map", origin, schema: root, children: childrenOfMap(record, root, origin) };
}

export function plainValue({ form, children, value }: Node): unknown {
  if (!children || value) return value;
  const kept = [...children.values()].filter((child) => child.form !== "drop");
  return form === "list"
    ? kept.map(plainValue)
    : Object.fromEntries(kept.map((child) => [child.label, plainValue(child)]));
}

/** The path of a child, with a name in the place of an index: `clients[billing].secret`. */
export function namedPath(path: string, parent: Node, child: Node, index?: number): string {
  if (parent.form === "list") return `${path}[${child.label ?? index}]`;
  return path === "" ? String(child.label) : `${path}.${child.label}`;
}

function nodeOf(given: unknown, schema: Schema, origin: Origin, label?: string): Node {
  // A text with a variable that could not be filled in must stay whole, since its mistake is found by it.
  const mayBeJson = typeof given === "string" && !formOf(schema, "string") && !given.includes("$(");
  let value = mayBeJson ? parsedIfJson(given) : given;
  if (isMap(value) && DROP_KEY in value) {
    const [isDropped, rest] = [toBoolean(value[DROP_KEY]), without(value, DROP_KEY)];
    if (isDropped === true) return { form: "drop", origin, schema, label };
    if (isDropped === false) value = isEmpty(rest) ? null : rest;
  }
  if (typeof value !== "object" || value === null) return { form: "value", origin, schema, label, value };
  const map = formOf(schema, "object");
  if (isMap(value) && map) return { form: "map", origin, schema, label, children: childrenOfMap(value, map, origin) };
  const [list, items] = [formOf(schema, "array"), [value].flat()];
  if (!list || !isNamedList(list, items)) return { form: "value", origin, schema, label, value };

  const { items: declared = {}, namedBy: [nameKey = "name"] = [] } = list;
  const isBareName = (item: unknown): boolean =>
    typeof item !== "object" && formOf(declared, "string")?.type === "string";
  const children = new Map<string, Node>();
  for (const [index, typed] of items.entries()) {
    const item = isBareName(typed) ? { [nameKey]: typed } : typed;
    const name = nameOf(item, list);
    const own = isMap(value) ? origin : childOrigin(origin, index);
    add(children, name?.identity, nodeOf(item, declared, own, name?.label));
  }
  const hasOnlyNames = isBareName("") && items.every(isBareName);
  return { form: "list", origin, schema, label, children, value: hasOnlyNames ? items : undefined };
}

function childrenOfMap(record: JsonMap, form: Schema, origin: Origin): Map<string, Node> {
  const children = new Map<string, Node>();
  for (const [typed, value] of Object.entries(record)) {
    const { key, schema } = propertyOf(form, typed);
    const own = value === null && form.nullRemoves ? "" : value;
    add(children, key, nodeOf(own, schema, childOrigin(origin, typed), typed));
  }
  return children;
}

/** What one list or map has twice stays twice, for the definition's checks to judge. */
function add(children: Map<string, Node>, key: string | undefined, node: Node): void {
  children.set(key === undefined || children.has(key) ? `\0${loners++}` : key, node);
}
