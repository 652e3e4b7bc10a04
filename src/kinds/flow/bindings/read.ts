import type { Client } from "../../../lib/keycloak/clients.js";
import type { IdentityProvider } from "../../../lib/keycloak/identity-providers.js";
import type { ClientProfile, RealmRepresentation } from "../../../lib/keycloak/realm.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { IDENTITY_PROVIDER_FIELDS, REALM_FIELDS } from "../../../lib/parts/flow-bindings.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { type Family, membersOf } from "../flow/read.js";
import type { Context } from "../schema.js";
import { type Binding, ENFORCED_ALIAS, ENFORCER } from "./model.js";

export interface BindingState {
  /** Every slot of every holder that was read, set or not. */
  all: Binding[];
  /** The roles, in words, that the account would need to see the other holders. */
  lackedRoles?: string;
  clients: Client[];
  realm?: RealmRepresentation;
}

export const NO_BINDINGS: BindingState = { all: [], clients: [] };

/** All of the realm's bindings, as far as the account may see them. */
export async function readAllBindings({ api, view }: Context, family: Family): Promise<BindingState> {
  const [realm, clients, providers] = await Promise.all([
    api.realm.get(),
    view.clients.all().catch(unlessForbidden),
    view.identityProviders.all().catch(unlessForbidden),
  ]);
  const lackedRoles = [clients ? [] : "view-clients", providers ? [] : "view-identity-providers"].flat().join(" and ");
  return { ...toState(family, realm, clients ?? [], providers ?? []), lackedRoles };
}

/** Only the holders of `wanted`, which takes fewer requests and roles. */
export async function readBindingsOf({ api, view }: Context, family: Family, wanted: Binding[]): Promise<BindingState> {
  const holders = (of: Binding["kind"]): Set<string> =>
    new Set(wanted.filter(({ kind }) => kind === of).map(({ holder }) => holder));
  const [realm, clients, providers] = await Promise.all([
    view.isOnServer && holders("realm").size + holders("client").size > 0 ? api.realm.get() : undefined,
    concurrently(holders("client"), async (clientId) => (await view.clients.find(clientId)) ?? []),
    concurrently(holders("identity_provider"), async (alias) => (await view.identityProviders.find(alias)) ?? []),
  ]);
  return toState(family, realm, clients.flat(), providers.flat());
}

/** All of the bindings that a whole export has. */
export function bindingsInExport(family: Family, exported: RealmRepresentation): BindingState {
  const { clients = [], identityProviders = [] } = exported;
  return toState(family, exported, clients as Client[], identityProviders as IdentityProvider[]);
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
  const slotsOf = (kind: Binding["kind"], holder: string, fields: Record<string, string>, record: object): Binding[] =>
    Object.entries(fields).map(([slot, field]) => ({
      kind,
      holder,
      slot,
      flow: Reflect.get(record, field) || undefined,
    }));
  const all = [
    ...(realm ? slotsOf("realm", realm.realm ?? "", REALM_FIELDS, realm) : []),
    ...profileBindings(realm?.clientProfiles?.profiles ?? []),
    ...clients.flatMap(({ clientId, authenticationFlowBindingOverrides: overrides }) =>
      ["browser", "direct_grant"].map(
        (slot): Binding => ({ kind: "client", holder: clientId, slot, flow: aliases.get(overrides?.[slot]) }),
      ),
    ),
    ...providers.flatMap((provider) =>
      slotsOf("identity_provider", provider.alias, IDENTITY_PROVIDER_FIELDS, provider),
    ),
  ];
  return { all, clients, realm };
}

export function profileBindings(profiles: ClientProfile[]): Binding[] {
  return profiles.flatMap(({ name = "", executors = [] }) =>
    executors.flatMap(({ executor, configuration }, index): Binding[] => {
      const flow = (configuration as Record<string, string> | undefined)?.[ENFORCED_ALIAS];
      return executor === ENFORCER ? [{ kind: "client_profile", holder: name, slot: String(index), flow }] : [];
    }),
  );
}
