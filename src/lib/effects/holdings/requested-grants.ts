import type { Client } from "../../keycloak/clients.js";
import type { Group } from "../../keycloak/groups.js";
import { type Role, type RoleRecord, roleOf, rolesNamed } from "../../keycloak/roles.js";
import { isDotSegment } from "../../keycloak/segments.js";
import { unlessForbidden } from "../../keycloak/statuses.js";
import type { UserRef } from "../../keycloak/users.js";
import { DEFAULT_ROLE_PREFIX } from "../../parts/built-in-roles.js";
import { roleAddress } from "../../parts/role-lists.js";
import type { Context } from "../../reconcile/kind.js";
import { remembered } from "../../util/collections.js";
import { compositesWith } from "../composites.js";
import { ACCOUNT_PREFIX, accountHolder, asRole, DEFAULTS, groupHolder, type Holder, holderKey } from "./holder.js";
import type { GrantSource } from "./source.js";

/** For a run without an export: asks the server for just the grants that a question leads to. */
export class RequestedGrants implements GrantSource {
  /** The roles that were seen as composites of others, which spares a request for each. */
  private readonly parts = new Map<string, Role>();
  private readonly clients = new Map<string, Promise<Client | undefined>>();
  private readonly groups = new Map<string, Promise<Group>>();
  private defaultGroups?: Promise<Holder[]>;

  constructor(private readonly context: Context) {}

  async heldBy(holder: Holder): Promise<Holder[]> {
    const { api, view } = this.context;
    if (holder.kind === "role") return this.compositesOf(holder);
    if (holder.kind === "group") return holder.id ? this.heldByGroup(holder.id) : [];
    if (holder.kind === DEFAULTS.kind) {
      const [role, groups] = await Promise.all([this.defaultRole(), this.readDefaultGroups()]);
      return [...rolesNamed(role ? [role] : []).map(roleAddress), ...groups];
    }
    const client = await view.clients.find(holder.name);
    const account = client?.serviceAccountsEnabled && (await api.users.serviceAccountOf(client));
    return account ? heldByUser(this.context, account) : [];
  }

  async holdersOf(held: Holder): Promise<Holder[]> {
    if (!(await this.has(held))) return [];
    return held.kind === "role" ? this.holdersOfRole(held) : this.holdersOfGroup(String(held.id));
  }

  async has(holder: Holder): Promise<boolean> {
    return holder.kind === "role" ? (await this.findRole(holder)) !== undefined : holder.id !== undefined;
  }

  async groupAt(path: string): Promise<Holder | undefined> {
    const { groups, groupPaths } = this.context.view;
    const group = (await groupPaths.whyAmbiguous(path)) ? undefined : await groups.find(path);
    if (group) remembered(this.groups, group.id, async () => group);
    return group && groupHolder(group);
  }

  async defaultRole(): Promise<string | undefined> {
    return (await this.context.view.settings.afterRun()).defaultRole?.name;
  }

  accountOf({ username }: UserRef): Holder | undefined {
    return username.startsWith(ACCOUNT_PREFIX) ? accountHolder(username.slice(ACCOUNT_PREFIX.length)) : undefined;
  }

  private async findRole(role: Holder): Promise<Role | undefined> {
    return this.parts.get(holderKey(role)) ?? this.context.view.roles(role.client).find(role.name);
  }

  private async compositesOf(holder: Holder): Promise<Holder[]> {
    const { api } = this.context;
    const role = await this.findRole(holder);
    const records = role && role.isComposite !== false ? await api.roles.composites(role) : [];
    const addressOf = async (record: RoleRecord): Promise<Holder> => {
      const id = String(record.containerId);
      const client = record.clientRole ? await remembered(this.clients, id, () => api.clients.findById(id)) : undefined;
      const part = roleOf(record, client);
      this.parts.set(holderKey(roleAddress(part)), part);
      return roleAddress(part);
    };
    return Promise.all(records.map(addressOf));
  }

  private async heldByGroup(id: string): Promise<Holder[]> {
    const { realmRoles, clientRoles, parentId } = await this.group(id);
    const parent = parentId ? [groupHolder(await this.group(parentId))] : [];
    return [...rolesNamed(realmRoles, clientRoles).map(roleAddress), ...parent];
  }

  private async holdersOfRole(held: Holder): Promise<Holder[]> {
    const { context } = this;
    const role = await this.findRole(held);
    const [composites, groups] = await Promise.all([
      compositesWith(context, asRole(held)),
      // No URL reaches the lists of a role that is called `..`.
      role && !isDotSegment(role.name) ? context.api.roles.groups(role) : [],
    ]);
    const mayBeDefault = held.client === undefined && held.name.startsWith(DEFAULT_ROLE_PREFIX);
    const isDefault = mayBeDefault && held.name === (await this.defaultRole());
    return [...composites.map(roleAddress), ...groups.map(groupHolder), ...(isDefault ? [DEFAULTS] : [])];
  }

  private async holdersOfGroup(id: string): Promise<Holder[]> {
    // People can be counted without view-realm, which the default groups need.
    const [group, defaults = []] = await Promise.all([this.group(id), this.readDefaultGroups().catch(unlessForbidden)]);
    const subgroups = group.subGroupCount === 0 ? [] : await this.context.api.groups.subgroupsOf(group);
    for (const subgroup of subgroups) remembered(this.groups, subgroup.id, async () => subgroup);
    return [...subgroups.map(groupHolder), ...(defaults.some((one) => one.id === id) ? [DEFAULTS] : [])];
  }

  private group(id: string): Promise<Group> {
    return remembered(this.groups, id, () => this.context.api.groups.byId(id));
  }

  private readDefaultGroups(): Promise<Holder[]> {
    this.defaultGroups ??= this.context.api.groups.defaults().then((groups) => groups.map(groupHolder));
    return this.defaultGroups;
  }
}

export async function heldByUser({ api }: Context, user: UserRef): Promise<Holder[]> {
  const [roles, groups] = await Promise.all([api.roles.heldBy(user), api.groups.joinedBy(user.id)]);
  return [...roles.map(roleAddress), ...groups.map(groupHolder)];
}
