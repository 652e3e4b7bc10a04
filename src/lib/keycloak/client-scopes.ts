import type Representation from "@keycloak/keycloak-admin-client/lib/defs/clientScopeRepresentation.js";
import type { Operation } from "../connection/errors.js";
import type { Connection } from "./connection.js";

export interface ProtocolMapper {
  id?: string;
  name: string;
  protocol: string;
  protocolMapper: string;
  config?: Record<string, string>;
}

export type ClientScopeFields = Omit<Representation, "protocolMappers"> & { protocolMappers?: ProtocolMapper[] };
export type ClientScope = ClientScopeFields & { id: string; name: string };

/** A client gets a default scope in every token, and an optional one on request. */
export const SCOPE_TYPES = ["default", "optional"] as const;
export type ScopeType = (typeof SCOPE_TYPES)[number];

type ScopeRef = Pick<ClientScope, "id" | "name">;

const READ = { to: "list the realm's client scopes", needs: "view-clients" };
const writing = (to: string): Operation => ({ to, needs: "manage-clients" });

/** An owner has one mapper for each name and protocol. */
export function isNamesake(one: ProtocolMapper, other: ProtocolMapper): boolean {
  return one.name === other.name && one.protocol === other.protocol;
}

export class ClientScopesAPI {
  private readonly admin: Connection["admin"]["clientScopes"];

  constructor(private readonly connection: Connection) {
    this.admin = connection.admin.clientScopes;
  }

  /** With their mappers as they are stored. The server does not page this list. */
  async list(): Promise<ClientScope[]> {
    const scopes = await this.connection.read(READ, () => this.admin.find() as Promise<ClientScope[]>);
    // An account with only query-clients gets an empty list. This request gives it 403.
    if (scopes.length === 0) await this.ofRealm("default");
    return scopes;
  }

  get({ id }: ScopeRef): Promise<ClientScope> {
    return this.connection.read(READ, () => this.admin.findOne({ id }) as Promise<ClientScope>);
  }

  /** The scopes that the realm gives to new clients. */
  ofRealm(type: ScopeType): Promise<ClientScope[]> {
    const call = type === "default" ? "listDefaultClientScopes" : "listDefaultOptionalClientScopes";
    return this.connection.read(READ, () => this.admin[call]() as Promise<ClientScope[]>);
  }

  /** The scope must be in neither list. */
  async addToRealm({ id, name }: ScopeRef, type: ScopeType): Promise<void> {
    const call = type === "default" ? "addDefaultClientScope" : "addDefaultOptionalClientScope";
    await this.connection.create<unknown>(
      writing(`make '${name}' a ${type} scope of the realm`),
      () => this.admin[call]({ id }),
      async () => (await this.ofRealm(type)).find((scope) => scope.id === id),
    );
  }

  /** From whichever list has it. */
  removeFromRealm({ id, name }: ScopeRef): Promise<void> {
    return this.connection.remove(writing(`take '${name}' from the realm's scopes`), () =>
      this.admin.delDefaultClientScope({ id }),
    );
  }

  async create(scope: ClientScopeFields): Promise<void> {
    await this.connection.create<unknown>(
      writing(`create client scope '${scope.name}'`),
      () => this.admin.create(scope),
      async () => (await this.list()).find(({ name }) => name === scope.name),
    );
  }

  /** Sets `fields` alone, but for mappers, which the server ignores here. It needs the name, and judges all attributes together. */
  async update(scope: ScopeRef, fields: ClientScopeFields): Promise<void> {
    const { id, name, attributes } = await this.get(scope);
    await this.connection.update(writing(`update client scope '${name}'`), () =>
      this.admin.update({ id }, { name, ...fields, attributes: { ...attributes, ...fields.attributes } }),
    );
  }

  remove({ id, name }: ScopeRef): Promise<void> {
    return this.connection.remove(writing(`delete client scope '${name}'`), () => this.admin.del({ id }));
  }

  /** The server keeps a given id. */
  async addMapper(scope: ScopeRef, mapper: ProtocolMapper): Promise<void> {
    await this.connection.create<unknown>(
      writing(`write mapper '${mapper.name}' of client scope '${scope.name}'`),
      () => this.admin.addProtocolMapper({ id: scope.id }, mapper),
      async () => (await this.get(scope)).protocolMappers?.find((one) => isNamesake(one, mapper)),
    );
  }

  /** It replaces the config, and ignores a new name. */
  async updateMapper({ id, name }: ScopeRef, mapper: ProtocolMapper): Promise<void> {
    await this.connection.update(writing(`write mapper '${mapper.name}' of client scope '${name}'`), () =>
      this.admin.updateProtocolMapper({ id, mapperId: String(mapper.id) }, mapper),
    );
  }

  removeMapper({ id, name }: ScopeRef, mapper: ProtocolMapper): Promise<void> {
    return this.connection.remove(writing(`delete mapper '${mapper.name}' of client scope '${name}'`), () =>
      this.admin.delProtocolMapper({ id, mapperId: String(mapper.id) }),
    );
  }
}
