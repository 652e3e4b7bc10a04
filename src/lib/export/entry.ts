// A piece of the definition, handed to its module as if it were a task of its own.

import type { Skip } from "../../definition/skipped.js";
import { connectionOptions } from "../../modules/common/connection-options.js";
import { type CurrentOf, type ModuleName, moduleNamed } from "../../modules/realm_config/modules.js";
import type { Context } from "../../modules/realm_config/options.js";
import type { CommonOptions, Context as ContextOf, Plan, Result } from "../reconcile/kind.js";
import { planKind } from "../reconcile/runner.js";
import type { Work } from "../reconcile/step.js";
import { checkOptions } from "../schema/check.js";
import { childPath, Failure, Mistakes, type Problem, Refusal } from "../task/problems.js";
import { Report } from "../task/report.js";
import { camelCase } from "../util/collections.js";
import { suggestion } from "../util/suggest.js";
import type { Loose } from "./records.js";

export interface Part<Name extends ModuleName = ModuleName> {
  module: Name;
  /** Its place in the definition, such as `clients[3]`. Empty for the top level. */
  path: string;
  /** The keys that the definition gives, which the module takes as options. */
  record: Loose;
  /** Options that realm_config adds. */
  options?: Loose;
  /** From an option's path to its place in the definition, where that is not under `path`. */
  paths?: Record<string, string>;
  /** What the server has, where that takes no request of the module's own. */
  read?(): CurrentOf<Name>;
}

export interface PlannedPart extends Part {
  steps: Work[];
  /** The module's result as check mode would give it. None for a part with mistakes. */
  result?: Result;
  mistakes: Problem[];
  skipped: Skip[];
}

/** These steer a task, and would be passed over here. */
const TASK_OPTIONS = ["realm", "state", "prune", "exclusive", ...Object.keys(connectionOptions)];
const FORESEEN_RUN = { applied: false, changes: [], msg: "", tense: String };

/** Mistakes are returned rather than thrown, so that one part's do not hide another's. */
export async function planPart(part: Part, context: Context): Promise<PlannedPart> {
  const planned: PlannedPart = { ...part, steps: [], mistakes: [], skipped: [] };
  const mistakes = new Mistakes();
  const { resource, ofPart, unknownKeys, isSound } = open(part, context, mistakes);
  try {
    const wanted = isSound ? resource.check(ofPart.options, ofPart.report) : undefined;
    if (isSound && ofPart.report.mistakes.all.length === 0) {
      const plan = await planKind(resource, ofPart, wanted);
      const steps = part.module === "user" ? userSteps(plan) : plan.steps;
      if (ofPart.report.mistakes.all.length === 0)
        Object.assign(planned, {
          steps,
          result: { unverified: plan.unverified, ...Object(plan.outcome(FORESEEN_RUN)) },
        });
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    mistakes.addAll(error.mistakes);
  }
  mistakes.addAll(ofPart.report.mistakes.all);
  planned.mistakes = mistakes.all.map((line) => inDefinition(line, part));
  planned.skipped = unknownKeys.map((key) => ({
    kind: "setting",
    name: placeOf(key, part),
    reason: "this module does not know it. It may come from a newer Keycloak.",
  }));
  return planned;
}

/** A row that the server refuses fails no step. */
function userSteps({ steps, outcome }: Plan<unknown>): Work[] {
  const run = async (): Promise<void> => {
    const { failures } = outcome({ ...FORESEEN_RUN, applied: true }) as { failures: string[] };
    if (failures.length > 0) throw new Failure(failures.join("\n- "));
  };
  return [...steps, { changes: [], run }];
}

/** The module's `state: gathered`. Only a server's own records go in, so a mistake is unexpected and ends the task. */
export async function gatherPart(part: Part, context: Context): Promise<Result & { gathered: Loose }> {
  const { resource, ofPart } = open({ ...part, options: { state: "gathered" } }, context, context.report.mistakes);
  const wanted = resource.check(ofPart.options, ofPart.report);
  const result = await resource.gather(ofPart, wanted, await resource.read(ofPart, wanted));
  ofPart.report.stopIfRefused();
  return { end_state: {}, ...result, gathered: result.gathered as Loose };
}

interface Opened {
  resource: ReturnType<typeof moduleNamed>[0];
  ofPart: ContextOf;
  /** Keys that resemble no option, and so are no typos. */
  unknownKeys: string[];
  /** Whether the options have the schema's types. A faulty key is left out where the rest can do without it. */
  isSound: boolean;
}

function open(part: Part, context: Context, mistakes: Mistakes): Opened {
  const [own, schema, validate] = moduleNamed(part.module);
  const { task } = context.report;
  for (const key of TASK_OPTIONS.filter((one) => one in part.record))
    mistakes.add(key, "has no place in a definition. To remove an object, leave it out and use prune.");
  // As in a task's arguments, nothing is undefined.
  const given = JSON.parse(
    JSON.stringify({ ...part.record, realm: context.options.realm, state: "present", ...part.options }),
  );
  const unknownKeys: string[] = [];
  const checked = checkOptions(given, schema, validate, {
    task: { rememberOptions: (secrets) => task.rememberOptions(secrets, new Map()) },
    whyUnknown: ({ path, meant }) => (meant ? `unknown key.${suggestion(meant)}` : void unknownKeys.push(path)),
  });
  const options = checked.options as CommonOptions;
  const report = new Report(task, new Mistakes(), (problem) => inDefinition(problem, part)).standingAlone();
  for (const warning of checked.warnings) report.add(warning);
  mistakes.addAll(checked.mistakes.all);
  const isDispensable = (path: string): boolean => !/[.[]/.test(path) && !schema.required?.includes(path);
  const isSound = [...checked.faults.keys()].every(
    (path) => isDispensable(path) && Reflect.deleteProperty(options, path),
  );

  const { read } = part;
  return {
    resource: read ? { ...own, read: async () => read(), blank: read } : own,
    ofPart: { ...context, options, report },
    unknownKeys,
    isSound,
  };
}

function inDefinition(problem: Problem, part: Part): Problem {
  if (part.options?.state === "absent") return { ...problem, path: "prune" };
  return { ...problem, path: childPath("definition", placeOf(problem.path, part)) };
}

export function placeOf(optionPath: string, { path, paths = {}, record }: Part): string {
  const [start] = Object.keys(paths)
    .filter((one) => optionPath.startsWith(one) && !/\w/.test(optionPath.charAt(one.length)))
    .sort((one, other) => other.length - one.length);
  const rest = optionPath
    .slice(start?.length)
    .replace(/[a-z\d]+(_[a-z\d]+)+/g, (name) => (JSON.stringify(record).includes(`${name}"`) ? name : camelCase(name)));
  return start === undefined ? childPath(path, rest) : paths[start] + rest;
}
