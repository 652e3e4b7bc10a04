// The server's import takes more than its export writes. This converts a task's export to the form that the server writes.
// Like `fromExport`, it checks no types.

import { mapsIn } from "../../../lib/export/records.js";
import { configFields, nameOf, pathInExport, type UncheckedJson } from "../../../lib/policies/from-export.js";
import { isPermission } from "../../../lib/policies/policy.js";
import { isEmpty, mapValues, uniqueBy } from "../../../lib/util/collections.js";
import { isMap } from "../../../lib/util/json.js";
import { didYouMean } from "../../../lib/util/suggest.js";

type Warn = (path: string, problem: string) => void;

/** A choice may be given by its position. */
const CHOICES = {
  policyEnforcementMode: ["ENFORCING", "PERMISSIVE", "DISABLED"],
  decisionStrategy: ["AFFIRMATIVE", "UNANIMOUS", "CONSENSUS"],
  logic: ["POSITIVE", "NEGATIVE"],
};

/** What an export's `owner` stands for: a username, or undefined for the client itself. */
export type OwnerName = (owner: unknown) => unknown;

export function normaliseExport(exported: UncheckedJson, ownerName: OwnerName, warn: Warn): UncheckedJson {
  const each = (list: unknown, convert: (record: UncheckedJson, index: number) => UncheckedJson): unknown =>
    Array.isArray(list) ? list.map((item, index) => (isMap(item) ? convert(item, index) : item)) : list;
  const resources = each(exported.resources, (resource) => normaliseResource(resource, ownerName));
  const scopes = each(withInlineScopes(exported.scopes ?? [], mapsIn(resources)), normaliseScope);
  const policies = each(exported.policies, (rule, index) =>
    normaliseRule(rule, (key, problem) => warn(`${pathInExport("policies", rule.name, index)}.${key}`, problem)),
  );
  return { ...withNamedChoices(exported), scopes, resources, policies };
}

/** A resource may be the only place that describes a scope. */
function withInlineScopes(scopes: unknown, resources: UncheckedJson[]): unknown {
  if (!Array.isArray(scopes)) return scopes;
  const listed = new Set(scopes.map(nameOf));
  const inline = resources
    .flatMap((resource) => mapsIn(resource.scopes))
    .filter(({ name, id, displayName, iconUri }) => name && !listed.has(name) && (id || displayName || iconUri));
  const asMap = (scope: unknown): unknown => (typeof scope === "string" ? { name: scope } : scope);
  return [...scopes.map(asMap), ...uniqueBy(inline, ({ name }) => String(name))];
}

function normaliseScope({ policies: _policies, resources: _resources, ...scope }: UncheckedJson): UncheckedJson {
  return scope;
}

/** Of two keys with one meaning, the later counts. */
function normaliseResource(resource: UncheckedJson, ownerName: OwnerName): UncheckedJson {
  const isSet = (value: unknown): boolean => value !== null && String(value).trim() !== "";
  const entries = Object.entries(resource).flatMap(([key, value]): [string, unknown][] => {
    if (key === "uri") return isSet(value) ? [["uris", [value].flat()]] : [];
    if (key === "uris" && Array.isArray(value)) return [[key, value.filter(isSet)]];
    if (key === "owner") return [[key, value === null ? undefined : ownerName(value)]];
    if (key !== "attributes" || !isMap(value)) return [[key === "resource_scopes" ? "scopes" : key, value]];
    return [[key, mapValues(value, (values) => [values].flat().filter((one) => one !== null))]];
  });
  return Object.fromEntries(entries);
}

function normaliseRule(
  { owner: _owner, resourcesData: _data, scopesData: _scopes, ...given }: UncheckedJson,
  warn: Warn,
): UncheckedJson {
  const rule = withNamedChoices(given);
  const keys = configFields(rule)?.map(({ key }) => key);
  const drop = (record: UncheckedJson, key: string, path = key): void => {
    if (!isEmpty(record[key]) && record[key] !== "[]")
      warn(path, `left out, since the type ${rule.type} makes no use of it.`);
    delete record[key];
  };
  if (!isPermission(rule)) {
    drop(rule, "resourceType");
    for (const key of ["resources", "scopes"]) if (isEmpty(rule[key])) drop(rule, key);
  }
  if (keys && !keys.includes("applyPolicies")) drop(rule, "policies");
  if (!isMap(rule.config)) return rule;
  const config = { ...rule.config };
  for (const [key, value] of Object.entries(config)) {
    // A mistyped key would leave a limit out, and a policy with targets of its own acts as a permission. Both are refused.
    const isTarget = ["resources", "scopes"].includes(key);
    if (isTarget ? !keys && value === "[]" : keys && !keys.includes(key) && !didYouMean(key, keys))
      drop(config, key, `config.${key}`);
  }
  return { ...rule, config };
}

function withNamedChoices(record: UncheckedJson): UncheckedJson {
  const named = Object.entries(CHOICES).flatMap(([key, choices]) =>
    /^\d$/.test(String(record[key])) ? [[key, choices[Number(record[key])] ?? record[key]]] : [],
  );
  return { ...record, ...Object.fromEntries(named) };
}
