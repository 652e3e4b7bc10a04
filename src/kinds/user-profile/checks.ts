// What the server would refuse in a profile that is about to be written. It judges all of it, untouched parts too.

import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { Profile, ProfileAttribute } from "../../lib/keycloak/user-profile.js";
import { isSurelyValid } from "../../lib/patterns/analyse.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { childPath } from "../../lib/task/problems.js";
import type { Report } from "../../lib/task/report.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { INDISPENSABLE } from "./built-in.js";
import type { Wanted } from "./declare.js";
import { isBuiltInValidator, warnOfUnknownSettings } from "./validators.js";

/** Where to tell of an attribute: at its entry, or by its name if the task does not list it. */
export function reportFor(name: string, { attributes = [], path }: Wanted, report: Report): Report {
  const index = attributes.findIndex((entry) => entry.name === name);
  return report.within(
    index < 0 ? `the realm's attribute ${name}` : childPath(childPath(path, "attributes"), index),
    "",
  );
}

/** These hold whether or not anything is written. */
export function checkPlaces({ report }: Context, wanted: Wanted, before: Profile, after: Profile): void {
  const entries = (wanted.attributes ?? []).filter(({ state }) => state === "present");
  const has = (name: string): boolean => after.attributes?.some((one) => one.name === name) === true;
  const names = [...(after.attributes ?? []), ...entries].map(({ name }) => name);
  for (const { name, after: leader } of entries.filter((entry) => entry.after !== undefined)) {
    const row = reportFor(name, wanted, report);
    if (!has(name)) row.refuse("after", "the attributes follow each other in a circle.");
    else if (leader && !has(leader))
      row.refuse("after", `the profile has no attribute '${leader}'.${didYouMean(leader, names)}`);
  }
  if (!before.attributes && !after.attributes)
    report.warn(
      "",
      "The profile has no attributes, so names are hidden and nothing is validated. state: absent restores the built-in ones.",
    );
}

export async function checkProfile(context: Context, wanted: Wanted, before: Profile, after: Profile): Promise<void> {
  const { report } = context;
  const groups = (after.groups ?? []).map(({ name }) => name);
  for (const name of after.attributes && !before.attributes ? INDISPENSABLE : [])
    if (!after.attributes?.some((one) => one.name === name))
      report.refuse(
        childPath(wanted.path, "attributes"),
        `the profile has lost '${name}', which the server needs. List it too, or restore the built-in profile with state: absent.`,
      );
  for (const attribute of after.attributes ?? []) {
    const row = reportFor(attribute.name, wanted, report);
    const { group } = attribute;
    if (group !== undefined && !groups.includes(group)) {
      if (before.groups?.some(({ name }) => name === group))
        row.refuse(
          "group",
          `the task removes the group '${group}'. Keep it, or take the attribute out with group: "".`,
        );
      else row.missing("group", `the profile has no group '${group}'.${didYouMean(group, groups)}`);
    }
    await checkScopes(context, attribute, row);
    await checkValidatorsExist(context, attribute, row);
    if (!before.attributes?.includes(attribute)) checkChanged(attribute, row);
  }
}

async function checkScopes({ view }: Context, attribute: ProfileAttribute, report: Report): Promise<void> {
  for (const key of ["required", "selector"] as const) {
    for (const scope of attribute[key]?.scopes ?? []) {
      const problem = await view.clientScopes.whyMissing(scope).catch((error: unknown) => {
        unlessForbidden(error);
        return void report.unforeseeable(
          `${key}.scopes`,
          `without view-clients, whether client scope '${scope}' exists.`,
        );
      });
      report.missing(`${key}.scopes`, problem);
    }
  }
}

async function checkValidatorsExist(
  { api }: Context,
  { validations }: ProfileAttribute,
  report: Report,
): Promise<void> {
  for (const id of Object.keys(validations ?? {}).filter((one) => !isBuiltInValidator(one))) {
    const offered = await api.serverInfo.offered("providers/validator");
    if (!offered.includes(id))
      report.refuse(`validations.${id}`, `the server has no such validator.${didYouMean(id, offered)}`);
  }
}

function checkChanged({ validations = {}, defaultValue }: ProfileAttribute, report: Report): void {
  for (const [id, settings] of Object.entries(validations))
    warnOfUnknownSettings(id, settings ?? {}, `validations.${id}`, report);
  const pattern = validations.pattern?.pattern;
  if (typeof pattern === "string" && !isSurelyValid(pattern))
    report.unforeseeable("validations.pattern.pattern", "whether Java takes the pattern.");
  const choices = validations.options?.options;
  if (Array.isArray(choices) && choices.some((choice) => typeof choice !== "string"))
    report.warn("validations.options.options", "no value ever equals a number or boolean here. Put each in quotes.");
  if (defaultValue === undefined) return;
  if (Array.isArray(choices) && !choices.includes(defaultValue))
    report.refuse("default_value", "is not among the texts of the validator options.");
  else if (Object.keys(validations).some((id) => id !== "options"))
    report.unforeseeable("default_value", "whether it passes the attribute's validators.");
}
