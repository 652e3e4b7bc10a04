// The server lets only a manager export the model. For a viewer, this puts the same export together from the lists.

import { hasStatus } from "../../../lib/connection/errors.js";
import { type JsonMap, mapsIn, without } from "../../../lib/export/records.js";
import { ADMIN_PERMISSIONS_CLIENT } from "../../../lib/keycloak/admin-permissions.js";
import type { AuthorizationAPI } from "../../../lib/keycloak/authorization.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import { inExportForm } from "../../../lib/policies/stored-members.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { withoutEmpty } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";

export async function exportFromLists(
  context: Context,
  authorization: AuthorizationAPI,
  client: Client,
): Promise<object> {
  const [settings, scopes, resources, rules] = await Promise.all([
    authorization.settings(),
    authorization.scopes(),
    authorization.resources({ deep: true }),
    authorization.policies({ fields: "*" }),
  ]);
  return {
    ...without({ ...settings }, "id", "clientId", "name"),
    scopes: scopes.map(({ id, ...scope }) => scope),
    resources: resources.map(({ _id, owner, scopes: own = [], ...resource }) => ({
      ...resource,
      ...(owner?.id !== client.id && { owner: { name: owner?.name } }),
      ...withoutEmpty({ scopes: own.map(({ name }) => ({ name })) }),
    })),
    policies: await inExportForm(context, authorization, rules),
  };
}

/** Adds to each client of an export that was put together from other reads. The server's own has the models. */
export async function addModels(context: Context, exported: JsonMap): Promise<void> {
  const { api, view } = context;
  const clients = view.isExportAssembled ? mapsIn(exported.clients) : [];
  await concurrently(
    // The admin permissions are read by their own kind, and only where a run needs them.
    clients.filter((one) => one.authorizationServicesEnabled && one.clientId !== ADMIN_PERMISSIONS_CLIENT),
    async (record) => {
      const client = record as unknown as Client;
      record.authorizationSettings = await exportFromLists(context, api.authorizationOf(client), client).catch(
        (error: unknown) => {
          // An import can give this client the older admin permissions, which a server without that feature does not show.
          if (!(client.clientId === "realm-management" && hasStatus(error, 404))) throw error;
        },
      );
    },
  );
}
