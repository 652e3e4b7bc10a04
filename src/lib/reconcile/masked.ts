// Secrets that the server shows only as a mask, such as the mail password, and that therefore cannot be compared.
import { createHmac } from "node:crypto";
import type { Schema } from "../schema/schema.js";
import type { Report } from "../task/report.js";
import { isVaultReference, MASK } from "../util/masks.js";

/** Stored on servers: a change of format needs a new version, and must still recognise this one. */
export function fingerprintOf(key: string, owner: string, secret: string): string {
  return `realmkit:v1:${createHmac("sha256", key).update(`${owner}\0${secret}`).digest("hex")}`;
}

export function isFingerprint(value: string): boolean {
  return value.startsWith("realmkit:");
}

/** The key, in the secret's own map, that holds its fingerprint. */
export function fingerprintKey(secretKey: string): string {
  return `realmkit.fingerprint.${secretKey}`;
}

export const maskedOptions = {
  rewrite_masked: {
    type: "boolean",
    default: false,
    description: "Write the secrets that the server masks on every run, although they cannot be compared.",
  },
  password_key: {
    type: "string",
    minLength: 16,
    secret: true,
    description:
      "A random secret of yours, of 16 characters or more. With it, a masked secret is stored with a fingerprint, by which later runs notice a new value.",
  },
} as const satisfies Record<string, Schema>;

type TextMap = Record<string, string>;

export interface MaskedMap {
  /** The map's option, such as `smtp_server`. */
  option: string;
  /** Names the object, so that one secret has different fingerprints in two places. */
  owner: string;
  secretKeys: readonly string[];
  stored: TextMap;
  /** The map with the task's values merged in. */
  merged: TextMap;
  /** What the caller found out about the task's secrets in another way, such as by trying them. */
  compared?: Comparisons;
}

export type Comparisons = Record<string, "same" | "different">;

export interface Settlement {
  /** What to store. It equals the stored map where nothing must be written. */
  map: TextMap;
  /** The diff's text for each secret that is written without being known to differ, by option path. */
  notes: TextMap;
  unverified: string[];
}

/** Decides which declared secrets are written. `changesAnyway` tells whether the rest of the object makes for a write. */
export function settleMasked(
  { option, owner, secretKeys, stored, merged, compared = {} }: MaskedMap,
  changesAnyway: (map: TextMap) => boolean,
  { rewrite_masked, password_key }: { rewrite_masked: boolean; password_key?: string },
  report: Report,
): Settlement {
  const fingerprint = (key: string): string | undefined =>
    password_key && fingerprintOf(password_key, `${owner}/${option}.${key}`, merged[key] ?? "");
  const hidden = secretKeys.filter(
    (key) => stored[key] === MASK && merged[key] && merged[key] !== MASK && !isVaultReference(merged[key]),
  );
  const outdated = hidden.filter(
    (key) => compared[key] === "different" || (password_key && stored[fingerprintKey(key)] !== fingerprint(key)),
  );
  const asStored = { ...merged, ...Object.fromEntries(hidden.map((key) => [key, MASK])) };

  if (outdated.length === 0 && !(rewrite_masked && hidden.length > 0) && !changesAnyway(asStored)) {
    const unverified = password_key ? [] : hidden.filter((key) => !compared[key]).map((key) => `${option}.${key}`);
    for (const path of unverified)
      report.warn(
        path,
        "the server masks this value, so a new one would go unnoticed. Set password_key to notice it, or rewrite_masked to write it.",
      );
    return { map: asStored, notes: {}, unverified };
  }
  const map = { ...merged };
  for (const key of secretKeys.filter((one) => merged[one] !== MASK)) {
    const value = merged[key] && !isVaultReference(merged[key]) && fingerprint(key);
    if (value) map[fingerprintKey(key)] = value;
    else delete map[fingerprintKey(key)];
  }
  const isKnownToDiffer = (key: string): boolean =>
    compared[key] === "different" || (outdated.includes(key) && stored[fingerprintKey(key)] !== undefined);
  const rewritten = hidden.filter((key) => !isKnownToDiffer(key));
  return {
    map,
    notes: Object.fromEntries(rewritten.map((key) => [`${option}.${key}`, "(hidden, written again)"])),
    unverified: [],
  };
}
