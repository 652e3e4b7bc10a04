// The plan for one built-in flow, once it is known what it should become.

import { hasStatus } from "../../../lib/connection/errors.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { referredSubFlow } from "../../../lib/flows/model.js";
import { flowInExport } from "../../../lib/flows/read.js";
import { toTree } from "../../../lib/flows/walk/tree.js";
import type { ExecutionRecord, ExportedFlows, FlowRecord } from "../../../lib/keycloak/flows.js";
import { RESERVED_CHARACTER } from "../../../lib/keycloak/segments.js";
import { changeOf } from "../../../lib/reconcile/change.js";
import type { Step } from "../../../lib/reconcile/step.js";
import { Failure } from "../../../lib/task/problems.js";
import type { Report } from "../../../lib/task/report.js";
import { checkCanMove, checkReplaceable, checkServes } from "../bindings/check.js";
import { type Binding, bindingsTo } from "../bindings/model.js";
import { bindingsInExport, readAllBindings } from "../bindings/read.js";
import { readOffers } from "../flow/new-realm.js";
import { flowDifference } from "../flow/outline.js";
import type { Family } from "../flow/read.js";
import { Secrecy } from "../flow/secrets.js";
import { readSettings, type Settings } from "../flow/settings.js";
import { findDanglingNames } from "../review/references.js";
import { reviewFlow } from "../review/review.js";
import { markChangedSteps } from "../risks.js";
import type { Context, Options } from "../schema.js";
import { TemporaryNames } from "../swap/temporary-names.js";
import { anyOrder, type Edit, seamlessOrder } from "./edits.js";
import { stepsOf, type Tree } from "./tree.js";
import { STAND_IN_SUFFIX, writeBuiltIn } from "./write.js";

export interface Change {
  stored: Tree;
  wanted: Tree;
  edits: Edit[];
  /** What a flow under the stand-in's alias is, if there is one. */
  standIn?: "leftover" | "declared";
  report: Report;
}

/** A flow that stays as it is gets its review too, but costs no request. */
export async function planChange(context: DefinitionContext, change: Change): Promise<Step[]> {
  const { api, view } = context;
  const { stored, wanted, edits, report } = change;
  const { alias } = stored;
  const ofFlow: Context = { api, view, report, options: { realm: context.options.realm, alias } as Options };
  const isRedescribed = stored.description !== wanted.description;
  const differs = edits.length > 0 || isRedescribed;
  const family = familyOf(context, alias, change.standIn === "leftover");
  const exported = bindingsInExport(family, context.stored.record);
  if (!differs && !family.temporary) {
    await review(ofFlow, wanted, bindingsTo([stored], exported.all), new Map());
    return [];
  }

  const [bindings, settings, rows] = view.isOnServer
    ? await Promise.all([
        readAllBindings(ofFlow, family),
        readSettings(api, [stored, wanted]),
        readRows(ofFlow, stored),
      ])
    : [exported, (await readOffers(api)).settings, []];
  const secrecy = new Secrecy(settings);
  for (const secret of secrecy.secretsOf(wanted)) report.task.keepSecret(secret);
  const users = bindingsTo([stored], bindings.all);
  const leftover = family.temporary && {
    flow: family.temporary.record,
    users: bindingsTo([family.temporary.flow], bindings.all),
  };
  const allUsers = [...users, ...(leftover?.users ?? [])];
  checkServes(wanted, allUsers, report);
  await review(ofFlow, wanted, allUsers, settings);
  checkAliases(edits, report);
  if (edits.length > 0) await markChangedSteps(ofFlow, stored, wanted, allUsers);

  const seamless = seamlessOrder(stored, edits);
  const order = seamless ?? anyOrder(stored, edits);
  const toMove = seamless ? [] : users;
  if (!order) report.refuse("", `in flow '${alias}', aliases change places. Give one of them a new alias first.`);
  if (!seamless || leftover) checkReplaceable(family, bindings, report);
  if (toMove.length > 0) checkCanStandIn(change);
  await checkCanMove(ofFlow, [...toMove, ...(leftover?.users ?? [])], bindings);

  const flow = { ...(family.main?.record as FlowRecord), description: wanted.description };
  const writesMasked = edits.some((edit) => edit.do === "configure") && context.options.rewrite_masked;
  const changes = [
    ...(differs
      ? [changeOf({ kind: "flow", name: alias }, flowDifference(stored, wanted, secrecy, writesMasked))]
      : []),
    ...(leftover ? [changeOf({ kind: "leftover", name: leftover.flow.alias }, { before: {} })] : []),
  ];
  const writes = { flow, isRedescribed, rows, edits: order ?? [], toMove, leftover };
  return [{ changes, run: (wrote) => writeBuiltIn(api, writes, wrote) }];
}

async function review(context: Context, flow: Tree, bindings: Binding[], settings: Settings): Promise<void> {
  const root = toTree(flow);
  const danglingNames = await findDanglingNames(root, context.view);
  reviewFlow(context, { root, bindings, settings, danglingNames, formsTakePasskeys: false });
}

/** Whether a stand-in that an interrupted run has left serves any logins. If not, the flow itself is whole. */
export function isStandingIn(context: DefinitionContext, alias: string): boolean {
  const family = familyOf(context, alias, true);
  return bindingsInExport(family, context.stored.record).all.some(({ flow }) => flow === family.names.temporary);
}

function familyOf(context: DefinitionContext, alias: string, hasLeftover: boolean): Family {
  const exported = context.stored.record as unknown as ExportedFlows;
  const names = new TemporaryNames(alias, STAND_IN_SUFFIX);
  return {
    names,
    records: exported.authenticationFlows,
    main: flowInExport(exported, names.alias),
    temporary: hasLeftover ? flowInExport(exported, names.temporary) : undefined,
    partials: [],
  };
}

/** The export lacks the ids of steps. */
async function readRows({ api }: Context, flow: Tree): Promise<ExecutionRecord[]> {
  const steps = stepsOf(flow);
  const rows = await api.flows.executions(flow.alias).catch((error: unknown) => {
    const advice =
      "The server answers so when it lacks the provider of a step. Install it, or bind a flow of your own.";
    throw hasStatus(error, 404) ? error.withAdvice(advice) : error;
  });
  const isAsExported = (row: ExecutionRecord, position: number): boolean =>
    row.priority === steps[position]?.priority && row.requirement === steps[position]?.requirement;
  if (rows.length === steps.length && rows.every(isAsExported)) return rows;
  throw new Failure(`Flow '${flow.alias}' was changed while the task ran. Run the task again.`);
}

function checkAliases(edits: Edit[], report: Report): void {
  for (const alias of edits.flatMap((edit) => (edit.do === "configure" && edit.config?.alias) || [])) {
    const character = RESERVED_CHARACTER.exec(alias)?.[0];
    if (character) report.refuse("", `the server forbids '${character}' in the alias of config '${alias}'.`);
  }
}

function checkCanStandIn({ stored, standIn, report }: Change): void {
  const refuse = (why: string): void =>
    report.refuse(
      "",
      `flow '${stored.alias}' needs a copy to serve its logins during these changes, but ${why}. Make one change in each run, or declare a flow of your own and bind that.`,
    );
  if (standIn === "declared") refuse(`the definition has taken the copy's alias, '${stored.alias}${STAND_IN_SUFFIX}'`);
  if (stepsOf(stored).some(referredSubFlow)) refuse("in a copy, conditional-sub-flow-executed would lose its sub-flow");
}
