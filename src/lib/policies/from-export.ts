// Turns the server's export into the module's options. It checks no types, since a task's export is validated afterwards.

import { toBoolean } from "../schema/coerce.js";
import { BadJson, isMap, parseJson } from "../util/json.js";
import { didYouMean } from "../util/suggest.js";
import { isUnset } from "./normalise.js";
import { isPermission } from "./policy.js";
import { APPLIED_POLICIES, type Field, normalType, POLICY_TYPES } from "./types.js";

export type UncheckedJson = Record<string, unknown>;

/** Reports what cannot be read. `path` is within the export. */
type OnProblem = (path: string, problem: string) => void;

/** The export's keys with their options. An empty option marks a key that says nothing about the model. */
type Keys = Record<string, string>;

const TOP_KEYS: Keys = {
  policyEnforcementMode: "enforcement_mode",
  decisionStrategy: "decision_strategy",
  allowRemoteResourceManagement: "remote_resource_management",
  ...same("scopes", "resources", "policies"),
  ...ignored("id", "clientId", "name", "authorizationSchema"),
};
const SCOPE_KEYS: Keys = { name: "name", displayName: "display_name", iconUri: "icon_uri", id: "" };
const RESOURCE_KEYS: Keys = {
  ...SCOPE_KEYS,
  ...same("type", "icon_uri", "uris", "scopes", "attributes", "owner"),
  ownerManagedAccess: "owner_managed_access",
  _id: "",
};
const RULE_KEYS: Keys = {
  ...same("name", "type", "description", "logic", "config", "resources", "scopes", "policies"),
  decisionStrategy: "decision_strategy",
  resourceType: "resource_type",
  id: "",
};
const MEMBER_KEYS: Record<string, Keys> = {
  roles: { id: "name", required: "required" },
  client_scopes: { id: "name", required: "required" },
  groups: { path: "path", extendChildren: "extend_children", id: "id" },
};
const PERMISSION_FIELDS = [
  { option: "resources", key: "resources", form: "list" },
  { option: "scopes", key: "scopes", form: "list" },
  { option: "resource_type", key: "defaultResourceType", form: "text" },
  APPLIED_POLICIES,
] as const;

/** Resources that users own are returned separately, under their `ownedName`. Roles still have the export's spelling. */
export function fromExport(exported: object, onProblem: OnProblem): { options: UncheckedJson; owned: UncheckedJson[] } {
  const { scopes, resources, policies, ...settings } = rename(exported as UncheckedJson, TOP_KEYS, "", onProblem);
  const each = (
    key: string,
    list: unknown,
    convert: (record: UncheckedJson, path: string) => UncheckedJson,
  ): UncheckedJson[] => {
    if (Array.isArray(list) && list.every(isMap))
      return list.map((record, index) => convert(record, pathInExport(key, record.name, index)));
    if (list !== undefined) onProblem(key, "must be a list of maps.");
    return [];
  };
  const allResources = each("resources", resources, (record, path) => {
    const resource = rename(record, RESOURCE_KEYS, path, onProblem);
    if (Array.isArray(resource.scopes)) resource.scopes = resource.scopes.map(nameOf);
    return resource;
  });
  const rules = each("policies", policies, (record, path) => toRule(record, path, onProblem));
  const options = {
    ...lowerChoices(settings, "enforcement_mode", "decision_strategy"),
    scopes: each("scopes", scopes, (record, path) => rename(record, SCOPE_KEYS, path, onProblem)),
    resources: allResources.filter(({ owner }) => owner === undefined),
    policies: rules.filter((rule) => !isPermission(rule)),
    permissions: rules.filter(isPermission),
  };
  const owned = allResources
    .filter(({ owner }) => owner !== undefined)
    .map(({ owner, ...resource }) => ({
      ...resource,
      bare: resource.name,
      name: ownedName(resource.name, nameOf(owner)),
    }));
  return { options, owned };
}

