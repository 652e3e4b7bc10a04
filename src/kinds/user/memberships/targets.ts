// Groups, realm roles and client roles, treated alike.

import type { Group } from "../../../lib/keycloak/groups.js";
import type { Role } from "../../../lib/keycloak/roles.js";
import type { Lookup } from "../../../lib/reconcile/lookup.js";
import type { RealmView } from "../../../lib/reconcile/realm-view.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Membership, MembershipKind, Target } from "../model.js";

export function lookupOf(view: RealmView, { kind, clientId }: Membership): Lookup<Group> | Lookup<Role> {
  return kind === "groups" ? view.groups : view.roles(clientId);
}

export function targetOf(found: Group | Role): Target {
  if ("path" in found) return { kind: "groups", name: found.path, id: found.id };
  return { ...found, kind: found.client ? "client_roles" : "realm_roles", clientId: found.client?.clientId };
}

export async function findTarget(view: RealmView, membership: Membership): Promise<Target | undefined> {
  const found = await lookupOf(view, membership).find(membership.name);
  return found && targetOf(found);
}

/** For a step as it runs. What was read from a user has its id already. */
export async function getTarget(view: RealmView, membership: Membership | Target): Promise<Target> {
  return "id" in membership ? membership : targetOf(await lookupOf(view, membership).get(membership.name));
}

export async function allTargets(view: RealmView, kind: MembershipKind): Promise<Target[]> {
  if (kind !== "client_roles") return (await lookupOf(view, { kind, name: "" }).all()).map(targetOf);
  const clients = await view.clients.preferList().all();
  return (await concurrently(clients, ({ clientId }) => view.roles(clientId).all())).flat().map(targetOf);
}
