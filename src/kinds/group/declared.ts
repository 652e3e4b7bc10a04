// Brings a single group, a tree and a list of paths into one form, and finds the mistakes that need no server.

import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { checkDetails } from "../../lib/parts/details.js";
import { checkRoleLists, listPath } from "../../lib/parts/role-lists.js";
import { exactPath, namesAlong } from "../../lib/reconcile/group-paths.js";
import { text } from "../../lib/schema/common.js";
import type { Report } from "../../lib/task/report.js";
import { groupBy } from "../../lib/util/collections.js";
import { type Options, prunes, type RowOptions, SINGLE_OPTIONS } from "./schema.js";

export interface Entry {
  options: RowOptions;
  /** Where it goes beneath the enclosing entry or the top: at `path`, if any, and there under `name`, if any. */
  path?: string;
  name?: string;
  isPresent: boolean;
  mustExist: boolean;
  children: Entry[];
  report: Report;
}

/** What an entry takes from the task or the enclosing entry, unless it has its own. */
type Handling = Pick<Entry, "isPresent" | "mustExist">;

export function pathOf(names: string[]): string {
  return `/${names.join("/")}`;
}

export function everyEntry(entries: Entry[]): Entry[] {
  return entries.flatMap((entry) => [entry, ...everyEntry(entry.children)]);
}

/** Gives the entries at the top. There are none for a task that gathers everything. */
export function declare(options: Options, report: Report): Entry[] {
  const isPresent = options.state !== "absent";
  const handling = { isPresent, mustExist: options.must_exist ?? false };
  if (options.groups) {
    for (const option of SINGLE_OPTIONS.filter((one) => options[one] !== undefined))
      report.refuse(option, "does not go with groups. Give it in each group's entry.");
    const entries = declareRows(options.groups, "groups", handling, report);
    checkRepeats(entries);
    return entries;
  }

  const { id, name, path, parents = [] } = options;
  if ((id ?? name ?? path) === undefined) {
    if (options.state !== "gathered") report.refuse("name", "required, unless path, id or groups is given.");
    return [];
  }
  if (path !== undefined && parents.length > 0) report.refuse("parents", "does not go with path, which names them.");
  if (id !== undefined && options.moved_from)
    report.refuse("moved_from", "does not go with id, which finds the group.");
  for (const [index, parent] of parents.entries())
    if (typeof parent !== "string" && !parent.id && !parent.name)
      report.refuse(`parents[${index}]`, "needs a name or an id.");
  if (Array.isArray(options.prune) && prunes(options, "groups") && !options.sub_groups)
    report.refuse("prune", "to delete unlisted groups, list under groups or sub_groups those that stay.");
  if (!isPresent && (options.realm_roles || options.client_roles || options.sub_groups))
    report.warn(
      "state",
      "absent deletes the whole group. To remove only some roles or subgroups, give them state: absent.",
    );
  const place = placeOf(options, (problem) => report.refuse("path", problem));
  const entries = [declareEntry({ ...options, state: undefined }, place, handling, report)];
  checkRepeats(entries);
  return entries;
}

function declareRows(rows: (RowOptions | string)[], option: string, inherited: Handling, report: Report): Entry[] {
  const isNested = option !== "groups";
  return rows.map((entry, index) => {
    const row: RowOptions = typeof entry === "string" ? { [isNested ? "name" : "path"]: entry } : entry;
    const ofRow = report.within(`${option}[${index}]`);
    if (row.name === undefined && (isNested || row.path === undefined))
      ofRow.refuse("name", isNested ? "required." : "required, unless path is given.");
    // In an export, a subgroup's path only repeats its place, and goes stale when someone edits a name.
    const place = isNested
      ? { name: row.name }
      : placeOf(row, (problem) => ofRow.warn("path", `${problem} It is ignored.`));
    const isPresent = row.state ? row.state === "present" : inherited.isPresent;
    return declareEntry(row, place, { isPresent, mustExist: row.must_exist ?? inherited.mustExist }, ofRow);
  });
}

function declareEntry(
  options: RowOptions,
  place: Pick<Entry, "path" | "name">,
  handling: Handling,
  report: Report,
): Entry {
  checkDetails(options, report);
  checkRoleLists(options, listPath, report);
  if (place.name?.trim() === "") report.refuse("name", "must not be blank.");
  if (Number(place.name?.length) > text.maxLength)
    report.refuse("name", `must have ${text.maxLength} characters or fewer.`);
  for (const [option, path] of Object.entries({ path: place.path, moved_from: options.moved_from })) {
    const names = path === undefined ? [] : namesAlong(normalGroupPath(path));
    if (names.some((name) => name.trim() === "" || name.length > text.maxLength))
      report.refuse(option, `each name in it must have 1 to ${text.maxLength} characters, and not be blank.`);
  }
  const children = declareRows(options.sub_groups ?? [], "sub_groups", handling, report);
  return { options, ...place, ...handling, children, report };
}

/** A `path` beside a `name` tells the parent, even where the name holds a slash. */
function placeOf(
  { name, path }: Pick<RowOptions, "name" | "path">,
  complain: (problem: string) => void,
): Pick<Entry, "path" | "name"> {
  if (path === undefined) return { name };
  if (name === undefined) return { path: normalGroupPath(path) };
  const ends = [`/${name}`, exactPath([name])];
  for (const spelling of [`/${path.replace(/^\//, "")}`, normalGroupPath(path)]) {
    const end = ends.find((one) => spelling.endsWith(one));
    if (end) return { name, path: spelling.slice(0, -end.length).replace(/\/$/, "") || undefined };
  }
  complain(`'${path}' does not end in the name '${name}'.`);
  return { name };
}

function checkRepeats(top: Entry[]): void {
  const placed = (entries: Entry[], above: string[]): { entry: Entry; names: string[] }[] =>
    entries.flatMap((entry) => {
      const names = [...above, ...(entry.path ? namesAlong(entry.path) : []), ...(entry.name ? [entry.name] : [])];
      return [{ entry, names }, ...placed(entry.children, names)];
    });
  const named = placed(top, []).filter(({ entry }) => entry.name ?? entry.path);
  for (const [, second] of groupBy(named, ({ names }) => exactPath(names)).values())
    second?.entry.report.refuse("", `group '${pathOf(second.names)}' is listed twice.`);
}
