import type { Schema } from "../src/lib/ansible/schema.js";
import { connectionOptions } from "../src/lib/module/connection-options.js";

const NEEDED = new Set([...Object.keys(connectionOptions), "realm", "state"]);

/**
 * The little of a module's schema that a task must pass before it logs in: the options that the login needs, and the
 * names of the others, since a misspelt name could leave the login to the environment's account.
 */
export function loginSchema({ properties = {}, required }: Schema): Schema {
  const outline = ([name, { description, aliases, aliasConflict, ...checks }]: [string, Schema]): [string, Schema] => [
    name,
    // An alias that people mistake for something else is left to the module: a wrong password could lock the account.
    { ...(NEEDED.has(name) && checks), ...(aliases && !aliasConflict && { aliases }) },
  ];
  return {
    type: "object",
    properties: Object.fromEntries(Object.entries(properties).map(outline)),
    ...(required && { required }),
  };
}
