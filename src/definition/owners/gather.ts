// The part of a gathered definition that one owner has.
import { type JsonMap, mapValues } from "../../lib/export/records.js";
import type { Gathering } from "../../lib/export/section.js";
import { isEmpty, withoutEmpty } from "../../lib/util/collections.js";
import { isMap } from "../../lib/util/json.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { PRUNINGS } from "../options.js";
import { Inventory, ownershipIn } from "./inventory.js";

/** It has none of the realm's settings. The gathering's `secrets` lose those of the other objects. */
export async function gatherOwned(gathering: Gathering, whole: JsonMap, owner: string): Promise<JsonMap> {
  const ownership = ownershipIn(gathering.stored, owner);
  const owners = ownership.marks.map((marks) => marks.owner);
  if (!owners.includes(owner))
    gathering.report.warn("owner", `nothing in this realm belongs to '${owner}'.${didYouMean(owner, owners)}`);

  const inventory = await Inventory.read(gathering, ({ ownable }) => ownable.entriesIn(whole).length > 0);
  const entries = PRUNINGS.flatMap(({ ownable }) => ownable.entriesIn(whole)).filter(({ address }) =>
    inventory.at(address).some((object) => ownership.isOwn(object)),
  );
  const kept = new Set<unknown>(entries.map(({ record }) => record));
  const keepOnly = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.filter((item) => kept.has(item));
    return isMap(value) ? withoutEmpty(mapValues(value, keepOnly)) : undefined;
  };
  const objects = Object.assign(
    keepOnly(whole) as JsonMap,
    ...PRUNINGS.map(({ ownable }) => ownable.keepOnly?.(whole, kept)),
  );

  const names = entries.flatMap(({ address, record }) => [address.name, record.name]);
  const isOwn = (place: string): boolean => {
    const [, list = "", rest = ""] = /^(\w+)\[(.*)$/s.exec(place) ?? [];
    const isListed = !(list in whole) || !isEmpty(objects[list]);
    return isListed && names.some((name) => rest.startsWith(`${name}].`) || rest.startsWith(`${name}: `));
  };
  gathering.secrets = gathering.secrets.filter(isOwn);
  return { realm: whole.realm, defaultsVersion: whole.defaultsVersion, ...withoutEmpty(objects) };
}
