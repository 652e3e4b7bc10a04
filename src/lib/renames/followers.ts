// Finds the records that hold a former name, each with the way to write it.

import {
  configuredSteps,
  searchableWorkflows,
  storedFederations,
  storedProviderMapperRecords,
} from "../effects/stored.js";
import type { ProtocolMapper } from "../keycloak/client-scopes.js";
import { type Component, componentNoun, REGISTRATION_POLICY_TYPE } from "../keycloak/components.js";
import type { ExportedFlows } from "../keycloak/flows.js";
import type { ClientPolicy, ClientProfile } from "../keycloak/realm.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { PROFILE_PROVIDER, type Profile } from "../keycloak/user-profile.js";
import { WORKFLOW_COMPONENT_TYPE } from "../keycloak/workflows.js";
import type { Address } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import { sortedBy, uniqueBy } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import type { Inventory } from "./inventory.js";

/** Gives an edited copy of a record. */
export type Edit = <T extends object>(record: T) => T;

/** Records that one request writes together. */
export interface Holder {
  sort: Sort;
  records: { at: Address; record: object }[];
  /** Applies `edit` to the records as they are by now. */
  write(edit: Edit): Promise<void>;
}

type Found = Omit<Holder, "sort">;
type Read = (context: Context, inventory: Inventory) => Promise<Found[]>;

export const PROFILE_KEY = "kc.user.profile.config";

/** In the order of writing, with the kinds that each can name. What hands out a role comes before what tests for it. */
const SOURCES = {
  "identity providers": { kinds: ["role", "client", "group"], read: inIdentityProviders },
  "user federations": { kinds: ["role", "client", "group"], read: inFederations },
  flows: { kinds: ["role", "client", "client scope", "flow"], read: inFlows },
  "client profiles": { kinds: ["flow"], read: inClientProfiles },
  "client policies": { kinds: ["role", "client", "group", "client scope"], read: inClientPolicies },
  "protocol mappers": { kinds: ["role", "client"], read: inProtocolMappers },
  "the user profile": { kinds: ["client scope"], read: inUserProfile },
  "registration policies": { kinds: ["client scope"], read: inRegistrationPolicies },
  workflows: { kinds: ["role", "client", "group"], read: inWorkflows },
} satisfies Record<string, { kinds: string[]; read: Read }>;

export type Sort = keyof typeof SOURCES;

/** All that can name an object of these kinds, and the sorts that the account may not read. */
export async function readHolders(
  context: Context,
  inventory: Inventory,
  kinds: string[],
): Promise<{ holders: Holder[]; unread: Sort[] }> {
  const sorts = (Object.keys(SOURCES) as Sort[]).filter((sort) =>
    SOURCES[sort].kinds.some((one) => kinds.includes(one)),
  );
  const found = await Promise.all(sorts.map((sort) => SOURCES[sort].read(context, inventory).catch(unlessForbidden)));
  // An export and the reads that stand in for it have different orders, and must give the same plan.
  const inOrder = (some: Found[] = []): Found[] =>
    sortedBy(some, ({ records }) => JSON.stringify(records[0]?.at ?? ""));
  return {
    holders: sorts.flatMap((sort, index) => inOrder(found[index]).map((one) => ({ ...one, sort }))),
    unread: sorts.filter((_sort, index) => !found[index]),
  };
}

async function inFlows({ api }: Context, { exported, flows }: Inventory): Promise<Found[]> {
  const topLevel = (await flows()).filter((flow) => flow.topLevel);
  const configs = await concurrently(topLevel, async ({ alias }) =>
    (await configuredSteps(api, alias, exported as ExportedFlows | undefined)).map(({ config: record }) => ({
      record,
      owner: { kind: "flow", name: alias },
    })),
  );
  return uniqueBy(configs.flat(), ({ record }) => record.id).map(({ record, owner }) => ({
    records: [{ at: { kind: "config", name: record.alias, owner }, record }],
    write: async (edit) => api.flows.updateConfig(edit(await api.flows.config(record.id))),
  }));
}

async function inProtocolMappers({ api }: Context, inventory: Inventory): Promise<Found[]> {
  const [clients, scopes] = await Promise.all([inventory.clients(), inventory.scopes()]);
  type Owner = { protocolMappers?: ProtocolMapper[] };
  const mappersOf = (
    owner: Address,
    { protocolMappers = [] }: Owner,
    read: () => Promise<Owner | undefined>,
    update: (mapper: ProtocolMapper) => Promise<void>,
  ): Found[] =>
    protocolMappers.map((record) => ({
      records: [{ at: { kind: "mapper", name: record.name, owner }, record }],
      async write(edit) {
        const current = (await read())?.protocolMappers?.find(({ id }) => id === record.id);
        if (current) await update(edit(current));
      },
    }));
  return [
    ...clients.flatMap((client) =>
      mappersOf(
        { kind: "client", name: client.clientId },
        client,
        () => api.clients.findById(client.id),
        (mapper) => api.clients.updateMapper(client, mapper),
      ),
    ),
    ...scopes.flatMap((scope) =>
      mappersOf(
        { kind: "client scope", name: scope.name },
        scope,
        () => api.clientScopes.get(scope),
        (mapper) => api.clientScopes.updateMapper(scope, mapper),
      ),
    ),
  ];
}

