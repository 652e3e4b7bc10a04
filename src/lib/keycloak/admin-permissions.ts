import { AuthorizationAPI, type PolicyRecord } from "./authorization.js";
import type { Connection } from "./connection.js";
import type { User } from "./user-record.js";

/** The client that the server makes for them. */
export const ADMIN_PERMISSIONS_CLIENT = "admin-permissions";

export interface AdminPermissionRecord {
  name: string;
  type: "scope";
  description?: string;
  decisionStrategy: string;
  resourceType: string;
  /** The objects' ids. An empty list stands for all objects of the type. */
  resources: string[];
  scopes: string[];
  policies: string[];
}

type RuleRecord = PolicyRecord | AdminPermissionRecord;

/** Version 2 of the admin permissions. The server neither imports nor exports them, so they are written one by one. */
export class AdminPermissionsAPI extends AuthorizationAPI {
  constructor(connection: Connection, id: string) {
    super(connection, { id, clientId: ADMIN_PERMISSIONS_CLIENT }, { view: "view-realm", manage: "manage-realm" });
  }

  /** Gives the new id. */
  async create(record: RuleRecord): Promise<string> {
    const { name } = record;
    // The server's search also matches parts of a name.
    const findCreated = async (): Promise<{ id?: string } | undefined> =>
      (await this.policies({ name })).find((one) => one.name === name);
    const created = await this.connection.create(
      this.managing(`create '${name}' among the policies and permissions`),
      () => this.connection.endpoint<{ id?: string }>("POST", this.pathFor(record), { body: record }),
      findCreated,
    );
    return String(created.id);
  }

  async update(id: string, record: RuleRecord): Promise<void> {
    await this.connection.update(this.managing(`update '${record.name}' among the policies and permissions`), () =>
      this.connection.endpoint("PUT", [...this.pathFor(record), id], { body: { ...record, id } }),
    );
  }

  /** The server keeps the links that an update omits, and resets all else. */
  async rename(id: string, { policies: _policies, resources: _resources, ...fields }: RuleRecord): Promise<void> {
    await this.update(id, fields as RuleRecord);
  }

  /** The names of the roles of `adminClient` that the user has, also through composites and groups. */
  async adminRolesOf({ id, username }: User, adminClient: { id: string }): Promise<string[]> {
    const roles = await this.connection.read({ to: `read the roles of user '${username}'`, needs: "view-users" }, () =>
      this.connection.admin.users.listCompositeClientRoleMappings({ id, clientUniqueId: adminClient.id }),
    );
    return roles.map(({ name }) => String(name));
  }

  /** The admin client has a call for each type of policy, but none that takes any type with its `config`. */
  private pathFor({ type }: RuleRecord): string[] {
    return ["clients", this.id, "authz", "resource-server", ...(type === "scope" ? ["permission", type] : ["policy"])];
  }
}
