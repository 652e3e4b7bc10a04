import { hasStatus, KeycloakError, type Operation } from "../connection/errors.js";
import { groupBy, sortedBy } from "../util/collections.js";
import type { Connection } from "./connection.js";
import { allPages, BRIEF_PAGE_SIZE } from "./paging.js";
import { isMissingRealm } from "./statuses.js";
import type { UserRef } from "./user-record.js";

export interface Domain {
  name: string;
  verified?: boolean;
}

export interface OrganizationFields {
  name: string;
  alias: string;
  enabled: boolean;
  description?: string;
  redirectUrl?: string;
  attributes?: Record<string, string[]>;
  domains?: Domain[];
}

export type Organization = OrganizationFields & { id: string };
/** Enough to address an organization and to name it in an error. */
export type OrganizationRef = Pick<Organization, "id" | "name">;

/** A managed member's account belongs to the organization, and is deleted with the membership. */
export type Member = UserRef & { membershipType?: "MANAGED" | "UNMANAGED" };

export interface OrganizationGroup {
  id: string;
  name: string;
  parentId?: string;
  path: string;
  /** Empty at the top. A path cannot tell it, since a name may hold a slash. */
  parentPath: string;
  description?: string;
  attributes?: Record<string, string[]>;
  realmRoles?: string[];
  clientRoles?: Record<string, string[]>;
}

type GroupRef = Pick<OrganizationGroup, "id" | "name">;
type GroupFields = Pick<OrganizationGroup, "name" | "description" | "attributes">;

/** The key of a provider's config for the domain whose addresses are sent to it. */
export const DOMAIN_KEY = "kc.org.domain";
/** Under that key, it stands for every domain of the provider's organization. */
export const ANY_DOMAIN = "ANY";

const READ = { to: "read the realm's organizations", needs: "view-organizations (before Keycloak 26.7, manage-realm)" };
const VIEWER_ROLES = ["view-organizations", "manage-organizations", "manage-realm"];

const writing = (to: string, furtherRole?: string): Operation => ({
  to,
  needs: `manage-organizations or manage-realm${furtherRole ? `, and also ${furtherRole}` : ""}`,
});

export class OrganizationsAPI {
  constructor(private readonly connection: Connection) {}

  private get admin(): Connection["admin"]["organizations"] {
    return this.connection.admin.organizations;
  }

  /** Undefined while the realm or the server has organizations turned off. Older servers leave out the attributes. */
  list(): Promise<Organization[] | undefined> {
    const query = { briefRepresentation: false };
    return allPages(
      (page) => this.connection.read(READ, () => this.admin.find({ ...page, ...query }) as Promise<Organization[]>),
      { max: BRIEF_PAGE_SIZE },
    ).catch(unlessUnavailable);
  }

  /** Undefined also while the realm has organizations turned off. */
  find(id: string): Promise<Organization | undefined> {
    return this.connection.find(READ, () => this.admin.findOne({ id }) as Promise<Organization>);
  }

  /** Whether the organization or the realm's flag is off. Its providers then read as disabled, whatever is stored. */
  async isSuspended(id: string): Promise<boolean> {
    return !(await this.find(id))?.enabled;
  }

  /** The list leaves out what the account may not view, without a word. No request tells of that, so the token must. */
  async requireViewOfAll(): Promise<void> {
    const { realm, clientRoles = {} } = await this.connection.login.identity();
    const roles = clientRoles[realm === "master" ? `${this.connection.realm}-realm` : "realm-management"] ?? [];
    if (!roles.includes("query-organizations") || VIEWER_ROLES.some((role) => roles.includes(role))) return;
    const advice = "The account that the task logs in with needs the role view-organizations.";
    throw new KeycloakError(READ.to, "query-organizations alone does not show them all", advice, 403);
  }

  /** Call after turning organizations on: one that the server cached while they were off stays disabled in that cache. */
  async refreshSuspended(): Promise<void> {
    if (!(await this.list())?.some(({ enabled }) => !enabled)) return;
    await this.connection.update({ to: "clear the server's cache of realms", needs: "manage-realm" }, () =>
      this.connection.endpoint("POST", ["clear-realm-cache"]),
    );
  }

