// The server lets only a manager export the model. For a viewer, this puts the same export together from the lists.

import { hasStatus } from "../../../lib/connection/errors.js";
import { type JsonMap, mapOf, mapsIn, without } from "../../../lib/export/records.js";
import type { AuthorizationAPI, PolicyRecord } from "../../../lib/keycloak/authorization.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import { PARALLEL_READS } from "../../../lib/policies/references.js";
import { membersKey, membersOf, namesOfMembers, withName } from "../../../lib/policies/stored-members.js";
import { POLICY_TYPES } from "../../../lib/policies/types.js";
import { plainPath } from "../../../lib/reconcile/group-paths.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { mapValues, withoutEmpty } from "../../../lib/util/collections.js";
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
  const names = await namesOfMembers(context, rules);
  const toExported = async (rule: PolicyRecord): Promise<object> => {
    const { id = "", resources: _ids, scopes: _scopeIds, resourcesData = [], scopesData = [], ...fields } = rule;
    const key = membersKey(rule);
    const members = key ? membersOf(rule).flatMap((member) => withName(member, key, names)) : [];
    const appliesPolicies = !POLICY_TYPES.has(rule.type) || rule.type === "aggregate";
    const lists = {
      ...(key && { [key]: key === "groups" ? members.map(asExportedGroup) : members }),
      ...withoutEmpty({
        applyPolicies: namesOf(appliesPolicies ? await authorization.appliedPolicies(id) : []),
        resources: namesOf(resourcesData),
        scopes: namesOf(scopesData),
      }),
    };
    return { ...fields, config: { ...rule.config, ...mapValues(lists, (list) => JSON.stringify(list)) } };
  };
  return {
    ...without({ ...settings }, "id", "clientId", "name"),
    scopes: scopes.map(({ id, ...scope }) => scope),
    resources: resources.map(({ _id, owner, scopes: own = [], ...resource }) => ({
      ...resource,
      ...(owner?.id !== client.id && { owner: { name: owner?.name } }),
      ...withoutEmpty({ scopes: own.map(({ name }) => ({ name })) }),
    })),
    policies: await concurrently(rules, toExported, PARALLEL_READS),
  };
}

/** Adds to each client of an export that was put together from other reads. The server's own has the models. */
export async function addModels(context: Context, exported: JsonMap): Promise<void> {
  const { api, view } = context;
  const clients = view.isExportAssembled ? mapsIn(exported.clients) : [];
  await concurrently(
    clients.filter(({ authorizationServicesEnabled }) => authorizationServicesEnabled),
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

/** An export has only the plain path, even where that fits two groups. */
function asExportedGroup(member: unknown): JsonMap {
  const { id, path, ...rest } = mapOf(member);
  return { ...rest, path: plainPath(String(path)) };
}

function namesOf(records: { name: string }[]): string[] {
  return records.map(({ name }) => name);
}