/** Undefined for a script or a custom provider, whose config is its own. */
export function configFields(rule: UncheckedJson): readonly (Omit<Field, "option"> & { option: string })[] | undefined {
  return isPermission(rule) ? PERMISSION_FIELDS : POLICY_TYPES.get(normalType(String(rule.type)));
}

function toRule(record: UncheckedJson, path: string, onProblem: OnProblem): UncheckedJson {
  const renamed = rename(record, RULE_KEYS, path, onProblem);
  const { config = {}, ...rule } = lowerChoices(renamed, "logic", "decision_strategy");
  if (!isMap(config)) {
    onProblem(`${path}.config`, "must be a map.");
    return rule;
  }
  const typed = configFields(rule);
  const fields = typed ?? [APPLIED_POLICIES];
  for (const { option, key, form } of fields) {
    const value = config[key];
    if (value === undefined || value === null) continue;
    if (form === "list") rule[option] ??= toMembers(value, MEMBER_KEYS[option], `${path}.config.${key}`, onProblem);
    else if (form === "flag") rule[option] = toBoolean(value || false);
    else rule[option] = value;
  }
  const keys = fields.map(({ key }) => key);
  const others = Object.entries(config).filter(([key]) => !keys.includes(key));
  if (!typed) return { ...rule, config: Object.fromEntries(others) };
  for (const [key, value] of others) {
    if (!isUnset(value) && value !== "[]")
      onProblem(`${path}.config.${key}`, `unknown key for the type ${rule.type}.${didYouMean(key, keys)}`);
  }
  return rule;
}

function toMembers(value: unknown, keys: Keys | undefined, path: string, onProblem: OnProblem): unknown {
  let list = value;
  try {
    if (typeof value === "string") list = value.trim() === "" ? [] : parseJson(value);
  } catch (error) {
    if (!(error instanceof BadJson)) throw error;
    onProblem(path, `this text is ${error.message}. Check how its quotes are escaped, or write a real list.`);
    return [];
  }
  if (!Array.isArray(list)) {
    onProblem(path, "must be a list, or a list as JSON text.");
    return [];
  }
  return list.map((member) => {
    if (!keys || !isMap(member)) return member;
    const renamed = rename(member, keys, path, onProblem);
    // A group may come by its id alone.
    return renamed.id ? { path: renamed.id, ...renamed } : renamed;
  });
}

function rename(record: UncheckedJson, keys: Keys, path: string, onProblem: OnProblem): UncheckedJson {
  const renamed: UncheckedJson = {};
  for (const key in record) {
    const value = record[key];
    const option = Object.hasOwn(keys, key) ? keys[key] : undefined;
    if (option === undefined)
      onProblem(path ? `${path}.${key}` : key, `unknown key.${didYouMean(key, Object.keys(keys))}`);
    else if (option !== "" && value !== null && value !== undefined) renamed[option] = value;
  }
  return renamed;
}

function lowerChoices(record: UncheckedJson, ...options: string[]): UncheckedJson {
  for (const option of options) {
    const choice = record[option];
    if (typeof choice === "string") record[option] = choice.toLowerCase();
  }
  return record;
}

export function nameOf(object: unknown): unknown {
  return isMap(object) ? (object.name ?? object.id) : object;
}

function same(...keys: string[]): Keys {
  return Object.fromEntries(keys.map((key) => [key, key]));
}

function ignored(...keys: string[]): Keys {
  return Object.fromEntries(keys.map((key) => [key, ""]));
}

/** Each owner has names of their own, so the name alone may be another resource's too. */
export function ownedName(name: unknown, owner: unknown): string {
  return `${name} (owned by ${owner})`;
}

/** Such as `policies['clerks']`: an export's lists are long, and a name is easier to find there than a position. */
export function pathInExport(list: string, name: unknown, index: number): string {
  return `${list === "permissions" ? "policies" : list}[${typeof name === "string" ? `'${name}'` : index}]`;
}
