import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "yaml";
import { capture } from "../../build/setup/commands.js";
import { compactYaml } from "./fixtures.js";

/** Runs a module of the built `checkout`, which may be that of an earlier release. */
export async function runFrom(checkout, module, args, { check = false } = {}) {
  const input = JSON.stringify({ ...args, _ansible_check_mode: check });
  const { stdout } = await capture(process.execPath, [join(checkout, "plugins/modules", module)], { input });
  return JSON.parse(stdout);
}

export function recordResult(fixture, taskIndex, shape) {
  const document = parseDocument(readFileSync(fixture, "utf8"));
  document.setIn(["tasks", taskIndex, "result"], document.createNode(shape));
  writeFileSync(fixture, compactYaml(document));
}
