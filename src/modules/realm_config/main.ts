import { resource } from "../../definition/kind.js";
import { BadDefinition } from "../../definition/text/bad-definition.js";
import { parseDefinition } from "../../definition/text/parse.js";
import { isMap } from "../../lib/util/json.js";
import { defineModule, type Module } from "../common/define.js";
import { schema } from "./options.js";

const run = defineModule(schema, resource);

/** The login needs the realm's name, which may stand in the definition's text alone. */
const main: Module = async (given, validate, task) => {
  if (!isMap(given) || (given.definition ?? null) === null) return run(given, validate, task);
  try {
    const definition = await parseDefinition(given.definition, given.realm);
    return run({ ...given, definition, realm: given.realm ?? definition.realm }, validate, task);
  } catch (error) {
    if (!(error instanceof BadDefinition)) throw error;
    return refusing(error)({ ...given, definition: {}, realm: given.realm ?? "unknown" }, validate, task);
  }
};

/** Tells of an unreadable definition together with the mistakes in the other options. */
function refusing({ message }: BadDefinition): Module {
  return defineModule(schema, {
    ...resource,
    check(_options, report) {
      report.refuse("definition", message);
      return {};
    },
  });
}

export default main;
