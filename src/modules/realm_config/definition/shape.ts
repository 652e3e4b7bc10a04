// The lists and maps that realm_config itself takes apart. The modules check what is inside their entries.
import { toBoolean } from "../../../lib/ansible/coerce.js";
import { didYouMean } from "../../../lib/ansible/failure.js";
import { isMap } from "../../../lib/ansible/json.js";
import type { Report } from "../../../lib/reconcile/report.js";
import { FEDERATION_TYPE, PROFILE_TYPE } from "../built-in.js";
import { type Entry, entriesIn, type Loose, mapOf } from "./loose.js";
import { checkSections } from "./sections.js";

/** Each list, with the key that names its entries. */
const LISTS: Record<string, string | undefined> = {
  clients: "clientId",
  clientScopes: "name",
  authenticationFlows: "alias",
  authenticatorConfig: undefined,
  requiredActions: undefined,
  identityProviders: "alias",
  identityProviderMappers: undefined,
  scopeMappings: undefined,
  users: undefined,
};

/** All keys of the records that no module sees as they are. */
const KEYS = {
  flow: ["id", "alias", "description", "providerId", "topLevel", "builtIn", "authenticationExecutions"],
  step: [
    "authenticator",
    "authenticatorConfig",
    "flowAlias",
    "requirement",
    "priority",
    "authenticatorFlow",
    "autheticatorFlow",
    "userSetupAllowed",
  ],
  config: ["id", "alias", "config"],
  mapping: ["client", "clientScope", "clientTemplate", "roles", "self"],
};
/** The modules for roles and groups take these too, but `prune` would not see what they declare. */
const MODULES_ONLY = [
  "state",
  "clientId",
  "client_id",
  "movedFrom",
  "moved_from",
  "sub_groups",
  "realm_roles",
  "client_roles",
];

/** The values that realm_config reads itself, before or instead of a module. */
const TYPES: [keys: string[], wanted: string, fits: (value: unknown) => boolean][] = [
  [
    [
      "alias",
      "name",
      "clientId",
      "protocol",
      "providerId",
      "flowAlias",
      "authenticatorConfig",
      "serviceAccountClientId",
    ],
    "text",
    (value) => typeof value !== "object",
  ],
  [
    ["topLevel", "builtIn", "authenticatorFlow", "serviceAccountsEnabled", "authorizationServicesEnabled"],
    "true or false",
    (value) => typeof toBoolean(value) === "boolean",
  ],
  [["priority"], "a whole number", (value) => typeof value !== "object" && /^[+-]?\d+$/.test(String(value))],
];

export function checkShape(definition: Loose, report: Report): void {
  const refuse = (path: string, problem: string): void => report.refuse(`definition.${path}`, problem);
  const map = (value: unknown, path: string): Loose => {
    if (!isMap(value ?? {})) refuse(path, "must be a map.");
    return mapOf(value);
  };
  const list = (value: unknown, path: string): Entry[] => {
    if (!Array.isArray(value ?? [])) refuse(path, "must be a list.");
    else for (const [index, item] of ((value ?? []) as unknown[]).entries()) map(item ?? "", `${path}[${index}]`);
    const entries = entriesIn(value, path);
    for (const entry of entries) checkTypes(entry, report);
    return entries;
  };
  const lists = (value: unknown, path: string): Entry[] =>
    Object.entries(map(value, path)).flatMap(([key, child]) => list(child, `${path}.${key}`));
  const checkKeys = (entries: Entry[], known: string[]): void => {
    for (const { record, path } of entries)
      for (const key of Object.keys(record).filter((one) => !known.includes(one)))
        refuse(`${path}.${key}`, `unknown key.${didYouMean(key, known)}`);
  };
  const groups = (value: unknown, path: string): Entry[] =>
    list(value, path).flatMap((entry) => [entry, ...groups(entry.record.subGroups, `${entry.path}.subGroups`)]);

  checkSections(definition, report);
  for (const [key, nameKey] of Object.entries(LISTS)) {
    const entries = list(definition[key], key);
    if (nameKey) checkNames(entries, nameKey, report);
  }
  map(definition.userProfile, "userProfile");
  for (const { record, path } of lists(definition.components, "components")) {
    const config = map(record.config, `${path}.config`);
    if (path.startsWith(`components.${FEDERATION_TYPE}`)) lists(record.subComponents, `${path}.subComponents`);
    if (path.startsWith(`components.${PROFILE_TYPE}`))
      for (const [key, value] of Object.entries(config))
        if ([value].flat().some(Array.isArray)) refuse(`${path}.config.${key}`, "must be text, or a list of texts.");
  }

  const { realm, client } = map(definition.roles, "roles");
  for (const { record, path } of [
    ...list(realm, "roles.realm"),
    ...lists(client, "roles.client"),
    ...groups(definition.groups, "groups"),
  ])
    for (const key of MODULES_ONLY.filter((one) => one in record))
      refuse(`${path}.${key}`, "is not a key of a realm export.");

  const flows = entriesIn(definition.authenticationFlows, "authenticationFlows");
  checkKeys(flows, KEYS.flow);
  for (const { record, path } of flows) {
    const steps = list(record.authenticationExecutions, `${path}.authenticationExecutions`);
    checkKeys(steps, KEYS.step);
    if (hasUnclearOrder(steps))
      refuse(`${path}.authenticationExecutions`, "the order is unclear. Give every step a priority, or none.");
  }
  const configs = entriesIn(definition.authenticatorConfig, "authenticatorConfig");
  checkKeys(configs, KEYS.config);
  for (const { record, path } of configs) map(record.config, `${path}.config`);

  const mappings = [
    ...entriesIn(definition.scopeMappings, "scopeMappings"),
    ...lists(definition.clientScopeMappings, "clientScopeMappings"),
  ];
  checkKeys(mappings, KEYS.mapping);
  for (const { path } of mappings.filter(({ record }) => !record.roles))
    refuse(`${path}.roles`, "required. [] removes all.");
}

function checkTypes({ record, path }: Entry, report: Report): void {
  for (const [keys, wanted, fits] of TYPES)
    for (const key of keys.filter((one) => (record[one] ?? null) !== null && !fits(record[one])))
      report.refuse(`definition.${path}.${key}`, `must be ${wanted}.`);
}

/** A step without a priority keeps its place in the list, which it cannot where priorities move the others. */
function hasUnclearOrder(steps: Entry[]): boolean {
  const priorities = steps.flatMap(({ record }) => record.priority ?? []).map(Number);
  return priorities.length < steps.length && priorities.some((one, index) => one < Number(priorities[index - 1]));
}

function checkNames(entries: Entry[], nameKey: string, report: Report): void {
  const paths = new Map<unknown, string>();
  for (const { record, path } of entries) {
    const name = record[nameKey] ?? "";
    if (name === "") report.refuse(`definition.${path}.${nameKey}`, "required.");
    else if (paths.has(name)) report.refuse(`definition.${path}.${nameKey}`, `'${name}' is also ${paths.get(name)}.`);
    else paths.set(name, path);
  }
}
