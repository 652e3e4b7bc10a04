import { inOrder } from "../../kinds/federation/mappers.js";
import { type Federation, KIND, type Outcome } from "../../kinds/federation/plan.js";
import type { Options } from "../../kinds/federation/schema.js";
import type { PlainComponent } from "../../lib/parts/component.js";
import type { Gathered } from "../../lib/reconcile/kind.js";
import { withoutSecretValues } from "../../lib/reconcile/secret-keys.js";
import { MASK } from "../../lib/util/masks.js";
import { recordResults } from "../common/record-results.js";
import type { Results } from "../common/run-task.js";

const ofRecord = recordResults<Options, Federation>(
  ({ id = "", name = id }) => ({ kind: KIND, name, title: `User federation '${name}'` }),
  ({ provider, mappers }) => ({ ...inServersWords(provider), mappers: inOrder(mappers).map(inServersWords) }),
);

export const results: Results<Options, Outcome, Gathered & { stored?: Federation }> = {
  ...ofRecord,
  ofRun: (outcome, run, options) => ({ ...ofRecord.ofRun(outcome, run, options), synced: outcome.synced }),
};

function inServersWords({ type, subType: _fingerprint, ...rest }: PlainComponent): object {
  return { ...rest, providerId: type, config: withoutSecretValues(rest.config, MASK) };
}
