import { runAnsibleModule } from "../../lib/ansible/run.js";
import type { Validator } from "../../lib/schema/check.js";
import type { Module } from "./define.js";

/** Where every executable starts. The build supplies the module, and the validator that it compiled for it. */
export function start(module: Module, validate: Validator): Promise<void> {
  return runAnsibleModule((given, task, files) => module(given, validate, task, { files }));
}
