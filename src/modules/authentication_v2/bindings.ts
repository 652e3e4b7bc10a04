import type { BindingOptions } from "./options.js";

export const REALM_FIELDS = {
  browser: "browserFlow",
  registration: "registrationFlow",
  direct_grant: "directGrantFlow",
  reset_credentials: "resetCredentialsFlow",
  client_authentication: "clientAuthenticationFlow",
  docker_authentication: "dockerAuthenticationFlow",
  first_broker_login: "firstBrokerLoginFlow",
} as const;

export const IDENTITY_PROVIDER_FIELDS = {
  first_login: "firstBrokerLoginFlowAlias",
  post_login: "postBrokerLoginFlowAlias",
} as const;

export const ENFORCER = "auth-flow-enforcer";
export const ENFORCED_ALIAS = "auth-flow-alias";

/** A place that can point at a flow. */
export interface Binding {
  kind: "realm" | "client" | "identity_provider" | "client_profile";
  /** The name of the realm, client, identity provider or profile. */
  holder: string;
  /** Which of the holder's flows; for a profile, the executor's position. */
  slot: string;
  /** The alias of the flow that it points at now. */
  flow?: string;
}

export interface DeclaredBinding extends Binding {
  path: string;
}

export function declaredBindings(realm: string, options: BindingOptions = {}): DeclaredBinding[] {
  const all: DeclaredBinding[] = [
    ...(options.realm ?? []).map((slot, index) => ({
      kind: "realm" as const,
      holder: realm,
      slot,
      path: `bindings.realm[${index}]`,
    })),
    ...(options.clients ?? []).map(({ client_id, flow }, index) => ({
      kind: "client" as const,
      holder: client_id,
      slot: flow,
      path: `bindings.clients[${index}]`,
    })),
    ...(options.identity_providers ?? []).map(({ alias, flow }, index) => ({
      kind: "identity_provider" as const,
      holder: alias,
      slot: flow,
      path: `bindings.identity_providers[${index}]`,
    })),
  ];
  return [...new Map(all.map((binding) => [describeBinding(binding), binding])).values()];
}

/** Client profiles have no option, since the module only ever moves them. */
export function toBindingOptions(bindings: Binding[]): object {
  const of = (wanted: Binding["kind"]): Binding[] => bindings.filter(({ kind }) => kind === wanted);
  const lists = {
    realm: of("realm").map(({ slot }) => slot),
    clients: of("client").map(({ holder, slot }) => ({ client_id: holder, flow: slot })),
    identity_providers: of("identity_provider").map(({ holder, slot }) => ({ alias: holder, flow: slot })),
  };
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
}

export function describeHolder({ kind, holder }: Binding): string {
  return `${kind.replace("_", " ")} '${holder}'`;
}

export function describeBinding(binding: Binding): string {
  const slot = binding.kind === "client_profile" ? `${ENFORCER}, executor ${Number(binding.slot) + 1}` : binding.slot;
  return `${describeHolder(binding)} (${slot})`;
}

export function flowTypeFor({ slot }: Binding): string {
  return slot === "client_authentication" ? "client-flow" : "basic-flow";
}
