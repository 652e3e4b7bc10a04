// The server lists a flow's steps only while it has all their providers. Its export of the realm has them regardless.

import { allSteps, type StoredFlow } from "../../../lib/flows/model.js";
import { flowInExport } from "../../../lib/flows/read.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { FlowRecord } from "../../../lib/keycloak/flows.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { Failure } from "../../../lib/task/problems.js";
import { concurrently } from "../../../lib/util/concurrently.js";

/** Undefined if the flow is gone. */
export async function readFromExport(api: KeycloakAPI, record: FlowRecord): Promise<StoredFlow | undefined> {
  const [exported, installed] = await Promise.all([api.flows.export().catch(unlessForbidden), installedProviders(api)]);
  if (!exported) throw new Failure(whyUnreadable(record, installed));
  const stored = flowInExport(exported, record.alias);
  if (!stored || stored.record.id !== record.id) return undefined;
  const uninstalled = allSteps(stored.flow).filter(({ step }) => !step.subFlow && !installed.has(step.provider));
  return { ...stored, record, uninstalled };
}

/** For a flow whose steps the server cannot list, and an account that may not export. */
export async function failAsUnreadable(api: KeycloakAPI, record: FlowRecord): Promise<never> {
  throw new Failure(whyUnreadable(record, await installedProviders(api)));
}

async function installedProviders(api: KeycloakAPI): Promise<Set<string | undefined>> {
  const lists = await concurrently(["basic-flow", "form-flow", "client-flow"] as const, (place) =>
    api.flows.providers(place),
  );
  return new Set(lists.flat());
}

function whyUnreadable(
  { alias, authenticationExecutions = [] }: FlowRecord,
  installed: Set<string | undefined>,
): string {
  const step = authenticationExecutions.find(
    ({ flowAlias, authenticator }) => !flowAlias && !installed.has(authenticator),
  );
  const which = step ? `its step '${step.authenticator}'` : "a step in one of its sub-flows";
  return `The server cannot list flow '${alias}', since it lacks the provider of ${which}. To read the flow from the realm's export instead, the account that the task logs in with needs the role manage-realm.`;
}
