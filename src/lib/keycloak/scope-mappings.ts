import type { Connection } from "./connection.js";
import { type Role, type RoleClient, type RoleMappings, type RoleRecord, rolesIn } from "./roles.js";

/** The roles that a client without full scope, or a client scope, lets into tokens. */
export class ScopeMappingsAPI {
  constructor(
    private readonly connection: Connection,
    private readonly kind: "clients" | "clientScopes",
  ) {}

  async list(id: string): Promise<Role[]> {
    return rolesIn(await this.read(id));
  }

  /** Those that are the realm's, or one client's, as the server shows them. */
  async records(id: string, client?: RoleClient): Promise<RoleRecord[]> {
    const { realmMappings, clientMappings } = await this.read(id);
    return (client ? clientMappings?.[client.clientId]?.mappings : realmMappings) ?? [];
  }

  /** `roles` are all the realm's, or all one client's. There must be some: a deletion without any removes all. */
  async change(id: string, action: "add" | "remove", roles: Role[]): Promise<void> {
    const admin = this.connection.admin[this.kind];
    const body = roles.map((role) => ({ id: role.id, name: role.name }));
    const client = roles[0]?.client?.id;
    const operation = {
      to: `${action} scope mappings`,
      needs: client ? "manage-clients" : "manage-clients and manage-realm",
    };
    await this.connection.update(operation, () => {
      if (client)
        return admin[action === "add" ? "addClientScopeMappings" : "delClientScopeMappings"]({ id, client }, body);
      return admin[action === "add" ? "addRealmScopeMappings" : "delRealmScopeMappings"]({ id }, body);
    });
  }

  private async read(id: string): Promise<RoleMappings> {
    const read = (): Promise<unknown> => this.connection.admin[this.kind].listScopeMappings({ id });
    return (await this.connection.read({ to: "read scope mappings", needs: "view-clients" }, read)) as RoleMappings;
  }
}
