// The grants that the server has before the run, each read once.

import type { ProtocolMapper } from "../../keycloak/client-scopes.js";
import { settingOf } from "../../keycloak/directories.js";
import type { RealmRepresentation } from "../../keycloak/realm.js";
import { isDotSegment } from "../../keycloak/segments.js";
import type { UserRef } from "../../keycloak/users.js";
import { DEFAULT_ROLE_PREFIX } from "../../parts/built-in-roles.js";
import type { Context } from "../../reconcile/kind.js";
import type { Holder } from "../../reconcile/planned-grants.js";
import type { MapperSettings, RealmView } from "../../reconcile/realm-view.js";
import { remembered } from "../../util/collections.js";
import { oncePerRun, storedFederations, storedProviderMappers } from "../stored.js";
import { ExportedGrants } from "./exported-grants.js";
import { holderKey } from "./holder.js";
import { settingsOf } from "./mappers.js";
import { heldByUser, RequestedGrants } from "./requested-grants.js";
import type { GrantSource } from "./source.js";

/** Thrown in place of a list that would import people from a directory. */
export class WouldImport extends Error {
  constructor(federation: string) {
    super(`listing them would import people from user federation '${federation}'`);
  }
}

export interface OwnedMappers {
  owner: Holder;
  mappers: MapperSettings[];
}

export function realmExists({ isOnServer, grants }: RealmView): boolean {
  return isOnServer && !grants.createsRealm;
}

export const storedGrants = oncePerRun(async (context, exported) => {
  const isOnServer = realmExists(context.view);
  const blank = { defaultRole: { name: DEFAULT_ROLE_PREFIX + context.options.realm.toLowerCase() } };
  return new StoredGrants(context, isOnServer, isOnServer ? exported : (exported ?? blank));
});

export class StoredGrants {
  readonly source: GrantSource;
  private readonly held = new Map<string, Promise<Holder[]>>();
  private readonly holders = new Map<string, Promise<Holder[]>>();
  private readonly users = new Map<string, Promise<Holder[]>>();

  constructor(
    private readonly context: Context,
    private readonly isOnServer: boolean,
    private readonly exported?: RealmRepresentation,
  ) {
    this.source = exported ? new ExportedGrants(exported) : new RequestedGrants(context);
  }

  heldBy(holder: Holder): Promise<Holder[]> {
    const { kind, name: username, id } = holder;
    return remembered(this.held, holderKey(holder), async () => {
      if (kind !== "user") return this.source.heldBy(holder);
      return id ? heldByUser(this.context, { id, username }) : [];
    });
  }

  holdersOf(held: Holder): Promise<Holder[]> {
    return remembered(this.holders, holderKey(held), () => this.source.holdersOf(held));
  }

  /** The people and service accounts that have a role or a group themselves. */
  usersWith(held: Holder): Promise<Holder[]> {
    return remembered(this.users, holderKey(held), async () => {
      const users = this.isOnServer && (await this.source.has(held)) ? await this.listUsers(held) : [];
      return users.map((user) => this.source.accountOf(user) ?? { kind: "user", name: user.username, id: user.id });
    });
  }

  async mappers(): Promise<OwnedMappers[]> {
    const { context, exported } = this;
    if (!this.isOnServer) return [];
    const [clients = [], scopes = [], providers, federations] = await Promise.all([
      exported ? exported.clients : context.view.clients.all(),
      exported ? exported.clientScopes : context.view.clientScopes.all(),
      storedProviderMappers(context),
      storedFederations(context),
    ]);
    const ofTokens = (kind: string, name = "", mappers: object[] = []): OwnedMappers => ({
      owner: { kind, name },
      mappers: (mappers as ProtocolMapper[]).map(settingsOf),
    });
    return [
      ...clients.map(({ clientId, protocolMappers }) => ofTokens("client", clientId, protocolMappers)),
      ...scopes.map(({ name, protocolMappers }) => ofTokens("client scope", name, protocolMappers)),
      ...providers.map(({ alias, mappers }) => ({ owner: { kind: "identity provider", name: alias }, mappers })),
      ...federations.map(({ id, name, mappers }) => ({ owner: { kind: "user federation", name, id }, mappers })),
    ];
  }

  private async listUsers({ kind, name, client, id }: Holder): Promise<UserRef[]> {
    const { api, view } = this.context;
    const directory = (await directoriesAsked(this.context))[kind === "group" ? "ofGroups" : "ofRoles"];
    if (directory) throw new WouldImport(directory);
    if (kind === "group") return api.groupMembers.members({ id: String(id), path: name });
    // No URL reaches the lists of a role that is called `..`.
    if (isDotSegment(name)) return [];
    return api.roles.users({ name, client: client === undefined ? undefined : await view.clients.get(client) });
  }
}

/** The name of a user federation that the server would ask for a role's users, and one for a group's members. */
const directoriesAsked = oncePerRun(async (context, exported) => {
  const { users } = context.api;
  await users.requireViewOfAll();
  const federations = exported || (await users.directories.exist()) ? await storedFederations(context) : [];
  const active = federations.filter((one) => one.providerId !== "kerberos" && settingOf(one, "enabled") !== "false");
  // LDAP is asked for holders only through these mappers. What another provider does is unknown.
  const askedThrough = (mapperType: string): string | undefined =>
    active.find(({ providerId, mappers }) => providerId !== "ldap" || mappers.some(({ type }) => type === mapperType))
      ?.name;
  return { ofRoles: askedThrough("role-ldap-mapper"), ofGroups: askedThrough("group-ldap-mapper") };
});
