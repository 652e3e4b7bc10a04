// Some conditions hold a name without its client or its parent, and match every object that has it. Those cannot follow.

import type { ClientPolicy } from "../keycloak/realm.js";
import type { Workflow } from "../keycloak/workflows.js";
import { describeAddress } from "../reconcile/change.js";
import { expressionIn, termsOf } from "../workflows/expression.js";
import { namedByTerm } from "../workflows/names.js";
import { followed } from "./follow.js";
import type { Holder } from "./followers.js";
import type { Move } from "./move.js";
import { lastName, type NewNames } from "./new-names.js";

export function warnOfBareNames(pending: Move[], holders: Holder[], names: NewNames): void {
  const records = holders
    .flatMap((holder) => (holder.sort === "client policies" || holder.sort === "workflows" ? holder.records : []))
    .map(({ at, record }) => ({ at, record: followed(record, names) }));
  for (const move of pending) {
    const [former, name] = move.kind === "group" ? [move.from, move.name].map(lastName) : [move.from, move.name];
    for (const { at, record } of former === name ? [] : records)
      if ((at.kind === "workflow" ? inWorkflow : inPolicy)(record, move).includes(former))
        move.report.warn(
          "",
          `${describeAddress(at)} keeps the name '${former}', which may mean others too. Give it '${name}'.`,
        );
  }
}

function inPolicy({ conditions = [] }: ClientPolicy, { kind, client }: Move): unknown[] {
  const listed = (wanted: string, key: string): unknown[] =>
    conditions.flatMap(({ condition, configuration = {} }) =>
      condition === wanted ? Reflect.get(configuration, key) : [],
    );
  if (kind === "group") return listed("client-updater-source-groups", "groups");
  return client === undefined ? [] : listed("client-roles", "roles");
}

/** The events of roles and of clients. */
function inWorkflow({ on, concurrency }: Partial<Workflow>, { kind }: Move): unknown[] {
  const terms = [on, ...Object.values(concurrency ?? {})].flatMap((text) => termsOf(expressionIn(text)));
  return terms.flatMap((term) =>
    !namedByTerm(term) && term.name.includes("role") === (kind === "role") ? term.argument : [],
  );
}
