import type { Organization } from "../../lib/keycloak/organizations.js";
import type { Fate } from "../../lib/reconcile/change.js";
import type { Gathered, Kind } from "../../lib/reconcile/kind.js";
import type { Step, Work } from "../../lib/reconcile/step.js";
import { withoutUndefined } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { type Declared, declare } from "./declared.js";
import { gatherAll, gatherOne } from "./gather.js";
import { findStored } from "./match.js";
import { planOrganizations, type RestOfRun, type Stages } from "./plan.js";
import type { Options } from "./schema.js";
import { StoredOrganizations } from "./stored.js";

export interface Current {
  organizations: StoredOrganizations;
  /** Only a definition has one. */
  rest?: RestOfRun;
}

export interface Outcome {
  fates: Fate[];
  stages: Stages;
  /** The task's one organization, unless it is absent afterwards. */
  after?: Partial<Organization>;
}

export interface Found extends Gathered {
  organization?: Organization;
}

const TURNED_OFF =
  "the realm has organizations turned off. They need its organizations_enabled, and the server's feature 'organization'.";

export const kind: Kind<Options, Declared[], Current, Outcome, Found> = {
  check: declare,

  async read(context) {
    const organizations = await StoredOrganizations.read(context);
    if (organizations.isHidden) context.report.missing("realm", TURNED_OFF, "turns them on");
    context.report.stopIfRefused();
    return { organizations };
  },

  blank: () => ({ organizations: new StoredOrganizations([]) }),

  async plan(context, all, { organizations, rest }) {
    const { stages, planned } = await planOrganizations(context, all, organizations, rest);
    const { releases, records, parts, members, deletions } = stages;
    return {
      steps: batchesOf(releases, records, parts, members, deletions),
      outcome: () => ({
        fates: planned.map(({ fate }) => fate),
        stages,
        after: context.options.organizations ? undefined : planned[0]?.after?.(),
      }),
    };
  },

  async gather(context, all, { organizations }) {
    const { api, view, options } = context;
    if (all.length === 0 && !options.organizations)
      return { gathered: { organizations: await gatherAll(context, organizations) } };
    const found = all.map((declared) => ({ ...declared.options, stored: findStored(declared.options, organizations) }));
    if (view.isOnServer && found.some(({ stored }) => !stored)) await api.organizations.requireViewOfAll();
    const rows = await concurrently(found, async ({ name, alias, stored }) =>
      stored ? gatherOne(context, organizations, stored) : withoutUndefined({ name, alias, state: "absent" }),
    );
    if (options.organizations) return { gathered: { organizations: rows } };
    return { organization: found[0]?.stored, gathered: rows[0] ?? {} };
  },
};

export function batchesOf(...stages: Step[][][]): Work[] {
  return stages.flatMap((lanes) => (lanes.length > 0 ? { lanes } : []));
}
