// Removes the objects that the server has and the definition lacks.

import { SECTIONS } from "../kinds/index.js";
import { keyOf } from "../lib/export/objects.js";
import { type JsonMap, mapOf } from "../lib/export/records.js";
import type { DefinitionContext, Pruning } from "../lib/export/section.js";
import { type Address, describeAddress } from "../lib/reconcile/change.js";
import type { Work } from "../lib/reconcile/step.js";
import { readingsOf } from "../lib/references/index.js";
import { groupBy, indexBy } from "../lib/util/collections.js";
import { counted } from "../lib/util/wording.js";
import { builtInsToRemove } from "./built-ins.js";
import { PRUNINGS } from "./options.js";
import type { Boundaries } from "./owners/boundaries.js";
import type { SkippedEntry } from "./skippable.js";

/** Each kind goes before what it may refer to. */
const IN_ORDER = PRUNINGS.toReversed().sort((one, other) => Number(one.goesLast ?? 0) - Number(other.goesLast ?? 0));

/** `given` is the definition as it was written. `passedOver` are the places in the definition that were not read, and may hold objects. */
export async function planRemovals(
  context: DefinitionContext,
  given: JsonMap,
  passedOver: string[],
  skippedEntries: SkippedEntry[],
  boundaries: Boundaries,
): Promise<Work[]> {
  const incomplete = new Set(skippedEntries.map(({ section }) => section.pruning));
  const removals = await findRemovals(context, incomplete, boundaries);
  if (removals.size === 0) return [];
  for (const path of passedOver)
    context.report.refuse(
      path,
      "this is not read, and prune would remove any object that it declares. Correct or delete it.",
    );
  for (const [pruning, addresses] of removals) {
    const unlisted = addresses.filter((address) => !context.isAbsent(address));
    checkListsAreGiven({ ...context, definition: given }, pruning, unlisted);
  }
  checkNotReferredTo(context);

  // All are marked first, so that no removal warns of what goes in the same run.
  for (const address of context.pruned) context.view.planAbsent(address);
  const work: Work[][] = [];
  for (const [pruning, addresses] of removals) work.push(await pruning.remove(context, addresses));
  return work.flat();
}

/** Of an `incomplete` kind nothing goes, since a skipped entry may declare any of its objects. */
async function findRemovals(
  context: DefinitionContext,
  incomplete: Set<Pruning | undefined>,
  boundaries: Boundaries,
): Promise<Map<Pruning, Address[]>> {
  const removals = new Map<Pruning, Address[]>();
  let sparers: ((address: Address) => string | undefined)[] | undefined;
  for (const pruning of IN_ORDER) {
    if (incomplete.has(pruning)) {
      if (context.prunes(pruning.name))
        context.pruneReport.warn("", `nothing of ${pruning.name} is removed, since some entries were skipped.`);
      continue;
    }
    const addresses: Address[] = [];
    const unlisted = context.view.isOnServer && context.prunes(pruning.name) ? await pruning.unlisted(context) : [];
    for (const address of await boundaries.removable(pruning, builtInsToRemove(context, pruning), unlisted)) {
      sparers ??= await Promise.all(SECTIONS.flatMap(({ spares }) => spares?.(context) ?? []));
      const [reason] = sparers.flatMap((whySpared) => whySpared(address) ?? []);
      if (reason) context.skipped.push({ kind: address.kind.replace(/^user /, ""), name: address.name, reason });
      else addresses.push(address);
    }
    if (addresses.length > 0) removals.set(pruning, addresses);
    context.pruned = context.pruned.concat(addresses);
  }
  return removals;
}

/** A file that was cut short, or an export that was made in part, looks like a wish to remove everything. */
function checkListsAreGiven(
  { definition, pruneReport }: DefinitionContext,
  pruning: Pruning,
  addresses: Address[],
): void {
  const isExport = "keycloakVersion" in definition;
  for (const [list, alike] of groupBy(addresses, (address) => pruning.listOf(address).join("."))) {
    const keys = pruning.listOf(alike[0]);
    if (keys.reduce<unknown>((value, key) => mapOf(value)[key], definition) !== undefined) continue;
    const lost = counted(alike.length, alike[0].kind);
    if (isExport && pruning.isInEveryExport && !(String(keys[0]) in definition))
      pruneReport.refuse(
        "",
        `this export has no ${keys[0]} at all, so it is only a part of its realm, and ${lost} would be removed. Export everything, or leave ${pruning.name} out of prune.`,
      );
    else
      pruneReport.warn(
        "",
        `the definition has no ${list}, which removes ${lost}. If that is meant, give ${list} as empty.`,
      );
  }
}

function checkNotReferredTo({ definition, references, pruned, pruneReport }: DefinitionContext): void {
  const byKey = indexBy(pruned, keyOf);
  for (const address of new Set(
    references(definition)
      .flatMap(readingsOf)
      .flatMap((one) => byKey.get(keyOf(one)) ?? []),
  )) {
    const text = `${describeAddress(address)} would be removed, but the definition refers to it. Declare it.`;
    const referring = references(definition).filter((one) => readingsOf(one).map(keyOf).includes(keyOf(address)));
    pruneReport.add({ level: "mistake", path: "", text, about: referring.map(({ path }) => path) });
  }
}
