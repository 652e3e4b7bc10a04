import type { RealmRepresentation } from "../keycloak/realm.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { Context } from "./kind.js";

/** Where the server has not cached them, an export's time grows with the square of the roles and groups. Pages do not. */
const MOST_IN_EXPORT = 1000;

/**
 * The run's export. Undefined if the account may not make one, or if reading by pages is quicker: in a large realm, and
 * in one with fewer than `leastGroups` groups.
 */
export async function exportIfQuicker(
  { api, view }: Context,
  leastGroups = 0,
): Promise<RealmRepresentation | undefined> {
  if (view.holdsExport) return view.export();
  const isSlower = await Promise.all([
    api.roles.hasMoreThan(MOST_IN_EXPORT),
    api.groups.count().then((count) => count > MOST_IN_EXPORT || count < leastGroups),
  ]).catch(unlessForbidden);
  return isSlower?.includes(true) === false ? view.export() : undefined;
}
