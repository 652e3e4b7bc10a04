// The server lets only a manager export the model. For a viewer, this puts the same export together from the lists.

import type { AuthorizationAPI, PolicyRecord } from "../../../lib/keycloak/authorization.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import { isPermission } from "../../../lib/policies/policy.js";
import { PARALLEL_READS } from "../../../lib/policies/references.js";
import { membersKey, membersOf, namesOfMembers, withName } from "../../../lib/policies/stored-members.js";
import { POLICY_TYPES } from "../../../lib/policies/types.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Context } from "../schema.js";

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
    const config: Record<string, unknown> = { ...rule.config };
    if (key) config[key] = membersOf(rule).flatMap((member) => withName(member, key, names));
    else if (!POLICY_TYPES.has(rule.type) || rule.type === "aggregate")
      config.applyPolicies = (await authorization.appliedPolicies(id)).map(({ name }) => name);
    if (isPermission(rule)) {
      config.resources = resourcesData.map(({ name }) => name);
      config.scopes = scopesData.map(({ name }) => name);
    }
    return { ...fields, config };
  };
  return {
    ...settings,
    scopes,
    resources: resources.map(({ owner, ...resource }) => (owner?.id === client.id ? resource : { ...resource, owner })),
    policies: await concurrently(rules, toExported, PARALLEL_READS),
  };
}
