import type { Change, Diff } from "../../lib/ansible/task.js";
import { isRetired, type Model, SINGULAR } from "./model.js";
import type { Difference } from "./plan.js";

/** The diff as text: each object that changes, with the fields and members that do. */
export function outlineDiff(switches: Change[], from: Model, to: Model, differing: Difference[]): Diff {
  const before: string[] = [];
  const after: string[] = [];
  const add = (heading: string, old?: object, next?: object): void => {
    const [oldLines, newLines] = [linesOf(old), linesOf(next)];
    const [removed, added] = [without(oldLines, newLines), without(newLines, oldLines)];
    if (old && next && removed === added) return;
    if (old) before.push(`${heading}\n${removed}`);
    if (next) after.push(`${heading}\n${added}`);
  };
  for (const { action, kind } of switches) {
    before.push(`${kind}: ${action === "enable" ? "off" : "on"}\n`);
    after.push(`${kind}: ${action === "enable" ? "on" : "off"}\n`);
  }
  add("settings", from.settings, to.settings);
  for (const { kind, name, before: old, after: next } of differing) {
    if (isRetired(name)) add(`leftover ${SINGULAR[kind]} ${name}`, {});
    else add(`${SINGULAR[kind]} ${shown(name)}`, old, next);
  }
  return { before: before.join(""), after: after.join("") };
}

function linesOf(object: object = {}): Set<string> {
  const lines = Object.entries(object).flatMap(([field, value]: [string, unknown]) => {
    if (field === "name") return [];
    if (Array.isArray(value)) return value.map((member) => `${field}: ${shownMember(member)}`);
    if (typeof value !== "object" || value === null) return [`${field}: ${shown(value)}`];
    return Object.entries(value).flatMap(([key, values]) =>
      [values].flat().map((one) => `${field}.${shown(key)}: ${shown(one)}`),
    );
  });
  return new Set(lines);
}

function without(lines: Set<string>, others: Set<string>): string {
  return [...lines].flatMap((line) => (others.has(line) ? [] : [`  ${line}\n`])).join("");
}

function shownMember(member: string | Record<string, unknown>): string {
  if (typeof member === "string") return shown(member);
  const { name, path, client, ...flags } = member;
  const notes = [...(client ? [`client ${shown(client)}`] : []), ...Object.keys(flags)];
  return shown(name ?? path) + (notes.length > 0 ? ` (${notes.join(", ")})` : "");
}

/** Text whose ends or line breaks would go unseen is quoted. */
function shown(value: unknown): string {
  return /^$|^\s|\s$|[\n\r]/.test(String(value)) ? JSON.stringify(value) : String(value);
}
