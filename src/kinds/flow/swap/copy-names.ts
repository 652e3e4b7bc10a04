// Aliases are unique in a realm, so the copy of a shared config needs its own: `ALIAS_unshared`, then `ALIAS_unshared_2`.

import type { Flow } from "../../../lib/flows/model.js";
import { RESERVED_CHARACTER } from "../../../lib/keycloak/segments.js";
import { innerNames, withInnerNames } from "../flow/names.js";

const COPY_SUFFIX = /_unshared(_\d+)?$/;
const MAX_STEM_LENGTH = 220;

function stemOf(alias: string): string {
  return alias.replace(COPY_SUFFIX, "").replace(new RegExp(RESERVED_CHARACTER, "g"), "").slice(0, MAX_STEM_LENGTH);
}

export function aliasForCopy(original: string, taken: ReadonlySet<string>): string {
  let alias = `${stemOf(original)}_unshared`;
  for (let count = 2; taken.has(alias); count++) alias = `${stemOf(original)}_unshared_${count}`;
  return alias;
}

/** Where `current` has got a copy of a config, the alias in its task stands for that copy, so the task needs no edit. */
export function withAliasesOfCopies(declared: Flow, current: Flow | undefined): Flow {
  const [named, stored] = [configAliases(declared), current ? configAliases(current) : []];
  const copies = stored.filter((alias) => COPY_SUFFIX.test(alias) && !named.includes(alias));
  if (copies.length === 0) return declared;
  return withInnerNames(declared, (kind, alias) => {
    if (kind !== "config" || stored.includes(alias)) return alias;
    return copies.find((copy) => stemOf(copy) === stemOf(alias)) ?? alias;
  });
}

export function configAliases(flow: Flow): string[] {
  return innerNames(flow).flatMap(({ kind, alias }) => (kind === "config" ? alias : []));
}
