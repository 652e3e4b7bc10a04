// Compares each role with the server's, and refuses what the server would refuse or swallow.

import { grantsIn, planGrants } from "../../lib/effects/holdings/planning.js";
import type { Loss } from "../../lib/effects/loss.js";
import { holdsMarks } from "../../lib/keycloak/marks.js";
import { describeRole, type RoleName } from "../../lib/keycloak/roles.js";
import { isDotSegment } from "../../lib/keycloak/segments.js";
import { DEFAULT_ROLE_PREFIX, isAdminRole, isBuiltInRole } from "../../lib/parts/built-in-roles.js";
import { type Details, haveSameDetails, mergeDetails } from "../../lib/parts/details.js";
import {
  preferRoleLists,
  type RoleStep,
  roleAddress,
  roleSteps,
  rolesThat,
  withId,
} from "../../lib/parts/role-lists.js";
import type { Fate } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { namesIn } from "../../lib/reconcile/links.js";
import { prunableAmong } from "../../lib/reconcile/ownership.js";
import { isStandIn } from "../../lib/renames/stand-in-names.js";
import { sortedBy } from "../../lib/util/collections.js";
import { compositesPath, type Declared, type DeclaredRole, keyOf, roleNamed } from "./declared.js";
import { initialRole } from "./initial.js";
import type { Current, StoredRole } from "./read.js";
import { builtInDeletionRisks } from "./risks.js";
import { type Options, prunes } from "./schema.js";

export interface RolePlan {
  role: RoleName;
  fate: Fate;
  before?: StoredRole;
  /** Undefined for a role that is absent afterwards. */
  after?: Details;
  compositeSteps: RoleStep[];
}

export async function planRoles(context: Context<Options>, declared: Declared, current: Current): Promise<RolePlan[]> {
  const { options, view } = context;
  const storedOf = (role: RoleName): StoredRole | undefined =>
    view.isOnServer ? current.roles.get(keyOf(role)) : initialRole(role, options.realm);
  const listed = new Set(declared.roles.map(keyOf));
  const exactIn = new Set(declared.exactIn);
  const isNeverPruned = (role: StoredRole): boolean =>
    isBuiltInRole(role, options.realm) || holdsMarks(role.record) || isStandIn(role.name);
  const unlisted = await prunableAmong(
    view,
    [...current.roles].flatMap(([key, role]) =>
      exactIn.has(role.client?.clientId) && !listed.has(key) && !isNeverPruned(role) ? role : [],
    ),
    (role) => ({ address: roleAddress(role), id: role.id }),
  );
  const absent = declared.roles.filter(({ isPresent }) => !isPresent);
  const doomed = new Set([...unlisted, ...absent].map(keyOf));

  // Composites may name roles that come later in the list.
  for (const { name, client } of declared.roles.filter((role) => role.isPresent && !storedOf(role)))
    view.roles(client?.clientId).planPresent(name);
  preferRoleLists(
    context,
    declared.roles.map(({ composites = {} }) => composites),
  );
  const plans: RolePlan[] = [];
  for (const role of declared.roles) {
    checkCompositesSurvive(role, doomed);
    plans.push(await (role.isPresent ? planPresent : planAbsent)(context, role, storedOf(role)));
  }
  const pruned = sortedBy(unlisted, keyOf);
  return [...plans, ...pruned.map((role): RolePlan => ({ role, fate: "deleted", before: role, compositeSteps: [] }))];
}

export function planRoleGrants(context: Context, { role, fate, compositeSteps }: RolePlan): void {
  if (fate === "unchanged" || fate === "moved") return;
  const at = roleAddress(role);
  planGrants(context, { at, holder: at, fate, ...grantsIn(compositeSteps) });
}

export function lossesOf({ role, fate, before, compositeSteps }: RolePlan): Loss[] {
  const at = roleAddress(role);
  if (fate === "deleted") return [{ at, action: `Deleting ${describeRole(role)}`, deletedRole: before }];
  return rolesThat("remove", compositeSteps).map((part) => ({
    at,
    action: `Taking ${describeRole(part)} out of ${describeRole(role)}`,
    lostRoles: [part],
  }));
}

