// The groups of organizations, which no export has and no list of a role's groups.
import { rolesNamed } from "../../keycloak/roles.js";
import { unlessForbidden } from "../../keycloak/statuses.js";
import { roleAddress } from "../../parts/role-lists.js";
import type { Context } from "../../reconcile/kind.js";
import type { OrganizationGroupRoles } from "../../reconcile/planned-grants.js";
import { indexBy } from "../../util/collections.js";
import { concurrently } from "../../util/concurrently.js";
import { oncePerRun } from "../stored.js";
import { type FoundWays, holderKey, type Way } from "./holder.js";

/** Those that the run leaves with one of the roles among `ways`. */
export async function organizationGroupsAlong(context: Context, ways: Way[]): Promise<FoundWays> {
  const { view } = context;
  if (!(await view.settings.afterRun()).organizationsEnabled) return { ways: [], isHidden: false };
  const stored = view.isOnServer ? await storedGroups(context).catch(unlessForbidden) : [];
  const groups = indexBy([...(stored ?? []), ...view.grants.organizationGroups], ({ at, id }) => id ?? holderKey(at));
  const byHolder = indexBy(ways, ({ holder }) => holderKey(holder));
  const found = [...groups.values()].flatMap(({ at, roles }) =>
    roles
      .flatMap((role) => byHolder.get(holderKey(roleAddress(role))) ?? [])
      .map((way) => ({ holder: at, through: [way.holder, ...way.through] })),
  );
  return { ways: found, isHidden: !stored };
}

/** Undefined while organizations are turned off, since the realm may still hold some. */
const storedGroups = oncePerRun(async ({ api }): Promise<OrganizationGroupRoles[] | undefined> => {
  const all = await api.organizations.list();
  if (!all) return undefined;
  await api.organizations.requireViewOfAll();
  const lists = await concurrently(all, async (organization) =>
    (await api.organizations.groups(organization)).map(({ id, path, realmRoles, clientRoles }) => ({
      at: { kind: "organization group", name: path, owner: { kind: "organization", name: organization.name } },
      id,
      roles: rolesNamed(realmRoles, clientRoles),
    })),
  );
  return lists.flat();
});
