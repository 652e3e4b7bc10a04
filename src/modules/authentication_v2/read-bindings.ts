import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { Client } from "../../lib/keycloak/clients.js";
import { hasStatus } from "../../lib/keycloak/errors.js";
import type { IdentityProvider } from "../../lib/keycloak/identity-providers.js";
import type { ClientProfile, RealmRepresentation } from "../../lib/keycloak/realm.js";
import { type Binding, ENFORCED_ALIAS, ENFORCER, IDENTITY_PROVIDER_FIELDS, REALM_FIELDS } from "./bindings.js";
import { type Family, membersOf } from "./read.js";

export interface BindingState {
  /** Every slot of every holder that was read, set or not. */
  all: Binding[];
  /** The roles that the account lacks to see the rest. */
  missingViewRoles: string[];
  clients: Client[];
  realm?: RealmRepresentation;
}

export const NO_BINDINGS: BindingState = { all: [], missingViewRoles: [], clients: [] };

/** All of the realm's bindings, as far as the account may see them. */
export async function readAllBindings(api: KeycloakAPI, family: Family): Promise<BindingState> {
  const [realm, clients, providers] = await Promise.all([
    api.realm.find(),
    api.clients.list().catch(ignoreForbidden),
    api.identityProviders.list().catch(ignoreForbidden),
  ]);
  const missingViewRoles = [clients ? [] : "view-clients", providers ? [] : "view-identity-providers"].flat();
  return { ...toState(family, realm, clients ?? [], providers ?? []), missingViewRoles };
}

/** Only the holders of `wanted`, which takes fewer requests and roles. */
export async function readBindingsOf(api: KeycloakAPI, family: Family, wanted: Binding[]): Promise<BindingState> {
  const holders = (of: Binding["kind"]): Set<string> =>
    new Set(wanted.filter(({ kind }) => kind === of).map(({ holder }) => holder));
  const [realm, clients, providers] = await Promise.all([
    holders("realm").size + holders("client").size > 0 ? api.realm.find() : undefined,
    concurrently(holders("client"), (clientId) => api.clients.find(clientId)),
    concurrently(holders("identity_provider"), (alias) => api.identityProviders.find(alias)),
  ]);
  const found = <T>(list: (T | undefined)[]): T[] => list.filter((item) => item !== undefined);
  return toState(family, realm, found(clients), found(providers));
}

function ignoreForbidden(error: unknown): undefined {
  if (!hasStatus(error, 403)) throw error;
  return undefined;
}

function toState(
  family: Family,
  realm: RealmRepresentation | undefined,
  clients: Client[],
  providers: IdentityProvider[],
): BindingState {
  const subFlows = membersOf(family).flatMap(({ executions }) => executions.filter(({ flowId }) => flowId));
  const aliases = new Map([
    ...family.records.map(({ id, alias }) => [id, alias] as const),
    ...subFlows.map(({ flowId, displayName }) => [flowId, displayName] as const),
  ]);
  const all = [
    ...(realm ? [...realmBindings(realm), ...profileBindings(realm.clientProfiles?.profiles ?? [])] : []),
    ...clients.flatMap(({ clientId, authenticationFlowBindingOverrides: overrides }) =>
      ["browser", "direct_grant"].map(
        (slot): Binding => ({ kind: "client", holder: clientId, slot, flow: aliases.get(overrides?.[slot]) }),
      ),
    ),
    ...providers.flatMap((provider) =>
      Object.entries(IDENTITY_PROVIDER_FIELDS).map(
        ([slot, field]): Binding => ({
          kind: "identity_provider",
          holder: provider.alias,
          slot,
          flow: provider[field] || undefined,
        }),
      ),
    ),
  ];
  return { all, missingViewRoles: [], clients, realm };
}

function realmBindings(realm: RealmRepresentation): Binding[] {
  const fields: Partial<Record<string, unknown>> = { ...realm };
  return Object.entries(REALM_FIELDS).map(([slot, field]) => ({
    kind: "realm",
    holder: realm.realm ?? "",
    slot,
    flow: fields[field] as string | undefined,
  }));
}

export function profileBindings(profiles: ClientProfile[]): Binding[] {
  return profiles.flatMap(({ name = "", executors = [] }) =>
    executors.flatMap(({ executor, configuration }, index): Binding[] => {
      const flow = (configuration as Record<string, string> | undefined)?.[ENFORCED_ALIAS];
      return executor === ENFORCER ? [{ kind: "client_profile", holder: name, slot: String(index), flow }] : [];
    }),
  );
}
