// The built-in objects that a realm lacks. A definition lists them under `absentBuiltIns`.
import { SECTIONS } from "../kinds/index.js";
import { isTooNewFor } from "../lib/export/new-realm.js";
import { keyOf } from "../lib/export/objects.js";
import { type JsonMap, listedIn, mapsIn } from "../lib/export/records.js";
import type { DefinitionContext, Pruning } from "../lib/export/section.js";
import type { Snapshot } from "../lib/export/snapshot.js";
import type { Address } from "../lib/reconcile/change.js";
import type { Report } from "../lib/task/report.js";
import { withoutUndefined } from "../lib/util/collections.js";
import { didYouMean } from "../lib/util/suggest.js";

export const objectsIn = (realm: JsonMap): Address[] => SECTIONS.flatMap(({ objects }) => objects?.(realm) ?? []);
const listedAsAbsent = ({ absentBuiltIns }: JsonMap): Address[] => mapsIn(absentBuiltIns) as unknown as Address[];

/**
 * Gives a function that tells whether the definition says that an object is gone, or the server's version has none.
 * It reads the definition at each call, since adapting an export adds to `absentBuiltIns`.
 */
export function absentIn(definition: JsonMap, stored: Snapshot): (address: Address) => boolean {
  let held: Set<string> | undefined;
  const isHeld = (address: Address): boolean => {
    held ??= new Set(objectsIn(stored.record).map(keyOf));
    return held.has(keyOf(address));
  };
  const isAbsent = (address: Address): boolean =>
    listedAsAbsent(definition).map(keyOf).includes(keyOf(address)) ||
    (isTooNewFor(stored.record, address) && !isHeld(address)) ||
    (address.client !== undefined && isAbsent({ kind: "client", name: address.client }));
  return isAbsent;
}

export function checkAbsentBuiltIns(definition: JsonMap, initial: JsonMap, report: Report): void {
  const [builtIn, listed] = [initial, definition].map((realm) => new Set(objectsIn(realm).map(keyOf)));
  for (const { record, path } of listedIn(definition.absentBuiltIns, "absentBuiltIns")) {
    const address = record as unknown as Address;
    const { kind, name } = address;
    const others = objectsIn(initial).flatMap((one) => (one.kind === kind ? one.name : []));
    if (!builtIn?.has(keyOf(address)))
      report.refuse(path, `a new realm has no ${kind} '${name}'.${didYouMean(name, others)}`);
    else if (listed?.has(keyOf(address))) report.refuse(path, `the definition also declares ${kind} '${name}'.`);
  }
}

/** Those that the run removes: in a realm that it creates, or where `exact` covers their kind. The others are skipped. */
export function builtInsToRemove(context: DefinitionContext, pruning: Pruning): Address[] {
  const { definition, stored, isNewRealm, isExact, skipped } = context;
  const objects = SECTIONS.find((section) => section.pruning === pruning)?.objects;
  const absent = new Set(listedAsAbsent(definition).map(keyOf));
  const present = absent.size > 0 ? (objects?.(stored.record) ?? []).filter((one) => absent.has(keyOf(one))) : [];
  if (!pruning.keepsBuiltIns && (isNewRealm || isExact(pruning.name))) return present;
  const reason = pruning.keepsBuiltIns
    ? "the server lets nobody delete this built-in object."
    : `a built-in object is removed only where exact covers ${pruning.name}.`;
  skipped.push(...present.map((at) => ({ kind: at.kind, name: at.name, reason, at })));
  return [];
}

export function gatherAbsentBuiltIns(stored: Snapshot, initial: Snapshot): Partial<Address>[] {
  const held = new Set(objectsIn(stored.record).map(keyOf));
  // Master has other admin roles, and a renamed realm's default role keeps its old name. Roles go with their client.
  const isExpected = (address: Address): boolean =>
    ![address.client, address.name].includes("realm-management") &&
    address.name !== initial.defaultRole &&
    !isTooNewFor(stored.record, address) &&
    (address.client === undefined || stored.clients.has(address.client));
  return objectsIn(initial.record)
    .filter((address) => !held.has(keyOf(address)) && isExpected(address))
    .map(withoutUndefined);
}
