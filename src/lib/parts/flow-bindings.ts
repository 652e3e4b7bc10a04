// The server binds any flow to any kind of login. This is for the modules that bind a flow which they do not declare.
import { hasStatus } from "../connection/errors.js";
import { findFlowSlips, LOGINS } from "../flows/logins.js";
import { type Flow, hasEnabledStep } from "../flows/model.js";
import { purposeOf } from "../flows/purposes.js";
import { flowInExport, readFlow } from "../flows/read.js";
import { toTree } from "../flows/walk/tree.js";
import type { ExportedFlows } from "../keycloak/flows.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { Context } from "../reconcile/kind.js";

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

interface NewBinding {
  /** The option that names the flow. */
  path: string;
  alias: string;
  /** Which of its holder's flows it becomes, such as `direct_grant`. */
  slot: string;
  isOfRealm?: boolean;
}

export function flowTypeFor(slot: string): string {
  return slot === "client_authentication" ? "client-flow" : "basic-flow";
}

/** Warns where the flow would let nobody in, or anybody. A flow that the account cannot read goes unjudged. */
export async function warnOfUnfitFlow(context: Context, binding: NewBinding): Promise<void> {
  const declared = context.view.declaredFlows.get(binding.alias);
  const flow = await flowAfterRun(context, binding.alias);
  for (const problem of flow ? whyUnfit(flow, binding) : [])
    if (!declared?.warnedOf.includes(problem)) context.report.warn(binding.path, problem);
}

function whyUnfit(flow: Flow, { slot, isOfRealm = false }: NewBinding): string[] {
  const purpose = purposeOf(slot);
  const type = flowTypeFor(slot);
  if (flow.type !== type) return [`flow '${flow.alias}' is a ${flow.type}, but ${LOGINS[purpose]} needs a ${type}.`];
  if (!hasEnabledStep(flow)) return [`flow '${flow.alias}' has no enabled step, so ${LOGINS[purpose]} always fails.`];
  return findFlowSlips(toTree(flow), { purpose, dangling: new Set(), isRealmDefault: isOfRealm && slot === "browser" });
}

/** As the run declares it, or else as the server has it. Undefined if it cannot be read. */
export async function flowAfterRun(context: Context, alias: string): Promise<Flow | undefined> {
  return context.view.declaredFlows.get(alias)?.flow ?? storedFlow(context, alias);
}

/** As the server has it before the run. Undefined if it cannot be read. */
export async function storedFlow({ api, view }: Context, alias: string): Promise<Flow | undefined> {
  const exported = view.holdsExport ? await view.export() : undefined;
  if (exported) return flowInExport(exported as ExportedFlows, alias)?.flow;
  try {
    const record = await view.flows.find(alias);
    return record && (await readFlow(api, record)).flow;
  } catch (error) {
    // The server cannot list a flow that has lost a provider.
    return hasStatus(error, 404) ? undefined : unlessForbidden(error);
  }
}
