import type { User } from "../../lib/keycloak/users.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { namingOutages, requireDirectories } from "./directory/read.js";

/** Every user as the server lists it, without service accounts. The people of a directory are imported on the way. */
export function listRecords(context: Context): Promise<User[]> {
  const { users } = context.api;
  return namingOutages(context.api, async () => {
    if (!(await users.directories.exist())) return users.list();
    const records = await users.listInTurn();
    await requireDirectories(context, records, true);
    return records;
  });
}
