import type { Client } from "../../lib/keycloak/clients.js";
import { isRetired } from "../../lib/policies/policy.js";
import type { Gathered, Kind } from "../../lib/reconcile/kind.js";
import { checkCycles } from "./checks/links.js";
import { warnOfWholeDeletion } from "./checks/removals.js";
import { checkContexts } from "./expect.js";
import { readExport } from "./export/given-export.js";
import { Reader } from "./export/reader.js";
import { declare, onlyRemoves } from "./model/declared.js";
import { KINDS, type Model, toOptions } from "./model/objects.js";
import type { Wanted } from "./names/given.js";
import { type Outcome, planAbsent, planPresent } from "./plan.js";
import type { ModelOptions, Options } from "./schema.js";

const ADMIN_PERMISSION_CLIENTS = ["realm-management", "admin-permissions"];

/** There is a model where the client's authorization is on. */
export interface Current {
  client?: Client;
  model?: Model;
}

export interface Found extends Gathered {
  model?: ModelOptions;
}

export const kind: Kind<Options, Wanted, Current, Outcome, Found> = {
  check(options, report) {
    const { client_id, state, authorization_settings: exported } = options;
    if (ADMIN_PERMISSION_CLIENTS.includes(client_id))
      report.refuse(
        "client_id",
        `'${client_id}' holds the server's own admin permissions, which cannot be imported or exported.`,
      );
    if (state === "absent") warnOfWholeDeletion(options, report);
    if (state !== "present") return { given: {}, declared: declare({}, report) };
    checkContexts(options, report);
    const { given, owners } = exported === undefined ? { given: options, owners: [] } : readExport(options, report);
    const declared = declare(given, report, exported !== undefined);
    checkCycles(declared.policies, declared, report);
    return { given, declared, owners };
  },

  async read(context) {
    const client = await context.view.clients.find(context.options.client_id);
    return {
      client,
      model: client?.authorizationServicesEnabled ? await new Reader(context, client).modelBeforeRun() : undefined,
    };
  },

  blank: () => ({}),

  plan(context, wanted, { client, model }) {
    const { state, expect } = context.options;
    // Authorization is not turned on only to remove something from it.
    const staysOff = client && !model && !expect?.length && onlyRemoves(wanted.declared);
    if (state === "absent" || staysOff) return planAbsent(context, client, model);
    return planPresent(context, wanted, client, model);
  },

  async gather({ options: { client_id }, view, report }, _wanted, { model }) {
    report.missing("client_id", await view.clients.whyMissing(client_id));
    if (!model) return { gathered: { client_id, state: "absent" } };
    if (KINDS.some((kind) => [...model[kind].keys()].some(isRetired)))
      report.warn("", "An interrupted run left retired objects. A run with state: present deletes them.");
    const asOptions = toOptions(model);
    return { model: asOptions, gathered: { client_id, ...asOptions } };
  },
};
