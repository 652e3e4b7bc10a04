import { shown } from "../../../lib/reconcile/diff.js";
import type { Description } from "../../../lib/reconcile/step.js";
import { changedSettings, type ObjectDifference, toChange } from "./differences.js";
import { isRetired, type Settings, SINGULAR } from "./objects.js";

/** What the result says of these objects and of the settings. */
export function describeDifferences(differing: ObjectDifference[], before?: Settings, after?: Settings): Description {
  const settings = before && after ? changedSettings(before, after) : [];
  const objects = differing.map(({ kind, name, ...sides }) =>
    isRetired(name)
      ? { title: `leftover ${SINGULAR[kind]} ${name}`, before: {} }
      : { title: `${SINGULAR[kind]} ${shown(name)}`, before: fieldsOf(sides.before), after: fieldsOf(sides.after) },
  );
  return {
    changes: [...settings.map((name) => ({ action: "update", kind: "setting", name })), ...differing.map(toChange)],
    diff: [...(settings.length > 0 ? [{ title: "settings", before, after }] : []), ...objects],
  };
}

function fieldsOf(object: { name: string } | undefined): object | undefined {
  if (!object) return undefined;
  const { name: _title, ...fields } = object;
  return Object.fromEntries(
    Object.entries(fields).map(([field, value]) => [field, Array.isArray(value) ? value.map(memberText) : value]),
  );
}

/** Such as `approver (client billing, required)`. */
function memberText(member: string | Record<string, unknown>): string {
  if (typeof member === "string") return member;
  const { name, path, client, ...flags } = member;
  const notes = [...(client ? [`client ${shown(client)}`] : []), ...Object.keys(flags)];
  return `${name ?? path}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`;
}
