// Turns a definition's organizations into the kind's options.
import type { Entry } from "../../lib/export/entry.js";
import { addressesIn } from "../../lib/export/objects.js";
import { type JsonMap, type Listed, listedIn, mapOf, mapsIn } from "../../lib/export/records.js";
import type { DefinitionContext } from "../../lib/export/section.js";
import type { Current } from "./kind.js";
import { People } from "./people.js";
import type { StoredOrganizations } from "./stored.js";

export const listed = ({ organizations }: JsonMap): Listed[] => listedIn(organizations, "organizations");

/** The items of a list in which plain text stands for the value of `key`. */
export function itemsOf(list: unknown, key: string): JsonMap[] {
  return Array.isArray(list) ? list.map((item) => (typeof item === "string" ? { [key]: item } : mapOf(item))) : [];
}

/** One entry for all, since they are planned together. */
export function entryOf(rows: Listed[]): Entry<Current> {
  return {
    path: "",
    record: { organizations: rows.map(({ record }) => record) },
    paths: Object.fromEntries(rows.map(({ path }, index) => [`organizations[${index}]`, path])),
  };
}

/** Some exports also tell a link at its provider, by the organization's id. Gives the providers whose organization is not listed. */
export function addLinksOfProviders(definition: JsonMap): JsonMap[] {
  const organizations = mapsIn(definition.organizations);
  return mapsIn(definition.identityProviders).filter(({ alias, organizationId }) => {
    if (!organizationId) return false;
    const owner = organizations.find(({ id }) => id === organizationId);
    const links = itemsOf(owner?.identityProviders, "alias");
    if (owner && !links.some((link) => link.alias === alias)) owner.identityProviders = [...links, { alias }];
    return !owner;
  });
}

/** Groups are deleted only by `prune`, and members never for being unlisted. */
export function fillDefaults(record: JsonMap, stored: StoredOrganizations | undefined): void {
  const { name, alias, movedFrom } = record;
  const isKnown = [name, movedFrom].some((one) => stored?.byName.has(String(one)));
  Object.assign(record, {
    enabled: true,
    description: "",
    redirectUrl: "",
    attributes: {},
    identityProviders: [],
    ...record,
    // Someone has renamed the organization that was created with its name as its alias.
    ...(alias === undefined && !isKnown && stored?.byAlias.has(String(name)) && { alias: name }),
    domains: itemsOf(record.domains, "name").map((domain) => ({ verified: false, ...domain })),
    groups: exactGroups(record.groups),
  });
}

function exactGroups(groups: unknown): JsonMap[] {
  const defaults = { description: "", attributes: {}, realmRoles: [], clientRoles: {} };
  return itemsOf(groups, "name").map((group) => ({ ...defaults, ...group, subGroups: exactGroups(group.subGroups) }));
}

/** An export names its members even where it was made without users. Those whom this realm lacks are left out. */
export async function withoutUnknownMembers(context: DefinitionContext, rows: Listed[]): Promise<Listed[]> {
  const { definition, skipped } = context;
  const nameOf = ({ username }: JsonMap): string => String(username).trim().toLowerCase();
  const ofDirectories = mapsIn(definition.users).filter(({ federationLink }) => federationLink);
  const declared = new Set(addressesIn(definition.users, "user", "username").map(({ name }) => name.toLowerCase()));
  for (const user of ofDirectories) declared.delete(nameOf(user));
  const others = rows
    .flatMap(({ record }) => itemsOf(record.members, "username").map(nameOf))
    .filter((name) => !declared.has(name));
  const people = await People.find(context, others);
  return rows.map(({ record, path }) => {
    const members = itemsOf(record.members, "username").filter((member, index) => {
      const name = nameOf(member);
      if (declared.has(name) || people.has(name)) return true;
      const reason = "neither the export nor the realm has this user.";
      skipped.push({ kind: "organization member", name, reason, path: `${path}.members[${index}]` });
      return false;
    });
    return { path, record: record.members ? { ...record, members } : record };
  });
}
