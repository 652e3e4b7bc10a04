// What a task asks for, in one spelling, and its mistakes that need no server.
import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { DOMAIN_KEY } from "../../lib/keycloak/organizations.js";
import { checkDetails } from "../../lib/parts/details.js";
import { checkRoleLists, listPath } from "../../lib/parts/role-lists.js";
import { contradictionsIn, type LinkEntry } from "../../lib/reconcile/links.js";
import type { Report } from "../../lib/task/report.js";
import { type GroupOptions, type Options, organizationOptions, prunes, type RowOptions } from "./schema.js";

/** An item of one of an organization's lists. */
export interface Item {
  name: string;
  isAbsent: boolean;
  /** Its place in the organization's options, such as `domains[1]`. */
  path: string;
}

export interface DeclaredDomain extends Item {
  verified?: boolean;
}

/** `name` is the username in lower case. */
export interface DeclaredMember extends Item {
  groups?: LinkEntry[];
  isManaged: boolean;
}

/** `name` is the group's path. */
export interface DeclaredGroup extends Item {
  /** Empty at the top. */
  parentPath: string;
  options: GroupOptions;
}

export interface Declared {
  options: RowOptions;
  /** Its name or else its alias. */
  title: string;
  /** Empty for the task's own options. */
  path: string;
  isAbsent: boolean;
  domains?: DeclaredDomain[];
  providers?: Item[];
  /** At every depth, each before its subgroups. */
  groups?: DeclaredGroup[];
  members?: DeclaredMember[];
}

type MemberOptions = Partial<Exclude<NonNullable<RowOptions["members"]>[number], string>> & { username: string };

/** The server takes whatever may follow the @ of an address. */
const LABEL = String.raw`[^\s.@:,;()<>[\]\\"*-]+(-+[^\s.@:,;()<>[\]\\"*-]+)*`;
/** A wildcard needs at least two labels after it. */
const DOMAIN = new RegExp(String.raw`^(\*\.${LABEL}\.)?${LABEL}(\.${LABEL})*$`);

/** What an export has in a link, beside the alias. */
const PROVIDER_KEY =
  /^(alias|state|enabled|config|types|trustEmail|storeToken|linkOnly|hideOnLogin|displayName|(internal|provider|organization)Id|\w+(FlowAlias|OnCreate|ByDefault|LoginMode))$/;

export function declare(options: Options, report: Report): Declared[] {
  const { organizations, state } = options;
  const ownOptions = Object.keys(organizationOptions).filter((key) => options[key as keyof Options] !== undefined);
  if (prunes(options, "organizations") && (!organizations || state === "absent"))
    report.refuse(
      "prune",
      "organizations deletes those that are not listed, so it needs that list and state: present.",
    );
  if (organizations && ownOptions.length > 0)
    report.refuse("organizations", `give either this list or ${ownOptions.join(", ")}.`);
  if (!organizations && ownOptions.length === 0 && state === "gathered") return [];

  const rows = organizations?.map((row, index) => ({
    row: typeof row === "string" ? { name: row } : row,
    path: `organizations[${index}]`,
  })) ?? [{ row: { ...options, state: undefined }, path: "" }];
  const all = rows.map(({ row, path }) => declareOne(row, path, state, report.within(path)));
  checkAcross(all, report);
  return all;
}

