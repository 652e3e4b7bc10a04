import { KeycloakError } from "../connection/errors.js";
import type { Flow } from "../flows/model.js";
import type { KeycloakAPI } from "../keycloak/api.js";
import type { ClientScope, ScopeType } from "../keycloak/client-scopes.js";
import type { Client } from "../keycloak/clients.js";
import type { FlowRecord } from "../keycloak/flows.js";
import type { Group } from "../keycloak/groups.js";
import type { IdentityProvider } from "../keycloak/identity-providers.js";
import { marksIn } from "../keycloak/marks.js";
import type { RealmRepresentation } from "../keycloak/realm.js";
import type { RequiredAction } from "../keycloak/required-actions.js";
import { type Role, type RoleName, type RoleRecord, roleOf } from "../keycloak/roles.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { UserProfileConfig } from "../keycloak/user-profile.js";
import type { User } from "../keycloak/users.js";
import type { Workflow } from "../keycloak/workflows.js";
import { remembered } from "../util/collections.js";
import { limitedHints } from "../util/suggest.js";
import type { Address } from "./change.js";
import { GroupPaths } from "./group-paths.js";
import { Lookup, type Presence, type Source } from "./lookup.js";
import { Ownership } from "./ownership.js";
import { type MapperSettings, PlannedGrants } from "./planned-grants.js";
import { Singleton } from "./singleton.js";

export type { MapperSettings };

/** The organization that an identity provider is linked to. */
export interface ProviderOrganization {
  /** A new one has none. */
  id?: string;
  name: string;
  enabled: boolean;
  domains: string[];
  /** Where the run declares its groups. */
  groupPaths?: string[];
}

/** The realm as planned so far: what the server has, read once, with what the run's plans make of it. */
export class RealmView {
  presence: Presence = "stored";
  /** Whether this run has created the realm, so that nothing is in use yet. */
  isJustCreated = false;
  /** Whether `export` gives a record that was put together from other reads, since the account may not export. */
  isExportAssembled = false;
  readonly hint = limitedHints();
  /** A realm that does not exist has none. */
  readonly settings = new Singleton<RealmRepresentation>(async () => (this.isOnServer ? this.api.realm.get() : {}));
  readonly userProfile = new Singleton<UserProfileConfig | undefined>(async () =>
    this.isOnServer ? this.api.userProfile.read() : undefined,
  );
  readonly requiredActions = new Singleton<RequiredAction[]>(() => this.api.requiredActions.list());
  /** An account without view-realm sees no marks. A definition's plan puts in those of its export, with its own owner. */
  readonly ownership = new Singleton<Ownership>(async () => {
    const exported = await this.exported;
    if (exported || !this.isOnServer) return new Ownership(marksIn(exported?.roles?.realm));
    return new Ownership((await this.api.marks.list().catch(unlessForbidden)) ?? []);
  });
  /** The scopes that the realm gives to new clients. */
  readonly defaultScopes = new Singleton<Record<ScopeType, Pick<ClientScope, "name" | "protocol">[]>>(async () => {
    const read = (type: ScopeType): Promise<ClientScope[]> | [] =>
      this.isOnServer ? this.api.clientScopes.ofRealm(type) : [];
    const [ofDefault, optional] = await Promise.all([read("default"), read("optional")]);
    return { default: ofDefault, optional };
  });
  /** The flows that the run declares, by alias, each with the warnings that its own plan gave. */
  readonly declaredFlows = new Map<string, { flow: Flow; warnedOf: string[] }>();
  /** All mappers of each identity provider whose mappers the run declares, by its alias. */
  readonly providerMappers = new Map<string, MapperSettings[]>();
  /** The same for user federations, by id, since they may share a name. One that the run deletes has none. */
  readonly federationMappers = new Map<string, MapperSettings[]>();
  /** By alias, the organization that the run leaves a provider in, if it declares that. Undefined for one that it unlinks. */
  readonly providerOrganizations = new Map<string, ProviderOrganization | undefined>();
  /** What each authorization policy that the run changes or deletes will name, by its client and then its name. */
  readonly changedPolicies = new Map<string, Map<string, Address[]>>();
  /** What the run makes of the scope mappings of a client or scope. */
  readonly scopeMappingEdits = new Map<string, (held: RoleName[]) => RoleName[]>();
  readonly grants = new PlannedGrants();
  readonly clients: Lookup<Client>;
  readonly clientScopes: Lookup<ClientScope>;
  /** Top-level ones. */
  readonly flows: Lookup<FlowRecord>;
  /** A path that fits several groups fails the task. `groupPaths` tells of that beforehand. */
  readonly groups: Lookup<Group>;
  readonly groupPaths: GroupPaths;
  readonly identityProviders: Lookup<IdentityProvider>;
  /** None while the realm has them turned off. */
  readonly organizations: Lookup<{ id: string; name: string }>;
  readonly users: Lookup<User>;
  readonly workflows: Lookup<Workflow>;
  private readonly lookups = new Map<string, Lookup<object>>();
  private readonly rolesByClient = new Map<string, Lookup<Role>>();
  private readonly parentGroups = new Map<string, Promise<Group>>();
  private exported?: Promise<RealmRepresentation | undefined>;

