// Finds the permissions through which access to something grows or shrinks.
import { groupBy, sortedSet } from "../util/collections.js";
import { listedBriefly } from "../util/wording.js";
import { type Combining, type Condition, type Conditions, isWithin } from "./conditions.js";

/** How one model decides on one thing. */
export interface Decision {
  permissions: Combining[];
  condition: Condition;
}

/** One thing that can be asked for, such as a scope of a resource. */
export interface Access {
  /** As a sentence names it. */
  title: string;
  before: Decision;
  after: Decision;
}

export interface Shift {
  /** Undefined where no permission is the cause. */
  permission?: string;
  /** The titles, as a part of a sentence. */
  what: string;
}

/** Where someone may gain access, or with `narrower` may lose it. A permission comes once. */
export function shiftsIn(
  accesses: Access[],
  conditions: Record<"before" | "after", Conditions>,
  direction: "wider" | "narrower",
): Shift[] {
  const hasShifted = (before: Condition, after: Condition): boolean =>
    direction === "wider" ? !isWithin(after, before) : !isWithin(before, after);
  const causesOf = ({ before, after }: Access): string[] => {
    const changed = after.permissions.filter((permission) => {
      const former = before.permissions.find(({ name }) => name === permission.name);
      return !former || hasShifted(conditions.before.ofPermission(former), conditions.after.ofPermission(permission));
    });
    const gone = before.permissions.filter(({ name }) => !after.permissions.some((one) => one.name === name));
    return (changed.length > 0 ? changed : gone).map(({ name }) => name);
  };
  const found = accesses
    .filter(({ before, after }) => hasShifted(before.condition, after.condition))
    .flatMap((access) => {
      const causes = causesOf(access);
      return (causes.length > 0 ? causes : [""]).map((cause) => ({ cause, title: access.title }));
    });
  return [...groupBy(found, ({ cause }) => cause)].map(([cause, alike]) => ({
    permission: cause || undefined,
    what: listedBriefly(sortedSet(alike.map(({ title }) => title))),
  }));
}