function declareOne(options: RowOptions, path: string, taskState: Options["state"], report: Report): Declared {
  const { name, alias, redirect_url } = options;
  const isAbsent = (options.state ?? taskState) === "absent";
  if (name === undefined && alias === undefined) report.refuse("name", "required, unless alias is given.");
  if (name?.trim() === "") report.refuse("name", "must have more than spaces.");
  if (redirect_url && (/\s/.test(redirect_url) || !/^https?:\/\/./i.test(redirect_url)))
    report.refuse("redirect_url", "must be an address that starts with https:// or http://, without spaces.");
  checkDetails(options, report);
  if (isAbsent && (options.members ?? options.domains ?? options.identity_providers ?? options.groups))
    report.warn("state", "absent deletes the whole organization. To remove one item, give that item state: absent.");

  const groups = options.groups && groupsIn(options.groups, "groups", "", report);
  const declared: Declared = {
    options,
    title: name ?? alias ?? "",
    path,
    isAbsent,
    domains: options.domains?.map((given, index) => {
      const { name, verified, state } =
        typeof given === "string" ? { name: given, verified: undefined, state: "present" } : given;
      return { name: name.toLowerCase(), verified, isAbsent: state === "absent", path: `domains[${index}]` };
    }),
    providers: options.identity_providers?.map((given, index) => {
      const { alias, state } = typeof given === "string" ? { alias: given, state: "present" } : given;
      const path = `identity_providers[${index}]`;
      for (const key of typeof given === "string" ? [] : Object.keys(given).filter((one) => !PROVIDER_KEY.test(one)))
        report.refuse(`${path}.${key}`, `unknown option. A provider's domain is its own config key ${DOMAIN_KEY}.`);
      return { name: alias, isAbsent: state === "absent", path };
    }),
    groups,
    members: options.members && membersIn(options.members, groups ?? [], report),
  };
  for (const { name, path } of present(declared.domains).filter((domain) => !DOMAIN.test(domain.name)))
    report.refuse(path, `'${name}' is not a domain such as acme.example or *.acme.example.`);
  for (const items of [declared.domains, declared.providers, declared.groups, declared.members])
    checkRepeats(items ?? [], report);
  return declared;
}

export function present<T extends { isAbsent: boolean }>(items: T[] = []): T[] {
  return items.filter(({ isAbsent }) => !isAbsent);
}

function groupsIn(
  list: NonNullable<RowOptions["groups"]>,
  listOption: string,
  parentPath: string,
  report: Report,
): DeclaredGroup[] {
  return list.flatMap((given, index) => {
    const options: GroupOptions = typeof given === "string" ? { name: given, state: "present" } : given;
    const path = `${listOption}[${index}]`;
    const own = { name: `${parentPath}/${options.name}`, isAbsent: options.state === "absent", path };
    if (options.name.trim() === "") report.refuse(path, "a group's name must have more than spaces.");
    if (options.name.startsWith("/")) report.refuse(path, "give the group's own name, and nest it under sub_groups.");
    checkDetails(options, report.within(path));
    checkRoleLists(options, listPath, report.within(path));
    const subgroups = own.isAbsent ? [] : groupsIn(options.sub_groups ?? [], `${path}.sub_groups`, own.name, report);
    return [{ ...own, parentPath, options }, ...subgroups];
  });
}

function membersIn(
  list: NonNullable<RowOptions["members"]>,
  declaredGroups: DeclaredGroup[],
  report: Report,
): DeclaredMember[] {
  const pathsById = new Map(declaredGroups.map(({ options, name }) => [options.id, name]));
  const pathOf = (idOrPath: string): string => pathsById.get(idOrPath) ?? normalGroupPath(idOrPath);
  return list.map((given, index) => {
    const member = typeof given === "string" ? { username: given } : given;
    const { username, state, membership_type, groups: entries }: MemberOptions = member;
    const path = `members[${index}]`;
    const groups = entries?.map((entry) =>
      typeof entry === "string" ? pathOf(entry) : { ...entry, name: pathOf(entry.name) },
    );
    for (const problem of contradictionsIn(groups ?? [])) report.refuse(`${path}.groups`, problem);
    const isManaged = membership_type === "MANAGED";
    return { name: username.trim().toLowerCase(), isAbsent: state === "absent", path, groups, isManaged };
  });
}

function checkRepeats(items: Pick<Item, "name" | "path">[], report: Report, remark = ""): void {
  const firstPaths = new Map<string, string>();
  for (const { name, path } of items) {
    if (firstPaths.has(name)) report.refuse(path, `'${name}' is also ${firstPaths.get(name)}.${remark}`);
    else firstPaths.set(name, path);
  }
}

function checkAcross(all: Declared[], report: Report): void {
  for (const key of ["name", "alias"] as const) {
    const names = all.flatMap(({ options, path }) =>
      options[key] ? { name: options[key], path: `${path}.${key}` } : [],
    );
    checkRepeats(names, report);
  }
  for (const list of ["domains", "providers"] as const) {
    const items = present(all).flatMap((one) =>
      // A repeat within one organization has been told.
      present<Item>(one[list])
        .filter((item, index, own) => own.findIndex(({ name }) => name === item.name) === index)
        .map(({ name, path }) => ({ name, path: `${one.path}.${path}` })),
    );
    checkRepeats(items, report, " It can belong to only one organization.");
  }
}
