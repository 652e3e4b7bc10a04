// Finds the authorization policies through which a loss grants access. They hold ids, so a rename does not touch them.

import type { PolicyRecord } from "../keycloak/authorization.js";
import type { Client } from "../keycloak/clients.js";
import type { Role, RoleName } from "../keycloak/roles.js";
import type { Context } from "../reconcile/kind.js";
import { groupBy, remembered } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import type { Loss } from "./loss.js";
import { oncePerRun } from "./stored.js";

/** One role, group, client or client scope that a policy names. */
interface Use {
  id: string;
  clientId: string;
  policyName: string;
  /** The NEGATIVE policies that deny its holders: this one, or aggregates around it. */
  deniers: string[];
  isRequiredBesideOthers: boolean;
  isOnlyMember: boolean;
  coversSubgroups: boolean;
}

export interface PolicyEffects {
  /** Each is a clause, as in "the NEGATIVE policy … stops denying it". */
  grants: string[];
  /** Other policies that keep the id of a deleted role or group, or lose their only client. */
  dangling: string[];
}

/** For each type of policy, the config key that lists its members. */
const MEMBER_KEYS = new Map([
  ["role", "roles"],
  ["group", "groups"],
  ["client", "clients"],
  ["client-scope", "clientScopes"],
]);

export async function readPolicies(context: Context, losses: Loss[]): Promise<(loss: Loss) => Promise<PolicyEffects>> {
  const { view } = context;
  const uses = losses.some(mayTouchPolicies) ? await usesAfterRun(context) : [];
  const byId = groupBy(uses, ({ id }) => id);
  const usesOf = (things: { id?: string }[] = []): Use[] => things.flatMap(({ id = "" }) => byId.get(id) ?? []);
  const find = async (roles: RoleName[]): Promise<Role[]> =>
    (
      await concurrently(roles, async ({ name, client }) => (await view.roles(client?.clientId).find(name)) ?? [])
    ).flat();
  const withComposites = compositeReader(context);
  const hasDeniers = uses.some(({ deniers }) => deniers.length > 0);

  return async ({ deletedRole, deletedObject, lostRoles = [], deletedGroups = [], leftAncestors, joinedAncestors }) => {
    const deletedRoles = deletedRole ? [deletedRole] : [];
    // The server takes a client or a client scope out of its policies, but keeps the id of a role or a group.
    const [takenOut, kept] = [usesOf(deletedObject && [deletedObject]), usesOf([...deletedRoles, ...deletedGroups])];
    const escaped = [
      ...usesOf(hasDeniers ? await withComposites([...deletedRoles, ...(await find(lostRoles))]) : []),
      ...usesOf(deletedGroups),
      ...takenOut,
      ...usesOf(leftAncestors).filter((use) => use.coversSubgroups),
    ];
    const permits = (use: Use): boolean => use.deniers.length === 0;
    const loosened = [...kept, ...takenOut].filter((use) => permits(use) && use.isRequiredBesideOthers);
    const emptied = takenOut.filter((use) => permits(use) && use.isOnlyMember);
    const [deleted, leftEmpty] = deletedObject?.kind === "client scope" ? [emptied, []] : [[], emptied];
    const entered = usesOf(joinedAncestors).filter((use) => permits(use) && use.coversSubgroups);
    return {
      grants: [
        ...escaped.flatMap(({ deniers }) => deniers.map((policy) => `the NEGATIVE ${policy} stops denying it`)),
        ...loosened.map((use) => `the ${titleOf(use)} stops requiring the ${deletedObject?.kind ?? "role"}`),
        ...deleted.map((use) => `the ${titleOf(use)} names nothing else, so the server deletes it too`),
        ...entered.map((use) => `the ${titleOf(use)} comes to cover the group`),
      ],
      dangling: [...kept.filter((use) => permits(use) && !use.isRequiredBesideOthers), ...leftEmpty].map(titleOf),
    };
  };
}

