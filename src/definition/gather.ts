// A realm as the shortest definition that turns a new realm into it.
import { SECTIONS } from "../kinds/index.js";
import { newRealm, OBJECT_KEYS } from "../lib/export/new-realm.js";
import { keyOf } from "../lib/export/objects.js";
import { type JsonMap, mapOf, without } from "../lib/export/records.js";
import type { Gathering, Skip } from "../lib/export/section.js";
import { Snapshot } from "../lib/export/snapshot.js";
import type { Address } from "../lib/reconcile/change.js";
import type { Context } from "../lib/reconcile/kind.js";
import { withoutEmpty } from "../lib/util/collections.js";
import { isMap } from "../lib/util/json.js";
import type { Options } from "./options.js";
import { reportSkipped } from "./skipped.js";

export interface GatheredRealm {
  gathered: { definition: JsonMap };
  skipped: Skip[];
  secrets: string[];
}

export async function gatherRealm(task: Context<Options>, stored: Snapshot): Promise<GatheredRealm> {
  const gathering: Gathering = {
    ...task,
    stored,
    initial: new Snapshot(newRealm(stored.name)),
    skipped: [],
    secrets: [],
  };
  const found: JsonMap = { realm: stored.name };
  for (const section of SECTIONS)
    for (const [key, value] of Object.entries((await section.gather?.(gathering)) ?? {}))
      found[key] = isMap(value) ? { ...mapOf(found[key]), ...value } : value;

  const objects = withoutEmpty(Object.fromEntries(OBJECT_KEYS.map((key) => [key, found[key]])));
  let definition: JsonMap = { ...without(found, ...OBJECT_KEYS), ...objects };
  for (const section of SECTIONS) definition = section.afterGathering?.(gathering, definition) ?? definition;
  const skipped = reportSkipped([...gathering.skipped, ...missingBuiltIns(gathering)], task.report);
  return { gathered: { definition }, skipped, secrets: gathering.secrets.sort() };
}

function missingBuiltIns({ stored, initial }: Gathering): Skip[] {
  const objectsIn = ({ record }: Snapshot): Address[] => SECTIONS.flatMap(({ objects }) => objects?.(record) ?? []);
  const held = new Set(objectsIn(stored).map(keyOf));
  // Master has other admin roles, older servers have fewer, and a renamed realm's default role keeps its old name.
  const isExpected = ({ client, name }: Address): boolean =>
    ![client, name].includes("realm-management") && name !== initial.defaultRole;
  const reason = "this realm lacks the built-in object, and a definition cannot remove one.";
  return objectsIn(initial)
    .filter((address) => !held.has(keyOf(address)) && isExpected(address))
    .map(({ kind, name }) => ({ kind, name, reason }));
}
