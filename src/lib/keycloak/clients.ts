import type ClientRepresentation from "@keycloak/keycloak-admin-client/lib/defs/clientRepresentation.js";
import { hasStatus } from "../connection/errors.js";
import { withoutUndefined } from "../util/collections.js";
import type { ClientScope, ProtocolMapper, ScopeType } from "./client-scopes.js";
import type { Connection } from "./connection.js";
import { allPages } from "./paging.js";
import type { UserRef } from "./user-record.js";

export type ClientFields = Omit<ClientRepresentation, "protocolMappers"> & { protocolMappers?: ProtocolMapper[] };
export type Client = ClientFields & { id: string; clientId: string };

/** A public client has no `value`. */
export type ClientSecret = { type?: string; value?: string };

/** The attribute that says where the server reports a finished backchannel login. */
export const CIBA_ENDPOINT = "ciba.backchannel.client.notification.endpoint";

const LIST = { to: "list the realm's clients", needs: "view-clients" };

export class ClientsAPI {
  constructor(private readonly connection: Connection) {}

  async list(): Promise<Client[]> {
    const [clients] = await Promise.all([
      allPages((page) => this.connection.read(LIST, () => this.connection.admin.clients.find(page))),
      this.requireViewOfAll(),
    ]);
    return clients as Client[];
  }

  /** The clients whose client id contains `text`. */
  async search(text: string): Promise<Client[]> {
    const { clients } = this.connection.admin;
    return (await this.connection.read(LIST, () => clients.find({ clientId: text, search: true }))) as Client[];
  }

  async find(clientId: string): Promise<Client | undefined> {
    const matches = await this.connection.read(LIST, () => this.connection.admin.clients.find({ clientId }));
    const client = matches.find((match) => match.clientId === clientId);
    if (!client) await this.requireViewOfAll();
    return client as Client | undefined;
  }

  findById(id: string): Promise<Client | undefined> {
    return this.connection.find(LIST, () => this.connection.admin.clients.findOne({ id }) as Promise<Client>);
  }

  async create(client: ClientFields & { clientId: string }): Promise<void> {
    await this.connection.create<unknown>(
      { to: `create client '${client.clientId}'`, needs: "manage-clients" },
      // The server generates RSA keys for a SAML client, which can take longer than the admin client's call would wait.
      () =>
        client.protocol === "saml"
          ? this.connection.endpoint("POST", ["clients"], { body: client, patienceSeconds: 60 })
          : this.connection.admin.clients.create(client),
      () => this.find(client.clientId),
    );
  }

  /** The claims that the user would get. It gives them even to a disabled user or client, and ignores unknown scopes. */
  exampleClaims(
    { id, clientId }: Client,
    user: UserRef,
    token: "access" | "id" | "userinfo",
    scope?: string,
  ): Promise<object> {
    const { clients } = this.connection.admin;
    const query = { id, userId: user.id, scope: scope ?? "" };
    const request = {
      access: () => clients.evaluateGenerateAccessToken({ ...query, audience: "" }),
      id: () => clients.evaluateGenerateIdToken(query),
      userinfo: () => clients.evaluateGenerateUserInfo(query),
    }[token];
    const to = `make an example token of user '${user.username}' for client '${clientId}'`;
    return this.connection.read({ to, needs: "view-clients and view-users" }, request);
  }

  secretOf({ id, clientId }: Client): Promise<ClientSecret> {
    return this.connection.read({ to: `read the secret of client '${clientId}'`, needs: "view-clients" }, () =>
      this.connection.admin.clients.getClientSecret({ id }),
    );
  }

  /** After a lost answer, a secret other than the one before shows that the request arrived. */
  async regenerateSecret(client: Client): Promise<ClientSecret> {
    const before = await this.secretOf(client);
    return this.connection.create(
      { to: `generate a new secret for client '${client.clientId}'`, needs: "manage-clients" },
      () => this.connection.admin.clients.generateNewClientSecret({ id: client.id }),
      () => this.secretOf(client).then((now) => (now.value === before.value ? undefined : now)),
    );
  }

  remove({ id, clientId }: Client): Promise<void> {
    return this.connection.remove({ to: `delete client '${clientId}'`, needs: "manage-clients" }, () =>
      this.connection.admin.clients.del({ id }),
    );
  }

  /** The server does nothing, without a word, if the client has the scope in its other list. */
  async addScope({ id, clientId }: Client, scope: ClientScope, type: ScopeType): Promise<void> {
    const call = type === "default" ? "addDefaultClientScope" : "addOptionalClientScope";
    await this.connection.update(
      { to: `give scope '${scope.name}' to client '${clientId}'`, needs: "manage-clients" },
      () => this.connection.admin.clients[call]({ id, clientScopeId: scope.id }),
    );
  }

  /** Unlike an update of the client, this keeps a rotated secret and starts no client policy's executors. */
  async updateMapper({ id, clientId }: Client, mapper: ProtocolMapper): Promise<void> {
    await this.connection.update(
      { to: `write mapper '${mapper.name}' of client '${clientId}'`, needs: "manage-clients" },
      () => this.connection.admin.clients.updateProtocolMapper({ id, mapperId: String(mapper.id) }, mapper),
    );
  }

  /** From whichever list has it. */
  removeScope({ id, clientId }: Client, scope: ClientScope): Promise<void> {
    return this.connection.remove(
      { to: `take scope '${scope.name}' from client '${clientId}'`, needs: "manage-clients" },
      () => this.connection.admin.clients.delDefaultClientScope({ id, clientScopeId: scope.id }),
    );
  }

  /**
   * Sets `fields` alone, and of `attributes` the given keys. It reads the client again and sends the rest back: otherwise
   * the server deletes the authorization model (and on Keycloak 26.0 the service account's user), and client policies
   * fail or fill in their own defaults. `editMappers` gets the mappers as they are by then.
   */
  async update(
    { id, clientId }: Client,
    fields: ClientFields,
    editMappers?: (current: ProtocolMapper[]) => ProtocolMapper[],
  ): Promise<void> {
    const { clients } = this.connection.admin;
    const operation = { to: `update client '${clientId}'`, needs: "manage-clients" };
    const current = await this.connection.read(operation, () => clients.findOne({ id }) as Promise<Client>);
    // The server keeps these when they are omitted, and would write them anew otherwise.
    const { secret, protocolMappers = [], authenticationFlowBindingOverrides, ...settings } = current;
    // It takes either flag, sent as true, as a request to turn authorization off.
    const keepAuthorization = current.authorizationServicesEnabled && {
      publicClient: current.publicClient ? undefined : false,
      bearerOnly: current.bearerOnly ? undefined : false,
    };
    const body = {
      ...settings,
      ...keepAuthorization,
      ...withoutUndefined(fields),
      attributes: { ...current.attributes, ...fields.attributes },
      protocolMappers: editMappers?.(protocolMappers),
    };
    await this.connection
      .update(operation, () => clients.update({ id }, body))
      .catch((error: unknown) => {
        const advice =
          "The server judges the whole client at any update, by its client policies too. Correct the client or exempt it, and run the task again.";
        throw hasStatus(error, 400) ? error.withAdvice(advice) : error;
      });
  }

  /** Lists leave out the clients that an account may not see, without a word. This request gives 403 instead. */
  async requireViewOfAll(): Promise<void> {
    await this.connection.read(LIST, () =>
      this.connection.admin.realms.getClientsInitialAccess({ realm: this.connection.realm }),
    );
  }
}
