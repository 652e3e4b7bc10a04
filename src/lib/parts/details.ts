// What roles and groups have alike: a description, and attributes that each hold a list of values.
import { isDeepStrictEqual } from "node:util";
import { text } from "../schema/common.js";
import type { Infer, Schema } from "../schema/schema.js";
import type { Report } from "../task/report.js";
import { withoutEmpty, withSortedKeys } from "../util/collections.js";

export const detailOptions = {
  description: { ...text, description: "What it is for. Empty text removes it." },
  attributes: {
    type: "object",
    additionalProperties: { anyOf: [text, { type: "array", items: text }] },
    nullRemoves: true,
    description:
      "Merged by key. Each key has a value or a list of values, whose order does not count. Null, empty text or `[]` removes a key.",
  },
} as const satisfies Record<string, Schema>;

export type DetailOptions = Infer<{ properties: typeof detailOptions }>;

export interface Details {
  description?: string;
  attributes?: Record<string, string[]>;
}

export function checkDetails({ attributes = {} }: DetailOptions, report: Report): void {
  if (Object.keys(attributes).some((key) => key === "" || key.length > text.maxLength))
    report.refuse("attributes", `a key must have 1 to ${text.maxLength} characters.`);
}

/** All that a write must send. Where the task gives `attributes`, those for which `prunes` holds go unless it lists them. */
export function mergeDetails(stored: Details, declared: DetailOptions, prunes: (key: string) => boolean): Details {
  const kept = Object.entries(stored.attributes ?? {}).filter(([key]) => !declared.attributes || !prunes(key));
  const given = Object.entries(declared.attributes ?? {}).map(([key, value]): [string, string[]] => [
    key,
    value === "" ? [] : [value].flat(),
  ]);
  return {
    ...withoutEmpty({ description: declared.description ?? stored.description }),
    attributes: Object.fromEntries([...new Map([...kept, ...given])].filter(([, values]) => values.length > 0)),
  };
}

/**
 * Makes the planned changes from `before` to `after` in `current`, which someone else may have edited since. Unchanged
 * attributes are left out, so that the server keeps its own.
 */
export function reapplyDetails(before: Details, after: Details, current: Details): Details {
  const old = new Map(Object.entries(before.attributes ?? {}));
  const next = new Map(Object.entries(after.attributes ?? {}));
  const changedKeys = [...old.keys(), ...next.keys()].filter((key) => !isDeepStrictEqual(old.get(key), next.get(key)));
  const changes = {
    description: (before.description ?? "") === (after.description ?? "") ? undefined : (after.description ?? ""),
    attributes: Object.fromEntries(changedKeys.map((key) => [key, next.get(key) ?? []])),
  };
  const merged = mergeDetails(current, changes, () => false);
  return changedKeys.length > 0 ? merged : { description: merged.description };
}

/** The order of an attribute's values does not count, since the server stores none. */
export function haveSameDetails(one: Details, other: Details): boolean {
  const normal = ({ description, attributes = {} }: Details): unknown => [
    description || "",
    new Map(Object.entries(attributes).map(([key, values]) => [key, [...values].sort()])),
  ];
  return isDeepStrictEqual(normal(one), normal(other));
}

/** As options, for the diff and for `gathered`. */
export function detailsOf({ description, attributes = {} }: Details): Details {
  return withoutEmpty({ description, attributes: withSortedKeys(attributes) });
}
