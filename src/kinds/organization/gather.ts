// A stored organization as options. Members are people, and are left out.
import type { Organization, OrganizationGroup } from "../../lib/keycloak/organizations.js";
import { rolesNamed } from "../../lib/keycloak/roles.js";
import { detailsOf } from "../../lib/parts/details.js";
import { toRoleLists } from "../../lib/parts/role-lists.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { groupBy, mapValues, sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import type { StoredOrganizations } from "./stored.js";

export async function gatherAll(context: Context, stored: StoredOrganizations): Promise<object[]> {
  if (context.view.isOnServer) await context.api.organizations.requireViewOfAll();
  const inOrder = sortedBy(stored.all, ({ name }) => name);
  return concurrently(inOrder, (one) => gatherOne(context, stored, one));
}

export async function gatherOne(context: Context, stored: StoredOrganizations, listed: Organization): Promise<object> {
  const [organization, providers, groups] = await Promise.all([
    stored.withAttributes(context, listed),
    stored.providersOf(context, listed),
    stored.groupsOf(context, listed),
  ]);
  const { name, alias, enabled, redirectUrl, domains = [] } = organization;
  return withoutEmpty({
    name,
    alias,
    enabled: enabled ? undefined : false,
    redirect_url: redirectUrl,
    ...gatherDetails(organization),
    domains: sortedBy(domains, (domain) => domain.name).map(({ name, verified }) => ({
      name,
      ...(verified && { verified }),
    })),
    identity_providers: providers.map(({ alias }) => ({ alias })),
    groups: gatherGroups(groups),
  });
}

function gatherGroups(groups: OrganizationGroup[]): object[] {
  const byParent = groupBy(groups, ({ parentPath }) => parentPath);
  const beneath = (path: string): object[] =>
    (byParent.get(path) ?? []).map((group) =>
      withoutEmpty({
        name: group.name,
        ...gatherDetails(group),
        ...toRoleLists(rolesNamed(group.realmRoles, group.clientRoles)),
        sub_groups: beneath(group.path),
      }),
    );
  return beneath("");
}

function gatherDetails(record: Organization | OrganizationGroup): object {
  const { description, attributes = {} } = detailsOf(record);
  return { description, attributes: mapValues(attributes, (values) => values.toSorted()) };
}
