// Removes the stand-ins once nothing names them.

import type { KeycloakAPI } from "../keycloak/api.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { changeOf } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import type { Step } from "../reconcile/step.js";
import type { Reference } from "../references/index.js";
import type { Bridges } from "./bridges.js";
import type { Inventory } from "./inventory.js";
import type { NewNames } from "./new-names.js";
import type { Rename } from "./resolve.js";
import { isStandIn } from "./stand-in-names.js";

/** Deletes the stand-ins of this run, and those that an interrupted one left for the same renames. */
export async function clearingSteps(
  { api }: Context,
  inventory: Inventory,
  bridges: Bridges,
  names: NewNames<Rename>,
  kinds: string[],
): Promise<Step[]> {
  const stored = async (kind: string, read: () => Promise<{ name: string }[]>): Promise<string[]> =>
    kinds.includes(kind) || kinds.includes("client")
      ? ((await read().catch(unlessForbidden)) ?? []).map(({ name }) => name).filter(isStandIn)
      : [];
  const isOurs = (reference: Omit<Reference, "path">): boolean =>
    names.textOf({ path: "", ...reference }) !== undefined;
  const roles = (await stored("role", inventory.standInRoles)).filter((name) =>
    isOurs({ key: "condUserRole", to: { kind: "role", name }, clientSeparator: "." }),
  );
  const scopes = (await stored("client scope", inventory.scopes)).filter((name) =>
    isOurs({ key: "client_scope", to: { kind: "client scope", name } }),
  );
  const stepsFor = (left: string[], made: Iterable<string>, remove: (name: string) => Promise<unknown>): Step[] =>
    [...new Set([...left, ...made])].sort().map((name) => ({
      changes: left.includes(name) ? [changeOf({ kind: "leftover", name }, { before: {} })] : [],
      run: () => remove(name),
    }));
  return [
    ...stepsFor(roles, bridges.roles.keys(), (name) => removeStandInRole(api, name)),
    ...stepsFor(scopes, bridges.scopes.keys(), (name) => removeStandInScope(api, name)),
  ];
}

export async function removeStandInRole(api: KeycloakAPI, name: string): Promise<void> {
  const role = await api.roles.find(name);
  if (role) await api.roles.remove(role);
}

export async function removeStandInScope(api: KeycloakAPI, name: string): Promise<void> {
  const scope = (await api.clientScopes.list()).find((one) => one.name === name);
  if (scope) await api.clientScopes.remove(scope);
}
