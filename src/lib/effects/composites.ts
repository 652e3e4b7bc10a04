// The server tells what a composite role holds, but not which composites hold a role.

import { describeRole, type RoleName, roleOf } from "../keycloak/roles.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { isAdminClientId } from "../parts/built-in-roles.js";
import type { Context } from "../reconcile/kind.js";
import { groupBy, indexBy } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import { oncePerRun } from "./stored.js";

/** The composites that hold the role themselves. */
export async function compositesWith(context: Context, role: RoleName): Promise<RoleName[]> {
  return ((await linksByPart(context)).get(describeRole(role)) ?? []).map(({ composite }) => composite);
}

const linksByPart = oncePerRun(async (context) => {
  const roles = await readComposites(context);
  const links = roles.flatMap((composite) => composite.composites.map((part) => ({ composite, part })));
  return groupBy(links, ({ part }) => describeRole(part));
});

/** Admin roles hold only each other, and what the account may not view is left out. */
async function readComposites({ api, view, options }: Context): Promise<(RoleName & { composites: RoleName[] })[]> {
  const clients = (await view.clients.all().catch(unlessForbidden)) ?? [];
  const clientsById = indexBy(clients, ({ id }) => id);
  const containers = [undefined, ...clients.filter(({ clientId }) => !isAdminClientId(clientId, options.realm))];
  const lists = await concurrently(containers, async (client) =>
    (await api.roles.records(client, true)).flatMap((record) => (record.composite ? roleOf(record, client) : [])),
  );
  return concurrently(lists.flat(), async (role) => ({
    ...role,
    composites: (await api.roles.composites(role)).map((part) =>
      roleOf(part, clientsById.get(String(part.containerId))),
    ),
  }));
}
