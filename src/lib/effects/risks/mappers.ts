// The rules for mappers that give roles or groups, and for scope mappings.
import { isDeepStrictEqual } from "node:util";
import type { MapperSettings, ScopeChange } from "../../reconcile/planned-grants.js";
import { type Risk, widensAccess } from "../../reconcile/risk.js";
import { describeHolder, type Holder } from "../holdings/holder.js";
import { grantOf } from "../holdings/mappers.js";
import { capitalised, isAdmin, joinedByAnd, listRoles } from "./wording.js";

/** The settings that decide neither what a mapper gives nor to whom. */
const NEUTRAL_KEY = /\.token\.claim$|^(mode|mapped\.group\.attributes|drop\.non\.existing\.groups\.during\.sync)$/;

/** A condition cannot be told wider from narrower, so any other than a stored one counts. */
export function givesAnew(mapper: MapperSettings, stored: MapperSettings[]): boolean {
  const givesTheSame = (other: MapperSettings): boolean =>
    other.type === mapper.type &&
    isDeepStrictEqual(decidingSettings(other), decidingSettings(mapper)) &&
    (reachesLinkedUsers(other) || !reachesLinkedUsers(mapper));
  return grantOf(mapper) !== undefined && !stored.some(givesTheSame);
}

function decidingSettings({ config = {} }: MapperSettings): object {
  return Object.fromEntries(Object.entries(config).filter(([key]) => key !== "syncMode" && !NEUTRAL_KEY.test(key)));
}

/** Otherwise a provider's mapper acts only at a person's first login. */
function reachesLinkedUsers({ config = {} }: MapperSettings): boolean {
  return Reflect.get(config, "syncMode") === "FORCE";
}

/** For a mapper that `givesAnew`. `roles` are all that come with the role or group that it names. */
export function mapperRisks(owner: Holder, mapper: MapperSettings, roles: Holder[], realm: string): Risk[] {
  const grant = grantOf(mapper);
  if (!grant) return [];
  const { gives, name } = grant;
  const source = describeHolder(owner);
  const isForAll = mapper.type.includes("hardcode");
  const people = isForAll ? `Everyone from ${source}` : `Everyone from ${source} whom the mapper matches`;
  const tokens = isForAll ? "Every token" : `Every token with the role '${Reflect.get(mapper.config ?? {}, "role")}'`;
  const listed = listRoles(roles, realm);
  const effects = {
    role: `${people} gains ${listed}`,
    group: joinedByAnd([`${people} joins group '${name}'`, ...(listed ? [`gains ${listed}`] : [])]),
    "token role": `${tokens} that is issued with ${source} gains ${listed}`,
    "any role": `The directory of ${source} can give its people any ${name ? `role of client '${name}'` : "realm role"}`,
    "any group": `The directory of ${source} can put its people into any group${name === "/" ? "" : ` beneath '${name}'`}`,
  };
  return [widensAccess({ kind: "mapper", name: mapper.name, owner }, `${effects[gives]}.`)];
}

/** `gained` are the roles that the scope did not cover before. A new client or scope is marked only for admin roles. */
export function scopeRisks({ at, isNew }: ScopeChange, gained: Holder[], realm: string): Risk[] {
  const roles = isNew ? gained.filter((role) => isAdmin(role, realm)) : gained;
  if (roles.length === 0) return [];
  return [
    widensAccess(at, `Tokens that are issued with ${describeHolder(at)} can now carry ${listRoles(roles, realm)}.`),
  ];
}

/** The server gives a client scope that has scope mappings only to those who hold one of their roles. */
export function openedScopeRisks({ at, before, after }: ScopeChange): Risk[] {
  if (at.kind !== "client scope" || before.length === 0 || after.length > 0) return [];
  const scope = capitalised(describeHolder(at));
  return [widensAccess(at, `${scope} loses its last scope mapping, so every user gets it, whatever their roles.`)];
}
