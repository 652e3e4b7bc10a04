// The options that say where a definition comes from, and where a gathered one goes.
import { homedir } from "node:os";
import type { AdoptOptions } from "../../definition/adopt/adopt.js";
import { type Loaded, loadDefinition } from "../../definition/files/load.js";
import type { Files } from "../../lib/ansible/arguments.js";
import type { JsonMap } from "../../lib/export/records.js";
import { Coercion } from "../../lib/schema/coerce.js";
import { name } from "../../lib/schema/common.js";
import type { Schema } from "../../lib/schema/schema.js";
import type { Report } from "../../lib/task/report.js";
import { pythonTextsAt } from "../../lib/task/spelling.js";
import type { Task } from "../../lib/task/task.js";
import { readFileList } from "../../lib/util/file-lists.js";
import { isMap, parsedIfJson } from "../../lib/util/json.js";

export const stateOption = {
  type: "string",
  enum: ["present", "gathered", "rendered"],
  default: "present",
  description:
    "`gathered` returns the realm's definition and changes nothing. `rendered` merges, checks and returns your definition without a server. To delete a realm, use the module `realm`.",
} as const satisfies Schema;

export const fileOptions = {
  definition_files: {
    type: "array",
    items: { type: "string", minLength: 1 },
    minItems: 1,
    versionAdded: "0.3.0",
    description:
      "Files, folders and patterns on the controller, which merge into one definition. A later entry overrides an earlier one, and `definition` comes last.",
  },
  variables: {
    type: "object",
    additionalProperties: {},
    versionAdded: "0.3.0",
    description:
      "The values for `$(name)` in the definition. Giving this option, even as `{}`, also turns on `$(name:-default)` and `$(env:NAME)`. With `state: gathered`, it makes the result escape any `$(` as `$$(`.",
  },
  dest: {
    type: "string",
    minLength: 1,
    versionAdded: "0.3.0",
    description:
      "With `state: gathered`, writes the definition as files into this folder, on the host that runs the task.",
  },
  secret_variables: {
    type: "boolean",
    versionAdded: "0.3.0",
    description: "With `state: gathered`, writes a variable such as `$(clients_billing_secret)` for each secret.",
  },
} as const satisfies Record<string, Schema>;

const OPTIONS = { state: stateOption, realm: name, ...fileOptions };

export interface InputOptions extends AdoptOptions {
  state: unknown;
  realm: unknown;
  definition: unknown;
  definition_files: unknown;
}

/** They are needed before the task is checked, which tells their mistakes. */
export function inputOptions(given: JsonMap): InputOptions {
  const coerced = (option: keyof typeof OPTIONS): unknown =>
    new Coercion({}).apply(given[option] ?? undefined, OPTIONS[option], { path: option });
  const [variables, dest] = [parsedIfJson(given.variables), coerced("dest")];
  return {
    state: coerced("state"),
    realm: coerced("realm"),
    definition: given.definition ?? undefined,
    definition_files: (given.definition_files ?? null) === null ? undefined : coerced("definition_files"),
    variables: isMap(variables) ? variables : undefined,
    dest: typeof dest === "string" ? dest.replace(/^~(?=\/|$)/, homedir) : undefined,
    secret_variables: coerced("secret_variables") === true,
  };
}

export function checkInputOptions(options: InputOptions, report: Report): void {
  for (const option of ["dest", "secret_variables"] as const)
    if (options[option] && options.state !== "gathered") report.refuse(option, "needs state: gathered.");
}

/** Undefined if the task has no definition, or no use for it. */
export async function loadInputs(
  options: InputOptions,
  sent: Files | undefined,
  task: Task,
): Promise<Loaded | undefined> {
  const { state, realm, definition, definition_files: entries, variables } = options;
  // Defaults for all tasks may name the very files that a gathering is to write.
  if ((definition ?? entries) === undefined || (state === "gathered" && realm !== undefined)) return undefined;
  const isSound =
    Array.isArray(entries) && entries.length > 0 && entries.every((one) => typeof one === "string" && one);
  if (entries !== undefined && !isSound) return loadDefinition({});
  return loadDefinition({
    // The launcher sends the files. An executable that runs by itself reads the paths.
    files: isSound ? (sent?.definition_files ?? readFileList(entries)) : undefined,
    definition,
    realm,
    variables,
    pythonTexts: pythonTextsAt(task.pythonTexts, "variables"),
    environment: process.env,
  });
}
