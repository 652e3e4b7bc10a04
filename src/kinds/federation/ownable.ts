import { directoryIdOf } from "../../lib/keycloak/directories.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Identified } from "../../lib/reconcile/ownership.js";
import { concurrently } from "../../lib/util/concurrently.js";

/** The people of these federations whom other owners have. Each is looked up, since a list would import the whole directory. */
export async function peopleOfOthers({ api, view }: Context, federationIds: unknown[]): Promise<Identified[]> {
  const ids = (await view.ownership.afterRun()).idsOfOthers("user");
  const users = await concurrently(ids, (id) => api.users.findById(id));
  return users.flatMap((user) =>
    user && federationIds.includes(directoryIdOf(user))
      ? { address: { kind: "user", name: user.username }, id: user.id }
      : [],
  );
}