  constructor(private readonly api: KeycloakAPI) {
    this.clients = this.lookup("client", {
      nameOf: ({ clientId }) => clientId,
      list: () => api.clients.list(),
      find: (clientId) => api.clients.find(clientId),
    });
    this.clientScopes = this.lookup("client scope", {
      nameOf: ({ name }) => name,
      list: () => api.clientScopes.list(),
    });
    this.flows = this.lookup("flow", { nameOf: ({ alias }) => alias, list: () => api.flows.topLevel() });
    this.groupPaths = new GroupPaths(api.groups);
    this.groups = this.lookup("group", {
      nameOf: ({ path }) => path,
      list: () => this.groupPaths.all(),
      find: (path) => this.groupPaths.find(path),
      mayBeUnlisted: async (path) => !(await this.groupPaths.isPlain(path)),
      forget: () => this.groupPaths.forget(),
      isMeant: (path, other) => other.endsWith(path),
    });
    this.identityProviders = this.lookup("identity provider", {
      nameOf: ({ alias }) => alias,
      list: () => api.identityProviders.list(),
      find: (alias) => api.identityProviders.find(alias).then((found) => (found?.alias === alias ? found : undefined)),
    });
    this.organizations = this.lookup("organization", {
      nameOf: ({ name }) => name,
      list: async () => ((await api.realm.get()).organizationsEnabled ? ((await api.organizations.list()) ?? []) : []),
    });
    this.users = this.lookup("user", {
      nameOf: ({ username }) => username,
      list: () => api.users.list(),
      find: (username) => api.users.find(username),
      // Listing the users of a directory would import them.
      neighbours: async () => ((await api.federations.list()).length > 0 ? [] : api.users.firstPage()),
      ignoresCase: true,
    });
    this.workflows = this.lookup("workflow", { nameOf: ({ name }) => name, list: () => api.workflows.list() });
  }

  /** Whether the server can be asked about the realm. */
  get isOnServer(): boolean {
    return this.presence === "stored";
  }

  /** The whole realm as it was before the run's first write, read once. Undefined if the account may not export all of it. */
  export(): Promise<RealmRepresentation | undefined> {
    this.exported ??= this.api.realm
      .export({ clients: true, groupsAndRoles: true })
      .then(async (realm) => {
        // With admin permissions, the export leaves out the groups that the account may not view, without a word.
        if (Reflect.get(realm, "adminPermissionsEnabled")) await this.api.users.requireViewOfAll();
        return realm;
      })
      .catch(unlessForbidden);
    return this.exported;
  }

  get holdsExport(): boolean {
    return this.exported !== undefined;
  }

  /** From now on `record` stands in for the export that the account may not make. */
  useAssembledExport(record: RealmRepresentation): void {
    this.isExportAssembled = true;
    this.exported = Promise.resolve(record);
  }

