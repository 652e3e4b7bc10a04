// An organization's own groups, with their roles.
import type { OrganizationGroup } from "../../lib/keycloak/organizations.js";
import { rolesNamed } from "../../lib/keycloak/roles.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { detailsOf, haveSameDetails, mergeDetails, reapplyDetails } from "../../lib/parts/details.js";
import { listPath, roleSteps, rolesAfter, rolesThat, toRoleLists } from "../../lib/parts/role-lists.js";
import { type Address, changeOf } from "../../lib/reconcile/change.js";
import type { Step } from "../../lib/reconcile/step.js";
import { organizationGroupOf } from "../../lib/references/index.js";
import { indexBy, isEmpty } from "../../lib/util/collections.js";
import { type DeclaredGroup, present } from "./declared.js";
import type { Target } from "./match.js";
import { risksOfGainedRoles, risksOfGroupDeletion } from "./risks.js";
import { prunes } from "./schema.js";

/** A new group gets its id from the step that creates it. */
export type GroupRef = Pick<OrganizationGroup, "id" | "name">;

export interface GroupsPlan {
  steps: Step[];
  /** By path, the groups that the run leaves. */
  after: Map<string, GroupRef>;
}

export const groupAddress = ({ at }: Target, path: string): Address => ({
  kind: "organization group",
  name: path,
  owner: at,
});

export async function planGroups(target: Target): Promise<GroupsPlan> {
  const { declared, before, stored } = target;
  const held = await stored.groupsOf(target, before);
  const byPath = indexBy(held, ({ path }) => path);
  const deleted = groupsToDelete(target, held);
  const after = new Map<string, GroupRef>([...byPath].filter(([path]) => !deleted.has(path)));
  const steps: Step[] = [];
  for (const group of present(declared.groups)) {
    const current = byPath.get(group.name);
    const ref = current ?? { id: "", name: group.options.name };
    after.set(group.name, ref);
    steps.push(...recordSteps(target, group, current, ref, after.get(group.parentPath)));
    steps.push(...(await planRoles(target, group, current, ref)));
  }
  await checkServerHasGroups(target, steps);
  for (const [path, group] of deleted)
    if (!deleted.has(group.parentPath))
      steps.push(await deletionStep(target, group, [...deleted.values()].filter(isAtOrBeneath(path))));
  return { steps, after };
}

function isAtOrBeneath(path: string): (group: OrganizationGroup) => boolean {
  return (group) => group.path === path || `${group.parentPath}/`.startsWith(`${path}/`);
}

/** With their subgroups. `prune` covers each list that the task gives. */
function groupsToDelete({ declared, options }: Target, held: OrganizationGroup[]): Map<string, OrganizationGroup> {
  const listed = indexBy(declared.groups ?? [], ({ name }) => name);
  const hasList = (path: string): boolean =>
    (path === "" ? declared.groups : listed.get(path)?.options.sub_groups) !== undefined;
  const deleted = new Map<string, OrganizationGroup>();
  for (const group of held) {
    const { path, parentPath } = group;
    const isUnwanted = listed.get(path)?.isAbsent ?? (prunes(options, "groups") && hasList(parentPath));
    if (isUnwanted || deleted.has(parentPath)) deleted.set(path, group);
  }
  return deleted;
}

function recordSteps(
  target: Target,
  group: DeclaredGroup,
  before: OrganizationGroup | undefined,
  ref: GroupRef,
  parent: GroupRef | undefined,
): Step[] {
  const { api, options, ref: organization } = target;
  const after = mergeDetails(before ?? {}, group.options, () => prunes(options, "attributes"));
  if (before && haveSameDetails(before, after)) return [];
  const change = changeOf(groupAddress(target, group.name), {
    before: before && detailsOf(before),
    after: detailsOf(after),
  });
  const update = (): Promise<void> =>
    api.organizations.updateGroup(organization, ref, (current) => reapplyDetails(before ?? {}, after, current));
  const create: Step["run"] = async (wrote) => {
    ref.id = await api.organizations.createGroup(organization, { name: ref.name, ...after }, parent?.id);
    wrote(change);
    if (parent && !isEmpty(detailsOf(after))) await update();
  };
  return [{ changes: [change], run: before ? update : create }];
}

async function planRoles(
  target: Target,
  group: DeclaredGroup,
  before: OrganizationGroup | undefined,
  ref: GroupRef,
): Promise<Step[]> {
  const { api, options, report, at: owner } = target;
  const { realm_roles, client_roles } = group.options;
  const at = groupAddress(target, group.name);
  const held = rolesNamed(before?.realmRoles, before?.clientRoles);
  const steps = await roleSteps(
    { ...target, report: report.within(group.path) },
    {
      at,
      option: listPath,
      kind: "organization_group_role",
      declared: { realm_roles, client_roles },
      held,
      prunes: ({ client }) => prunes(options, "group_roles") && (client ? client_roles : realm_roles) !== undefined,
      write: (action, roles) => api.organizations.changeGroupRoles(target.ref, ref, action, roles),
    },
  );
  report.mark(risksOfGainedRoles(at, rolesThat("add", steps)));
  target.view.grants.organizationGroups.push({ at, id: before?.id, roles: rolesAfter(held, steps) });
  // Many organizations have a group of the same path.
  return steps.map((step) => ({
    ...step,
    changes: step.changes.map((change) => ({ ...change, name: `${owner.name}: ${change.name}` })),
  }));
}

async function checkServerHasGroups({ api, report }: Target, steps: Step[]): Promise<void> {
  const kinds = new Set(steps.flatMap(({ changes }) => changes.map(({ kind }) => kind)));
  if (kinds.size === 0) return;
  const { groups, groupRoles } = await api.serverInfo.organizationFeatures();
  if (!groups) report.refuse("groups", "an organization's groups need Keycloak 26.6 or later.");
  else if (!groupRoles && kinds.has("organization_group_role"))
    report.refuse("groups", "the roles of an organization's groups need Keycloak 26.7 or later.");
}

/** `lost` has the group and its subgroups. */
async function deletionStep(target: Target, group: OrganizationGroup, lost: OrganizationGroup[]): Promise<Step> {
  const { api, report, ref } = target;
  const at = groupAddress(target, group.path);
  const risks = risksOfGroupDeletion(at, await countMembers(target, lost).catch(unlessForbidden));
  report.mark(risks);
  for (const { reason } of risks) report.warn("groups", reason);
  await warnOfMappers(target, lost).catch(unlessForbidden);
  for (const { id } of lost) target.view.grants.organizationGroups.push({ at, id, roles: [] });
  const changes = lost.map((one) =>
    changeOf(groupAddress(target, one.path), {
      before: { ...detailsOf(one), ...toRoleLists(rolesNamed(one.realmRoles, one.clientRoles)) },
    }),
  );
  return { changes, run: () => api.organizations.removeGroup(ref, group) };
}

async function countMembers({ api, ref }: Target, groups: OrganizationGroup[]): Promise<number> {
  await api.users.requireViewOfAll();
  const ids = new Set<string>();
  for (const group of groups) for (const { id } of await api.organizations.groupMembers(ref, group)) ids.add(id);
  return ids.size;
}

async function warnOfMappers(target: Target, lost: OrganizationGroup[]): Promise<void> {
  const { api, report, stored, before } = target;
  for (const { alias } of await stored.providersOf(target, before))
    for (const { name, config } of await api.identityProviders.mappers(alias)) {
      const path = organizationGroupOf(config);
      if (lost.some((group) => group.path === path))
        report.warn(
          "groups",
          `mapper '${name}' of identity provider '${alias}' names group '${path}', which is deleted.`,
        );
    }
}
