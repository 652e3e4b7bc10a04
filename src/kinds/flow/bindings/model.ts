import { uniqueBy, withoutEmpty } from "../../../lib/util/collections.js";
import type { Options } from "../schema.js";

/** The client policy executor that chooses a flow, and its key for that flow's alias. */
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

export function declaredBindings({ realm, bindings = {} }: Options): DeclaredBinding[] {
  const declared = (option: string, kind: Binding["kind"], places: [string, string][] = []): DeclaredBinding[] =>
    places.map(([holder, slot], index) => ({ kind, holder, slot, path: `bindings.${option}[${index}]` }));
  const ofRealm = bindings.realm?.map((slot): [string, string] => [realm, slot]);
  const ofClients = bindings.clients?.map(({ client_id, flow }): [string, string] => [client_id, flow]);
  const ofProviders = bindings.identity_providers?.map(({ alias, flow }): [string, string] => [alias, flow]);
  const all = [
    ...declared("realm", "realm", ofRealm),
    ...declared("clients", "client", ofClients),
    ...declared("identity_providers", "identity_provider", ofProviders),
  ];
  return uniqueBy(all, describeBinding);
}

export function bindingsTo(flows: { alias: string }[], bindings: Binding[]): Binding[] {
  return bindings.filter((binding) => flows.some(({ alias }) => alias === binding.flow));
}

/** Client profiles have no option, since the module only ever moves them. */
export function toBindingOptions(bindings: Binding[]): object {
  const of = (wanted: Binding["kind"]): Binding[] => bindings.filter(({ kind }) => kind === wanted);
  return withoutEmpty({
    realm: of("realm").map(({ slot }) => slot),
    clients: of("client").map(({ holder, slot }) => ({ client_id: holder, flow: slot })),
    identity_providers: of("identity_provider").map(({ holder, slot }) => ({ alias: holder, flow: slot })),
  });
}

export function describeHolder({ kind, holder }: Binding): string {
  return `${kind.replace("_", " ")} '${holder}'`;
}

export function describeBinding(binding: Binding): string {
  const slot = binding.kind === "client_profile" ? `${ENFORCER}, executor ${Number(binding.slot) + 1}` : binding.slot;
  return `${describeHolder(binding)} (${slot})`;
}

export function listBindings(bindings: Binding[]): string {
  return bindings.map(describeBinding).join(", ");
}
