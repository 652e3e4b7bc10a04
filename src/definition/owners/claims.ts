// Which of the objects that a definition lists the task may mark, and which it must leave to their owners.
import type { DefinitionContext } from "../../lib/export/section.js";
import { type Address, describeAddress } from "../../lib/reconcile/change.js";
import { type Identified, markOfId, type Ownership, theOwners } from "../../lib/reconcile/ownership.js";
import { PRUNINGS } from "../options.js";
import { type ListedObject, objectKey, outermost } from "./inventory.js";

/** A listed object that passes to the task's owner, or stays with it. */
export interface Claim extends ListedObject {
  /** The other owners that it leaves. */
  from: string[];
  /** Whether the run creates or alters it. */
  isChanged: boolean;
}

/** Refuses the entries that declare another owner's object, and gives the others. */
export function findClaims(
  context: DefinitionContext,
  ownership: Ownership,
  listed: ListedObject[],
  takesOverFrom: readonly string[],
): Claim[] {
  if (listed.length === 0) return [];
  const changed = new Set(context.changes.map(({ at }) => objectKey(objectAt(at, context))));
  const claims: Claim[] = [];
  const refused = new Set<string | undefined>();
  for (const object of listed) {
    const { entry, held } = object;
    const isChanged = [entry, held].some((one) => one && changed.has(objectKey(one.address)));
    const others = held?.id === undefined ? [] : ownership.otherOwnersOf(held);
    if (others.length > 0 && entry.isOnlyParent && !isChanged) continue;

    const keepers = others.filter((owner) => !takesOverFrom.includes(owner));
    if (!held || keepers.length === 0) {
      if (!entry.isPart && (held || isChanged)) claims.push({ ...object, from: others, isChanged });
      continue;
    }
    // A task without an owner may list what it leaves as it is, so that a gathered realm can be fed back.
    if (ownership.owner === undefined && !isChanged) continue;
    if (!refused.has(markOfId(held))) context.report.refuse(entry.path, whyRefused(held, keepers, ownership));
    refused.add(markOfId(held));
  }
  return claims;
}

/** The object, of those that can have an owner, which a change at this address alters. */
function objectAt(at: Address, context: DefinitionContext): Address {
  const top = outermost(at);
  return PRUNINGS.flatMap(({ ownable }) => ownable.holderOf?.(top, context) ?? [])[0] ?? top;
}

function whyRefused(held: Identified, owners: string[], ownership: Ownership): string {
  const takeOver = `take_over_from: [${owners.join(", ")}]`;
  const fact = `${describeAddress(held.address)} belongs to ${theOwners(owners)}`;
  if (ownership.owner === undefined)
    return `${fact}, and this task would change it. Leave it out, run as that owner, or end the ownership with ${takeOver}.`;
  if (ownership.isOwn(held))
    return `${fact} as well, since two runs claimed it at once. Leave it out, or keep it with ${takeOver}.`;
  return `${fact}. Leave it out and only refer to it, or take it over with ${takeOver}.`;
}
