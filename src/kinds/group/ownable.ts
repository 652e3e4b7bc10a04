// Each subgroup has an owner of its own.

import { allGroups } from "../../lib/export/objects.js";
import { ownableEntry } from "../../lib/export/ownable.js";
import { type JsonMap, mapsIn, without } from "../../lib/export/records.js";
import type { Ownable } from "../../lib/export/section.js";
import type { Address } from "../../lib/reconcile/change.js";
import { exactPath } from "../../lib/reconcile/group-paths.js";
import { isEmpty, withoutEmpty } from "../../lib/util/collections.js";
import { pathOf } from "./declared.js";

export const ownable: Ownable = {
  entriesIn: ({ groups }) =>
    allGroups(groups).map(({ names, ...listed }) => ({
      ...ownableEntry(listed, addressOf(names)),
      parent: names.length > 1 ? addressOf(names.slice(0, -1)) : undefined,
      isOnlyParent: isOnlyParent(listed.record),
    })),

  // A group beneath one that is left out comes by its path, which says nothing of its ancestors.
  keepOnly({ groups }, kept) {
    const branchOf = (record: JsonMap): JsonMap => ({
      ...without(record, "subGroups"),
      ...withoutEmpty({
        subGroups: mapsIn(record.subGroups)
          .filter((child) => kept.has(child))
          .map(branchOf),
      }),
    });
    const all = allGroups(groups).filter(({ record }) => kept.has(record));
    const nested = new Set(all.flatMap(({ record }) => mapsIn(record.subGroups)));
    const tops = all.filter(({ record }) => !nested.has(record));
    return {
      groups: tops.map(({ record, names }) =>
        names.length === 1 ? branchOf(record) : { path: addressOf(names).name, ...without(branchOf(record), "name") },
      ),
    };
  },
};

/** A name may hold a slash, and only an exact path then fits a single group. */
export function addressOf(names: string[]): Address {
  return { kind: "group", name: names.join().includes("/") ? exactPath(names) : pathOf(names) };
}

export function isOnlyParent(record: JsonMap): boolean {
  const values = Object.values(without(record, "name", "path", "subGroups"));
  return !isEmpty(record.subGroups) && values.every((value) => value === undefined);
}
