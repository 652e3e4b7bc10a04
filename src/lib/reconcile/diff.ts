import { isDeepStrictEqual } from "node:util";
import { groupBy, tally } from "../util/collections.js";
import { isMap } from "../util/json.js";
import { type Address, type Change, titleOf, type Values } from "./change.js";

/** Ansible prints a unified diff of the two. */
export interface Diff<Side = unknown> {
  before: Side;
  after: Side;
}

/** An object's values that go and come, a line each. Without `before` it is new, and without `after` it goes. */
export interface Block extends Partial<Diff<string[]>> {
  at: Address;
  title: string;
  /** The lines are an outline, such as a flow's, and include those that stay. */
  isOrdered?: boolean;
}

/** Gives the keys that lead to a value, as the diff calls them. */
type KeyNames = (at: Address, keys: string[]) => string[];

/** Each object's title, and under it a line for each value that goes or comes. */
export function diffAsText(changes: readonly Change[]): Diff<string> {
  // Ansible prints all that goes before all that comes, so a deleted object would take over its predecessor's new lines.
  return asTwoTexts(blocksOf(changes).sort((one, other) => Number(!!one.after) - Number(!!other.after)));
}

/** The changes of one object share a block. */
export function blocksOf(changes: readonly Change[], keyNames: KeyNames = (_at, keys) => keys): Block[] {
  return [...groupBy(withValues(changes), ({ at }) => titleOf(at))].map(([title, parts]): Block => {
    const { at } = parts[0];
    const lines = (values: Values): string[] =>
      leavesOf(values).map(([keys, value]) => `${keyNames(at, keys).map(shown).join(".")}: ${shown(value)}`);
    const side = (own: keyof Diff, other: keyof Diff): string[] | undefined =>
      parts[0][own] &&
      parts.flatMap(({ [own]: view = {}, [other]: otherView = {} }) =>
        Array.isArray(view) ? view.map(escaped) : without(lines(view), lines(otherView)),
      );
    const isOrdered = parts.some(({ before, after }) => Array.isArray(after ?? before));
    return { at, title: shown(title), before: side("before", "after"), after: side("after", "before"), isOrdered };
  });
}

export function asTwoTexts(blocks: Omit<Block, "at">[]): Diff<string> {
  const confusable = linesThatMove(blocks);
  // Trailing spaces tell apart a line that comes (none), goes (one) or stays (two), so that Ansible pairs no two of them.
  const padding = (line: string, { before, after }: Omit<Block, "at">): string => {
    if (!confusable.has(line) || !before?.includes(line)) return "";
    return after?.includes(line) ? "  " : " ";
  };
  const text = (side: keyof Diff): string =>
    blocks
      .flatMap((block) =>
        block[side] ? [block.title, ...block[side].map((line) => `  ${line}${padding(line, block)}`)] : [],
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

/** The lines that one object loses and another has afterwards, or the reverse. Ansible would show such a pair as unchanged. */
function linesThatMove(objects: Partial<Diff<string[]>>[]): Set<string> {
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

/** Characters that a terminal or a browser would act on, and so could hide or forge a line. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Text whose ends or control characters would go unseen is quoted. */
export function shown(value: unknown): string {
  const text = String(value);
  return /^$|^\s|\s$/.test(text) || text.search(CONTROLS) !== -1 ? escaped(JSON.stringify(value)) : text;
}

function escaped(text: string): string {
  return text.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Each member of a list and each value of a map, with the keys that lead to it. */
function leavesOf(value: unknown, keys: string[] = []): [keys: string[], value: unknown][] {
  if (Array.isArray(value)) return value.flatMap((member) => leavesOf(member, keys));
  if (!isMap(value)) return value === undefined ? [] : [[keys, value]];
  return Object.entries(value).flatMap(([key, child]) => leavesOf(child, [...keys, key]));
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
