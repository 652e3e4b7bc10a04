import { type AdoptOptions, adopt } from "../../definition/adopt/adopt.js";
import type { Loaded } from "../../definition/files/load.js";
import { kind } from "../../definition/kind.js";
import { nameOfSkip } from "../../definition/skipped.js";
import type { ModuleResult } from "../../lib/ansible/run.js";
import { type JsonMap, mapOf, textsIn } from "../../lib/export/records.js";
import type { Skip } from "../../lib/export/section.js";
import { Failure, Refusal } from "../../lib/task/problems.js";
import { Report } from "../../lib/task/report.js";
import type { Task } from "../../lib/task/task.js";
import { isMap } from "../../lib/util/json.js";
import { counted } from "../../lib/util/wording.js";
import { defineModule, type Module } from "../common/define.js";
import { checkInputOptions, inputOptions, loadInputs } from "./inputs.js";
import { schema } from "./options.js";
import { renderModule } from "./render.js";
import { results } from "./results.js";
import { review } from "./review.js";

/** The login needs the realm's name, which may stand in the definition alone. So that is put together first. */
const main: Module = async (given, validate, task, { files } = {}) => {
  if (!isMap(given)) return defineModule(schema, kind, results)(given, validate, task);
  const inputs = inputOptions(given);
  const loaded = await loadInputs(inputs, files, task);
  const { describe } = task;
  task.describe = (problems) => describe(loaded?.locate(problems) ?? problems);
  const problems = loaded?.problems ?? [];
  for (const warning of problems.filter(({ level }) => level === "warning")) task.warnings.push(warning);

  const check: typeof kind.check = (options, report) => {
    report.mistakes.addAll(problems.filter(({ level }) => level === "mistake"));
    checkInputOptions(inputs, report);
    const isRendering = inputs.state === "rendered";
    const state = isRendering ? "present" : options.state;
    return kind.check({ ...options, state, isRendering, filledTexts: loaded?.filledTexts }, report);
  };
  const reviewing: typeof results = { ...results, review: (plan, context) => review(plan, context, loaded) };
  const run = inputs.state === "rendered" ? renderModule(check) : defineModule(schema, { ...kind, check }, reviewing);
  const result = await run(loaded ? withDefinition(given, loaded) : given, validate, task).catch((error: unknown) => {
    throw loaded ? withPlaceOfFailure(error, loaded, task) : error;
  });
  if (inputs.state === "gathered") return adopted(result, inputs, task);
  return loaded ? withNamedPaths(result, loaded) : result;
};

/** An unreadable definition is told together with the mistakes in the other options. */
function withDefinition(given: JsonMap, { definition }: Loaded): JsonMap {
  return { ...given, definition: definition ?? {}, realm: given.realm ?? (definition ? definition.realm : "unknown") };
}

/** Adds to the failure of a write the files and lines of its objects. */
function withPlaceOfFailure(error: unknown, { locate }: Loaded, { failedAt }: Task): unknown {
  if (!failedAt || !(error instanceof Failure) || error instanceof Refusal) return error;
  // One request may write many objects, and the server's answer may name the faulty one.
  const named = failedAt.filter(({ name }) => error.message.includes(`'${name}'`));
  const [located] = locate([
    { level: "mistake", path: "", text: error.message, about: named.length > 0 ? named : failedAt },
  ]);
  return new Failure(located?.text ?? error.message, error.details);
}

/** An index into the merged lists would tell nobody which object is meant. */
function withNamedPaths(result: ModuleResult, { namePath }: Loaded): ModuleResult {
  for (const key of ["unverified", "secrets"].filter((one) => one in result))
    result[key] = textsIn(result[key]).map(namePath);
  for (const skip of (result.skipped ?? []) as Skip[]) skip.name = nameOfSkip(skip, namePath);
  return result;
}

async function adopted(result: ModuleResult, options: AdoptOptions, task: Task): Promise<ModuleResult> {
  const gathered = mapOf(result.gathered);
  const found = await adopt(mapOf(gathered.definition), textsIn(result.secrets), options, new Report(task));
  const { definition, variables, changes } = found;
  const files = options.dest ? `; ${counted(changes.length, "file")} ${task.checkMode ? "would be " : ""}changed` : "";
  return { ...result, msg: result.msg + files, changes, gathered: { ...gathered, definition }, variables };
}

export default main;
