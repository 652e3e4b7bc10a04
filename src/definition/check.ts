// The lists and maps that realm_config itself takes apart. The modules check what is inside their entries.

import { FEDERATION_TYPE, PROFILE_TYPE } from "../lib/export/new-realm.js";
import { type Entry, entriesIn, type Loose, mapOf } from "../lib/export/records.js";
import { toBoolean } from "../lib/schema/coerce.js";
import type { Report } from "../lib/task/report.js";
import { isMap } from "../lib/util/json.js";
import { checkSections } from "../modules/realm_config/definition/sections.js";

/** Each list, with the key that names its entries. */
export const LISTS: Record<string, string | undefined> = {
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

/** With any of these mistakes the definition cannot be planned, so they end the task before its first request. */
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

  checkSections(definition, report);
  for (const [key, nameKey] of Object.entries(LISTS)) {
    for (const { record, path } of list(definition[key], key))
      if (nameKey && (record[nameKey] ?? "") === "") refuse(`${path}.${nameKey}`, "required.");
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
  list(realm, "roles.realm");
  lists(client, "roles.client");
  groupsIn(definition.groups, "groups", list);
  lists(definition.clientScopeMappings, "clientScopeMappings");
  for (const { record, path } of entriesIn(definition.authenticationFlows, "authenticationFlows"))
    list(record.authenticationExecutions, `${path}.authenticationExecutions`);
  for (const { record, path } of entriesIn(definition.authenticatorConfig, "authenticatorConfig"))
    map(record.config, `${path}.config`);
}

/** With their subgroups, at any depth. */
export function groupsIn(value: unknown, path: string, read = entriesIn): Entry[] {
  return read(value, path).flatMap((entry) => [
    entry,
    ...groupsIn(entry.record.subGroups, `${entry.path}.subGroups`, read),
  ]);
}

function checkTypes({ record, path }: Entry, report: Report): void {
  for (const [keys, wanted, fits] of TYPES)
    for (const key of keys.filter((one) => (record[one] ?? null) !== null && !fits(record[one])))
      report.refuse(`definition.${path}.${key}`, `must be ${wanted}.`);
}
