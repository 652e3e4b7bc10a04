// A gathered definition as the files of a folder, which merge into it again.
import { SECTIONS } from "../../kinds/index.js";
import { OBJECT_KEYS } from "../../lib/export/new-realm.js";
import { type JsonMap, mapsIn } from "../../lib/export/records.js";
import { groupBy, snakeCase } from "../../lib/util/collections.js";
import { isMap } from "../../lib/util/json.js";
import { safeNames } from "./safe-names.js";

const SETTINGS_FILE = "realm.yml";

/** By each file's path within the folder, what it holds. */
export function splitDefinition(definition: JsonMap): Map<string, JsonMap> {
  const pathsOfRecords = new Map<unknown, string>();
  const ownFiles = SECTIONS.flatMap((section) => section.ownFiles?.(definition) ?? []);
  for (const [folder, own] of groupBy(ownFiles, (file) => file.folder)) {
    const safe = safeNames(
      own.map(({ name }) => name),
      "-",
    );
    for (const { name, records } of own)
      for (const record of records) pathsOfRecords.set(record, `${folder}/${safe(name)}.yml`);
  }

  const files = new Map<string, JsonMap>([[SETTINGS_FILE, {}]]);
  /** The map that `keys` lead to in a file. */
  const mapIn = (path: string, keys: string[]): JsonMap => {
    if (!files.has(path)) files.set(path, {});
    return keys.reduce((map, key) => ownValue(map, key, {}), files.get(path) as JsonMap);
  };
  const place = (value: unknown, keys: string[], key: string, usualPath: string): void => {
    if (isMap(value) && Object.keys(value).length > 0)
      for (const [own, child] of Object.entries(value)) place(child, [...keys, key], own, usualPath);
    else if (Array.isArray(value) && value.length > 0)
      for (const item of value)
        ownValue<unknown[]>(mapIn(pathsOfRecords.get(item) ?? usualPath, keys), key, []).push(item);
    else mapIn(usualPath, keys)[key] = value;
  };
  // A file starts with the object that it is named after.
  const mainRecords = new Set(ownFiles.map(({ records }) => records[0]));
  const hasMainRecords = ([, value]: [string, unknown]): number =>
    Number(mapsIn(value).some((one) => mainRecords.has(one)));
  for (const [key, value] of Object.entries(definition).sort(
    (one, other) => hasMainRecords(other) - hasMainRecords(one),
  )) {
    const holdsObjects = OBJECT_KEYS.includes(key) || mapsIn(value).length > 0;
    place(value, [], key, holdsObjects ? `${snakeCase(key).replaceAll("_", "-")}.yml` : SETTINGS_FILE);
  }
  return files;
}

/** A client may be called `constructor`, which every map inherits. */
function ownValue<T>(map: JsonMap, key: string, initial: T): T {
  if (!Object.hasOwn(map, key))
    Object.defineProperty(map, key, { value: initial, enumerable: true, writable: true, configurable: true });
  return map[key] as T;
}
