// How a kind tells the view who gets and loses roles. None of this makes a request.
import { isDeepStrictEqual } from "node:util";
import type { ProtocolMapper } from "../../keycloak/client-scopes.js";
import type { RoleName } from "../../keycloak/roles.js";
import { type RoleStep, roleAddress, rolesAfter, rolesThat } from "../../parts/role-lists.js";
import type { Context } from "../../reconcile/kind.js";
import type { GrantChange, Holder } from "../../reconcile/planned-grants.js";
import type { MapperSettings } from "../../reconcile/realm-view.js";
import { grantOf, settingsOf } from "./mappers.js";

type Mappers = readonly (MapperSettings | ProtocolMapper)[];

export function grantsIn(steps: RoleStep[]): { given: Holder[]; taken: Holder[] } {
  return { given: rolesThat("add", steps).map(roleAddress), taken: rolesThat("remove", steps).map(roleAddress) };
}

export function planGrants({ view }: Context, change: GrantChange): void {
  const { fate, given = [], taken = [] } = change;
  if (fate !== "updated" || given.length + taken.length > 0) view.grants.changes.push(change);
}

/** `stored` and `planned` are all of the owner's mappers. */
export function planMapperGrants({ view }: Context, owner: Holder, stored: Mappers = [], planned: Mappers = []): void {
  const granting = (mappers: Mappers): MapperSettings[] => mappers.map(settingsOf).filter(grantOf);
  const [before, after] = [granting(stored), granting(planned)];
  if (!isDeepStrictEqual(before, after)) view.grants.mappers.push({ owner, before, after });
}

/** For the scope mappings of a client or a client scope. */
export function planScopeGrants(
  { view }: Context,
  at: Holder,
  isNew: boolean,
  held: RoleName[],
  steps: RoleStep[],
): void {
  if (steps.length > 0) view.grants.scopes.push({ at, isNew, before: held, after: rolesAfter(held, steps) });
}
