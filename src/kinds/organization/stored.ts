// The realm's organizations. Their parts are read when a plan first asks for them.
import type { IdentityProvider } from "../../lib/keycloak/identity-providers.js";
import type { Member, Organization, OrganizationGroup } from "../../lib/keycloak/organizations.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { groupBy, indexBy, remembered, sortedBy } from "../../lib/util/collections.js";

export class StoredOrganizations {
  readonly byId: Map<string, Organization>;
  readonly byName: Map<string, Organization>;
  readonly byAlias: Map<string, Organization>;
  readonly byDomain: Map<string, Organization>;
  private readonly members = new Map<string, Promise<Member[]>>();
  private readonly groups = new Map<string, Promise<OrganizationGroup[]>>();
  private providers?: Promise<Map<string, IdentityProvider[]>>;

  /** `isHidden` says that organizations are turned off. The realm may then hold some that no request shows. */
  constructor(
    readonly all: Organization[],
    readonly isHidden = false,
  ) {
    this.byId = indexBy(all, ({ id }) => id);
    this.byName = indexBy(all, ({ name }) => name);
    this.byAlias = indexBy(all, ({ alias }) => alias);
    this.byDomain = new Map(all.flatMap((one) => (one.domains ?? []).map(({ name }) => [name, one])));
  }

  static async read({ api }: Context): Promise<StoredOrganizations> {
    const all = await api.organizations.list();
    return new StoredOrganizations(all ?? [], all === undefined);
  }

  /** The list of an older server has no attributes. */
  async withAttributes({ api }: Context, organization: Organization): Promise<Organization> {
    return organization.attributes ? organization : ((await api.organizations.find(organization.id)) ?? organization);
  }

  /** One list of the realm's providers tells the links of all organizations. */
  async providersOf({ view }: Context, organization?: Organization): Promise<IdentityProvider[]> {
    if (!organization) return [];
    this.providers ??= view.identityProviders.all().then((all) => groupBy(all, (one) => one.organizationId ?? ""));
    return sortedBy((await this.providers).get(organization.id) ?? [], ({ alias }) => alias);
  }

  async membersOf({ api }: Context, organization?: Organization): Promise<Member[]> {
    if (!organization) return [];
    return remembered(this.members, organization.id, async () => {
      const [members] = await Promise.all([api.organizations.members(organization), api.users.requireViewOfAll()]);
      return members;
    });
  }

  async groupsOf({ api }: Context, organization?: Organization): Promise<OrganizationGroup[]> {
    if (!organization) return [];
    return remembered(this.groups, organization.id, () => api.organizations.groups(organization));
  }
}
