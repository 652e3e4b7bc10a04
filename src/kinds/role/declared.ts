// Brings a single role, a list and an export's map into one form, and finds the mistakes that need no server.

import { holdsMarks, MARKS_ROLE_PREFIX } from "../../lib/keycloak/marks.js";
import { describeRole, type RoleName } from "../../lib/keycloak/roles.js";
import { checkDetails, type DetailOptions } from "../../lib/parts/details.js";
import { checkRoleLists, type RoleLists } from "../../lib/parts/role-lists.js";
import type { Report } from "../../lib/task/report.js";
import { groupBy, isEmpty } from "../../lib/util/collections.js";
import { type Options, prunes, ROLE_OPTIONS, type RowOptions } from "./schema.js";

export interface DeclaredRole extends RoleName, DetailOptions {
  isPresent: boolean;
  movedFrom?: string;
  composites?: RoleLists;
  report: Report;
}

export interface Declared {
  roles: DeclaredRole[];
  /** The clients whose unlisted roles go. Undefined stands for the realm. */
  exactIn: (string | undefined)[];
}

export function roleNamed(name: string, clientId?: string): RoleName {
  return clientId === undefined ? { name } : { name, client: { clientId } };
}

export function keyOf({ name, client }: RoleName): string {
  return JSON.stringify([client?.clientId, name]);
}

export function compositesPath(clientId?: string): string {
  return clientId === undefined ? "composites.realm" : `composites.client.${clientId}`;
}

export function declare(options: Options, report: Report): Declared {
  const { name, roles: given, client_id, state } = options;
  if (!given) {
    if (name === undefined && state !== "gathered") report.refuse("name", "required, unless roles lists some.");
    if (Array.isArray(options.prune) && prunes(options, "roles"))
      report.refuse("prune", "to delete unlisted roles, list under roles those that stay.");
    if (state === "absent" && !isEmpty(options.composites))
      report.warn("state", "absent deletes the whole role. To remove only some composites, give them state: absent.");
    const roles = name === undefined ? [] : [declareRole({ ...options, name, state: undefined }, options, report)];
    return { roles, exactIn: [] };
  }

  for (const option of ROLE_OPTIONS.filter((one) => options[one] !== undefined))
    if (option !== "client_id" || !Array.isArray(given))
      report.refuse(option, "does not go with roles. Give it in each role's entry.");
  const lists = listsIn(given, client_id);
  const roles = lists.flatMap(({ path, clientId, rows }) =>
    rows.flatMap((entry, index) => {
      const row = typeof entry === "string" ? { name: entry } : entry;
      // An export has the owners' marks among its roles.
      if (holdsMarks(row)) return [];
      const ofRow = report.within(`${path}[${index}]`, `role '${row.name}'`);
      if (!Array.isArray(given) && (row.client_id ?? clientId) !== clientId)
        ofRow.refuse("client_id", `contradicts the role's place under ${path}.`);
      return declareRole({ client_id: clientId, ...row }, options, ofRow);
    }),
  );
  for (const [first, second] of groupBy(roles, keyOf).values())
    second?.report.refuse("name", `the ${describeRole(first)} is listed twice.`);

  // A list of only one client's roles says nothing of the realm's.
  const containers =
    Array.isArray(given) && given.length > 0
      ? roles.filter(({ isPresent }) => isPresent).map(({ client }) => client?.clientId)
      : lists.map(({ clientId }) => clientId);
  return { roles, exactIn: state === "present" && prunes(options, "roles") ? [...new Set(containers)] : [] };
}

function listsIn(
  given: NonNullable<Options["roles"]>,
  clientId?: string,
): { path: string; clientId?: string; rows: (RowOptions | string)[] }[] {
  if (Array.isArray(given)) return [{ path: "roles", clientId, rows: given }];
  return [
    ...(given.realm ? [{ path: "roles.realm", rows: given.realm }] : []),
    ...Object.entries(given.client ?? {}).map(([id, rows]) => ({ path: `roles.client.${id}`, clientId: id, rows })),
  ];
}

function declareRole(row: RowOptions, { state }: Options, report: Report): DeclaredRole {
  const { name, client_id, description, attributes } = row;
  const composites = listsOfComposites(row);
  checkDetails(row, report);
  checkRoleLists(composites, compositesPath, report);
  if (client_id === undefined && row.moved_from?.startsWith(MARKS_ROLE_PREFIX))
    report.refuse("moved_from", "such a role holds an owner's marks. To rename an owner, use take_over_from.");
  const isPresent = (row.state ?? state) !== "absent";
  return {
    ...roleNamed(name, client_id),
    description,
    attributes,
    composites,
    isPresent,
    movedFrom: row.moved_from,
    report,
  };
}

function listsOfComposites({ composites, composite }: RowOptions): RoleLists | undefined {
  if (!composites) return composite === false ? {} : undefined;
  if (!Array.isArray(composites)) return { realm_roles: composites.realm, client_roles: composites.client };
  const entries = composites.map((entry) =>
    typeof entry === "string" ? { name: entry, state: "present" as const, client_id: undefined } : entry,
  );
  const { "": realm_roles, ...client_roles } = Object.fromEntries(groupBy(entries, ({ client_id = "" }) => client_id));
  return { realm_roles, client_roles };
}
