import type { RealmRepresentation } from "../keycloak/realm.js";
import type { UnprovenValue } from "../passwords/merge.js";
import { optionName, PATTERN, type Rule } from "../passwords/rules.js";
import { formatRule } from "../passwords/stored.js";
import { isSurelyValid } from "../patterns/analyse.js";
import type { Context } from "../reconcile/kind.js";
import type { Report } from "../task/report.js";

/** Asking the server takes a realm update that is meant to fail, which check mode must not risk. */
export function warnOfUnproven(values: readonly UnprovenValue[], report: Report): void {
  for (const { optionPath, rule } of values) {
    if (rule.id !== PATTERN || !isSurelyValid(rule.value ?? ""))
      report.unforeseeable(optionPath, `whether it takes the rule ${formatRule(rule)}.`);
  }
}

/** Asks the server about each value, and fails with all that it refuses. */
export async function proveValues(
  { api, report }: Context,
  realm: RealmRepresentation,
  values: readonly UnprovenValue[],
): Promise<void> {
  const objections = new Map<string, string | undefined>();
  for (const text of new Set(values.map(({ rule }) => formatRule(rule))))
    objections.set(text, await api.realm.objectionToPasswordRule(realm, text));
  for (const { optionPath, rule } of values) {
    const objection = objections.get(formatRule(rule));
    if (objection !== undefined) report.refuse(optionPath, explain(rule, objection));
  }
  report.stopIfRefused();
}

function explain({ id, value }: Rule, objection: string): string {
  if (id === PATTERN)
    return `the rule 'regex_pattern' is not a valid Java pattern: '${value}'. It must suit java.util.regex; in YAML, single quotes keep its backslashes.`;
  if (id === "passwordBlacklist")
    return `the server cannot load the file '${value}' of the rule 'password_blacklist'. Put it in data/password-blacklists/ on every node, as UTF-8 with one lower-case password a line.`;
  return `the server refuses the value of the rule '${optionName(id)}' (${objection}).`;
}
