import { randomUUID } from "node:crypto";
import type ComponentRepresentation from "@keycloak/keycloak-admin-client/lib/defs/componentRepresentation.js";
import type { Operation } from "../connection/errors.js";
import { patchBetween } from "../util/patch.js";
import type { Connection } from "./connection.js";

/** A configured provider of a realm, such as a user federation, one of its mappers, or a key. */
export type Component = ComponentRepresentation & { id: string; name: string };

export const FEDERATION_TYPE = "org.keycloak.storage.UserStorageProvider";
export const LDAP_MAPPER_TYPE = "org.keycloak.storage.ldap.mappers.LDAPStorageMapper";
export const KEY_TYPE = "org.keycloak.keys.KeyProvider";
export const REGISTRATION_POLICY_TYPE = "org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy";

/** For a request in which the server goes through all of a federation's users. */
export const ALL_USERS_PATIENCE_SECONDS = 3600;

/** What the server tells of a key that it has loaded. */
export interface KeyMetadata {
  /** The id of its component. */
  providerId: string;
  kid: string;
  status: string;
  algorithm?: string;
  /** Base64 of its DER form, as is `certificate`. A secret key has neither. */
  publicKey?: string;
  certificate?: string;
}

const NOUNS = new Map([
  [FEDERATION_TYPE, "user federation"],
  [LDAP_MAPPER_TYPE, "federation mapper"],
  [KEY_TYPE, "key"],
  [REGISTRATION_POLICY_TYPE, "client registration policy"],
]);

/** What messages call a component of this type. */
export function componentNoun(providerType: string): string {
  return NOUNS.get(providerType) ?? "component";
}

export function writing(action: string, { name, providerType = "" }: ComponentRepresentation): Operation {
  return { to: `${action} ${componentNoun(providerType)} '${name}'`, needs: "manage-realm" };
}

export class ComponentsAPI {
  constructor(private readonly connection: Connection) {}

  /** With only a `type`, those that belong to the realm itself. Without a filter, all at any depth. */
  list(filter: { type?: string; parent?: string }, what = "the realm's components"): Promise<Component[]> {
    return this.connection.read(
      { to: `read ${what}`, needs: "view-realm" },
      () => this.connection.admin.components.find(filter) as Promise<Component[]>,
    );
  }

  /** Gives its id. Components may share a name, so only an id of ours tells whether a lost request arrived. */
  async create(component: ComponentRepresentation): Promise<string> {
    const { components } = this.connection.admin;
    const [id, operation] = [randomUUID(), writing("create", component)];
    await this.connection.create<unknown>(
      operation,
      () => components.create({ ...component, id }),
      () => this.connection.find(operation, () => components.findOne({ id })),
    );
    return id;
  }

  /** Sends only what differs. The server merges that, and null removes a key. Without the two types it answers 500. */
  async update(before: Component, after: Component): Promise<void> {
    const { id, providerId, providerType } = after;
    await this.connection.update(writing("update", after), () =>
      this.connection.admin.components.update({ id }, { ...patchBetween(before, after), providerId, providerType }),
    );
  }

  /** A federation takes its mappers and its imported users along. The admin client could not wait for that. */
  remove(component: Component): Promise<void> {
    return this.connection.remove(writing("delete", component), () =>
      this.connection.endpoint("DELETE", ["components", component.id], { patienceSeconds: ALL_USERS_PATIENCE_SECONDS }),
    );
  }

  /** A key that the server cannot load, such as one whose keystore is gone, is left out. */
  async loadedKeys(): Promise<KeyMetadata[]> {
    return (await this.keysMetadata()).keys;
  }

  /** `active` gives, by algorithm, the `kid` of the key in use. */
  async keysMetadata(): Promise<{ active: object; keys: KeyMetadata[] }> {
    const { admin, realm } = this.connection;
    const operation = { to: "read the realm's keys", needs: "view-realm" };
    const { active = {}, keys = [] } = await this.connection.read(operation, () => admin.realms.getKeys({ realm }));
    return { active, keys: keys as KeyMetadata[] };
  }
}
