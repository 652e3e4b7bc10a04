// Counts who loses a role or a group that is deleted. The server has no count for either, only lists.

import { settingOf } from "../keycloak/directories.js";
import type { Group } from "../keycloak/groups.js";
import { describeRole, type Role, type RoleName, rolesNamed } from "../keycloak/roles.js";
import { isDotSegment } from "../keycloak/segments.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { UserRef } from "../keycloak/users.js";
import { isBuiltInRole } from "../parts/built-in-roles.js";
import type { Context } from "../reconcile/kind.js";
import { remembered, sortedSet, uniqueBy } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import { counted } from "../util/wording.js";
import { withCompositesAround } from "./composites.js";
import type { Loss } from "./loss.js";
import { oncePerRun, storedFederations } from "./stored.js";

const ACCOUNT_PREFIX = "service-account-";
const LACKS_ROLES = "the account needs view-users and view-realm for that";
const MOST_NAMES = 5;

/** Thrown in place of a list that would import people from a directory. */
class WouldImport extends Error {
  constructor(federation: string) {
    super(`listing them would import people from user federation '${federation}'`);
  }
}

/** Gives a sentence for each reason why some could not be counted. */
export async function warnOfHolders(context: Context, losses: Loss[]): Promise<string[]> {
  // The deletion of a built-in role has a warning of its own, which says that it reaches every user.
  const deletions = losses.filter(({ deletedRole, deletedGroups }) =>
    deletedRole ? !isBuiltInRole(deletedRole, context.options.realm) : deletedGroups,
  );
  const uncounted = new Map<string, string[]>();
  const warnings = await concurrently(deletions, async (loss) => {
    try {
      return await (await holdersOfRun(context)).describe(loss);
    } catch (error) {
      const why = error instanceof WouldImport ? error.message : (unlessForbidden(error) ?? LACKS_ROLES);
      remembered(uncounted, why, () => []).push(loss.action);
      return "";
    }
  });
  for (const warning of warnings) if (warning) context.report.warn("", warning);
  return [...uncounted].map(([why, actions]) => {
    const others = actions.length > 1 ? `, like ${counted(actions.length - 1, "other deletion")},` : "";
    return `${actions.sort()[0]}${others} may affect users. They cannot be counted: ${why}.`;
  });
}

const holdersOfRun = oncePerRun(async (context, exported) => {
  const { users } = context.api;
  await users.requireViewOfAll();
  const federations = (await users.directories.exist()) ? await storedFederations(context) : [];
  const active = federations.filter((one) => one.providerId !== "kerberos" && settingOf(one, "enabled") !== "false");
  // LDAP is asked for holders only through these mappers. What another provider does is unknown.
  const askedThrough = (mapperType: string): string | undefined =>
    active.find(({ providerId, mappers }) => providerId !== "ldap" || mappers.some(({ type }) => type === mapperType))
      ?.name;
  const directories = { ofRoles: askedThrough("role-ldap-mapper"), ofGroups: askedThrough("group-ldap-mapper") };
  return new Holders(context, directories, exported && groupsByRole((exported.groups ?? []) as Group[]));
});

class Holders {
  private readonly users = new Map<string, Promise<UserRef[]>>();
  private readonly groups = new Map<string, Promise<Group[]>>();

  constructor(
    private readonly context: Context,
    /** The name of a user federation that the server would ask for a role's users, and one for a group's members. */
    private readonly directories: { ofRoles?: string; ofGroups?: string },
    private readonly exportedGroupsByRole?: Map<string, Group[]>,
  ) {}

  /** Empty if nobody loses anything. */
  async describe({ action, deletedRole, deletedGroups = [] }: Loss): Promise<string> {
    if (!deletedRole) {
      const members = this.count(await this.membersOf(deletedGroups));
      return members.length > 0 ? `${action} ends the membership of ${members.join(" and ")}.` : "";
    }
    const around = await withCompositesAround(this.context, deletedRole);
    // No URL reaches the lists of a role that is called `..`.
    const roles = around.filter(({ name }) => !isDotSegment(name));
    const users = (await concurrently(roles, (role) => this.usersWith(role))).flat();
    const groups = (await concurrently(roles, (role) => this.groupsWith(role))).flat();
    const members = await this.membersOf(await this.withSubgroups(groups));
    const losers = [...this.count([...users, ...members]), ...describeGroups(groups)];
    return losers.length > 0 ? `${action} takes it from ${new Intl.ListFormat("en-GB").format(losers)}.` : "";
  }

  /** Leaves out those whom the run deletes. */
  private count(all: UserRef[]): string[] {
    const { users, clients } = this.context.view;
    const names = uniqueBy(all, ({ id }) => id).flatMap(({ username }) =>
      users.isPlannedAbsent(username) ? [] : username,
    );
    const people = names.filter((name) => !name.startsWith(ACCOUNT_PREFIX));
    const accounts = names.filter(
      (name) => name.startsWith(ACCOUNT_PREFIX) && !clients.isPlannedAbsent(name.slice(ACCOUNT_PREFIX.length)),
    );
    return Object.entries({ user: people, "service account": accounts }).flatMap(([noun, { length }]) =>
      length > 0 ? counted(length, noun) : [],
    );
  }

  private async usersWith(role: RoleName): Promise<UserRef[]> {
    if (this.directories.ofRoles) throw new WouldImport(this.directories.ofRoles);
    return remembered(this.users, describeRole(role), async () =>
      this.context.api.roles.users(await this.located(role)),
    );
  }

  private async groupsWith(role: RoleName): Promise<Group[]> {
    const key = describeRole(role);
    if (this.exportedGroupsByRole) return this.exportedGroupsByRole.get(key) ?? [];
    return remembered(this.groups, key, async () => this.context.api.roles.groups(await this.located(role)));
  }

  private async membersOf(groups: Group[]): Promise<UserRef[]> {
    if (groups.length > 0 && this.directories.ofGroups) throw new WouldImport(this.directories.ofGroups);
    const read = (group: Group): Promise<UserRef[]> =>
      remembered(this.users, group.id, () => this.context.api.groupMembers.members(group));
    return (await concurrently(groups, read)).flat();
  }

  private async withSubgroups(groups: Group[]): Promise<Group[]> {
    const childrenOf = async (group: Group): Promise<Group[]> =>
      this.exportedGroupsByRole || group.subGroupCount === 0
        ? ((group.subGroups ?? []) as Group[])
        : remembered(this.groups, group.id, () => this.context.api.groups.subgroupsOf(group));
    return groups.length === 0
      ? []
      : [...groups, ...(await this.withSubgroups((await concurrently(groups, childrenOf)).flat()))];
  }

  private async located({ name, client }: RoleName): Promise<Omit<Role, "id">> {
    return { name, client: client && (await this.context.view.clients.get(client.clientId)) };
  }
}

function groupsByRole(tree: Group[], found = new Map<string, Group[]>()): Map<string, Group[]> {
  for (const group of tree) {
    for (const role of rolesNamed(group.realmRoles, group.clientRoles))
      remembered(found, describeRole(role), () => []).push(group);
    groupsByRole((group.subGroups ?? []) as Group[], found);
  }
  return found;
}

/** As in "2 groups ('/sales', '/staff')". */
function describeGroups(groups: Group[]): string[] {
  const paths = sortedSet(groups.map(({ path }) => `'${path}'`));
  const shown = paths.length > MOST_NAMES ? [...paths.slice(0, MOST_NAMES), "…"] : paths;
  return paths.length > 0 ? [`${counted(paths.length, "group")} (${shown.join(", ")})`] : [];
}
