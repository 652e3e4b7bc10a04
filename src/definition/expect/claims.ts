// Compares a token's claims with what is expected of them.
import { isMap } from "../../lib/util/json.js";
import type { TokenExpectation } from "./schema.js";

type Listed = TokenExpectation["has"];

/** Each path with its values. Without any, the path itself is meant. */
export function entriesOf(listed: Listed = {}): [path: string, values: string[]][] {
  if (Array.isArray(listed)) return listed.map((path) => [path, []]);
  return Object.entries(listed).map(([path, values]) => [path, [values].flat().filter((value) => value !== "")]);
}

/** A phrase for each difference, such as "aud lacks 'ledger'". */
export function differences(claims: object, { has, lacks }: Pick<TokenExpectation, "has" | "lacks">): string[] {
  const missing = entriesOf(has).flatMap(([path, values]) => {
    const held = valuesAt(claims, path);
    if (!held) return `there is no ${path}`;
    const lacking = values.filter((value) => !held.includes(value));
    return lacking.length > 0 ? `${path} lacks ${quoted(lacking)} (it has ${quoted(held) || "nothing"})` : [];
  });
  const unwanted = entriesOf(lacks).flatMap(([path, values]) => {
    const held = valuesAt(claims, path);
    if (held && values.length === 0) return `there is ${path}`;
    const present = values.filter((value) => held?.includes(value));
    return present.length > 0 ? `${path} has ${quoted(present)}` : [];
  });
  return [...missing, ...unwanted];
}

function quoted(values: string[]): string {
  return values.map((value) => `'${value}'`).join(", ");
}

/** A list's members, a map's keys, the words of `scope`, or the one value. Undefined if there is no such claim. */
function valuesAt(claims: object, path: string): string[] | undefined {
  const found = claimsAt(claims, path);
  if (found.length === 0) return undefined;
  if (path === "scope") return found.join(" ").split(" ").filter(Boolean);
  return found.flat().flatMap((value) => (isMap(value) ? Object.keys(value) : String(value)));
}

/** A key may hold dots itself, as a client's id or a URL does, so every reading of the path counts. */
function claimsAt(value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value.flatMap((member) => claimsAt(member, path));
  if (!isMap(value)) return [];
  return Object.entries(value).flatMap(([key, child]) => {
    if (key === path) return [child];
    return path.startsWith(`${key}.`) ? claimsAt(child, path.slice(key.length + 1)) : [];
  });
}
