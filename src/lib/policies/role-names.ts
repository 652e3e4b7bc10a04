// An export spells a client role `CLIENT/ROLE`, although realm roles and client ids may hold slashes too.

import type { KeycloakAPI } from "../keycloak/api.js";
import type { AuthorizationAPI } from "../keycloak/authorization.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { Context } from "../reconcile/kind.js";
import type { RealmView } from "../reconcile/realm-view.js";
import { remembered } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import { named } from "./normalise.js";
import type { PolicyOptions } from "./options.js";
import type { RoleMember, WithPolicies } from "./policy.js";

interface NamesWithSlashes {
  /** Ids by name. */
  realmRoles: Map<string, string>;
  /** Longest first. */
  clientIds: string[];
}

/** Gives the roles in the server's export their clients, in place. The stored ids settle what the text cannot. */
export async function splitStoredRoles(
  { api, view }: Context,
  authorization: AuthorizationAPI,
  policies: PolicyOptions[],
): Promise<void> {
  const roles = rolesWithSlashes(policies);
  const slashed = await readNamesWithSlashes(api, roles);
  let records: ReturnType<AuthorizationAPI["policies"]> | undefined;
  const unclaimed = new Map<string, Set<string>>();
  const claim = async (policy: string, id: string | undefined, required = false): Promise<boolean> => {
    records ??= authorization.policies({ type: "role" });
    const stored = (await records).find(({ name }) => name === policy)?.config.roles;
    const members: { id: string; required?: boolean }[] = JSON.parse(stored ?? "[]");
    const keys = remembered(
      unclaimed,
      policy,
      () => new Set(members.map((one) => `${one.id} ${one.required === true}`)),
    );
    return keys.delete(`${id} ${required}`);
  };
  for (const { policy, role } of roles) {
    const realmRoleId = slashed.realmRoles.get(role.name);
    if (realmRoleId && (await claim(policy, realmRoleId, role.required))) continue;
    const readings = await asClientRoles(view, role.name, slashed);
    for (const reading of readings) {
      if (reading !== readings.at(-1) && !(await claim(policy, await idOf(view, reading), role.required))) continue;
      Object.assign(role, reading);
      break;
    }
  }
}

/** The same for the task's export, in place. Where the text fits two roles, only the current policy can settle it. */
export async function splitGivenRoles(
  { api, view, report }: Context,
  policies: PolicyOptions[],
  current: WithPolicies,
): Promise<void> {
  const open = rolesWithSlashes(policies).filter(({ policy, role }) => {
    const same = current.policies.get(policy)?.roles?.filter((stored) => exportName(stored) === role.name) ?? [];
    if (same.length === 1) Object.assign(role, { name: same[0]?.name, client: same[0]?.client });
    return same.length !== 1;
  });
  const slashed = await readNamesWithSlashes(api, view.isOnServer ? open : []);
  for (const { policy, role } of open) {
    const [clientRole = role, other] = await asClientRoles(view, role.name, slashed);
    const isRealmRole = slashed.realmRoles.has(role.name);
    if (isRealmRole ? await idOf(view, clientRole) : other) {
      const both = isRealmRole
        ? "both a realm role and a client's"
        : `a role of both '${clientRole.client}' and '${other?.client}'`;
      const problem = `in policy '${policy}', '${role.name}' is ${both}. Give the role's id, or use the option policies, which tells them apart.`;
      report.refuse("authorization_settings", problem);
    }
    if (!isRealmRole) Object.assign(role, clientRole);
  }
}

export function exportName({ name, client }: RoleMember): string {
  return client === undefined ? name : `${client}/${name}`;
}

function rolesWithSlashes(policies: PolicyOptions[]): { policy: string; role: RoleMember }[] {
  return policies.flatMap((policy) => {
    const roles = policy.roles?.map(named<RoleMember>);
    policy.roles = roles;
    return (roles ?? []).filter(({ name }) => name.includes("/")).map((role) => ({ policy: policy.name, role }));
  });
}

async function readNamesWithSlashes(api: KeycloakAPI, roles: { role: RoleMember }[]): Promise<NamesWithSlashes> {
  // An account that may not see realm roles cannot declare any.
  const [realmRoles = [], clients = []] = await Promise.all([
    roles.length > 0 ? api.roles.search("/").catch(unlessForbidden) : [],
    roles.some(({ role }) => /\/.*\//.test(role.name)) ? api.clients.search("/").catch(unlessForbidden) : [],
  ]);
  return {
    realmRoles: new Map(realmRoles.map(({ name, id }) => [name, id])),
    clientIds: clients.map(({ clientId }) => clientId).sort((one, other) => other.length - one.length),
  };
}

/** The client roles that `text` can stand for, at least one. The server is asked only if it can be split in several ways. */
async function asClientRoles(view: RealmView, text: string, { clientIds }: NamesWithSlashes): Promise<RoleMember[]> {
  const clients = [
    ...clientIds.filter((clientId) => text.startsWith(`${clientId}/`)),
    text.slice(0, text.indexOf("/")),
  ];
  const readings = clients.map((client) => ({ name: text.slice(client.length + 1), client }));
  const ids = readings.length > 1 ? await concurrently(readings, (role) => idOf(view, role)) : [];
  const existing = readings.filter((_, index) => ids[index]);
  return existing.length > 0 ? existing : readings.slice(0, 1);
}

async function idOf(view: RealmView, { name, client }: RoleMember): Promise<string | undefined> {
  return (await view.roles(client).preferList().find(name))?.id;
}
