// One plan for a whole definition: every kind plans its section against one view of the realm.

import { SECTIONS } from "../kinds/index.js";
import { newRealm } from "../lib/export/new-realm.js";
import { type DefinitionContext, PHASES, type Section, type Skip, type Writes } from "../lib/export/section.js";
import { Snapshot } from "../lib/export/snapshot.js";
import type { Context } from "../lib/reconcile/kind.js";
import { stepsOf, type Work } from "../lib/reconcile/step.js";
import type { RenamePlan } from "../lib/renames/plan.js";
import { pathAsTyped } from "../lib/schema/option-path.js";
import { isEmpty } from "../lib/util/collections.js";
import { absentIn, objectsIn } from "./built-ins.js";
import type { Checked } from "./check.js";
import type { Verdicts } from "./expect/verdicts.js";
import { exactNames, type Options, prunedNames } from "./options.js";
import { Boundaries } from "./owners/boundaries.js";
import { findClaims } from "./owners/claims.js";
import { othersIn, ownershipIn } from "./owners/inventory.js";
import { planMarks } from "./owners/marking.js";
import { checkRoleIsFree } from "./owners/names.js";
import { warnOfReach } from "./owners/reach.js";
import { planRemovals } from "./prune.js";
import { schema } from "./schema.js";
import { maySkip, planSkippingFaults, type SkippedEntry } from "./skippable.js";
import { reportSkipped, unknownSetting } from "./skipped.js";

export interface RealmPlan {
  steps: Work[];
  skipped: Skip[];
  unverified: string[];
  expectations?: Verdicts;
}

export async function planDefinition(
  task: Context<Options>,
  { definition, unknownKeys, ...checked }: Checked,
  stored: Snapshot,
  /** The renames that come before this plan, and that `stored` shows as done. */
  renames?: RenamePlan,
): Promise<RealmPlan> {
  const { api, view, options } = task;
  const report = task.report.standingAlone();
  const identity = await api.identity();
  const passedOver = unknownKeys.filter(({ value }) => mayHoldObjects(value)).map(({ path }) => path);
  const adapted = structuredClone(definition);
  const ownership = ownershipIn(stored, options.owner);
  view.ownership.plan(ownership);
  if (options.owner !== undefined) checkRoleIsFree(options.owner, stored, report);
  const context: DefinitionContext = {
    ...task,
    report: report.within("definition"),
    pruneReport: report.within("prune"),
    definition: adapted,
    stored,
    initial: new Snapshot(newRealm(stored.name)),
    own: identity.realm === options.realm ? identity : undefined,
    prunes: (name) => prunedNames(options).includes(name),
    isExact: (name) => exactNames(options).includes(name),
    coversBuiltIns: options.exact === true && options.owner === undefined,
    isOthers: othersIn(stored, ownership),
    isAbsent: absentIn(adapted, stored),
    isNewRealm: !view.isOnServer || view.isJustCreated,
    passOver: (path) => passedOver.push(path),
    skipped: unknownKeys.map(unknownSetting),
    references: (realm) => SECTIONS.flatMap(({ references }) => references?.(realm) ?? []),
    changes: renames?.changes ?? [],
    matchedIds: new Map(),
    pruned: [],
    unverified: [],
  };
  for (const section of SECTIONS) await section.adapt?.(context);
  for (const section of SECTIONS) await section.fillDefaults?.(context);
  // Every name is known before any kind is planned, so the definition's order does not count.
  for (const realm of [stored.record, context.definition])
    for (const address of objectsIn(realm)) view.planPresent(address);

  const skippedEntries = [...checked.skippedEntries];
  const writes = await planWrites(context, skippedEntries);
  const boundaries = await Boundaries.of(context, ownership);
  const claims = findClaims(context, ownership, boundaries.listed, options.take_over_from ?? []);
  const removals = await planRemovals(context, definition, passedOver, skippedEntries, boundaries);
  warnOfReach(boundaries, renames?.pending ?? []);
  const marks = planMarks(boundaries, claims, renames?.pending ?? []);
  // The steps add to this list what the server refuses.
  const { skipped } = context;
  const found = [...skipped.splice(0), ...skippedEntries];
  for (const skip of reportSkipped(found, report)) skipped.push(skip);
  return {
    steps: [...marks.first, ...writes, ...marks.beforeRemovals, ...removals, ...marks.last],
    skipped,
    unverified: context.unverified.map((path) => pathAsTyped(path, options.definition, schema)),
  };
}

async function planWrites(context: DefinitionContext, skippedEntries: SkippedEntry[]): Promise<Work[]> {
  const planned = new Map(SECTIONS.map((section): [Section, Writes[]] => [section, []]));
  for (const phase of PHASES) {
    for (const section of SECTIONS.filter(({ plannedIn = "objects" }) => plannedIn === phase)) {
      const writes = maySkip(section, context.isExact)
        ? await planSkippingFaults(section, context, skippedEntries)
        : ((await section.plan?.(context)) ?? {});
      planned.get(section)?.push(writes);
      context.changes = context.changes.concat(stepsOf(Object.values(writes).flat()).flatMap(({ changes }) => changes));
    }
  }
  for (const section of SECTIONS) planned.get(section)?.push((await section.afterPlans?.(context)) ?? {});
  return PHASES.flatMap((phase) => [...planned.values()].flat().flatMap((writes) => writes[phase] ?? []));
}

/** A list or a map, also as JSON text. */
function mayHoldObjects(value: unknown): boolean {
  return typeof value === "string" ? /^\s*[[{]/.test(value) : typeof value === "object" && !isEmpty(value);
}
