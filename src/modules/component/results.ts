import type { Found } from "../../kinds/component/kind.js";
import type { Outcome } from "../../kinds/component/plan.js";
import type { Options } from "../../kinds/component/schema.js";
import { componentNoun } from "../../lib/keycloak/components.js";
import { componentState, whatHappened } from "../common/component-results.js";
import type { Results } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject: ({ name, provider_type }) => ({ kind: componentNoun(provider_type), name, title: `Component ${name}` }),

  ofRun: (outcome, run, { name, realm, state }) => ({
    msg: `Component ${name} ${whatHappened(outcome, run, `${run.tense("changed")}: a secret`)}`,
    end_state: outcome.after ? componentState(outcome.after, realm) : {},
    ...(state === "present" && { unverified: run.unverified }),
  }),

  ofGathering: ({ stored, secrets = [] }, { name, realm }) => ({
    ...(!stored && { msg: `Component ${name} not present` }),
    end_state: stored ? componentState(stored, realm) : {},
    secrets,
  }),
};
