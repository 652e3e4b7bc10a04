// Lists of names that an object refers to, such as a client's scopes or a role's holders.

import { entryState } from "../schema/common.js";
import type { Schema } from "../schema/schema.js";
import { sortedSet } from "../util/collections.js";
import type { Description } from "./step.js";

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
          name: { type: "string", minLength: 1, description: "Its name or path." },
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
  const absent = namesIn(entries, "absent");
  return namesIn(entries, "present").flatMap((name) =>
    absent.includes(name) ? `'${name}' is listed as both present and absent.` : [],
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

/** `owner` is the object's name, and `title` its heading in the diff. */
export function describeLinks(
  { add, remove }: LinkChanges,
  place: { owner: string; title: string; kind: string; option: string },
): Description {
  const { owner, title, kind, option } = place;
  const changes = Object.entries({ add, remove }).flatMap(([action, names]) =>
    names.map((name) => ({ action, kind, name: `${owner}: ${name}` })),
  );
  return {
    changes,
    diff: changes.length > 0 ? [{ title, before: { [option]: remove }, after: { [option]: add } }] : [],
  };
}