  /** Gives the new id. */
  create(fields: OrganizationFields): Promise<string> {
    return this.connection.create(
      writing(`create organization '${fields.name}'`),
      async () => (await this.admin.create(fields)).id,
      async () => (await this.admin.find({ search: fields.name, exact: true })).find(isNamed(fields.name))?.id,
    );
  }

  /** The server erases what a PUT omits, so `edit` gets the organization as it is by now. */
  async update({ id, name }: OrganizationRef, edit: (current: Organization) => OrganizationFields): Promise<void> {
    const operation = writing(`update organization '${name}'`);
    const current = await this.connection.read(operation, () => this.admin.findOne({ id }) as Promise<Organization>);
    await this.connection.update(operation, () => this.admin.updateById({ id }, edit(current)));
  }

  /** With its groups, and the accounts of its managed members. */
  remove({ id, name }: OrganizationRef): Promise<void> {
    return this.connection.remove(writing(`delete organization '${name}'`), () => this.admin.delById({ id }));
  }

  async link({ id: orgId, name }: OrganizationRef, alias: string): Promise<void> {
    await this.connection.create<unknown>(
      writing(`link identity provider '${alias}' to organization '${name}'`, "manage-identity-providers"),
      () => this.admin.linkIdp({ orgId, alias }),
      async () => (await this.admin.listIdentityProviders({ orgId })).find((provider) => provider.alias === alias),
    );
  }

  /** The provider stays, without its domain. */
  unlink({ id: orgId, name }: OrganizationRef, alias: string): Promise<void> {
    return this.connection.remove(
      writing(`unlink identity provider '${alias}' from organization '${name}'`, "manage-identity-providers"),
      () => this.admin.unLinkIdp({ orgId, alias }),
    );
  }

  /** Empty for an account that may only query users. */
  members({ id: orgId, name }: OrganizationRef): Promise<Member[]> {
    const operation = { to: `list the members of organization '${name}'`, needs: "view-users" };
    return allPages(
      (page) => this.connection.read(operation, () => this.admin.listMembers({ orgId, ...page }) as Promise<Member[]>),
      { max: BRIEF_PAGE_SIZE },
    );
  }

  async addMember(organization: OrganizationRef, { id: userId, username }: UserRef): Promise<void> {
    const { id: orgId, name } = organization;
    await this.connection.create<unknown>(
      writing(`add user '${username}' to organization '${name}'`, "manage-users"),
      () => this.admin.addMember({ orgId, userId }),
      () => this.connection.find(READ, () => this.admin.getMember({ orgId, userId })),
    );
  }

  /** Deletes the account of a managed member. */
  removeMember({ id: orgId, name }: OrganizationRef, { id: userId, username }: UserRef): Promise<void> {
    return this.connection.remove(
      writing(`remove user '${username}' from organization '${name}'`, "manage-users"),
      () => this.admin.delMember({ orgId, userId }),
    );
  }

  /** Those at every depth, each before its subgroups. A server that is too old for them has none. */
  async groups({ id, name }: OrganizationRef): Promise<OrganizationGroup[]> {
    const operation = { ...READ, to: `list the groups of organization '${name}'` };
    const query = { search: "*", briefRepresentation: false };
    const groups = await allPages((page) =>
      this.connection.read(operation, () =>
        // The admin client's calls for groups are typed for the realm's, and most do not fit these addresses.
        this.connection.endpoint<OrganizationGroup[]>("GET", groupsOf(id), { query: { ...query, ...page } }),
      ),
    ).catch(unlessUnavailable);
    return withPaths(groups ?? []);
  }

  /** Gives the new id. The server takes only the name of a subgroup. */
  createGroup(organization: OrganizationRef, fields: GroupFields, parentId?: string): Promise<string> {
    const segments = groupsOf(organization.id, ...(parentId ? [parentId, "children"] : []));
    const query = { search: fields.name, exact: true };
    const findCreated = async (): Promise<string | undefined> => {
      const siblings = await this.connection.endpoint<GroupRef[]>("GET", segments, { query: parentId ? query : {} });
      return siblings.find(isNamed(fields.name))?.id;
    };
    return this.connection.create(
      writing(`create group '${fields.name}' of organization '${organization.name}'`),
      async () => (await this.connection.endpoint<GroupRef>("POST", segments, { body: fields })).id,
      findCreated,
    );
  }