function mayTouchPolicies(loss: Loss): boolean {
  return Boolean(loss.deletedRole ?? loss.deletedGroups ?? loss.lostRoles ?? loss.deletedObject?.id);
}

function titleOf({ policyName, clientId }: Pick<Use, "policyName" | "clientId">): string {
  return `policy '${policyName}' of client '${clientId}'`;
}

const usesByClient = oncePerRun(async () => new Map<string, Promise<Use[]>>());

/** The uses that the server has, without those that the run itself ends. */
async function usesAfterRun(context: Context): Promise<Use[]> {
  const { view } = context;
  const known = await usesByClient(context);
  const hasPolicies = (client: Client): boolean => client.authorizationServicesEnabled === true;
  const staying = new Set((await view.clients.allAfterRun()).filter(hasPolicies).map(({ clientId }) => clientId));
  const clients = (await view.clients.all()).filter((client) => hasPolicies(client) && staying.has(client.clientId));
  const lists = await concurrently(clients, async (client) => {
    const { clientId } = client;
    const remains = async ({ id, policyName }: Use): Promise<boolean> => {
      const members = view.changedPolicies.get(clientId)?.get(policyName);
      if (!members) return true;
      const records = await concurrently(members, (member) => view.of(member).find(member.name));
      return records.some((record) => record && Reflect.get(record, "id") === id);
    };
    const stored = await remembered(known, clientId, () => storedUses(context, client));
    return (await concurrently(stored, async (use) => ((await remains(use)) ? use : []))).flat();
  });
  return lists.flat();
}

async function storedUses({ api }: Context, client: Client): Promise<Use[]> {
  const { clientId } = client;
  const authorization = api.authorizationOf(client);
  const policies = await authorization.policies();
  const isNegative = ({ logic }: PolicyRecord): boolean => logic === "NEGATIVE";
  /** A second NEGATIVE cancels the first. */
  const negatedBy = async (policy: PolicyRecord): Promise<(string | undefined)[]> => {
    if (policy.type !== "aggregate") return [policy.id];
    const applied = await authorization.appliedPolicies(String(policy.id));
    return (await Promise.all(applied.filter((one) => !isNegative(one)).map(negatedBy))).flat();
  };
  const negations = await concurrently(policies.filter(isNegative), async (denier) =>
    (await negatedBy(denier)).map((id) => ({ id: String(id), denier: titleOf({ clientId, policyName: denier.name }) })),
  );
  const deniersById = groupBy(negations.flat(), ({ id }) => id);

  return policies.flatMap(({ id: policyId, name, type, config }) => {
    type Member = { id: string; required?: boolean; extendChildren?: boolean };
    const listed: (Member | string)[] = JSON.parse(config[MEMBER_KEYS.get(type) ?? ""] ?? "[]");
    const members = listed.map((member): Member => (typeof member === "string" ? { id: member } : member));
    return members.map(({ id, required = false, extendChildren = false }) => ({
      id,
      clientId,
      policyName: name,
      deniers: (deniersById.get(String(policyId)) ?? []).map(({ denier }) => denier),
      isRequiredBesideOthers: required && members.length > 1,
      isOnlyMember: members.length === 1,
      coversSubgroups: extendChildren,
    }));
  });
}

/** Gives roles with all that they hold at any depth. Composites may form a cycle. */
function compositeReader({ api }: Context): (roles: Role[]) => Promise<Role[]> {
  const known = new Map<string, Promise<Role[]>>();
  const compositesOf = async (role: Role): Promise<Role[]> =>
    (await api.roles.composites(role)).map(({ id, name }) => ({ id: String(id), name }));
  return async (roles) => {
    const reached = new Map(roles.map((role) => [role.id, role]));
    for (const role of reached.values())
      for (const part of await remembered(known, role.id, () => compositesOf(role))) reached.set(part.id, part);
    return [...reached.values()];
  };
}
