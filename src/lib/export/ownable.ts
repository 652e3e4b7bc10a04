// The records of a definition or an export that can have an owner.
import type { Address } from "../reconcile/change.js";
import type { Identified } from "../reconcile/ownership.js";
import { type JsonMap, type Listed, listedIn } from "./records.js";

/** A record of a definition or of an export. In an export it has the object's `id`. */
export interface OwnableEntry extends Listed, Identified {
  /** The object that takes this one along when it is deleted. */
  parent?: Address;
  /** The record only gives something to the object at `address`, such as a mapper. It claims nothing. */
  isPart?: true;
  /** The record only leads to its children. Where the object is another owner's, it just refers to it. */
  isOnlyParent?: boolean;
}

/** The entries of one list, each named by `nameKey`. */
export function ownableEntries(list: unknown, path: string, kind: string, nameKey = "name"): OwnableEntry[] {
  return listedIn(list, path).map((entry) => ownableEntry(entry, { kind, name: String(entry.record[nameKey]) }));
}

export function ownableEntry({ record, path }: Listed, address: Address): OwnableEntry {
  return { record, path, address, id: (record.internalId ?? record.id) as string | undefined };
}

/** Those of `listed` that belong to an object of this kind, whose name `holderOf` gives. */
export function partsOf(kind: string, listed: Listed[], holderOf: (record: JsonMap) => unknown): OwnableEntry[] {
  return listed.flatMap(({ record, path }) => {
    const name = holderOf(record);
    return name ? { record, path, address: { kind, name: String(name) }, isPart: true as const } : [];
  });
}
