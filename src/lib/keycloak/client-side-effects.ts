import type { Client } from "./clients.js";
import type { ClientProfile, RealmRepresentation } from "./realm.js";

/** What the server may change besides, at any update of these clients, however little the update asks. */
export function sideEffectsOfUpdating(clients: Client[], realm: RealmRepresentation | undefined): string[] {
  const ownProfiles = new Map(realm?.clientProfiles?.profiles?.map((profile) => [profile.name, profile]));
  const policies = (realm?.clientPolicies?.policies ?? []).filter(
    ({ enabled, profiles = [] }) => enabled && profiles.some((name) => rewritesClients(ownProfiles.get(name))),
  );
  const names = (list: (string | undefined)[]): string => list.map((name) => `'${name}'`).join(", ");
  const rotated = clients.filter(({ attributes }) => attributes?.["client.secret.rotated"]);
  const warnings = rotated.map(
    ({ clientId }) =>
      `Client '${clientId}' has a rotated secret. Unless a rotation policy covers the client, the server drops that secret at any update, this one too.`,
  );
  if (clients.length > 0 && policies.length > 0) {
    warnings.push(
      `This task updates the client ${names(clients.map(({ clientId }) => clientId))}. Where the client policy ${names(policies.map(({ name }) => name))} applies, the server then also sets what its profiles configure, or rotates the secret.`,
    );
  }
  return warnings;
}

/** A profile that the realm does not list is one of the server's global ones, which configure clients. */
function rewritesClients(profile: ClientProfile | undefined): boolean {
  if (!profile) return true;
  return (profile.executors ?? []).some(
    ({ executor, configuration }) =>
      executor === "secret-rotation" ||
      String((configuration as Record<string, unknown> | undefined)?.["auto-configure"]) === "true",
  );
}
