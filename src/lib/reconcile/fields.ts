// The kinds of field that a table lists. Each gives the option's schema, and how two values compare.
import { toBoolean } from "../schema/coerce.js";
import { storedKeys, texts } from "../schema/common.js";
import type { Schema } from "../schema/schema.js";
import type { Report } from "../task/report.js";

export interface Field {
  /** A `set` is a list whose order does not count. A `map` merges by key. */
  form: "scalar" | "set" | "list" | "map";
  schema: Schema;
  /** What it means when the server leaves the field out. */
  unset: unknown;
  /** What a new object has, if that is not `unset`. */
  initial?: unknown;
  /** The server stores any name here, and ignores or trips over those that are not in this list of its own. */
  offeredAs?: string;
  /** The server or its clients keep it up to date, so no definition resets it. */
  isMaintained?: true;
  /** For a map: keys that the server writes by itself. */
  serversKeys?: readonly string[];
  /** For a map: what removes a key in an update. The default is null. */
  removedAs?: string;
  /** For a map: the keys that are true or false. */
  flagKeys?: RegExp;
  /** For a map: whether all keys that the server reads are in camelCase. */
  hasCamelKeys?: true;
  /** For a map: whether it also hides the keys that the schema does not mark, but whose names suggest a secret. */
  mayHoldSecrets?: true;
}

type More = Partial<Omit<Field, "schema">> & { schema?: Schema };

function field(form: Field["form"], unset: unknown, schema: Schema, description: string, more: More = {}): Field {
  return { form, unset, ...more, schema: { ...schema, description, ...more.schema } };
}

export function flag(description: string, initial = false, schema: Schema = {}): Field {
  return field("scalar", false, { type: "boolean", ...schema }, description, { initial });
}

/** One of Java's `int`s. */
export function number(description: string, initial = 0): Field {
  return field("scalar", 0, { type: "integer", minimum: -(2 ** 31), maximum: 2 ** 31 - 1 }, description, { initial });
}

/** One of Java's `long`s. */
export function longNumber(description: string): Field {
  return field("scalar", 0, { type: "integer" }, description);
}

export function text(description: string, more?: More): Field {
  return field("scalar", "", { type: "string", maxLength: 255 }, description, more);
}

export function choice(description: string, choices: readonly string[], initial?: string): Field {
  return field("scalar", "", { type: "string", enum: choices }, description, { initial });
}

export function set(description: string, more?: More): Field {
  return field("set", [], texts, description, more);
}

export function list(description: string, initial?: string[]): Field {
  return field("list", [], texts, description, { initial });
}

/** A map of texts, in which an empty value removes its key. */
export function map(description: string, more?: More): Field {
  return field(
    "map",
    {},
    { type: "object", additionalProperties: { type: "string" }, ...storedKeys, spelling: "json" },
    description,
    more,
  );
}

/** For a map's `properties`: keys whose values are never shown. */
export function secretKeys(descriptions: Record<string, string>): Record<string, Schema> {
  const entries = Object.entries(descriptions);
  return Object.fromEntries(entries.map(([key, description]) => [key, { type: "string", secret: true, description }]));
}

/** The server reads all but `true` as false, even `yes`. What it has `stored` already stays, however odd. */
export function flagText(text: string, stored: unknown): string {
  return text === stored ? text : String(toBoolean(text));
}

/** For a map's `flagKeys`. A `*` stands for any text. */
export function anyKeyOf(...keys: string[]): RegExp {
  return new RegExp(`^(${keys.join("|").replaceAll(".", "\\.").replaceAll("*", ".*")})$`);
}

/** Warns of each flag among the keys of `declared` that is neither true nor false in `after`, the map as it will be stored. */
export function warnOfOddFlags(
  report: Report,
  flagKeys: RegExp,
  declared = {},
  after: Record<string, unknown> = {},
): void {
  for (const key of Object.keys(declared).filter((one) => flagKeys.test(one)))
    if (!/^(true|false|)$/i.test(String(after[key] ?? "")))
      report.warn(key, `the server reads '${after[key]}' as false. Write true or false.`);
}
