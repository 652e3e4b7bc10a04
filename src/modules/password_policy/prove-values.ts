import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import { optionName, PATTERN, type Rule } from "../../lib/passwords/rules.js";
import { formatRule } from "../../lib/passwords/stored.js";
import type { UnprovenValue } from "./model.js";
import type { Context } from "./read.js";

/** Asks the server about each value, and fails with all that it refuses. */
export async function proveValues(
  { api, mistakes }: Context,
  realm: RealmRepresentation,
  values: readonly UnprovenValue[],
): Promise<void> {
  const objections = new Map<string, string | undefined>();
  for (const text of new Set(values.map(({ rule }) => formatRule(rule))))
    objections.set(text, await api.realm.objectionToPasswordRule(realm, text));
  for (const { optionPath, rule } of values) {
    const objection = objections.get(formatRule(rule));
    if (objection !== undefined) mistakes.add(optionPath, explain(rule, objection));
  }
  mistakes.throwIfAny();
}

function explain({ id, value }: Rule, objection: string): string {
  if (id === PATTERN)
    return `the rule 'regex_pattern' is not a valid Java pattern: '${value}'. It must suit java.util.regex; in YAML, single quotes keep its backslashes.`;
  if (id === "passwordBlacklist")
    return `the server cannot load the file '${value}' of the rule 'password_blacklist'. Put it in data/password-blacklists/ on every node, as UTF-8 with one lower-case password a line.`;
  return `the server refuses the value of the rule '${optionName(id)}' (${objection}).`;
}
