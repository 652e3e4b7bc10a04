// Writes other names into the places that references were read from.

import { normalGroupPath } from "../keycloak/groups.js";
import { isMap } from "../util/json.js";
import type { Reference } from "./reference.js";

/** What to write for a reference, or undefined to keep it. Only a list can take several names. */
export type Replace = (reference: Reference) => string | string[] | undefined;

/** Changes `holder` in place. `references` must have been read from it, and each path must lead to a name or a list. */
export function rewrite(holder: object, references: Reference[], replace: Replace): void {
  for (const reference of references) {
    const replacement = replace(reference);
    const parent = replacement === undefined ? undefined : parentOf(holder, reference);
    if (!parent) continue;
    const value = parent[reference.key];
    const names = [value].flat().flatMap((item) => (isWrittenAs(item, reference) ? replacement : item));
    parent[reference.key] = Array.isArray(value) ? [...new Set(names)] : names[0];
  }
}

/** The same for the lists that an exported authorization policy holds as JSON text. */
export function rewriteJsonLists(config: Record<string, unknown>, references: Reference[], replace: Replace): void {
  for (const reference of references) {
    const [replacement, text] = [replace(reference), config[reference.key]];
    if (replacement === undefined || typeof text !== "string") continue;
    const replaced = (_key: string, item: unknown): unknown => (isWrittenAs(item, reference) ? replacement : item);
    config[reference.key] = JSON.stringify(JSON.parse(text, replaced));
  }
}

/** What `holder` has at the reference's place. */
export function valueAt(holder: object, reference: Reference): unknown {
  return parentOf(holder, reference)?.[reference.key];
}

/** The last key may hold dots, but none before it does. */
function parentOf(holder: object, { path, key }: Reference): Record<string, unknown> | undefined {
  const keys = path.slice(0, -key.length).match(/[^.[\]]+/g) ?? [];
  const parent = keys.reduce<unknown>((value, next) => Reflect.get(Object(value), next), holder);
  return isMap(parent) ? parent : undefined;
}

function isWrittenAs(item: unknown, { to, isGroupName }: Reference): boolean {
  if (typeof item !== "string") return false;
  if (isGroupName) return `/${item}` === to.name;
  return (to.kind === "group" ? normalGroupPath(item.trim()) : item) === to.name;
}
