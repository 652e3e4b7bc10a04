// The stored objects that can have an owner, and those of them that a definition lists.

import { keyOf } from "../../lib/export/objects.js";
import type { OwnableEntry } from "../../lib/export/ownable.js";
import type { DefinitionContext, Gathering, Pruning } from "../../lib/export/section.js";
import type { Snapshot } from "../../lib/export/snapshot.js";
import { marksIn } from "../../lib/keycloak/marks.js";
import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import type { Address } from "../../lib/reconcile/change.js";
import { plainPath } from "../../lib/reconcile/group-paths.js";
import { type Identified, Ownership } from "../../lib/reconcile/ownership.js";
import { groupBy } from "../../lib/util/collections.js";
import { PRUNINGS } from "../options.js";

export interface StoredObject extends Identified {
  pruning: Pruning;
  parent?: Address;
}

/** An entry of the definition, with the stored object that it means. */
export interface ListedObject {
  entry: OwnableEntry;
  pruning: Pruning;
  held?: Identified;
}

/** Plans and changes spell a group's path in several ways. The few groups that share a plain path count as namesakes. */
export function objectKey(address: Address): string {
  return keyOf(address.kind === "group" ? { ...address, name: plainPath(address.name) } : address);
}

export class Inventory {
  private readonly byKey: Map<string, StoredObject[]>;
  private readonly byParent: Map<string, StoredObject[]>;

  constructor(readonly all: StoredObject[]) {
    this.byKey = groupBy(all, ({ address }) => objectKey(address));
    this.byParent = groupBy(all, ({ parent }) => (parent ? keyOf(parent) : ""));
  }

  /** Without the kinds that an export lacks. */
  static ofExport({ record }: Snapshot): Inventory {
    return new Inventory(
      PRUNINGS.filter(({ ownable }) => !ownable.read).flatMap((pruning) =>
        pruning.ownable.entriesIn(record).flatMap((entry) => (entry.isPart ? [] : { ...entry, pruning })),
      ),
    );
  }

  /** With those of the other kinds for which `isNeeded` holds. Their plans have read them already. */
  static async read(
    context: DefinitionContext | Gathering,
    isNeeded: (pruning: Pruning) => boolean,
  ): Promise<Inventory> {
    const lists = [Inventory.ofExport(context.stored).all];
    for (const pruning of PRUNINGS.filter(isNeeded))
      lists.push(((await pruning.ownable.read?.(context)) ?? []).map((object) => ({ ...object, pruning })));
    return new Inventory(lists.flat());
  }

  /** Several, where the server allows namesakes. */
  at(address: Address): StoredObject[] {
    const namesakes = this.byKey.get(objectKey(address)) ?? [];
    const exact = namesakes.filter((one) => one.address.name === address.name);
    return exact.length > 0 ? exact : namesakes;
  }

  /** Its subgroups at any depth, or a client's roles. One for which `isLeftOut` holds is left out with all beneath it. */
  beneath({ address }: Identified, isLeftOut = (_child: Identified): boolean => false): StoredObject[] {
    const children = (this.byParent.get(keyOf(address)) ?? []).filter((child) => !isLeftOut(child));
    return children.flatMap((child) => [child, ...this.beneath(child, isLeftOut)]);
  }

  /** The stored objects have their new names already, where the run renames some. */
  async listedIn(context: DefinitionContext): Promise<ListedObject[]> {
    const listed: ListedObject[] = [];
    for (const pruning of PRUNINGS) {
      const entries = pruning.ownable.entriesIn(context.definition);
      const match = entries.length > 0 ? await pruning.ownable.match?.(context) : undefined;
      for (const entry of entries)
        listed.push({ entry, pruning, held: match ? match(entry) : this.at(entry.address)[0] });
    }
    return listed;
  }
}

/** Gives a function that tells whether an object of the export has an owner other than the task's. */
export function othersIn(stored: Snapshot, ownership: Ownership): (address: Address) => boolean {
  if (ownership.marks.length === 0) return () => false;
  const inventory = Inventory.ofExport(stored);
  return (address) => inventory.at(address).some((object) => ownership.otherOwnersOf(object).length > 0);
}

/** With every kind that the definition lists or prunes. */
export function readInventory(context: DefinitionContext): Promise<Inventory> {
  const isNeeded = ({ name, ownable }: Pruning): boolean =>
    context.prunes(name) || ownable.entriesIn(context.definition).length > 0;
  return Inventory.read(context, (pruning) => pruning.ownable.read !== undefined && isNeeded(pruning));
}

export function ownershipIn({ record }: Snapshot, owner?: string): Ownership {
  return new Ownership(marksIn((record as RealmRepresentation).roles?.realm), owner);
}

/** For a part of an object, such as a mapper, that object. */
export function outermost(address: Address): Address {
  return address.owner ? outermost(address.owner) : address;
}
