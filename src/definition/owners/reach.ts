// Warns where a run reaches another owner's objects without changing them itself. That owner's next run would fail, or undo it.
import { allRoles, keyOf } from "../../lib/export/objects.js";
import type { JsonMap } from "../../lib/export/records.js";
import type { DefinitionContext } from "../../lib/export/section.js";
import { type Address, describeAddress } from "../../lib/reconcile/change.js";
import { type Identified, theOwners } from "../../lib/reconcile/ownership.js";
import { readingsOf } from "../../lib/references/index.js";
import type { Move } from "../../lib/renames/move.js";
import { groupBy, indexBy, sortedSet } from "../../lib/util/collections.js";
import { listedBriefly } from "../../lib/util/wording.js";
import { PRUNINGS } from "../options.js";
import type { Boundaries } from "./boundaries.js";
import { Inventory, objectKey } from "./inventory.js";

const DEFAULT_LISTS = ["defaultGroups", "defaultDefaultClientScopes", "defaultOptionalClientScopes"];

export function warnOfReach(boundaries: Boundaries, renames: Move[]): void {
  const { context, ownership } = boundaries;
  const changesAnything = context.changes.length + context.pruned.length > 0;
  if (!changesAnything || ownership.marks.every(({ owner }) => owner === ownership.owner)) return;
  const inventory = Inventory.ofExport(context.stored);
  /** Names those of the objects that other owners have, each with its owner. Empty if there are none. */
  const ofOthers = (objects: Identified[]): string => {
    const phrases = objects.flatMap((object) => {
      const owners = ownership.otherOwnersOf(object);
      return owners.length > 0 ? `${describeAddress(object.address)} of ${theOwners(owners)}` : [];
    });
    return listedBriefly(sortedSet(phrases));
  };

  const referrersOf = referrersIn(context);
  for (const { address } of boundaries.pruned()) {
    const others = ofOthers(referrersOf(address).flatMap((referrer) => inventory.at(referrer)));
    if (others) context.pruneReport.warn("", `${describeAddress(address)} is deleted, but is still used by ${others}.`);
  }
  for (const move of renames) {
    const carried = inventory.at(move).flatMap((object) => inventory.beneath(object));
    const referrers = [move, ...carried.map(({ address }) => address)].flatMap(referrersOf);
    const others = ofOthers([...carried, ...referrers.flatMap((referrer) => inventory.at(referrer))]);
    if (others) move.report.warn("", `other definitions must use the new name before they run again, for ${others}.`);
  }
  const others = ofOthers(leavingDefaults(context).flatMap((address) => inventory.at(address)));
  if (others)
    context.report.ofTask.warn(
      "",
      `The realm's defaults lose ${others}. To keep that, list it in this definition too.`,
    );
}

/** Gives a function that finds the stored objects which refer to an object. */
function referrersIn({ stored, references }: DefinitionContext): (address: Address) => Address[] {
  const entries = PRUNINGS.flatMap(({ ownable }) => ownable.entriesIn(stored.record));
  const byPath = indexBy(entries, ({ path }) => path);
  const links = references(stored.record).flatMap((reference) => {
    const places = [...reference.path.matchAll(/]/g)].map(({ index }) => reference.path.slice(0, index + 1));
    // The innermost, since subgroups stand within their parent.
    const from = places.flatMap((path) => byPath.get(path)?.address ?? []).at(-1);
    return from ? readingsOf(reference).map((to) => ({ from, to })) : [];
  });
  const byTarget = groupBy(links, ({ to }) => objectKey(to));
  return (address) => (byTarget.get(objectKey(address)) ?? []).map(({ from }) => from);
}

/** What the realm gives to new users and clients now, and the definition's lists leave out. */
function leavingDefaults({ definition, stored, references }: DefinitionContext): Address[] {
  const defaultRoleIn = (realm: JsonMap): JsonMap | undefined =>
    allRoles(realm).find(({ address }) => keyOf(address) === keyOf({ kind: "role", name: stored.defaultRole }))?.record;
  const lists = DEFAULT_LISTS.filter((key) => definition[key] !== undefined);
  const listsRoles = defaultRoleIn(definition)?.composites !== undefined;
  const defaultsIn = (realm: JsonMap): Address[] =>
    references({
      ...Object.fromEntries(lists.map((key) => [key, realm[key]])),
      roles: { realm: listsRoles ? [defaultRoleIn(realm)] : [] },
    }).map(({ to }) => to);
  const staying = new Set(defaultsIn(definition).map(objectKey));
  // A client's role also refers to its client, which is no default.
  return defaultsIn(stored.record).filter((address) => address.kind !== "client" && !staying.has(objectKey(address)));
}
