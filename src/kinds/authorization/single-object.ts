// One scope, policy or permission of a client whose authorization is on already.

import type { Client } from "../../lib/keycloak/clients.js";
import type { Policy } from "../../lib/policies/policy.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Work } from "../../lib/reconcile/step.js";
import type { Report } from "../../lib/task/report.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { checkConfidential, wasLeftTurningOn } from "./client.js";
import { Reader } from "./export/reader.js";
import { kind as authorization } from "./kind.js";
import { emptyModel, filterModel, LINKS, type Model, type Permission, type Scope, SINGULAR } from "./model/objects.js";
import { planPresent } from "./plan.js";
import type { Options } from "./schema.js";
import type { Ids } from "./write/transition.js";

interface ObjectOf {
  scopes: Scope;
  policies: Policy;
  permissions: Permission;
}

export type ObjectContext = Context<Pick<Options, "realm" | "state" | "client_id"> & { name: string }>;

export interface ObjectPlan<Stored> {
  steps: Work[];
  before?: Stored;
  after?: Stored;
  /** The ids of the client's objects before the run. */
  readIds(): Promise<Ids>;
}

/**
 * Plans the object that the options name. With `state: present`, `declare` gives the whole object, or undefined to leave
 * it as it is. Problems have the paths of `client_authz`, such as `permissions[0].scopes`. Gives undefined in check mode
 * when the client is missing or its authorization is off.
 */
export async function planObject<Kind extends keyof ObjectOf>(
  task: ObjectContext,
  kind: Kind,
  declare: (stored?: ObjectOf[Kind]) => ObjectOf[Kind] | undefined,
): Promise<ObjectPlan<ObjectOf[Kind]> | undefined> {
  const { report, view } = task;
  const { realm, client_id, name, state } = task.options;
  const options: Options = { realm, client_id, state: "present" };
  const nothingWanted = authorization.check(options, report);
  report.stopIfRefused();
  const { client, model } = await authorization.read({ ...task, options }, nothingWanted);
  if (!client) return void report.missing("client_id", await view.clients.whyMissing(client_id));
  if (!model && state === "absent") return { steps: [], readIds: () => readIds(task, client, emptyModel()) };
  if (!model || wasLeftTurningOn(client)) return void reportOff(client, report);

  const objectIn = (from?: Model): ObjectOf[Kind] | undefined => from?.[kind].get(name) as ObjectOf[Kind] | undefined;
  const before = objectIn(model);
  const declared = state === "absent" ? { name, state } : declare(before);
  const unchanged = { steps: [], before, after: before, readIds: () => readIds(task, client, model) };
  if (!declared) return unchanged;

  const current = withMissingLinks(model, declared, `${kind}[0]`, report);
  const context = { ...task, options: { ...options, [kind]: [declared] } };
  const wanted = authorization.check(context.options, report);
  report.stopIfRefused();
  const { steps, outcome } = await planPresent(context, wanted, client, current, []);
  return { ...unchanged, steps, after: objectIn(outcome({ applied: false }).after) };
}

function readIds(task: ObjectContext, client: Client, model: Model): Promise<Ids> {
  return new Reader(task, client).ids(model);
}

function reportOff(client: Client, report: Report): void {
  checkConfidential(client, report);
  report.stopIfRefused();
  report.missing("client_id", `client '${client.clientId}' has authorization turned off.`, "turns it on");
}

/** Each object has a task of its own here, so in check mode an earlier task may create what this one names. */
function withMissingLinks(model: Model, declared: { name: string }, path: string, report: Report): Model {
  const completed = filterModel(model, () => true);
  const { scopes }: Partial<Permission> = declared;
  for (const link of LINKS) {
    for (const name of (declared as Partial<Permission>)[link] ?? []) {
      if (model[link].has(name) || (link === "resources" && model.owned.has(name))) continue;
      // Playbooks written for community.general look for these words.
      const problem = `Unable to find authorization ${SINGULAR[link]} with name '${name}'.`;
      report.missing(`${path}.${link}`, problem + didYouMean(name, model[link].keys()));
      if (link === "scopes") completed.scopes.set(name, { name });
      else if (link === "resources") completed.resources.set(name, { name, scopes });
      else completed.policies.set(name, { name, type: "unknown" });
    }
  }
  return completed;
}
