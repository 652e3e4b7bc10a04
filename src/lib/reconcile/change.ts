import type { Address } from "../task/address.js";
import type { ChangeSummary } from "../task/task.js";

export type { Address };

/** Values by the names of their options, or lines whose order counts. Secrets are hidden in them. */
export type Values = object | string[];

/** Without `before` an object is new, and without `after` it goes. */
export interface Difference {
  before?: Values;
  after?: Values;
}

/** What happens to one object. The diff omits a change that has no values. */
export interface Change extends ChangeSummary, Difference {
  /** The object whose values change. For a link, such as a group's role, that is its holder. */
  at: Address;
  /** It comes with another change. The diff shows it, but the result's `changes` does not list it. */
  isSideEffect?: true;
}

/** The creation, update or deletion of the object `at`. `summary` overrides what the result's `changes` calls it. */
export function changeOf(at: Address, difference: Difference, summary?: Partial<ChangeSummary>): Change {
  return {
    action: actionBetween(difference.before, difference.after),
    kind: at.kind,
    name: nameOf(at),
    ...summary,
    at,
    ...difference,
  };
}

/** An object's name in the result, as in `kiosk: audience` for a client's mapper. */
export function nameOf({ name, client, owner }: Address): string {
  return [owner?.name ?? client ?? [], name].flat().join(": ");
}

/** What a run does to one object of a list, all in all. */
export type Fate = "created" | "moved" | "updated" | "deleted" | "unchanged";

export function actionBetween(before: unknown, after: unknown): "create" | "update" | "delete" {
  if (after === undefined) return "delete";
  return before === undefined ? "create" : "update";
}

/** As in `client kiosk, mapper audience`. */
export function titleOf({ kind, name, client, owner }: Address): string {
  const title = [kind, client === undefined ? "" : `${client}:`, name].filter(Boolean).join(" ");
  return owner ? `${titleOf(owner)}, ${title}` : title;
}

/** For maps and sets of objects. */
export function keyOfAddress({ kind, client, name }: Address): string {
  return JSON.stringify([kind, client, name]);
}

/** As the result's `changes` lists them. */
export function summarise(changes: (ChangeSummary & Partial<Change>)[]): ChangeSummary[] {
  return changes.flatMap(({ action, kind, name, isSideEffect }) => (isSideEffect ? [] : { action, kind, name }));
}

/** As in "role 'refund' of client 'billing'". */
export function describeAddress({ kind, name, client }: Address): string {
  return `${kind} '${name}'${client === undefined ? "" : ` of client '${client}'`}`;
}
