// An import stores much that the kinds refuse to write, such as a mapper of a type that the server lacks.
import { newRealm } from "../lib/export/new-realm.js";
import type { JsonMap } from "../lib/export/records.js";
import type { Skip } from "../lib/export/section.js";
import { Snapshot } from "../lib/export/snapshot.js";
import type { Context } from "../lib/reconcile/kind.js";
import { RealmView } from "../lib/reconcile/realm-view.js";
import { pathAsTyped } from "../lib/schema/option-path.js";
import { type Problem, Refusal } from "../lib/task/problems.js";
import { Report } from "../lib/task/report.js";
import { Task } from "../lib/task/task.js";
import { uniqueBy } from "../lib/util/collections.js";
import { checkDefinition } from "./check.js";
import type { Options } from "./options.js";
import { planDefinition } from "./plan.js";
import { schema } from "./schema.js";

/** The parts of a gathered definition that a new realm would refuse, found by planning it for one. */
export async function refusedParts(task: Context<Options>, definition: JsonMap): Promise<Skip[]> {
  // Master's definition refers to its admin clients, and is only for another master.
  if (task.options.realm === "master") return [];
  const skips = (await mistakesIn(task, definition)).map(({ path, text }) => ({
    kind: "setting",
    name: pathAsTyped(path.replace(/^definition\.?/, ""), definition, schema),
    reason: `a new realm would refuse it, so correct or delete it first: ${text}`,
  }));
  return uniqueBy(skips, ({ name, reason }) => name + reason);
}

async function mistakesIn({ api, options: given }: Context<Options>, definition: JsonMap): Promise<Problem[]> {
  // Under another name, the account that the task logs in with is not in it.
  const realm = `${given.realm}-copy`;
  const options: Options = {
    ...given,
    realm,
    state: "present",
    definition: structuredClone(definition),
    prune: [],
    exact: [],
  };
  const [report, view, initial] = [new Report(new Task(true)), new RealmView(api), newRealm(realm)];
  view.assumeNewRealm(initial);
  try {
    const checked = checkDefinition(options, report.within("definition"));
    report.stopIfRefused();
    await planDefinition({ api, view, report, options }, checked, new Snapshot(initial));
    return report.mistakes.all;
  } catch (error) {
    if (error instanceof Refusal) return error.mistakes;
    throw error;
  }
}
