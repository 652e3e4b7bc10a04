import { hasStatus } from "../../lib/connection/errors.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { isRetired } from "../../lib/policies/policy.js";
import type { Gathered, Kind } from "../../lib/reconcile/kind.js";
import { Failure } from "../../lib/task/problems.js";
import { isEmpty } from "../../lib/util/collections.js";
import { firstNames } from "../../lib/util/wording.js";
import { checkResourceForm, declare } from "./declared.js";
import { toOptions, withoutRetired } from "./model.js";
import { type Outcome, plan } from "./plan.js";
import { nothingStored, readStored, type Stored } from "./read.js";
import type { Context, Options } from "./schema.js";

export interface Found extends Gathered {
  /** Undefined while admin permissions are off. */
  model?: ReturnType<typeof toOptions>;
}

export const SUSPENDED = "the realm's admin permissions are off, so these are suspended.";

export const kind: Kind<Options, void, Stored, Outcome, Found> = {
  check(options, report) {
    const { state, policies, permissions, prune, expect = [] } = options;
    if (state === "gathered") return;
    declare(options, report);
    for (const [index, { resource_type, resource }] of expect.entries())
      if (resource !== undefined) checkResourceForm(resource_type, resource, `expect[${index}].resource`, report);
    if (state !== "absent") return;
    if (prune && !isEmpty(prune))
      report.warn("prune", "state: absent deletes only what is listed, and prunes nothing.");
    if (expect.length > 0)
      report.warn("expect", "not tested with state: absent. Give each entry its own state instead.");
    if (policies === undefined && permissions === undefined)
      report.warn(
        "state",
        "nothing is listed, so nothing is deleted. To delete all, use state: present with prune: true.",
      );
  },

  async read(context) {
    const realm = await context.view.settings.afterRun();
    // Without that role the server sends little more than the realm's name, which would look like `off`.
    if (realm.sslRequired === undefined)
      throw new Failure(
        `Cannot read the admin permissions of realm '${context.options.realm}'. The account that the task logs in with needs the role view-realm.`,
      );
    return readStored(context, realm);
  },

  blank: nothingStored,

  plan: (context, _wanted, stored) => plan(context, stored),

  async gather(context, _wanted, { isOn, model, ids, unnamed }) {
    const { report } = context;
    if (await hasVersion1(context))
      report.warn(
        "",
        "The realm has admin permissions of version 1, in the client realm-management. They are not managed.",
      );
    if (!isOn) {
      if (ids.size > 0) report.warn("", `Not gathered, ${firstNames([...ids.keys()].sort())}: ${SUSPENDED}`);
      return { gathered: { policies: [], permissions: [] } };
    }
    if ([...ids.keys()].some(isRetired))
      report.warn("", "An interrupted run left retired policies or permissions. The next run deletes them.");
    if (unnamed.size > 0)
      report.warn(
        "",
        `These objects have no name, so no other realm can take them: ${firstNames([...unnamed].sort())}.`,
      );
    const options = toOptions(withoutRetired(model));
    return { gathered: options, model: options };
  },
};

async function hasVersion1({ api, view }: Context): Promise<boolean> {
  const client = await view.clients.find("realm-management").catch(unlessForbidden);
  if (!client?.authorizationServicesEnabled) return false;
  // A server without that feature keeps what an import brought, but answers 404.
  const unlessHidden = (error: unknown): undefined => (hasStatus(error, 404) ? undefined : unlessForbidden(error));
  return !isEmpty(await api.authorizationOf(client).policies().catch(unlessHidden));
}
