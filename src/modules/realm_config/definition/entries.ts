// Mistakes in single entries that no module sees. The rest can still be planned, so they hide no others.

import { groupsIn, LISTS } from "../../../definition/check.js";
import { type Entry, entriesIn, type Loose, mapOf } from "../../../lib/export/records.js";
import type { Report } from "../../../lib/task/report.js";
import { didYouMean } from "../../../lib/util/suggest.js";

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

export function checkEntries(definition: Loose, report: Report): void {
  const refuse = (path: string, problem: string): void => report.refuse(`definition.${path}`, problem);
  const listed = (key: string): Entry[] => entriesIn(definition[key], key);
  const byOwner = (lists: unknown, path: string): Entry[] =>
    Object.entries(mapOf(lists)).flatMap(([owner, list]) => entriesIn(list, `${path}.${owner}`));
  const checkKeys = (entries: Entry[], known: string[]): void => {
    for (const { record, path } of entries)
      for (const key of Object.keys(record).filter((one) => !known.includes(one)))
        refuse(`${path}.${key}`, `unknown key.${didYouMean(key, known)}`);
  };

  for (const [key, nameKey] of Object.entries(LISTS)) if (nameKey) checkUnique(listed(key), nameKey, report);

  const { realm, client } = mapOf(definition.roles);
  const roles = [...entriesIn(realm, "roles.realm"), ...byOwner(client, "roles.client")];
  for (const { record, path } of [...roles, ...groupsIn(definition.groups, "groups")])
    for (const key of MODULES_ONLY.filter((one) => one in record))
      refuse(`${path}.${key}`, "is not a key of a realm export.");

  checkKeys(listed("authenticationFlows"), KEYS.flow);
  for (const { record, path } of listed("authenticationFlows")) {
    const steps = entriesIn(record.authenticationExecutions, `${path}.authenticationExecutions`);
    checkKeys(steps, KEYS.step);
    if (hasUnclearOrder(steps))
      refuse(`${path}.authenticationExecutions`, "the order is unclear. Give every step a priority, or none.");
  }
  checkKeys(listed("authenticatorConfig"), KEYS.config);

  const mappings = [...listed("scopeMappings"), ...byOwner(definition.clientScopeMappings, "clientScopeMappings")];
  checkKeys(mappings, KEYS.mapping);
  for (const { path } of mappings.filter(({ record }) => !record.roles))
    refuse(`${path}.roles`, "required. [] removes all.");
}

/** A step without a priority keeps its place in the list, which it cannot where priorities move the others. */
function hasUnclearOrder(steps: Entry[]): boolean {
  const priorities = steps.flatMap(({ record }) => record.priority ?? []).map(Number);
  return priorities.length < steps.length && priorities.some((one, index) => one < Number(priorities[index - 1]));
}

function checkUnique(entries: Entry[], nameKey: string, report: Report): void {
  const paths = new Map<unknown, string>();
  for (const { record, path } of entries.filter((entry) => entry.record[nameKey])) {
    const name = record[nameKey];
    if (paths.has(name)) report.refuse(`definition.${path}.${nameKey}`, `'${name}' is also ${paths.get(name)}.`);
    else paths.set(name, path);
  }
}
