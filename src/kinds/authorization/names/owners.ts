import type { Client } from "../../../lib/keycloak/clients.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { uniqueBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { isMap } from "../../../lib/util/json.js";
import { nameOf } from "../export/from-export.js";
import type { Context } from "../schema.js";

/** What the owners of an export's resources stand for, where that is not the given username: undefined is the client. */
export async function resolveOwners(
  { api, view, options }: Context,
  owners: unknown[],
  client?: Client,
): Promise<Map<unknown, string | undefined>> {
  const resolved = new Map<unknown, string | undefined>();
  const resolve = async (owner: unknown): Promise<void> => {
    const text = String(nameOf(owner));
    if (text === client?.id) resolved.set(text, undefined);
    else if (text === options.client_id) {
      if (!(await view.users.find(text).catch(unlessForbidden))) resolved.set(text, undefined);
    } else if (view.isOnServer && !(isMap(owner) && owner.name)) {
      const user = await api.users.findById(text).catch(unlessForbidden);
      if (user) resolved.set(text, user.username);
    }
  };
  await concurrently(
    uniqueBy(owners, (owner) => String(nameOf(owner))),
    resolve,
  );
  return resolved;
}
