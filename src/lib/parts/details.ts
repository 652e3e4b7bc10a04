// What roles and groups have alike: a description, and attributes that each hold a list of values.
import { isDeepStrictEqual } from "node:util";
import { text } from "../schema/common.js";
import type { Infer, Schema } from "../schema/schema.js";
import type { Report } from "../task/report.js";
import { sortedBy, withoutEmpty } from "../util/collections.js";

export const detailOptions = {
  description: { ...text, description: "What it is for. Empty text removes it." },
  attributes: {
    type: "object",
    additionalProperties: { anyOf: [text, { type: "array", items: text }] },
    nullRemoves: true,
    description: "Merged by key. Each has a value or a list of values. Null, empty text or `[]` removes a key.",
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
  const sorted = sortedBy(Object.entries(attributes), ([key]) => key);
  return withoutEmpty({ description, attributes: Object.fromEntries(sorted) });
}
