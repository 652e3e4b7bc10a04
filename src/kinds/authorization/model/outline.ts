import { type Change, changeOf } from "../../../lib/reconcile/change.js";
import { shown } from "../../../lib/reconcile/diff.js";
import { changedSettings, type ObjectDifference, toChange } from "./differences.js";
import { isRetired, type Settings, SINGULAR } from "./objects.js";

/** What the result says of these objects and of the settings. */
export function describeDifferences(differing: ObjectDifference[], before?: Settings, after?: Settings): Change[] {
  const settings = (before && after ? changedSettings(before, after) : []).map((name) =>
    changeOf({ kind: "settings", name: "" }, { before, after }, { kind: "setting", name }),
  );
  const objects = differing.map((one) => {
    const [kind, name] = [SINGULAR[one.kind], shown(one.name)];
    return isRetired(one.name)
      ? changeOf({ kind: `leftover ${kind}`, name }, { before: {} }, toChange(one))
      : changeOf({ kind, name }, { before: fieldsOf(one.before), after: fieldsOf(one.after) }, toChange(one));
  });
  return [...settings, ...objects];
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
