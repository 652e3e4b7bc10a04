// The server stores any config, and a provider that misses a key or cannot read a value says nothing.

import { configPath, type Finding } from "../../../lib/flows/finding.js";
import { enabledNodesOf, type Node, nameOf, nodesOf } from "../../../lib/flows/walk/tree.js";
import type { Setting } from "../../../lib/keycloak/flows.js";
import { patternProblem } from "../../../lib/patterns/analyse.js";
import { MASK } from "../../../lib/util/masks.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import { REFERENCE_KEYS, type Settings } from "../flow/settings.js";

/** Read by the server, although no provider lists them. */
const UNLISTED_KEYS = [...REFERENCE_KEYS, "loa-store-in-user-session"];

/** The keys that a provider cannot do without, and what it does then. Its description does not mark them. */
const ESSENTIAL = new Map<string | undefined, [string[], string]>([
  ["conditional-user-role", [["condUserRole"], "it never holds, and its sub-flow is always skipped"]],
  ["conditional-client-scope", [["client_scope"], "it never holds, and its sub-flow is always skipped"]],
  [
    "conditional-user-attribute",
    [["attribute_name", "attribute_expected_value"], "it matches no user, or fails the login"],
  ],
  ["conditional-sub-flow-executed", [["flow_to_check"], "it gives the same answer for every login"]],
  ["conditional-credential", [["credentials"], "it gives the same answer for every login"]],
  ["conditional-level-of-authentication", [["loa-condition-level"], "no login reaches a level by it"]],
  ["user-session-limits", [["behavior"], "it can fail the login with an internal error"]],
]);

export function findMissingKeys(root: Node): Finding[] {
  return enabledNodesOf(root).flatMap((node) => {
    const [keys = [], effect] = ESSENTIAL.get(node.step.provider) ?? [];
    const missing = keys.filter((key) => !node.step.config?.values[key]).join(" and ");
    const problem = `${nameOf(node)} has no ${missing}, so ${effect}. Set that under authenticationConfig.config.`;
    return missing === "" ? [] : { node, path: node.path, problem };
  });
}

export function findBrokenPatterns(root: Node): Finding[] {
  const key = "attribute_expected_value";
  return enabledNodesOf(root).flatMap((node) => {
    const { provider, config } = node.step;
    const isPattern = provider === "conditional-user-attribute" && /^true$/i.test(config?.values.regex ?? "");
    const fault = isPattern && patternProblem(config?.values[key] ?? "");
    const problem = `${nameOf(node)} fails the login of everyone who has the attribute. The pattern ${fault}.`;
    return fault ? { node, path: configPath(node, key), problem } : [];
  });
}

export function findUnreadSettings(root: Node, settings: Settings): Finding[] {
  return nodesOf(root).flatMap((node) => {
    const known = settings.get(node.step.provider);
    if (!known) return [];
    return Object.entries(node.step.config?.values ?? {}).flatMap(([key, value]) => {
      const setting = known.find(({ name }) => name === key);
      const problem = setting ? faultOfValue(setting, value) : faultOfKey(key, known);
      return problem ? { node, path: configPath(node, key), problem: `${nameOf(node)} ${problem}` } : [];
    });
  });
}

/** Never shows the value: the key may be a secret's, mistyped. */
function faultOfKey(key: string, known: Setting[]): string | undefined {
  if (UNLISTED_KEYS.includes(key)) return undefined;
  const names = known.map(({ name }) => name);
  const listing = names.length > 0 ? ` Its keys are ${names.join(", ")}.` : " It lists none.";
  return `has no key '${key}', so expect that value to be ignored.${didYouMean(key, [...names, ...UNLISTED_KEYS]) || listing}`;
}

function faultOfValue({ name, type, options = [], isSecret }: Setting, value: string): string | undefined {
  if (isSecret || value === MASK || value.startsWith("${")) return undefined;
  if (type === "boolean" && !/^(true|false)$/i.test(value))
    return `reads '${value}' as false. Set ${name} to true or false.`;
  const chosen = type === "List" ? [value] : type === "MultivaluedList" ? value.split("##") : [];
  const stray = chosen.find((choice) => options.length > 0 && !options.includes(choice));
  if (stray === undefined) return undefined;
  const choices = `${options.join(", ")}${type === "List" ? "" : ", joined by ##"}`;
  return `does not know '${stray}' as ${name}, whose choices are ${choices}.${didYouMean(stray, options)}`;
}
