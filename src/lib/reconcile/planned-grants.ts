// What a run's plans give to holders of roles, and take from them. `lib/effects/holdings/` works out what follows from it.
import type { RoleName } from "../keycloak/roles.js";
import type { Address } from "./change.js";

/**
 * A role, a group, a user, a service account (named by its client), a mapper, or the realm's defaults. Stored groups,
 * users and user federations go by their `id`, since their names can change or be shared.
 */
export interface Holder extends Address {
  id?: string;
  owner?: Holder;
}

/** What one holder gets and loses. A holder gets roles and groups, and a group's only group is its parent. */
export interface GrantChange {
  /** The object that the diff shows the change at. */
  at: Address;
  holder: Holder;
  fate: "created" | "updated" | "deleted";
  given?: Holder[];
  taken?: Holder[];
  /** What a new holder gets without asking: the realm's defaults, or its parent group. */
  inherited?: Holder[];
  /** For a group that gets another parent, as in "Moving group '/a' to '/b/a'". */
  move?: string;
}

/** A mapper of any kind of owner. */
export interface MapperSettings {
  name: string;
  type: string;
  config?: object;
}

/** All mappers of one client, client scope, identity provider or user federation. */
export interface MappersChange {
  owner: Holder;
  before: MapperSettings[];
  after: MapperSettings[];
}

/** The roles that a client or a client scope lets into tokens. */
export interface ScopeChange {
  at: Address;
  isNew: boolean;
  before: RoleName[];
  after: RoleName[];
}

/** All roles of an organization's group. A deleted group has none, and a new one no `id`. */
export interface OrganizationGroupRoles {
  at: Address;
  id?: string;
  roles: RoleName[];
}

export class PlannedGrants {
  readonly changes: GrantChange[] = [];
  /** Only where a mapper that gives a role or a group changes. */
  readonly mappers: MappersChange[] = [];
  readonly scopes: ScopeChange[] = [];
  organizationGroups: OrganizationGroupRoles[] = [];
  /** The groups that the run creates, moves or renames, by their paths afterwards. */
  readonly groups = new Map<string, Holder>();
  /** Set by the module `realm`, whose view does not know that the realm is yet to be created. */
  createsRealm = false;

  get isEmpty(): boolean {
    return this.changes.length + this.mappers.length + this.scopes.length === 0;
  }
}