async function planPresent(context: Context<Options>, role: DeclaredRole, before?: StoredRole): Promise<RolePlan> {
  const { options, api, view } = context;
  const { report } = role;
  const isFixed = isAdminRole(role, options.realm);
  const after = mergeDetails(before?.record ?? {}, role, () => prunes(options, "attributes"));
  const unchanged: RolePlan = { role, fate: "unchanged", before, after: before?.record ?? after, compositeSteps: [] };
  if (isFixed && !view.isOnServer) return unchanged;

  const compositeSteps = await roleSteps(
    { ...context, report },
    {
      at: roleAddress(role),
      option: compositesPath,
      kind: "composite",
      declared: role.composites,
      held: before?.composites ?? [],
      prunes: () => prunes(options, "composites") && !isFixed,
      write: async (action, composites) =>
        api.roles.changeComposites(await withId(context, before ?? role), action, composites),
    },
  );
  if (before && compositeSteps.length === 0 && haveSameDetails(before.record, after)) return unchanged;
  if (isFixed) {
    // An export lists these too, and that of another version has others.
    if (isExport(options)) report.warn("", "it differs from the server's, which lets nobody change its admin roles.");
    else report.refuse("", `the server lets nobody create or change the admin ${describeRole(role)}.`);
    return unchanged;
  }
  if (before && holdsMarks(before.record))
    report.refuse("", `the ${describeRole(role)} holds an owner's marks, which only that owner's runs may change.`);
  if (!before) await checkNew(context, role);
  return { role, fate: before ? "updated" : "created", before, after, compositeSteps };
}

async function checkNew({ options, view }: Context<Options>, { name, client, report }: DeclaredRole): Promise<void> {
  if (client) report.missing(isExport(options) ? "" : "client_id", await view.clients.whyMissing(client.clientId));
  if (name.trim() === "" || isDotSegment(name))
    report.refuse("name", "the server would create this role, but never find it again.");
  else if (name !== name.trim()) report.warn("name", "the server keeps the spaces around this name.");
  if (!client && name.startsWith(DEFAULT_ROLE_PREFIX))
    report.warn("name", "this is not the realm's own default role, so new users will not get it.");
}

async function planAbsent(context: Context<Options>, role: DeclaredRole, before?: StoredRole): Promise<RolePlan> {
  const { options, view } = context;
  const { name, client, report } = role;
  if (!before) {
    const problem = client && (await view.clients.whyMissing(client.clientId));
    if (problem) report.warn("", `nothing is deleted, since ${problem}`);
    return { role, fate: "unchanged", compositeSteps: [] };
  }
  const risks = builtInDeletionRisks(role, options.realm);
  if (view.isOnServer) report.mark(risks);
  if (isAdminRole(role, options.realm))
    report.refuse("", `the server lets nobody delete the admin ${describeRole(role)}.`);
  else if (await isDefaultRole(context, before))
    report.refuse("", `'${name}' is the realm's default role, which cannot be deleted. Its composites can be removed.`);
  else if (holdsMarks(before.record))
    report.warn(
      "",
      `The ${describeRole(role)} holds an owner's marks. Without it, a task without owner may prune that owner's objects.`,
    );
  else if (risks.length > 0)
    report.warn("", `The ${describeRole(role)} is built in. What the server grants through it ends for every user.`);
  return { role, fate: "deleted", before, compositeSteps: [] };
}

/** It keeps its name when the realm is renamed, so the name alone cannot tell. */
async function isDefaultRole({ view }: Context, { id, name, client }: StoredRole): Promise<boolean> {
  if (client || !name.startsWith(DEFAULT_ROLE_PREFIX)) return false;
  return !view.isOnServer || (await view.settings.afterRun()).defaultRole?.id === id;
}

function checkCompositesSurvive({ isPresent, composites = {}, report }: DeclaredRole, doomed: Set<string>): void {
  if (!isPresent || doomed.size === 0) return;
  const lists = [[undefined, composites.realm_roles ?? []] as const, ...Object.entries(composites.client_roles ?? {})];
  for (const [clientId, entries] of lists)
    for (const part of namesIn(entries, "present").map((name) => roleNamed(name, clientId)))
      if (doomed.has(keyOf(part)))
        report.refuse(compositesPath(clientId), `this task deletes the ${describeRole(part)}.`);
}

function isExport({ roles }: Options): boolean {
  return roles !== undefined && !Array.isArray(roles);
}
