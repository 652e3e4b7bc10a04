import type { Secrecy } from "../../kinds/flow/flow/secrets.js";
import type { Found } from "../../kinds/flow/kind.js";
import type { Outcome } from "../../kinds/flow/plan.js";
import type { Options } from "../../kinds/flow/schema.js";
import { allSteps, type Flow, type StoredFlow } from "../../lib/flows/model.js";
import type { ChangeSummary } from "../../lib/task/task.js";
import { participleOf } from "../../lib/util/wording.js";
import type { Results, Run } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject: ({ alias }) => ({ kind: "flow", name: alias, title: titleOf(alias) }),

  ofRun({ after, unverified = [] }, run, { alias, state }) {
    if (state === "absent")
      return {
        msg: run.changes.length > 0 ? messageOf(alias, run) : `${titleOf(alias)} does not exist`,
        end_state: {},
      };
    if (!after) return { unverified, end_state: {} };
    const { flow, created, secrecy } = after;
    const endState = created ? createdState(created, secrecy) : normalisedState(flow, secrecy);
    return { msg: messageOf(alias, run), unverified, end_state: run.applied ? endState : {} };
  },

  ofGathering: ({ stored, whyMissing }, { alias }) =>
    stored
      ? { end_state: normalisedState(stored.flow, stored.secrecy) }
      : { msg: `Authentication ${whyMissing ?? `flow '${alias}' does not exist.`}`, end_state: {} },
};

function titleOf(alias: string): string {
  return `Authentication flow '${alias}'`;
}

/** Names each thing that happened, such as "created and bound". */
function messageOf(alias: string, { changes, msg, tense }: Run): string {
  const wordFor = ({ kind, action }: ChangeSummary): string =>
    kind === "leftover" ? "cleared of leftovers" : participleOf(action);
  const own = changes.filter(({ kind }) => kind !== "config");
  return changes.length === 0 ? msg : `${titleOf(alias)} ${tense([...new Set(own.map(wordFor))].join(" and "))}`;
}

// community.general's module returns `end_state` in two shapes, and playbooks read both.

/** After creation: the server's own records, with their ids. */
function createdState({ flow, record, executions }: StoredFlow, secrecy: Secrecy): object {
  const steps = allSteps(flow);
  const authenticationExecutions = executions.map((execution, position) => {
    const step = steps[position]?.step;
    const config = step && secrecy.shownConfig(step);
    return { ...execution, authenticationConfig: config && { id: execution.authenticationConfig, ...config } };
  });
  return { ...record, authenticationExecutions };
}

/** After any other run: no ids or sub-flow names, and priorities that count from 0 at each level. */
function normalisedState(flow: Flow, secrecy: Secrecy): object {
  const authenticationExecutions = allSteps(flow).map(({ step, level, index }) => ({
    level,
    index,
    priority: index,
    requirement: step.requirement,
    providerId: step.provider,
    authenticationFlow: step.subFlow && true,
    authenticationConfig: secrecy.shownConfig(step),
  }));
  return {
    alias: flow.alias,
    description: flow.description,
    providerId: flow.type,
    topLevel: true,
    authenticationExecutions,
  };
}
