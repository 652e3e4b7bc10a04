// The parts of the realm that are searched for the effects of a loss. A run that prunes searches them for each object
// that it deletes, so each is read once, and from the run's export if it has one.

import { hasStatus } from "../connection/errors.js";
import { allSteps, type Flow } from "../flows/model.js";
import { flowInExport } from "../flows/read.js";
import type { KeycloakAPI } from "../keycloak/api.js";
import { type Component, FEDERATION_TYPE } from "../keycloak/components.js";
import type { ConfigRecord, ExportedFlows } from "../keycloak/flows.js";
import type { IdentityProviderMapper } from "../keycloak/identity-providers.js";
import type { RealmRepresentation } from "../keycloak/realm.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { WORKFLOW_COMPONENT_TYPE, type Workflow } from "../keycloak/workflows.js";
import type { Context } from "../reconcile/kind.js";
import type { MapperSettings, RealmView } from "../reconcile/realm-view.js";
import { stepCanHaveReferences } from "../references/index.js";
import { groupBy } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";

export interface StepConfig {
  provider?: string;
  values?: Record<string, string>;
}

export function oncePerRun<T>(
  read: (context: Context, exported?: RealmRepresentation) => Promise<T>,
): (context: Context) => Promise<T> {
  const byRun = new WeakMap<RealmView, Promise<T>>();
  return (context) => {
    const { view } = context;
    const readFirst = async (): Promise<T> => read(context, view.holdsExport ? await view.export() : undefined);
    const result = byRun.get(view) ?? readFirst();
    byRun.set(view, result);
    return result;
  };
}

export function stepConfigsOf(flow?: Flow): StepConfig[] {
  return (flow ? allSteps(flow) : []).map(({ step }) => ({ provider: step.provider, values: step.config?.values }));
}

/** Each top-level flow, with at least those of its steps that name something. */
export const storedFlows = oncePerRun(async ({ api, view }, exported) => {
  const flows = exported?.authenticationFlows?.filter(({ topLevel }) => topLevel) ?? (await view.flows.all());
  return concurrently(flows, async ({ alias = "" }) => {
    const steps = await configuredSteps(api, alias, exported as ExportedFlows | undefined);
    return { alias, steps: steps.map(({ provider, config }): StepConfig => ({ provider, values: config.config })) };
  });
});

/** The steps of a top-level flow that have a config: at least those that can name something. */
export async function configuredSteps(
  api: KeycloakAPI,
  alias: string,
  exported?: ExportedFlows,
): Promise<{ provider?: string; config: ConfigRecord }[]> {
  if (exported) {
    const stored = flowInExport(exported, alias);
    return (stored ? allSteps(stored.flow) : []).flatMap(({ step: { provider, config: used } }) => {
      const config = used && stored?.configs.find((one) => one.alias === used.alias);
      return config ? { provider, config } : [];
    });
  }
  const executions = await api.flows
    .executions(alias)
    .catch((error: unknown) => (hasStatus(error, 404) ? undefined : Promise.reject(error)));
  // The server cannot list a flow that has a step of an uninstalled provider, but it can export it.
  if (!executions) return configuredSteps(api, alias, await api.flows.export());
  return concurrently(
    executions.filter(
      ({ providerId, authenticationConfig }) => authenticationConfig && stepCanHaveReferences(providerId),
    ),
    async ({ providerId, authenticationConfig = "" }) => ({
      provider: providerId,
      config: await api.flows.config(authenticationConfig),
    }),
  );
}

export const storedProviderMapperRecords = oncePerRun(async ({ api, view }, exported) => {
  if (exported) return (exported.identityProviderMappers ?? []) as IdentityProviderMapper[];
  const providers = await view.identityProviders.all();
  return (await concurrently(providers, ({ alias }) => api.identityProviders.mappers(alias))).flat();
});

/** The mappers of each identity provider, by its alias. */
export const storedProviderMappers = oncePerRun(async (context) => {
  const records = await storedProviderMapperRecords(context);
  return [...groupBy(records, (record) => record.identityProviderAlias)].map(([alias, own]) => ({
    alias,
    mappers: own.map(({ name, identityProviderMapper: type, config }) => ({ name, type, config })),
  }));
});

/** Each user federation, with its mappers. */
export const storedFederations = oncePerRun(async ({ api }, exported) => {
  type Exported = Component & { subComponents?: Record<string, Component[]> };
  const inExport = (exported?.components as Record<string, Exported[]> | undefined)?.[FEDERATION_TYPE] ?? [];
  return concurrently<Exported, Component & { mappers: MapperSettings[]; mapperRecords: Component[] }>(
    exported ? inExport : await api.federations.list(),
    async (federation) => {
      const records = exported
        ? Object.values(federation.subComponents ?? {}).flat()
        : await api.federations.mappers(federation);
      const mappers = records.map(({ name, providerId: type = "", config }) => ({
        name,
        type,
        config,
      }));
      return { ...federation, mappers, mapperRecords: records };
    },
  );
});

const exportShowsWorkflows = oncePerRun(async ({ api, view }, exported) => {
  const realm = view.holdsExport ? exported : await api.realm.export().catch(unlessForbidden);
  return WORKFLOW_COMPONENT_TYPE in (realm?.components ?? {});
});

/**
 * Only `realm-admin` may read workflows, and most realms have none. So a refusal of `read` is passed on only where an
 * export shows that there are some. A list that an import has broken counts as empty.
 */
export async function searchableWorkflows(context: Context, read: Promise<Workflow[]>): Promise<Workflow[]> {
  try {
    return await read;
  } catch (error) {
    if (hasStatus(error, 500)) return [];
    if (hasStatus(error, 403) && !(await exportShowsWorkflows(context))) return [];
    throw error;
  }
}

/** The roles to ask for when a search could not read the sources in `unread`. */
export function rolesToSearch(viewRoles: string, unread: string[]): string {
  return unread.includes("workflows") ? `${viewRoles}, and for workflows realm-admin` : viewRoles;
}