  /** For a realm that the task itself creates. `initial` stands in for its export. */
  assumeNewRealm(initial: RealmRepresentation): void {
    this.presence = "new";
    this.exported = Promise.resolve(initial);
  }

  /** The realm's roles, or those of a client. */
  roles(clientId?: string): Lookup<Role> {
    return remembered(this.rolesByClient, clientId ?? "", () =>
      clientId === undefined ? this.realmRoles() : this.clientRoles(clientId),
    );
  }

  of({ kind, client }: Omit<Address, "name">): Lookup<object> {
    const lookup = kind === "role" ? this.roles(client) : this.lookups.get(kind);
    if (!lookup) throw new Error(`The view has no lookup for the kind '${kind}'`);
    return lookup;
  }

  /** For an object of any kind. Only those that have a lookup are ever asked for. */
  planAbsent(address: Address): void {
    if (address.kind === "role" || this.lookups.has(address.kind)) this.of(address).planAbsent(address.name);
  }

  /** As `planAbsent`. */
  planPresent(address: Address): void {
    if (address.kind === "role" || this.lookups.has(address.kind)) this.of(address).planPresent(address.name);
  }

  /** For a step as it runs. Identity providers go by their alias instead. */
  async idOf(address: Address): Promise<string> {
    return Reflect.get(await this.of(address).get(address.name), "id");
  }

  /**
   * The group at `path` and then its ancestors, with their attributes. One that does not exist yet stands there without
   * attributes, and with its path as its id.
   */
  async lineage(path: string): Promise<Group[]> {
    const group = await this.groups.find(path);
    if (group) return this.withAncestors(group);
    const cut = path.lastIndexOf("/");
    return [{ id: path, name: path.slice(cut + 1), path }, ...(cut > 0 ? await this.lineage(path.slice(0, cut)) : [])];
  }

  /** A path cannot tell a group's ancestors, since a name may hold a slash. */
  async withAncestors(group: Group): Promise<Group[]> {
    const { parentId } = group;
    if (!parentId) return [group];
    const parent = await remembered(this.parentGroups, parentId, () => this.api.groups.byId(parentId));
    return [group, ...(await this.withAncestors({ ...parent, path: await this.groupPaths.pathOf(parent) }))];
  }

  /** From now on nothing is asked of the realm. Gives the sentence that says so, with the nearest realm's name. */
  async assumeMissingRealm(): Promise<string> {
    this.presence = "missing";
    this.settings.plan({});
    this.userProfile.plan(undefined);
    const { realm } = this.api;
    const others = await realm.visibleNames().catch((error: unknown) => {
      if (error instanceof KeycloakError) return [];
      throw error;
    });
    return `realm '${realm.name}' does not exist.${this.hint(realm.name, others)}`;
  }

  private realmRoles(): Lookup<Role> {
    const { roles } = this.api;
    let haveChanged = false;
    const list = async (): Promise<Role[]> => {
      const exported = haveChanged ? undefined : ((await this.exported)?.roles?.realm as RoleRecord[] | undefined);
      return exported?.map((record) => roleOf(record)) ?? roles.list();
    };
    return this.lookup("realm role", {
      nameOf: ({ name }) => name,
      list,
      find: (name) => roles.find(name),
      forget() {
        haveChanged = true;
      },
    });
  }

  private clientRoles(clientId: string): Lookup<Role> {
    const { roles } = this.api;
    const source: Source<Role> = {
      nameOf: ({ name }) => name,
      list: () => this.clients.find(clientId).then((client) => (client ? roles.list(client) : [])),
      find: (name) => this.clients.find(clientId).then((client) => client && roles.find(name, client)),
      lacks: (name) => `client '${clientId}' has no role '${name}'.`,
      whyNone: () => this.clients.whyMissing(clientId),
    };
    return new Lookup(source, this);
  }

  private lookup<T extends object>(kind: string, source: Omit<Source<T>, "lacks">): Lookup<T> {
    const lookup = new Lookup({ ...source, lacks: (name) => `${kind} '${name}' does not exist.` }, this);
    this.lookups.set(kind, lookup);
    return lookup;
  }
}
