// An export has no people, and reading them again would cost a request each. So the plan notes those that it meets.

import { ownableEntry } from "../../../lib/export/ownable.js";
import { type JsonMap, listedIn } from "../../../lib/export/records.js";
import type { DefinitionContext, Ownable } from "../../../lib/export/section.js";
import type { Identified } from "../../../lib/reconcile/ownership.js";

/** By definition, and then by a row of its `users`, or by the server's record of someone whom it does not list. */
const met = new WeakMap<JsonMap, Map<object, Identified>>();

export function noteUser({ definition }: DefinitionContext, row: object, username: string, id?: string): void {
  const known = met.get(definition) ?? new Map();
  met.set(definition, known.set(row, { address: { kind: "user", name: username }, id }));
}

export const ownable: Ownable = {
  entriesIn: ({ users }) =>
    listedIn(users, "users")
      .filter(({ record }) => !record.serviceAccountClientId && !record.federationLink)
      .map((row) => ownableEntry(row, { kind: "user", name: String(row.record.username) })),

  read: async (context) => ("definition" in context ? [...(met.get(context.definition)?.values() ?? [])] : []),

  match:
    async ({ definition }) =>
    ({ record }) =>
      met.get(definition)?.get(record),
};
