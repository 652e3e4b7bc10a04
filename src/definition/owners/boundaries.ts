// Keeps a task's `prune` to the objects that it may delete, and finds those that its owner gives up instead.

import { keyOf } from "../../lib/export/objects.js";
import type { DefinitionContext, Ownable, Pruning } from "../../lib/export/section.js";
import { type Address, describeAddress } from "../../lib/reconcile/change.js";
import { type Identified, markOfId, type Ownership, theOwners } from "../../lib/reconcile/ownership.js";
import { Inventory, type ListedObject, outermost, readInventory, type StoredObject } from "./inventory.js";

export class Boundaries {
  /** The stored objects that the run deletes, each with all that it takes along. */
  private readonly going = new Map<string, Identified[]>();
  private readonly listedIds: Set<string | undefined>;

  private constructor(
    readonly context: DefinitionContext,
    readonly ownership: Ownership,
    private inventory: Inventory,
    readonly listed: ListedObject[],
  ) {
    this.listedIds = new Set(listed.flatMap(({ entry, held }) => (held && !entry.isPart && markOfId(held)) || []));
  }

  /** Once all kinds are planned, since only their planners know which objects some entries mean. */
  static async of(context: DefinitionContext, ownership: Ownership): Promise<Boundaries> {
    if (isUnshared(ownership)) return new Boundaries(context, ownership, new Inventory([]), []);
    const inventory = await readInventory(context);
    return new Boundaries(context, ownership, inventory, await inventory.listedIn(context));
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
    // `address.owner` is the object that a part, such as a mapper, belongs to. The part has that object's marks.
    if (address.owner) return this.inventory.at(outermost(address)).every(isFree);
    const objects = this.inventory.at(address).filter((object) => !this.isListed(object));
    if (objects.length === 0) return isNamedAsAbsent || isUnshared(ownership);
    if (!objects.every(isFree)) return false;

    // A listed child moves out, or else keeps its parent from being pruned.
    const beneath = objects.flatMap((object) => this.inventory.beneath(object, (child) => this.isListed(child)));
    const along = (isUnshared(ownership) ? undefined : await ownable.takesAlong?.(context, address)) ?? [];
    const blocker = beneath.find((one) => !isFree(one)) ?? along.find((one) => ownership.otherOwnersOf(one).length > 0);
    if (blocker)
      context.skipped.push({
        kind: address.kind,
        name: address.name,
        reason: `not pruned, since that would also delete ${describeAddress(blocker.address)}, ${whose(blocker, ownership)}.`,
      });
    else this.going.set(keyOf(address), [...objects, ...beneath]);
    return !blocker;
  }

  /** All that the run deletes, with the subgroups and roles that go along. */
  pruned(): Identified[] {
    return this.context.pruned.flatMap((address) => this.going.get(keyOf(address)) ?? []);
  }

  /** The owner's unlisted objects that `prune` covers and never deletes: built-in ones, and those that it shares or has marked only by name. */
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
}

function isUnshared({ marks, owner }: Ownership): boolean {
  return marks.length === 0 && owner === undefined;
}

function whose(object: Identified, ownership: Ownership): string {
  const others = ownership.otherOwnersOf(object);
  return others.length > 0 ? `which belongs to ${theOwners(others)}` : "which is not marked as this owner's";
}
