// Two groups can have one path, so policies are compared by paths that fit one group only.

import type { AuthorizationAPI } from "../keycloak/authorization.js";
import { normalGroupPath } from "../keycloak/groups.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { plainPath } from "../reconcile/group-paths.js";
import type { Context } from "../reconcile/kind.js";
import { concurrently } from "../util/concurrently.js";
import { nameById } from "./member-names.js";
import { withPath } from "./normalise.js";
import type { PolicyOptions } from "./options.js";
import type { WithPolicies } from "./policy.js";

/** Respells the groups in the server's export, in place. The stored ids settle what a path cannot. */
export async function spellStoredGroups(
  context: Context,
  authorization: AuthorizationAPI,
  policies: PolicyOptions[],
): Promise<void> {
  let records: ReturnType<AuthorizationAPI["policies"]> | undefined;
  for (const policy of policies.filter(({ groups }) => groups)) {
    const paths = policy.groups?.map((group) => withPath(group).path) ?? [];
    if (!(await concurrently(paths, (path) => context.view.groupPaths.whyAmbiguous(path))).some(Boolean)) continue;
    records ??= authorization.policies({ type: "group" });
    const stored = (await records).find(({ name }) => name === policy.name)?.config.groups;
    const members: { id: string; extendChildren?: boolean }[] = JSON.parse(stored ?? "[]");
    const groups = await concurrently(members, async ({ id, extendChildren }) => {
      const group = await nameById(context, "groups", id);
      return group ? [{ path: group.name, extend_children: extendChildren }] : [];
    });
    policy.groups = groups.flat();
  }
}

/**
 * The same for the task's groups. Tells whether any changed. An export has only the server's paths, so where one fits two
 * groups, the current policy may settle it.
 */
export async function spellGivenGroups(
  context: Context,
  policies: PolicyOptions[],
  current: WithPolicies,
  isExport: boolean,
): Promise<boolean> {
  const { view } = context;
  let changed = false;
  for (const { name, groups = [] } of policies) {
    for (const [index, group] of groups.map(withPath).entries()) {
      const given = normalGroupPath(group.path);
      const byId = group.id && (await nameById(context, "groups", group.id).catch(unlessForbidden));
      let path = byId ? byId.name : await view.groupPaths.spelling(given);
      if (isExport && (await view.groupPaths.whyAmbiguous(path))) {
        const [only, other] =
          current.policies.get(name)?.groups?.filter((held) => plainPath(held.path) === given) ?? [];
        if (only && !other) path = only.path;
      }
      if (path === given) continue;
      groups[index] = { ...group, path };
      changed = true;
    }
  }
  return changed;
}
