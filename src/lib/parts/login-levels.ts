// A client can ask for a level of authentication (an ACR value): by a name from a map, or by a number of the browser flow.

import type { ClientFields } from "../keycloak/clients.js";
import type { RealmRepresentation } from "../keycloak/realm.js";
import { isMap } from "../util/json.js";

/** An attribute of the realm or the client: JSON that gives each name its number. */
export const LEVEL_MAP = "acr.loa.map";

const LEVEL_ATTRIBUTES = ["default.acr.values", "minimum.acr.value"];

export interface AskedLevel {
  attribute: string;
  level: string;
}

export function levelsAskedBy({ attributes = {} }: ClientFields): AskedLevel[] {
  return LEVEL_ATTRIBUTES.flatMap((attribute) =>
    String(attributes[attribute] ?? "")
      .split("##")
      .flatMap((level) => (level === "" ? [] : { attribute, level })),
  );
}

/** A client's own map replaces the realm's. */
export function levelNamesFor(client: ClientFields, realm: RealmRepresentation): string[] {
  const own = namesInLevelMap(client.attributes?.[LEVEL_MAP]) ?? [];
  return own.length > 0 ? own : (namesInLevelMap(realm.attributes?.[LEVEL_MAP]) ?? []);
}

/** Undefined for a text that the server cannot read as such a map. */
export function namesInLevelMap(text = ""): string[] | undefined {
  try {
    const map: unknown = JSON.parse(text.trim() || "{}");
    const isNumber = (value: unknown): boolean => typeof value !== "boolean" && Number.isFinite(Number(value));
    return isMap(map) && Object.values(map).every(isNumber) ? Object.keys(map) : undefined;
  } catch {
    return undefined;
  }
}

/** The names that `after` gives a lower number than `before`. Both are texts of a level map. */
export function loweredLevels(before = "", after = ""): string[] {
  const shared = (namesInLevelMap(before) ?? []).filter((name) => namesInLevelMap(after)?.includes(name));
  return shared.filter((name) => Number(JSON.parse(after)[name]) < Number(JSON.parse(before)[name]));
}
