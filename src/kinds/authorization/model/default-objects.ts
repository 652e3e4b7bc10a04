// Older servers, such as 26.0, add three objects when authorization is turned on. They grant `/*` to every user.

import type { Policy } from "../../../lib/policies/policy.js";
import type { Report } from "../../../lib/task/report.js";
import type { Declared } from "./declared.js";
import { filterModel, type Kind, type Model, sizeOf } from "./objects.js";

const NAMES: Partial<Record<Kind, string>> = {
  resources: "Default Resource",
  policies: "Default Policy",
  permissions: "Default Permission",
};

export function holdsOnlyDefaults(model: Model): boolean {
  return sizeOf(filterModel(model, (kind, name) => NAMES[kind] !== name)) === 0;
}

function isStockScript(policy: Policy | undefined): policy is Policy {
  return policy?.type === "js" && policy.config?.code?.replace(/^\/\/.*\n/, "").trim() === "$evaluation.grant();";
}

/** An older server's export holds its default policy, an inline script that no server lets anyone write. */
export function replaceStockScript(declared: Declared, current: Model, report: Report): void {
  const name = "Default Policy";
  const policy = declared.policies.get(name);
  if (!isStockScript(policy) || isStockScript(current.policies.get(name))) return;
  const { config: _code, ...fields } = policy;
  declared.policies.set(name, { ...fields, type: "time" });
  report.warn(
    declared.paths.policies.get(name) ?? "",
    `'${name}' is an older server's script, which grants everyone. A time policy without limits, which does the same, stands in for it.`,
  );
}
