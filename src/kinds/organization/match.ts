// Pairs each declared organization with the stored one that it means.

import type { Organization, OrganizationRef } from "../../lib/keycloak/organizations.js";
import { RESERVED_CHARACTER } from "../../lib/keycloak/segments.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Identified } from "../../lib/reconcile/ownership.js";
import type { Report } from "../../lib/task/report.js";
import type { Declared } from "./declared.js";
import type { Options, RowOptions } from "./schema.js";
import type { StoredOrganizations } from "./stored.js";

export const KIND = "organization";

/** One declared organization, with all that its planners share. The paths of `report` start at its options. */
export interface Target extends Context<Options> {
  declared: Declared;
  before?: Organization;
  stored: StoredOrganizations;
  at: Address;
  /** A new organization gets its id from the step that creates it. */
  ref: OrganizationRef;
}

export function findStored(
  { name, alias, moved_from }: Pick<RowOptions, "name" | "alias" | "moved_from">,
  { byAlias, byName }: StoredOrganizations,
): Organization | undefined {
  if (alias !== undefined) return byAlias.get(alias);
  return byName.get(name ?? "") ?? byName.get(moved_from ?? "");
}

export function identify({ id, name }: Organization): Identified {
  return { address: { kind: KIND, name }, id };
}

export function targetsOf(context: Context<Options>, all: Declared[], stored: StoredOrganizations): Target[] {
  const pathsById = new Map<string, string>();
  return all.map((declared) => {
    const report = declared.path === "" ? context.report : context.report.within(declared.path);
    const before = findStored(declared.options, stored);
    if (before && pathsById.has(before.id))
      report.refuse("", `this is the same organization as ${pathsById.get(before.id)}.`);
    if (before) pathsById.set(before.id, declared.path);
    const name = (declared.isAbsent ? undefined : declared.options.name) ?? before?.name ?? declared.title;
    return {
      ...context,
      report,
      declared,
      before,
      stored,
      at: { kind: KIND, name },
      ref: { id: before?.id ?? "", name },
    };
  });
}

/** The server keeps names unique, and aliases too. */
export function checkNames({ declared, before, stored, at, report }: Target): void {
  const { alias, moved_from } = declared.options;
  const namesake = stored.byName.get(at.name);
  if (namesake && namesake.id !== before?.id)
    report.refuse(
      before ? "name" : "alias",
      before
        ? `another organization is called '${at.name}'.`
        : `organization '${at.name}' has the alias '${namesake.alias}', which the server never changes.`,
    );
  const former = stored.byName.get(moved_from ?? "");
  if (former && former.id !== before?.id)
    report.refuse("moved_from", `'${former.name}' is another organization, with the alias '${former.alias}'.`);
  if (!before) checkNewAlias(alias, at.name, stored, report);
}

function checkNewAlias(given: string | undefined, name: string, stored: StoredOrganizations, report: Report): void {
  const alias = given ?? name;
  const holder = stored.byAlias.get(alias);
  if (holder)
    report.refuse("name", `'${alias}' is the alias of organization '${holder.name}'. To mean that one, give alias.`);
  if (!/\s/.test(alias) && !RESERVED_CHARACTER.test(alias)) return;
  const rule = "no spaces, and none of :/?#@!$&()*+,;=[]\\.";
  report.refuse("alias", given === undefined ? `required, since the name cannot be one: ${rule}` : `must have ${rule}`);
}

/** A deletion takes people along, so it must be clear which organization is meant. */
export function checkDeletionIsMeant({ declared, before, stored, report }: Target): void {
  const { name, alias } = declared.options;
  if (before && alias !== undefined && name !== undefined && name !== before.name)
    report.refuse("name", `the organization with the alias '${alias}' is called '${before.name}'.`);
  const other = before ? undefined : (stored.byAlias.get(name ?? "") ?? stored.byName.get(declared.title));
  if (other)
    report.warn(
      "",
      `nothing is deleted, but there is an organization '${other.name}' with the alias '${other.alias}'.`,
    );
}
