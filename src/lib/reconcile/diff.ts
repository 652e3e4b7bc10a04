import { isDeepStrictEqual } from "node:util";
import { groupBy, tally } from "../util/collections.js";
import { isMap } from "../util/json.js";
import { type Change, titleOf } from "./change.js";

/** Ansible prints a unified diff of the two. */
interface Diff {
  before: unknown;
  after: unknown;
}

/** Each object's title, and under it a line for each value that goes or comes. The changes of one object share it. */
export function diffAsText(changes: readonly Change[]): Diff {
  const objects = [...groupBy(withValues(changes), ({ at }) => titleOf(at))].map(([title, parts]): Block => {
    const side = (own: keyof Diff, other: keyof Diff): string[] | undefined =>
      parts[0][own] &&
      parts.flatMap(({ [own]: view = {}, [other]: otherView = {} }) =>
        Array.isArray(view) ? view : without(linesOf(view), linesOf(otherView)),
      );
    return { title: shown(title), before: side("before", "after"), after: side("after", "before") };
  });
  // Ansible prints all that goes before all that comes, so a deleted object would take over its predecessor's new lines.
  objects.sort((one, other) => Number(one.after !== undefined) - Number(other.after !== undefined));
  const confusable = linesThatMove(objects);
  const text = (side: keyof Diff): string =>
    objects
      .flatMap(({ title, [side]: lines }) =>
        lines ? [title, ...lines.map((line) => `  ${line}${confusable.has(line) ? `  (${title})` : ""}`)] : [],
      )
      .map((line) => `${line}\n`)
      .join("");
  return { before: text("before"), after: text("after") };
}

/** Several changes may share their values, as the writes for one user do. */
function withValues(changes: readonly Change[]): Change[] {
  const byValues = new Map(changes.map((one) => [one.after ?? one.before, one]));
  byValues.delete(undefined);
  return [...byValues.values()];
}

interface Block {
  title: string;
  before?: string[];
  after?: string[];
}

/** The lines that one object loses and another has afterwards, or the reverse. Ansible would show such a pair as unchanged. */
function linesThatMove(objects: Block[]): Set<string> {
  const all = (side: keyof Diff): Set<string> => new Set(objects.flatMap((object) => object[side] ?? []));
  const [before, after] = [all("before"), all("after")];
  return new Set(
    objects.flatMap(({ before: old = [], after: next = [] }) => [
      ...without(old, next).filter((line) => after.has(line) && !next.includes(line)),
      ...without(next, old).filter((line) => before.has(line) && !old.includes(line)),
    ]),
  );
}

/** Each object under its name, with the keys that differ. */
export function diffAsMaps(changes: readonly Change[]): Diff {
  return bothSides(withValues(changes).map(({ at, before, after }) => [at.name, changedParts(before, after)]));
}

/** Text whose ends or line breaks would go unseen is quoted. */
export function shown(value: unknown): string {
  return /^$|^\s|\s$|[\n\r]/.test(String(value)) ? JSON.stringify(value) : String(value);
}

/** A list gives a line for each member, and a map one for each key, as `attributes.team: sales`. */
function linesOf(value: unknown, name = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((member) => linesOf(member, name));
  if (!isMap(value)) return value === undefined ? [] : [`${name}: ${shown(value)}`];
  return Object.entries(value).flatMap(([key, child]) => linesOf(child, name === "" ? key : `${name}.${shown(key)}`));
}

/** Each of `others` cancels one equal line. */
function without(lines: string[], others: string[]): string[] {
  const unmatched = tally(others);
  return lines.filter((line) => {
    const count = unmatched.get(line) ?? 0;
    unmatched.set(line, count - 1);
    return count <= 0;
  });
}

/** Drops the keys that are equal on both sides, at every depth. Lists are compared whole. */
function changedParts(before: unknown, after: unknown): Diff {
  if (!isMap(before) || !isMap(after)) return { before, after };
  const [old, next] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const keys = [...new Set([...old.keys(), ...next.keys()])];
  const differing = keys.filter((key) => !isDeepStrictEqual(old.get(key), next.get(key)));
  return bothSides(differing.map((key) => [key, changedParts(old.get(key), next.get(key))]));
}

function bothSides(parts: [string, Diff][]): Diff {
  const side = (name: keyof Diff): object =>
    Object.fromEntries(parts.flatMap(([key, part]) => (part[name] === undefined ? [] : [[key, part[name]]])));
  return { before: side("before"), after: side("after") };
}
