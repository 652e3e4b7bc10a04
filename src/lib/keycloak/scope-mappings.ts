import type { Connection } from "./connection.js";
import { type Role, type RoleMappings, rolesIn } from "./roles.js";

/** The roles that a client without full scope, or a client scope, lets into tokens. */
export class ScopeMappingsAPI {
  constructor(
    private readonly connection: Connection,
    private readonly kind: "clients" | "clientScopes",
  ) {}

  async list(id: string): Promise<Role[]> {
    const read = (): Promise<unknown> => this.connection.admin[this.kind].listScopeMappings({ id });
    return rolesIn(
      (await this.connection.read({ to: "read scope mappings", needs: "view-clients" }, read)) as RoleMappings,
    );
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
}
