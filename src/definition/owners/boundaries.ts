// Keeps one run within what is its own: what it may declare, claim and prune, and what it gives up.

import { keyOf } from "../../lib/export/objects.js";
import type { DefinitionContext, Ownable, Pruning } from "../../lib/export/section.js";
import type { Snapshot } from "../../lib/export/snapshot.js";
import type { Address } from "../../lib/reconcile/change.js";
import { type Identified, markOfId, type Ownership } from "../../lib/reconcile/ownership.js";
import type { Move } from "../../lib/renames/move.js";
import { PRUNINGS } from "../options.js";
import { Inventory, type ListedObject, objectKey, type StoredObject } from "./inventory.js";

/** A listed object that passes to the task's owner, or stays with it. `from` are the other owners that it leaves. */
export interface Claim extends ListedObject {
  from: string[];
}

export class Boundaries {
  /** The stored objects that the run deletes, each with all that it takes along. */
  private readonly going = new Map<string, Identified[]>();
  private readonly listedIds: Set<string | undefined>;
  private readonly changed: Set<string>;

  private constructor(
    readonly context: DefinitionContext,
    readonly ownership: Ownership,
    readonly renames: Move[],
    private inventory: Inventory,
    private readonly listed: ListedObject[],
  ) {
    this.listedIds = new Set(listed.flatMap(({ entry, held }) => (held && !entry.isPart && markOfId(held)) || []));
    const changes = listed.length > 0 ? context.changes : [];
    this.changed = new Set(changes.map(({ at }) => objectKey(objectAt(at, context))));
  }

  /** Once all kinds are planned, since only their planners know which objects some entries mean. */
  static async of(context: DefinitionContext, ownership: Ownership, renames: Move[]): Promise<Boundaries> {
    if (isUnshared(ownership)) return new Boundaries(context, ownership, renames, new Inventory([]), []);
    const inventory = await readInventory(context);
    return new Boundaries(context, ownership, renames, inventory, await inventory.listedIn(context));
  }

  /** Refuses the entries that declare another owner's object, and gives the others that the run may mark. */
  claims(takesOverFrom: readonly string[]): Claim[] {
    const { ownership, context } = this;
    const claims: Claim[] = [];
    const refused = new Set<string | undefined>();
    for (const listed of this.listed) {
      const { entry, held } = listed;
      const others = held?.id === undefined ? [] : ownership.otherOwnersOf(held);
      if (others.length > 0 && entry.isOnlyParent && !this.isChanged(listed)) continue;
      const kept = others.filter((owner) => !takesOverFrom.includes(owner));
      // A task without an owner may list what it leaves as it is, so that a gathered realm can be fed back.
      if (held && kept.length > 0 && (ownership.owner !== undefined || this.isChanged(listed))) {
        if (!refused.has(markOfId(held))) context.report.refuse(entry.path, whyRefused(held, kept, ownership));
        refused.add(markOfId(held));
      } else if (kept.length === 0 && !entry.isPart && (held || this.isChanged(listed)))
        claims.push({ ...listed, from: others });
    }
    return claims;
  }

  isChanged({ entry, held }: ListedObject): boolean {
    return [entry, held].some((one) => one && this.changed.has(objectKey(one.address)));
  }

  /** Those that the run may delete. A built-in object that the definition names as `absent` need not be the owner's. */
  async removable({ ownable }: Pruning, absent: Address[], unlisted: Address[]): Promise<Address[]> {
    if (absent.length + unlisted.length === 0) return [];
    // Finding the unlisted ones may have read more of them.
    if (ownable.read || this.inventory.all.length === 0) this.inventory = await readInventory(this.context);
    const removable: Address[] = [];
    for (const address of [...absent, ...unlisted])
      if (await this.mayRemove(address, ownable, absent.includes(address))) removable.push(address);
    return removable;
  }

