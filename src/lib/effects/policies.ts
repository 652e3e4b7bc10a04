// Finds the authorization policies through which a loss grants access.

import type { AuthorizationAPI, PolicyRecord } from "../keycloak/authorization.js";
import type { Client } from "../keycloak/clients.js";
import type { Role, RoleName } from "../keycloak/roles.js";
import type { Context } from "../reconcile/kind.js";
import { groupBy, remembered } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import type { RoleOrGroupChange } from "./role-or-group-change.js";

/** One role or group that a policy names. */
interface Use {
  id: string;
  /** As in "policy 'clerks' of client 'billing'". */
  policy: string;
  /** The NEGATIVE policies that deny its holders: this one, or aggregates around it. */
  deniers: string[];
  isRequiredBesideOthers: boolean;
  coversSubgroups: boolean;
}

export interface PolicyEffects {
  /** Each is a clause, as in "the NEGATIVE policy … no longer denies them". */
  grants: string[];
  /** Other policies that name what is deleted. */
  dangling: string[];
}

export async function readPolicies(
  context: Context,
  exceptClientId?: string,
): Promise<(upheaval: RoleOrGroupChange) => Promise<PolicyEffects>> {
  const { api, view } = context;
  const clients = (await view.clients.all()).filter(
    (client) => client.authorizationServicesEnabled && client.clientId !== exceptClientId,
  );
  const uses = (await concurrently(clients, (client) => usesIn(client, api.authorizationOf(client)))).flat();
  const byId = groupBy(uses, ({ id }) => id);
  const usesOf = (things: { id: string }[] = []): Use[] => things.flatMap(({ id }) => byId.get(id) ?? []);
  const find = async (roles: RoleName[]): Promise<Role[]> =>
    (await concurrently(roles, ({ name, client }) => view.roles(client?.clientId).find(name))).flatMap(
      (role) => role ?? [],
    );
  const withParts = compositeReader(context);
  const hasDeniers = uses.some(({ deniers }) => deniers.length > 0);

  return async ({ deletedRole, lostRoles = [], deletedGroups, leftAncestors, joinedAncestors }) => {
    const deletedRoles = deletedRole && uses.length > 0 ? await find([deletedRole]) : [];
    const ofDeleted = usesOf([...deletedRoles, ...(deletedGroups ?? [])]);
    const escaped = [
      ...usesOf(hasDeniers ? await withParts([...deletedRoles, ...(await find(lostRoles))]) : []),
      ...usesOf(deletedGroups),
      ...usesOf(leftAncestors).filter((use) => use.coversSubgroups),
    ];
    const permitting = (use: Use): boolean => use.deniers.length === 0;
    const loosened = ofDeleted.filter((use) => permitting(use) && use.isRequiredBesideOthers);
    const entered = usesOf(joinedAncestors).filter((use) => permitting(use) && use.coversSubgroups);
    return {
      grants: [
        ...escaped.flatMap(({ deniers }) => deniers.map((policy) => `the NEGATIVE ${policy} stops denying it`)),
        ...loosened.map(({ policy }) => `the ${policy} stops requiring the role`),
        ...entered.map(({ policy }) => `the ${policy} comes to cover the group`),
      ],
      dangling: ofDeleted.filter((use) => permitting(use) && !loosened.includes(use)).map(({ policy }) => policy),
    };
  };
}

async function usesIn({ clientId }: Client, authorization: AuthorizationAPI): Promise<Use[]> {
  const policies = await authorization.policies();
  const isNegative = ({ logic }: PolicyRecord): boolean => logic === "NEGATIVE";
  const title = ({ name }: PolicyRecord): string => `policy '${name}' of client '${clientId}'`;
  /** A second NEGATIVE cancels the first. */
  const negatedBy = async (policy: PolicyRecord): Promise<(string | undefined)[]> => {
    if (policy.type !== "aggregate") return [policy.id];
    const applied = await authorization.appliedPolicies(String(policy.id));
    return (await Promise.all(applied.filter((one) => !isNegative(one)).map(negatedBy))).flat();
  };
  const negations = await concurrently(policies.filter(isNegative), async (denier) =>
    (await negatedBy(denier)).map((id) => ({ id: String(id), denier: title(denier) })),
  );
  const deniersById = groupBy(negations.flat(), ({ id }) => id);

  return policies.flatMap((policy) => {
    const listed = { role: policy.config.roles, group: policy.config.groups }[policy.type];
    const entries: { id: string; required?: boolean; extendChildren?: boolean }[] = JSON.parse(listed ?? "[]");
    return entries.map(({ id, required = false, extendChildren = false }) => ({
      id,
      policy: title(policy),
      deniers: (deniersById.get(String(policy.id)) ?? []).map(({ denier }) => denier),
      isRequiredBesideOthers: required && entries.length > 1,
      coversSubgroups: extendChildren,
    }));
  });
}

/** Gives roles with all that they hold at any depth. Composites may form a cycle. */
function compositeReader({ api }: Context): (roles: Role[]) => Promise<Role[]> {
  const known = new Map<string, Promise<Role[]>>();
  const partsOf = async (role: Role): Promise<Role[]> =>
    (await api.roles.parts(role)).map(({ id, name }) => ({ id: String(id), name }));
  return async (roles) => {
    const reached = new Map(roles.map((role) => [role.id, role]));
    for (const role of reached.values())
      for (const part of await remembered(known, role.id, () => partsOf(role))) reached.set(part.id, part);
    return [...reached.values()];
  };
}
