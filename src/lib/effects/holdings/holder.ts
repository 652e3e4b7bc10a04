// The things that can hold a role, and how messages name them.

import { describeRole, type RoleName } from "../../keycloak/roles.js";
import type { Holder } from "../../reconcile/planned-grants.js";
import { remembered } from "../../util/collections.js";

export type { Holder };

export const ACCOUNT_PREFIX = "service-account-";

/** Stands for every new user. It holds the default role and the default groups. */
export const DEFAULTS: Holder = { kind: "defaults", name: "" };

export function asRole({ name, client }: Holder): RoleName {
  return client === undefined ? { name } : { name, client: { clientId: client } };
}

/** Without `id`, the path is looked up in the realm as the run leaves it. */
export function groupHolder({ id, path }: { id?: string; path: string }): Holder {
  return { kind: "group", name: path, id };
}

export function accountHolder(clientId: string): Holder {
  return { kind: "service account", name: clientId };
}

export function canBeHeld({ kind }: Holder): boolean {
  return kind === "role" || kind === "group";
}

/** A large plan asks for the keys of the same few thousand holders again and again. */
const keys = new WeakMap<Holder, string>();

export function holderKey(holder: Holder): string {
  const known = keys.get(holder);
  if (known) return known;
  const { kind, name, client, id, owner } = holder;
  // An account's username has its client's id in lower case.
  const ownName = kind === "service account" ? name.toLowerCase() : name;
  const key = [kind, client ?? "", id ?? ownName, owner ? holderKey(owner) : ""].join("\0");
  keys.set(holder, key);
  return key;
}

export function describeHolder(holder: Holder): string {
  const { kind, name, owner } = holder;
  if (kind === "role") return describeRole(asRole(holder));
  if (kind === "service account") return `the service account of client '${name}'`;
  if (kind === DEFAULTS.kind) return "every new user";
  return `${kind} '${name}'${owner ? ` of ${describeHolder(owner)}` : ""}`;
}

/** How someone comes to hold a role. */
export interface Way {
  holder: Holder;
  /** The groups and roles from the one that `holder` has itself to the role in question. */
  through: Holder[];
}

/** For each holder, the first of its ways. */
export function firstWays(ways: Way[]): Way[] {
  const byHolder = new Map<string, Way>();
  for (const way of ways) remembered(byHolder, holderKey(way.holder), () => way);
  return [...byHolder.values()];
}

export interface FoundWays {
  ways: Way[];
  /** Whether the stored objects could not be read, so that only the planned ones count. */
  isHidden: boolean;
}

/** As in "user 'mira' is in group '/ops', which holds realm role 'lead', which includes realm role 'clerk'". */
export function describeWay({ holder, through }: Way): string {
  const links = through.map(
    (next, index) => `${verbBetween(through[index - 1] ?? holder, next)} ${describeHolder(next)}`,
  );
  return `${describeHolder(holder)} ${links.join(", which ")}`;
}

function verbBetween(holder: Holder, held: Holder): string {
  const isGroup = held.kind === "group";
  if (holder.kind === "mapper" || holder.kind === "workflow") return isGroup ? "can put people into" : "can give";
  if (holder.kind === DEFAULTS.kind) return isGroup ? "joins the default" : "gets the default role,";
  if (isGroup) return holder.kind === "group" ? "is beneath" : "is in";
  return holder.kind === "role" ? "includes" : "holds";
}
