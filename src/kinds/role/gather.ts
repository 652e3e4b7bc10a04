import type { RoleName } from "../../lib/keycloak/roles.js";
import { detailsOf } from "../../lib/parts/details.js";
import { toRoleLists } from "../../lib/parts/role-lists.js";
import { groupBy, sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import type { StoredRole } from "./read.js";

/** An entry of `roles`. A role that does not exist comes as absent. */
export function entryOf(name: string, role?: StoredRole): object {
  if (!role) return { name, state: "absent" };
  const composites = compositesOf(role.composites);
  return { name, ...detailsOf(role.record), ...(role.composites.length > 0 && { composite: true, composites }) };
}

export function compositesOf(composites: RoleName[]): { realm?: string[]; client?: Record<string, string[]> } {
  const { realm_roles, client_roles } = toRoleLists(composites);
  return withoutEmpty({ realm: realm_roles, client: client_roles });
}

/** Sorts entries into the map that a realm export has under `roles`. */
export function exportShapeOf<Entry>(entries: [RoleName, Entry][]): {
  realm?: Entry[];
  client?: Record<string, Entry[]>;
} {
  const sorted = sortedBy(entries, ([{ name, client }]) => `${client?.clientId ?? ""}\0${name}`);
  const lists = [...groupBy(sorted, ([{ client }]) => client?.clientId ?? "")].map(
    ([clientId, own]): [string, Entry[]] => [clientId, own.map(([, entry]) => entry)],
  );
  const { "": realm, ...client } = Object.fromEntries(lists);
  return withoutEmpty({ realm, client });
}