/** The server changes these by itself at a rename, not always rightly. So the edit starts from the record as it was read. */
async function inIdentityProviders(context: Context): Promise<Found[]> {
  const { identityProviders } = context.api;
  return (await storedProviderMapperRecords(context)).map((record) => {
    const owner = { kind: "identity provider", name: record.identityProviderAlias };
    return {
      records: [{ at: { kind: "mapper", name: record.name, owner }, record }],
      async write(edit) {
        const current = (await identityProviders.mappers(owner.name)).find(({ id }) => id === record.id);
        const { config: wanted = {} } = edit(record);
        const wrong = ["role", "group"].filter((key) => current?.config?.[key] !== wanted[key]);
        if (!current || wrong.length === 0) return;
        const config = { ...current.config, ...Object.fromEntries(wrong.map((key) => [key, String(wanted[key])])) };
        await identityProviders.putMapper({ ...current, config }, current);
      },
    };
  });
}

async function inFederations(context: Context): Promise<Found[]> {
  const { api } = context;
  return (await storedFederations(context)).flatMap((federation) => {
    const owner = { kind: "user federation", name: federation.name };
    return federation.mapperRecords.map((record) => ({
      records: [{ at: { kind: "mapper", name: record.name, owner }, record }],
      async write(edit) {
        const current = (await api.federations.mappers(federation)).find(({ id }) => id === record.id);
        if (current) await api.components.update(current, edit(current));
      },
    }));
  });
}

async function inClientPolicies({ api, view }: Context, { exported }: Inventory): Promise<Found[]> {
  const policiesOf = ({ clientPolicies }: { clientPolicies?: { policies?: ClientPolicy[] } }): ClientPolicy[] =>
    clientPolicies?.policies ?? [];
  const records = policiesOf(exported ?? (await view.settings.afterRun()));
  return [
    {
      records: records.map((record) => ({ at: { kind: "client policy", name: String(record.name) }, record })),
      write: async (edit) => api.realm.updateClientPolicies(policiesOf(await api.realm.get()).map(edit)),
    },
  ];
}

async function inClientProfiles({ api, view }: Context, { exported }: Inventory): Promise<Found[]> {
  const profilesOf = ({ clientProfiles }: { clientProfiles?: { profiles?: ClientProfile[] } }): ClientProfile[] =>
    clientProfiles?.profiles ?? [];
  const records = profilesOf(exported ?? (await view.settings.afterRun()));
  return [
    {
      records: records.map((record) => ({ at: { kind: "client profile", name: String(record.name) }, record })),
      write: async (edit) => api.realm.updateClientProfiles(profilesOf(await api.realm.get()).map(edit)),
    },
  ];
}

async function inUserProfile({ api }: Context, { exported }: Inventory): Promise<Found[]> {
  const read = (): Promise<Profile> => api.userProfile.read("view-realm");
  const [component] = exported ? componentsIn(exported, PROFILE_PROVIDER.providerType) : [];
  const profile: Profile = exported ? JSON.parse(String(component?.config?.[PROFILE_KEY] ?? "{}")) : await read();
  return [
    {
      records: (profile.attributes ?? []).map((record) => ({
        at: { kind: "profile attribute", name: record.name },
        record,
      })),
      async write(edit) {
        const current = await read();
        await api.userProfile.replace({ ...current, attributes: current.attributes?.map(edit) });
      },
    },
  ];
}

async function inRegistrationPolicies({ api }: Context, { exported }: Inventory): Promise<Found[]> {
  const type = REGISTRATION_POLICY_TYPE;
  const read = (): Promise<Component[]> => api.components.list({ type });
  return (exported ? componentsIn(exported, type) : await read()).map((record) => ({
    // Every realm has two of one name.
    records: [{ at: { kind: componentNoun(type), name: `${record.name} (${record.subType})` }, record }],
    async write(edit) {
      const current = (await read()).find(({ id }) => id === record.id);
      if (current) await api.components.update(current, edit(current));
    },
  }));
}

async function inWorkflows(context: Context, { exported }: Inventory): Promise<Found[]> {
  const { api, view } = context;
  if (exported && !view.isExportAssembled && componentsIn(exported, WORKFLOW_COMPONENT_TYPE).length === 0) return [];
  const workflows = await searchableWorkflows(context, view.workflows.all());
  return workflows.map((record) => ({
    records: [{ at: { kind: "workflow", name: record.name }, record }],
    write: (edit) => api.workflows.update(record.name, edit),
  }));
}

function componentsIn({ components }: { components?: object }, type: string): Component[] {
  return Reflect.get(components ?? {}, type) ?? [];
}
