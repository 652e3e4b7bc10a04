import { shown } from "../reconcile/diff.js";
import { mapValues } from "../util/collections.js";

export function fieldsOf(object: { name: string } | undefined): object | undefined {
  if (!object) return undefined;
  const { name: _title, ...fields } = object;
  return mapValues<unknown, unknown>(fields, (value) => (Array.isArray(value) ? value.map(memberText) : value));
}

/** Such as `approver (client billing, required)`. */
function memberText(member: string | Record<string, unknown>): string {
  if (typeof member === "string") return member;
  const { name, path, client, ...flags } = member;
  const notes = [...(client ? [`client ${shown(client)}`] : []), ...Object.keys(flags)];
  return `${name ?? path}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`;
}
