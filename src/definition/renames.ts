// The renames that a definition asks for with `movedFrom`.

import { SECTIONS } from "../kinds/index.js";
import { newRealm } from "../lib/export/new-realm.js";
import type { JsonMap } from "../lib/export/records.js";
import { ofClientPolicies } from "../lib/references/index.js";
import { checkFormerNames, checkMoves, type Move } from "../lib/renames/move.js";
import { lastName } from "../lib/renames/new-names.js";
import type { Report } from "../lib/task/report.js";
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
