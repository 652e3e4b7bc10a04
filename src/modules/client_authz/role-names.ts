// An export spells a client role `CLIENT/ROLE`, although realm roles and client ids may hold slashes too.
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { AuthorizationAPI } from "../../lib/keycloak/authorization.js";
import { hasStatus } from "../../lib/keycloak/errors.js";
import type { Context } from "./context.js";
import type { Model, RoleMember } from "./model.js";
import { named } from "./normalise.js";
import type { PolicyOptions } from "./options.js";

interface Slashed {
  /** Ids by name. */
  realmRoles: Map<string, string>;
  /** Longest first. */
  clientIds: string[];
}

/** Gives the roles in the server's export their clients, in place. The stored ids settle what the text cannot. */
export async function splitStoredRoles(
  api: KeycloakAPI,
  authorization: AuthorizationAPI,
  policies: PolicyOptions[],
): Promise<void> {
  const roles = slashedRoles(policies);
  const slashed = await readSlashed(api, roles);
  const doubtful = roles.some(({ role }) => slashed.realmRoles.has(role.name));
  const stored = new Map(
    (doubtful ? await authorization.policies({ type: "role" }) : []).map(({ name, config }) => {
      const members: { id: string; required?: boolean }[] = JSON.parse(config.roles ?? "[]");
      return [name, new Set(members.map(({ id, required }) => `${id} ${required === true}`))];
    }),
  );
  for (const { policy, role } of roles) {
    const isRealmRole = stored.get(policy)?.delete(`${slashed.realmRoles.get(role.name)} ${role.required === true}`);
    if (!isRealmRole) Object.assign(role, asClientRole(role.name, slashed));
  }
}

/** The same for the task's export, in place. Where the text fits two roles, only the current policy can settle it. */
export async function splitGivenRoles(
  { api, directory, mistakes }: Context,
  policies: PolicyOptions[],
  current: Model,
): Promise<void> {
  const open = slashedRoles(policies).filter(({ policy, role }) => {
    const same = current.policies.get(policy)?.roles?.filter((stored) => exportName(stored) === role.name) ?? [];
    if (same.length === 1) Object.assign(role, { name: same[0]?.name, client: same[0]?.client });
    return same.length !== 1;
  });
  const slashed = await readSlashed(api, open);
  for (const { policy, role } of open) {
    const clientRole = asClientRole(role.name, slashed);
    if (!slashed.realmRoles.has(role.name)) Object.assign(role, clientRole);
    else if ((await directory.resolve({ kind: "roles", ...clientRole })).id) {
      const problem = `in policy '${policy}', '${role.name}' is both a realm role and a client's. Use the option policies, which tells them apart.`;
      mistakes.add("authorization_settings", problem);
    }
  }
}

function exportName({ name, client }: RoleMember): string {
  return client === undefined ? name : `${client}/${name}`;
}

function slashedRoles(policies: PolicyOptions[]): { policy: string; role: RoleMember }[] {
  return policies.flatMap((policy) => {
    const roles = policy.roles?.map(named<RoleMember>);
    policy.roles = roles;
    return (roles ?? []).filter(({ name }) => name.includes("/")).map((role) => ({ policy: policy.name, role }));
  });
}

async function readSlashed(api: KeycloakAPI, roles: { role: RoleMember }[]): Promise<Slashed> {
  // An account that may not see realm roles cannot declare any. In check mode, the realm may not exist yet.
  const orNone = (error: unknown): [] => {
    if (hasStatus(error, 403) || hasStatus(error, 404)) return [];
    throw error;
  };
  const [realmRoles, clients] = await Promise.all([
    roles.length > 0 ? api.roles.search("/").catch(orNone) : [],
    roles.some(({ role }) => /\/.*\//.test(role.name)) ? api.clients.search("/").catch(orNone) : [],
  ]);
  return {
    realmRoles: new Map(realmRoles.map(({ name, id }) => [name, id])),
    clientIds: clients.map(({ clientId }) => clientId).sort((one, other) => other.length - one.length),
  };
}

function asClientRole(text: string, { clientIds }: Slashed): { name: string; client: string } {
  const client = clientIds.find((clientId) => text.startsWith(`${clientId}/`)) ?? text.slice(0, text.indexOf("/"));
  return { name: text.slice(client.length + 1), client };
}
