// The rules for a group, a role, the defaults, a service account or a person that gains or loses roles.
import type { GrantChange } from "../../reconcile/planned-grants.js";
import { locksOut, type Risk, widensAccess } from "../../reconcile/risk.js";
import { DEFAULTS, describeHolder, type Holder, holderKey } from "../holdings/holder.js";
import { capitalised, countUsers, isAdmin, joinedByAnd, listRoles } from "./wording.js";

const OFFLINE_ACCESS = holderKey({ kind: "role", name: "offline_access" });

/** Whom a change to a role or a group reaches. Undefined where they cannot be counted. */
export type Audience = "every user" | Holder[] | undefined;

/** What comes of one change, with composites and parent groups followed. */
export interface RoleShift {
  change: GrantChange;
  roles: Holder[];
  /** The groups and composites that bring those roles, where the holder does not get them itself. */
  through?: Holder[];
  audience?: Audience;
}

/** Its composites count for whoever is given it. */
export function isNewRole({ holder, fate }: GrantChange): boolean {
  return holder.kind === "role" && fate === "created";
}

/** Of the roles that the holder gains, those that count. */
export function gainsThatCount(change: GrantChange, roles: Holder[], realm: string): Holder[] {
  if (isNewRole(change)) return [];
  return change.holder.kind === "user" ? roles.filter((role) => isAdmin(role, realm)) : roles;
}

/** Of the roles that the holder loses, those without which the server itself refuses a token. */
export function lossesThatCount({ holder, fate }: GrantChange, roles: Holder[], realm: string): Holder[] {
  // The defaults reach only those who come later.
  if (fate === "created" || holder.kind === DEFAULTS.kind) return [];
  return roles.filter((role) => isAdmin(role, realm) || holderKey(role) === OFFLINE_ACCESS);
}

export function gainRisks({ change, roles, through = [], audience }: RoleShift, realm: string): Risk[] {
  const gained = gainsThatCount(change, roles, realm);
  if (gained.length === 0) return [];
  const { at, holder, move } = change;
  const { subject, ending } = describeAudience(holder, audience);
  const ways = through.map((one) => (holder.kind === DEFAULTS.kind ? "the default " : "") + describeHolder(one));
  const way = ending || (ways.length > 0 ? `, ${move ? "by its move beneath" : "through"} ${joinedByAnd(ways)}` : "");
  return [widensAccess(at, `${subject} gains ${listRoles(gained, realm)}${way}.`)];
}

export function lossRisks({ change, roles, audience }: RoleShift, realm: string): Risk[] {
  const lost = lossesThatCount(change, roles, realm);
  const reachesNobody = Array.isArray(audience) && countUsers(audience).length === 0;
  if (lost.length === 0 || reachesNobody) return [];
  const { subject, ending } = describeAudience(change.holder, audience);
  const stopping = [
    ...(lost.some((role) => isAdmin(role, realm)) ? ["admin requests"] : []),
    ...(lost.some((role) => !isAdmin(role, realm)) ? ["offline tokens"] : []),
  ];
  const effect = `so ${joinedByAnd(stopping)} that rely on that stop`;
  return [locksOut(change.at, `${subject} loses ${listRoles(lost, realm)}${ending}, ${effect}.`)];
}

function describeAudience(holder: Holder, audience: Audience): { subject: string; ending: string } {
  if (audience === "every user") return { subject: "Every user", ending: ", through the default role" };
  const relation = { group: "member", role: "holder" }[holder.kind];
  if (!relation) return { subject: capitalised(describeHolder(holder)), ending: "" };
  const newUsers = audience?.some(({ kind }) => kind === DEFAULTS.kind) ? [describeHolder(DEFAULTS)] : [];
  const count = audience && ` (${joinedByAnd([...countUsers(audience), ...newUsers]) || "nobody yet"})`;
  return { subject: `Every ${relation} of ${describeHolder(holder)}${count ?? ""}`, ending: "" };
}