  private async mayRemove(address: Address, ownable: Ownable, isNamedAsAbsent: boolean): Promise<boolean> {
    const { ownership, context } = this;
    const isFree = (object: Identified): boolean =>
      isNamedAsAbsent || address.owner ? ownership.otherOwnersOf(object).length === 0 : ownership.mayPrune(object);
    if (address.owner) return this.inventory.at(outermost(address)).every(isFree);
    const objects = this.inventory.at(address).filter((object) => !this.isListed(object));
    if (objects.length === 0) return isNamedAsAbsent || isUnshared(ownership);
    if (!objects.every(isFree)) return false;

    const beneath = objects.flatMap((object) => this.beneath(object));
    const along = (isUnshared(ownership) ? undefined : await ownable.takesAlong?.(context, address)) ?? [];
    const blocker = beneath.find((one) => !isFree(one)) ?? along.find((one) => ownership.otherOwnersOf(one).length > 0);
    if (blocker)
      context.skipped.push({
        kind: address.kind,
        name: address.name,
        reason: `not pruned, since that would also delete ${describe(blocker)}, ${whose(blocker, ownership)}.`,
      });
    else this.going.set(keyOf(address), [...objects, ...beneath]);
    return !blocker;
  }

  pruned(): Identified[] {
    return this.context.pruned.flatMap((address) => this.going.get(keyOf(address)) ?? []);
  }

  /** The owner's unlisted objects that `prune` covers and never deletes: built-in ones, and those with an unsure mark. */
  givenUp(): Identified[] {
    const { ownership, context } = this;
    if (ownership.owner === undefined) return [];
    const builtIns = Inventory.ofExport(context.initial);
    const declared = new Set(this.listed.map(({ entry }) => entry.address.name));
    const pruned = new Set(this.pruned().map(markOfId));
    const isUnlisted = (object: StoredObject): boolean =>
      !this.isListed(object) && !pruned.has(markOfId(object)) && !declared.has(object.standsFor ?? "");
    return this.inventory.all.filter(
      (object) =>
        object.id !== undefined &&
        context.prunes(object.pruning.name) &&
        ownership.isOwn(object) &&
        isUnlisted(object) &&
        (!ownership.mayPrune(object) || builtIns.at(object.address).length > 0),
    );
  }

  private isListed(object: Identified): boolean {
    return this.listedIds.has(markOfId(object));
  }

  /** A listed child moves out, or else keeps its parent from being pruned. */
  private beneath(object: Identified): StoredObject[] {
    const children = this.inventory.childrenOf(object).filter((child) => !this.isListed(child));
    return children.flatMap((child) => [child, ...this.beneath(child)]);
  }
}

/** Gives a function that tells whether an object of the export has an owner other than the task's. */
export function othersIn(stored: Snapshot, ownership: Ownership): (address: Address) => boolean {
  if (ownership.marks.length === 0) return () => false;
  const inventory = Inventory.ofExport(stored);
  return (address) => inventory.at(address).some((object) => ownership.otherOwnersOf(object).length > 0);
}

export function readInventory(context: DefinitionContext): Promise<Inventory> {
  const isNeeded = ({ name, ownable }: Pruning): boolean =>
    context.prunes(name) || ownable.entriesIn(context.definition).length > 0;
  return Inventory.read(context, (pruning) => pruning.ownable.read !== undefined && isNeeded(pruning));
}

function isUnshared({ marks, owner }: Ownership): boolean {
  return marks.length === 0 && owner === undefined;
}

function outermost(address: Address): Address {
  return address.owner ? outermost(address.owner) : address;
}

function objectAt(at: Address, context: DefinitionContext): Address {
  const top = outermost(at);
  return PRUNINGS.flatMap(({ ownable }) => ownable.holderOf?.(top, context) ?? [])[0] ?? top;
}

export function describe({ address: { kind, name, client } }: Identified): string {
  return `${kind} '${name}'${client === undefined ? "" : ` of client '${client}'`}`;
}

export function theOwners(owners: string[]): string {
  return `the owner${owners.length > 1 ? "s" : ""} '${owners.join("' and '")}'`;
}

function whose(object: Identified, ownership: Ownership): string {
  const others = ownership.otherOwnersOf(object);
  return others.length > 0 ? `which belongs to ${theOwners(others)}` : "which is not marked as this owner's";
}

function whyRefused(held: Identified, owners: string[], ownership: Ownership): string {
  const takeOver = `take_over_from: [${owners.join(", ")}]`;
  const fact = `${describe(held)} belongs to ${theOwners(owners)}`;
  if (ownership.owner === undefined)
    return `${fact}, and this task would change it. Leave it out, run as that owner, or end the ownership with ${takeOver}.`;
  if (ownership.isOwn(held))
    return `${fact} as well, since two runs claimed it at once. Leave it out, or keep it with ${takeOver}.`;
  return `${fact}. Leave it out and only refer to it, or take it over with ${takeOver}.`;
}
