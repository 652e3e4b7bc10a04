// A realm as the shortest definition that turns a new realm into it.

import { SECTIONS } from "../kinds/index.js";
import { DEFAULTS_VERSION, newRealm, OBJECT_KEYS } from "../lib/export/new-realm.js";
import { type JsonMap, mapOf, without } from "../lib/export/records.js";
import type { Gathering, Skip } from "../lib/export/section.js";
import { Snapshot } from "../lib/export/snapshot.js";
import type { Context } from "../lib/reconcile/kind.js";
import { withoutEmpty } from "../lib/util/collections.js";
import { isMap } from "../lib/util/json.js";
import { gatherAbsentBuiltIns } from "./built-ins.js";
import type { Options } from "./options.js";
import { gatherOwned } from "./owners/gather.js";
import { refuseUnfinishedRenames } from "./renames.js";
import { reportSkipped } from "./skipped.js";
import { refusedParts } from "./trial.js";

export interface GatheredRealm {
  gathered: { definition: JsonMap };
  skipped: Skip[];
  secrets: string[];
  unverified: string[];
}

export async function gatherRealm(task: Context<Options>, stored: Snapshot): Promise<GatheredRealm> {
  refuseUnfinishedRenames(stored);
  const gathering: Gathering = {
    ...task,
    stored,
    initial: new Snapshot(newRealm(stored.name)),
    skipped: [],
    secrets: [],
    unverified: [],
  };
  const found: JsonMap = { realm: stored.name, defaultsVersion: DEFAULTS_VERSION };
  for (const section of SECTIONS)
    for (const [key, value] of Object.entries((await section.gather?.(gathering)) ?? {}))
      found[key] = isMap(value) ? { ...mapOf(found[key]), ...value } : value;

  const objects = withoutEmpty(Object.fromEntries(OBJECT_KEYS.map((key) => [key, found[key]])));
  const absentBuiltIns = gatherAbsentBuiltIns(stored, gathering.initial);
  let definition: JsonMap = { ...without(found, ...OBJECT_KEYS), ...objects, ...withoutEmpty({ absentBuiltIns }) };
  for (const section of SECTIONS) definition = section.afterGathering?.(gathering, definition) ?? definition;
  const { owner } = task.options;
  if (owner !== undefined) definition = await gatherOwned(gathering, definition, owner);
  // One owner's part refers to what others have, which a new realm lacks.
  const refused = owner === undefined ? await refusedParts(task, definition) : [];
  const skipped = reportSkipped([...gathering.skipped, ...refused], task.report);
  return { gathered: { definition }, skipped, secrets: gathering.secrets.sort(), unverified: gathering.unverified };
}
