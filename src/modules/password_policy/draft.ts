import { Mistakes } from "../../lib/ansible/failure.js";
import type { PasswordProviders } from "../../lib/keycloak/server-info.js";
import { Catalogue } from "./catalogue.js";
import { checkPolicies } from "./check.js";
import { desiredPolicy } from "./desired.js";
import type { Current, Desired } from "./model.js";
import type { Options } from "./options.js";
import { type Plan, planRules } from "./plan.js";

interface Draft {
  desired: Desired;
  plan: Plan;
  problems: string[];
  warnings: string[];
}

/** From options and the server's state to a plan, without I/O. Without `providers` it cannot vouch for new rules. */
export function draft(options: Options, current: Current, providers?: PasswordProviders): Draft {
  const mistakes = new Mistakes();
  const catalogue = new Catalogue(current.rules, providers);
  const desired = desiredPolicy(options, current, catalogue, mistakes);
  const warnings = checkPolicies(options, current, desired, catalogue, mistakes);
  return { desired, plan: planRules(options.realm, desired), problems: mistakes.all, warnings };
}
