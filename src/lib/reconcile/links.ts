// Lists of names that an object refers to, such as a client's scopes or a role's holders.

import { entryState } from "../schema/common.js";
import type { Schema } from "../schema/schema.js";
import { sortedSet } from "../util/collections.js";
import { type Address, type Change, changeOf } from "./change.js";

/** A list that adds by name, and removes with `state: absent`. */
export const linkList = {
  type: "array",
  items: {
    anyOf: [
      { type: "string", minLength: 1 },
      {
        type: "object",
        required: ["name"],
        properties: {
          name: { type: "string", minLength: 1, description: "Its name, or for a group its path." },
          state: { ...entryState, description: "`absent` removes it." },
        },
      },
    ],
  },
} as const satisfies Schema;

export type LinkEntry = string | { name: string; state: "present" | "absent" };

export interface LinkChanges {
  add: string[];
  remove: string[];
}

export function namesIn(entries: readonly LinkEntry[], state: "present" | "absent"): string[] {
  const asMaps = entries.map((entry) => (typeof entry === "string" ? { name: entry, state: "present" } : entry));
  return sortedSet(asMaps.filter((entry) => entry.state === state).map(({ name }) => name));
}

export function contradictionsIn(entries: readonly LinkEntry[]): string[] {
  const absent = new Set(namesIn(entries, "absent"));
  return namesIn(entries, "present").flatMap((name) =>
    absent.has(name) ? `'${name}' is listed as both present and absent.` : [],
  );
}

/** An omitted list changes nothing. With `prune`, a given one is exact. */
export function linkChanges(
  held: readonly string[],
  entries: readonly LinkEntry[] | undefined,
  prune: boolean,
): LinkChanges {
  if (!entries) return { add: [], remove: [] };
  const [present, absent] = [namesIn(entries, "present"), namesIn(entries, "absent")];
  return {
    add: present.filter((name) => !held.includes(name)),
    remove: sortedSet(held).filter((name) => absent.includes(name) || (prune && !present.includes(name))),
  };
}

/** Where a list stands. The result's `changes` calls an entry `kind`, and puts `label` before its name. */
export interface LinkPlace {
  at: Address;
  option: string;
  kind: string;
  label?: string;
}

export function describeLinks(links: Partial<LinkChanges>, { at, option, kind, label = at.name }: LinkPlace): Change[] {
  return (["add", "remove"] as const).flatMap((action) =>
    (links[action] ?? []).map((name) => {
      const [without, withIt] = [{}, { [option]: [name] }];
      const difference = action === "add" ? { before: without, after: withIt } : { before: withIt, after: without };
      return changeOf(at, difference, { action, kind, name: `${label}: ${name}` });
    }),
  );
}
