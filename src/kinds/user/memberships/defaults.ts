import type { Context } from "../context.js";
import { prunes } from "../schema.js";

/** The ids of the realm's default role and of those that it holds, when `prune` must spare them. */
export async function readDefaultRoleIds({ api, view, options, realm, report }: Context): Promise<Set<string>> {
  const { defaultRole } = realm;
  const prunesRoles = prunes(options, "realm_roles") || prunes(options, "client_roles");
  if (!defaultRole && view.isOnServer && (prunesRoles || prunes(options, "groups")))
    report.refuseAndStop(
      "prune",
      "the account that the task logs in with needs the role view-realm, to see the default roles and groups.",
    );
  return new Set(defaultRole && prunesRoles ? [defaultRole.id, ...(await api.roles.compositeIds(defaultRole))] : []);
}
