// An import can give several flows one config. Deleting any of them deletes the config, from under the others.

import { hasStatus } from "../../../lib/connection/errors.js";
import { type Flow, findConfig, type StoredFlow } from "../../../lib/flows/model.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { ConfigRecord } from "../../../lib/keycloak/flows.js";
import { type Change, changeOf } from "../../../lib/reconcile/change.js";
import type { Wrote } from "../../../lib/reconcile/step.js";
import { groupBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { MASK } from "../../../lib/util/masks.js";
import type { HeldName } from "../flow/catalogue.js";
import type { Context } from "../schema.js";
import { aliasForCopy, configAliases } from "./copy-names.js";

/** What other flows get in place of a config that goes with one of the task's. */
export interface ConfigCopy {
  original: ConfigRecord;
  /** The flow whose deletion takes the original with it. */
  goesWith: string;
  /** The other flows that use it. */
  heirs: string[];
  /** Their step, if only one uses it and the server tells its id. */
  executionId?: string;
  values: Record<string, string>;
  alias: string;
}

/** `desired` is the flow that takes the place of the `doomed` ones, if any does. */
export async function planCopies(
  { api, report }: Context,
  doomed: StoredFlow[],
  foreign: HeldName[],
  desired?: Flow,
): Promise<ConfigCopy[]> {
  const configNames = foreign.filter(({ kind }) => kind === "config");
  const users = groupBy(configNames, ({ id }) => id);
  const taken = new Set([...configNames.map(({ alias }) => alias), ...(desired ? configAliases(desired) : [])]);
  const copies: ConfigCopy[] = [];
  for (const { flow, configs } of doomed) {
    for (const original of configs) {
      const heirs = [...new Set(users.get(original.id)?.flatMap(({ owner }) => owner ?? []))];
      const executionIds = (await concurrently(heirs, (heir) => stepsUsing(api, heir, original))).flat();
      if (executionIds.length === 0) continue;

      const successor = findConfig(desired, original.alias);
      const entries = Object.entries(original.config ?? {});
      const values = Object.fromEntries(
        entries.map(([key, value]) => [key, value === MASK ? (successor?.values[key] ?? MASK) : value]),
      );
      const masked = Object.keys(values).filter((key) => values[key] === MASK);
      if (masked.length > 0) {
        const problem = `${listHeirs(heirs)} needs a copy of the shared config '${original.alias}', but the server masks its ${masked.join(" and ")}. First declare either flow with this config's real values, and rewrite_masked: true.`;
        report.refuse("alias", problem);
      }
      const alias = aliasForCopy(original.alias, taken);
      taken.add(alias);
      const executionId = executionIds.length === 1 ? executionIds[0] : undefined;
      copies.push({ original, goesWith: flow.alias, heirs, executionId, values, alias });
    }
  }
  return copies;
}

/** A flow that the server cannot list, for lack of a provider, gives one step of unknown id. */
async function stepsUsing(api: KeycloakAPI, flow: string, config: ConfigRecord): Promise<(string | undefined)[]> {
  try {
    const executions = await api.flows.executions(flow);
    return executions.filter(({ authenticationConfig }) => authenticationConfig === config.id).map(({ id }) => id);
  } catch (error) {
    if (hasStatus(error, 404)) return [undefined];
    throw error;
  }
}

export function describeCopies(copies: ConfigCopy[]): Change[] {
  return copies.map(({ original, heirs, alias }) =>
    changeOf(
      { kind: "", name: listHeirs(heirs) },
      { before: { config: `${original.alias} (shared)` }, after: { config: `${alias} (a copy)` } },
      { action: "create", kind: "config", name: alias },
    ),
  );
}

/**
 * Calls `deleteFlow` so that the heirs keep their settings. A single step gets its copy beforehand, in one write. That
 * write deletes the original, so several steps cannot: they keep its id, under which the copy is made right afterwards.
 */
export async function deleteLeavingCopies(
  api: KeycloakAPI,
  copies: ConfigCopy[],
  deleteFlow: () => Promise<void>,
  wrote: Wrote,
): Promise<void> {
  for (const { executionId, original, alias, values } of copies) {
    if (executionId === undefined) continue;
    await api.flows.replaceConfig(executionId, original.id, { alias, config: values });
    wrote({ action: "create", kind: "config", name: alias });
  }
  await deleteFlow();
  for (const { original, alias, values } of copies.filter(({ executionId }) => executionId === undefined)) {
    await api.flows.createConfig({ id: original.id, alias, config: values });
    wrote({ action: "create", kind: "config", name: alias });
  }
}

function listHeirs(heirs: string[]): string {
  return heirs.map((heir) => `flow '${heir}'`).join(" and ");
}
