import type { Context } from "./context.js";
import { type DesiredUser, membershipKey } from "./model.js";

/** The ids of the realm's default role and of those that it holds, when `exclusive` must spare them. */
export async function readDefaultRoleIds({ api, options, realm, problems }: Context): Promise<Set<string>> {
  const { exclusive = [] } = options;
  const { defaultRole } = realm;
  const hasRoles = exclusive.includes("realm_roles") || exclusive.includes("client_roles");
  if (!defaultRole && realm.exists && (hasRoles || exclusive.includes("groups"))) {
    const problem =
      "the account that the task logs in with needs the role view-realm, to see the default roles and groups.";
    problems.mistakes.add("exclusive", problem);
    problems.mistakes.throwIfAny();
  }
  const roles = defaultRole && hasRoles ? [defaultRole, ...(await api.roles.partsOf(defaultRole))] : [];
  return new Set(roles.map(({ id }) => id));
}

/** An export of another realm names that realm's default role, which stands for this one's. */
export async function adoptDefaultRole({ realm, catalogue }: Context, rows: DesiredUser[]): Promise<void> {
  const own = realm.defaultRole?.name;
  if (own === undefined) return;
  for (const row of rows) {
    for (const role of row.memberships) {
      const isForeign = role.kind === "realm_roles" && role.name.startsWith("default-roles-") && role.name !== own;
      if (!isForeign || !role.present || (await catalogue.find(role))) continue;
      role.name = own;
      row.memberships = [...new Map(row.memberships.map((entry) => [membershipKey(entry), entry])).values()];
    }
  }
}
