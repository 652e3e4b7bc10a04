// The places in the realm, as the run leaves it, that hold another object by name. The server lets such a name go stale.

import type { ProtocolMapper } from "../keycloak/client-scopes.js";
import type { Context } from "../reconcile/kind.js";
import type { MapperSettings } from "../reconcile/realm-view.js";
import {
  ofClientPolicy,
  ofProfileAttribute,
  ofProtocolMapper,
  ofProviderMapper,
  ofStepConfig,
  type Reference,
} from "../references/index.js";
import { namedByWorkflow } from "../workflows/names.js";
import { searchableWorkflows, stepConfigsOf, storedFederations, storedFlows, storedProviderMappers } from "./stored.js";

export interface Mention {
  /** As in "mapper 'staff' of identity provider 'github'". */
  place: string;
  references: Reference[];
}

export interface MentionSource {
  title: string;
  /** The kinds of object that it can name. */
  kinds: string[];
  /** Whether the server updates its names at a rename or a move. */
  followsRenames?: true;
  read(context: Context): Promise<Mention[]>;
}

export const MENTION_SOURCES: MentionSource[] = [
  { title: "flows", kinds: ["role", "client scope", "identity provider"], read: inFlows },
  { title: "protocol mappers", kinds: ["role", "client"], read: inProtocolMappers },
  { title: "identity providers", kinds: ["role", "group"], followsRenames: true, read: inIdentityProviders },
  { title: "user federations", kinds: ["role", "group", "client"], read: inFederations },
  { title: "client policies", kinds: ["role", "group", "client scope", "identity provider"], read: inClientPolicies },
  { title: "the user profile", kinds: ["client scope"], read: inUserProfile },
  { title: "workflows", kinds: ["role", "group", "identity provider"], read: inWorkflows },
];

async function inFlows(context: Context): Promise<Mention[]> {
  const { declaredFlows, flows } = context.view;
  const stored = (await storedFlows(context)).filter(({ alias }) => !declaredFlows.has(alias));
  const declared = [...declaredFlows].map(([alias, { flow }]) => ({ alias, steps: stepConfigsOf(flow) }));
  const remaining = [...stored, ...declared].filter(({ alias }) => !flows.isPlannedAbsent(alias));
  return remaining.flatMap(({ alias, steps }) =>
    steps.map(({ provider, values }) => ({
      place: `step '${provider}' of flow '${alias}'`,
      references: ofStepConfig(provider, values),
    })),
  );
}

async function inProtocolMappers({ view }: Context): Promise<Mention[]> {
  const [clients, scopes] = await Promise.all([view.clients.allAfterRun(), view.clientScopes.allAfterRun()]);
  const inMappers = (owner: string, mappers: ProtocolMapper[] = []): Mention[] =>
    mappers.map((mapper) => ({ place: `mapper '${mapper.name}' of ${owner}`, references: ofProtocolMapper(mapper) }));
  return [
    ...clients.flatMap(({ clientId, protocolMappers }) => inMappers(`client '${clientId}'`, protocolMappers)),
    ...scopes.flatMap(({ name, protocolMappers }) => inMappers(`client scope '${name}'`, protocolMappers)),
  ];
}

async function inIdentityProviders(context: Context): Promise<Mention[]> {
  const { identityProviders, providerMappers } = context.view;
  return (await storedProviderMappers(context))
    .filter(({ alias }) => !identityProviders.isPlannedAbsent(alias))
    .flatMap(({ alias, mappers }) => inMappers(`identity provider '${alias}'`, providerMappers.get(alias) ?? mappers));
}

async function inFederations(context: Context): Promise<Mention[]> {
  return (await storedFederations(context)).flatMap(({ id, name, mappers }) =>
    inMappers(`user federation '${name}'`, context.view.federationMappers.get(id) ?? mappers),
  );
}

function inMappers(owner: string, mappers: MapperSettings[]): Mention[] {
  return mappers.map(({ name, type, config }) => ({
    place: `mapper '${name}' of ${owner}`,
    references: ofProviderMapper(type, config),
  }));
}

async function inClientPolicies({ view }: Context): Promise<Mention[]> {
  const policies = (await view.settings.afterRun()).clientPolicies?.policies ?? [];
  return policies.map((policy) => ({ place: `client policy '${policy.name}'`, references: ofClientPolicy(policy) }));
}

async function inUserProfile({ view }: Context): Promise<Mention[]> {
  const attributes = (await view.userProfile.afterRun())?.attributes ?? [];
  return attributes.map((one) => ({ place: `profile attribute '${one.name}'`, references: ofProfileAttribute(one) }));
}

async function inWorkflows(context: Context): Promise<Mention[]> {
  const workflows = await searchableWorkflows(context, context.view.workflows.allAfterRun());
  return workflows.map((one) => ({ place: `workflow '${one.name}'`, references: namedByWorkflow(one) }));
}