  /** The server erases an omitted description and replaces given attributes, so `edit` gets the group as it is by now. */
  async updateGroup(
    organization: OrganizationRef,
    { id, name }: GroupRef,
    edit: (current: GroupFields) => Omit<GroupFields, "name">,
  ): Promise<void> {
    const operation = writing(`update group '${name}' of organization '${organization.name}'`);
    const segments = groupsOf(organization.id, id);
    const current = await this.connection.read(operation, () => this.connection.endpoint<GroupFields>("GET", segments));
    await this.connection.update(operation, () =>
      this.connection.endpoint("PUT", segments, { body: { ...edit(current), name: current.name } }),
    );
  }

  /** With its subgroups. */
  removeGroup(organization: OrganizationRef, { id, name }: GroupRef): Promise<void> {
    return this.connection.remove(writing(`delete group '${name}' of organization '${organization.name}'`), () =>
      this.connection.endpoint("DELETE", groupsOf(organization.id, id)),
    );
  }

  /** `roles` are all the realm's, or all one client's. */
  async changeGroupRoles(
    organization: OrganizationRef,
    { id, name }: GroupRef,
    action: "add" | "remove",
    roles: { id: string; name: string; client?: { id: string } }[],
  ): Promise<void> {
    const client = roles[0]?.client;
    const segments = groupsOf(organization.id, id, "role-mappings", ...(client ? ["clients", client.id] : ["realm"]));
    const body = roles.map((role) => ({ id: role.id, name: role.name }));
    await this.connection.update(
      writing(`change the roles of group '${name}' of organization '${organization.name}'`, "manage-users"),
      () => this.connection.endpoint(action === "add" ? "POST" : "DELETE", segments, { body }),
    );
  }

  groupMembers(organization: OrganizationRef, { id, name }: GroupRef): Promise<Member[]> {
    const to = `list the members of group '${name}' of organization '${organization.name}'`;
    const segments = groupsOf(organization.id, id, "members");
    return allPages(
      (page) =>
        this.connection.read({ to, needs: "view-users" }, () =>
          this.connection.endpoint<Member[]>("GET", segments, { query: { ...page, briefRepresentation: true } }),
        ),
      { max: BRIEF_PAGE_SIZE },
    );
  }

  async joinGroup(organization: OrganizationRef, group: GroupRef, { id, username }: UserRef): Promise<void> {
    await this.connection.create<unknown>(
      writing(`add user '${username}' to group '${group.name}' of organization '${organization.name}'`, "manage-users"),
      () => this.connection.endpoint("PUT", groupsOf(organization.id, group.id, "members", id)),
      async () => (await this.groupMembers(organization, group)).find((member) => member.id === id),
    );
  }

  leaveGroup(organization: OrganizationRef, group: GroupRef, { id, username }: UserRef): Promise<void> {
    const to = `remove user '${username}' from group '${group.name}' of organization '${organization.name}'`;
    return this.connection.remove(writing(to, "manage-users"), () =>
      this.connection.endpoint("DELETE", groupsOf(organization.id, group.id, "members", id)),
    );
  }
}

/** The parent of a top-level group is a hidden one, which stands for the organization. */
function withPaths(groups: OrganizationGroup[]): OrganizationGroup[] {
  const ids = new Set(groups.map(({ id }) => id));
  const byParent = groupBy(groups, ({ parentId = "" }) => (ids.has(parentId) ? parentId : ""));
  const beneath = (parentId: string, parentPath: string): OrganizationGroup[] =>
    sortedBy(byParent.get(parentId) ?? [], ({ name }) => name).flatMap((group) => {
      const path = `${parentPath}/${group.name}`;
      return [{ ...group, path, parentPath }, ...beneath(group.id, path)];
    });
  return beneath("", "");
}

function groupsOf(organizationId: string, ...segments: string[]): string[] {
  return ["organizations", organizationId, "groups", ...segments];
}

function isNamed(name: string): (record: { name?: string }) => boolean {
  return (record) => record.name === name;
}

/** A feature that is off, or that the server lacks, answers 404. A proxy's page has no message of the server's. */
function unlessUnavailable(error: unknown): undefined {
  if (hasStatus(error, 404) && error.serverMessage !== "" && !isMissingRealm(error)) return undefined;
  throw error;
}
