import { kind } from "../../definition/kind.js";
import { schema as definitionSchema } from "../../definition/schema.js";
import { BadDefinition } from "../../definition/text/bad-definition.js";
import { parseDefinition } from "../../definition/text/parse.js";
import { pathAsTyped } from "../../lib/schema/option-path.js";
import type { Schema } from "../../lib/schema/schema.js";
import { isMap } from "../../lib/util/json.js";
import { defineModule, type Module } from "../common/define.js";
import { schema } from "./options.js";
import { results } from "./results.js";

const run = defineModule(schema, kind, results);
const withDefinition: Schema = { properties: { definition: definitionSchema }, $defs: definitionSchema.$defs };

/** The login needs the realm's name, which may stand in the definition's text alone. */
const main: Module = async (given, validate, task) => {
  if (!isMap(given) || (given.definition ?? null) === null) return run(given, validate, task);
  try {
    const definition = await parseDefinition(given.definition, given.realm);
    const { describe } = task;
    task.describe = (problems) =>
      describe(problems.map((one) => ({ ...one, path: pathAsTyped(one.path, { definition }, withDefinition) })));
    return run({ ...given, definition, realm: given.realm ?? definition.realm }, validate, task);
  } catch (error) {
    if (!(error instanceof BadDefinition)) throw error;
    return refusing(error)({ ...given, definition: {}, realm: given.realm ?? "unknown" }, validate, task);
  }
};

/** Tells of an unreadable definition together with the mistakes in the other options. */
function refusing({ message }: BadDefinition): Module {
  const check: typeof kind.check = (options, report) => {
    report.refuse("definition", message);
    return kind.check(options, report);
  };
  return defineModule(schema, { ...kind, check }, results);
}

export default main;
