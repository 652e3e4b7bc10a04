// Whose a stored object is, and whether a task may prune it.

import { idMark, MARKS_FORMAT, MARKS_ROLE_PREFIX, type Marks, nameMark } from "../keycloak/marks.js";
import { Failure } from "../task/problems.js";
import type { Address } from "./change.js";
import type { Singleton } from "./singleton.js";

/** An object on the server. One that the run has yet to create has no `id`. */
export interface Identified {
  address: Address;
  id?: string;
  /** For a temporary copy: the name of the object that it stands in for. */
  standsFor?: string;
}

export function markOfId({ address, id }: Identified): string | undefined {
  return id === undefined ? undefined : idMark(address.kind, id);
}

export function markOfName({ address, standsFor }: Identified): string {
  return nameMark(address.kind, standsFor ?? address.name, address.client);
}

export class Ownership {
  /** `owner` is the task's own, if it has one. */
  constructor(
    readonly marks: Marks[],
    readonly owner?: string,
  ) {
    const newer = marks.find(({ format }) => format !== MARKS_FORMAT);
    if (newer)
      throw new Failure(
        `The role '${MARKS_ROLE_PREFIX}${newer.owner}' holds an owner's marks in format ${newer.format}, which this release cannot read. Upgrade the collection.`,
      );
  }

  /** Several, where they claimed it at the same moment. */
  ownersOf(object: Identified): string[] {
    const byId = this.ownersById(object);
    if (byId.length > 0) return byId;
    const mark = markOfName(object);
    return this.marks.flatMap(({ owner, names }) => (names.has(mark) ? owner : []));
  }

  ownersById(object: Identified): string[] {
    const mark = markOfId(object);
    return this.marks.flatMap(({ owner, ids }) => (mark !== undefined && ids.has(mark) ? owner : []));
  }

  otherOwnersOf(object: Identified): string[] {
    return this.ownersOf(object).filter((owner) => owner !== this.owner);
  }

  /** The ids of all objects of this kind that other owners have marked. */
  idsOfOthers(kind: string): string[] {
    const prefix = idMark(kind, "");
    const marks = this.marks.flatMap(({ owner, ids }) => (owner === this.owner ? [] : [...ids]));
    return marks.flatMap((mark) => (mark.startsWith(prefix) ? mark.slice(prefix.length) : []));
  }

  /** Whether the task's owner has it, perhaps only by name, or together with another. */
  isOwn(object: Identified): boolean {
    return this.ownersOf(object).some((owner) => owner === this.owner);
  }

  /** An owner prunes what only it has marked, and by id. A task without one prunes what nobody has marked in any way. */
  mayPrune(object: Identified): boolean {
    if (this.owner === undefined) return this.ownersOf(object).length === 0;
    const owners = this.ownersById(object);
    return owners.length === 1 && owners[0] === this.owner;
  }
}

/** Those of the unlisted objects that the task may prune. The marks are read only if there are any such objects. */
export async function prunableAmong<T>(
  { ownership }: { ownership: Singleton<Ownership> },
  unlisted: T[],
  identify: (object: T) => Identified,
): Promise<T[]> {
  if (unlisted.length === 0) return [];
  const known = await ownership.afterRun();
  return unlisted.filter((object) => known.mayPrune(identify(object)));
}

/** As in "the owner 'payments'". */
export function theOwners(owners: string[]): string {
  return `the owner${owners.length > 1 ? "s" : ""} '${owners.join("' and '")}'`;
}
