import type { ChangeSummary } from "../task/task.js";

/** Something in a realm, by name. A group's name is its path. */
export interface Address {
  /** A singular noun, such as `client scope`. */
  kind: string;
  name: string;
  /** For a role: the client that has it. Without one, it is the realm's. */
  client?: string;
  /** For a mapper or the like: the object that it is a part of. */
  owner?: Address;
}

/** Values by the names of their options, or lines whose order counts. Secrets are hidden in them. */
export type Values = object | string[];

/** What happens to one object. Without `before` it is new, and without `after` it goes. With neither, the diff omits it. */
export interface Change extends ChangeSummary {
  /** The object whose values change. For a link, such as a group's role, that is its holder. */
  at: Address;
  before?: Values;
  after?: Values;
}

export function actionBetween(before: unknown, after: unknown): "create" | "update" | "delete" {
  if (after === undefined) return "delete";
  return before === undefined ? "create" : "update";
}

/** As in `client kiosk, mapper audience`. */
export function titleOf({ kind, name, client, owner }: Address): string {
  const title = [kind, client === undefined ? "" : `${client}:`, name].filter(Boolean).join(" ");
  return owner ? `${titleOf(owner)}, ${title}` : title;
}
