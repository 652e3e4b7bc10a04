// The renames that a definition asks for with `movedFrom`.

import { SECTIONS } from "../kinds/index.js";
import { newRealm } from "../lib/export/new-realm.js";
import { type JsonMap, mapOf, mapsIn, textsIn } from "../lib/export/records.js";
import type { Snapshot } from "../lib/export/snapshot.js";
import type { Context } from "../lib/reconcile/kind.js";
import { ofClientPolicies } from "../lib/references/index.js";
import { checkFormerNames, checkMoves, type Move } from "../lib/renames/move.js";
import { lastName } from "../lib/renames/new-names.js";
import { planRenames, type RenamePlan, startPreview } from "../lib/renames/plan.js";
import { RenamePreview } from "../lib/renames/preview.js";
import { isStandIn } from "../lib/renames/stand-in-names.js";
import { Failure } from "../lib/task/problems.js";
import type { Report } from "../lib/task/report.js";
import { sortedSet } from "../lib/util/collections.js";
import { firstNames } from "../lib/util/wording.js";
import { objectsIn } from "./built-ins.js";

/** The paths of `report` start at the definition. */
export function movesIn(definition: JsonMap, report: Report): Move[] {
  return SECTIONS.flatMap(({ moves }) => moves?.(definition, report) ?? []);
}

export function checkRenames(definition: JsonMap, realm: string, report: Report): void {
  const moves = movesIn(definition, report);
  if (moves.length === 0) return;
  const declared = [...objectsIn(definition), ...moves];
  const found = report.mistakes.all.length;
  checkMoves(moves, realm, declared, objectsIn(newRealm(realm)));
  // Otherwise it is unclear which names are former ones.
  if (report.mistakes.all.length > found) return;
  const namesOf = (wanted: string): string[] => declared.flatMap(({ kind, name }) => (kind === wanted ? name : []));
  const surroundings = {
    clientIds: namesOf("client"),
    scopeNames: namesOf("client scope"),
    sharedGroupNames: namesOf("group").map(lastName),
  };
  const references = [
    ...SECTIONS.flatMap((section) => section.references?.(definition) ?? []),
    ...ofClientPolicies(definition),
  ];
  checkFormerNames(moves, references, surroundings, report);
}

/**
 * Conditions may still name the stand-ins of a rename that this definition does not ask for. So they are hidden from its
 * plan, where `prune` would delete them and `exact` would take them from their roles and clients.
 */
export async function planRenamesIn(
  context: Context,
  moves: Move[],
  stored: Snapshot,
): Promise<RenamePlan | undefined> {
  const plan = await planRenames(context, moves);
  const standIns = standInsOf(stored);
  // A plan of renames hides every stand-in already.
  if (plan || standIns.length === 0) return plan;
  context.report.warn("", describeUnfinished(standIns));
  const endOfPreview = startPreview(context, new RenamePreview([], { clientIds: [] }));
  return { pending: [], changes: [], first: [endOfPreview], last: [] };
}

/** The conditions of such a realm name stand-ins, and would mean something else in any other realm. */
export function refuseUnfinishedRenames(stored: Snapshot): void {
  const standIns = standInsOf(stored);
  if (standIns.length > 0) throw new Failure(`Cannot gather realm '${stored.name}': ${describeUnfinished(standIns)}`);
}

function standInsOf(stored: Snapshot): string[] {
  const subFlows = mapsIn(stored.record.authenticatorConfig).map(({ config }) => mapOf(config).flow_to_check);
  return sortedSet([...stored.rolesIn().keys(), ...stored.scopes.keys(), ...textsIn(subFlows)].filter(isStandIn));
}

function describeUnfinished(standIns: string[]): string {
  return `a rename is under way or was interrupted, and has left ${firstNames(standIns)}. Run its task again with the same movedFrom, or delete these once no condition names them.`;
}
