// Turns each of the three ways to give a profile into one `Wanted`, and finds the mistakes that need no server.

import type { FreeMap } from "../../lib/keycloak/user-profile.js";
import { prunedKinds } from "../../lib/schema/common.js";
import { childPath } from "../../lib/task/problems.js";
import type { Report } from "../../lib/task/report.js";
import { tally } from "../../lib/util/collections.js";
import { isMap } from "../../lib/util/json.js";
import { ANNOTATIONS, INDISPENSABLE } from "./built-in.js";
import { type AttributeEntry, LISTS, type Options, type ProfileOptions } from "./schema.js";
import { checkValidator, settingsOf, spelledAsIn, validatorId } from "./validators.js";

export interface Wanted extends ProfileOptions {
  /** The option that holds the lists and the policy. Empty where they are the task's own options. */
  path: string;
  /** The lists that lose what they do not name. */
  exact: readonly (typeof LISTS)[number][];
  /** Whether entries are stored just as they are given, instead of being merged. */
  isWhole: boolean;
}

export function declare(options: Options, report: Report): Wanted {
  if (options.state !== "present") {
    if (options.state === "absent" && (options.attributes || options.groups || options.unmanaged_attribute_policy))
      report.refuse(
        "state",
        "absent would reset the whole profile. To remove an attribute or a group, put state: absent into its entry. The policy DISABLED turns unmanaged attributes off.",
      );
    return { path: "", exact: [], isWhole: false };
  }
  const wanted = chooseForm(options, report);
  const attributes = wanted.attributes?.map((entry) => inServersSpelling(entry, wanted.isWhole));
  for (const list of LISTS) {
    for (const [name, count] of tally((wanted[list] ?? []).map((entry) => entry.name)))
      if (count > 1) report.refuse(childPath(wanted.path, list), `'${name}' is listed ${count} times.`);
  }
  const listPath = childPath(wanted.path, "attributes");
  for (const [index, entry] of attributes?.entries() ?? []) checkAttribute(entry, childPath(listPath, index), report);
  for (const name of wanted.exact.includes("attributes") && attributes ? INDISPENSABLE : [])
    if (!attributes?.some((entry) => entry.name === name))
      report.refuse(
        listPath,
        `this list is exact, and the server needs '${name}' in it. To leave unlisted attributes alone, use the option attributes without prune.`,
      );
  return { ...wanted, attributes };
}

function chooseForm(options: Options, report: Report): Wanted {
  const { attributes, groups, unmanaged_attribute_policy, profile, config } = options;
  const [first, ...others] = config?.kc_user_profile_config ?? [];
  const forms: Wanted[] = [];
  if (attributes || groups || unmanaged_attribute_policy) {
    const exact = prunedKinds(options.prune, LISTS);
    forms.push({ attributes, groups, unmanaged_attribute_policy, path: "", exact, isWhole: false });
  }
  if (profile)
    forms.push({ unmanaged_attribute_policy: "DISABLED", ...profile, path: "profile", exact: LISTS, isWhole: true });
  if (first) forms.push({ ...first, path: "config.kc_user_profile_config[0]", exact: LISTS, isWhole: false });

  if (others.length > 0) report.warn("config.kc_user_profile_config", "only the first item counts.");
  if (forms.length === 0) report.warn("", "The task declares nothing of the profile, which stays as it is.");
  if (forms.length > 1)
    report.refuse(
      first ? "config" : "profile",
      "give the profile in one way: as profile, as config, or as attributes, groups and unmanaged_attribute_policy.",
    );
  return forms[0] ?? { path: "", exact: [], isWhole: false };
}

function inServersSpelling(entry: AttributeEntry, isWhole: boolean): AttributeEntry {
  const respelled = (map: FreeMap, known: string[]): FreeMap =>
    isWhole ? map : Object.fromEntries(Object.entries(map).map(([key, value]) => [spelledAsIn(known, key), value]));
  const validators = Object.entries(entry.validations ?? {}).map(([typed, settings]) => {
    const id = validatorId(typed);
    return [id, respelled(settings, settingsOf(id))];
  });
  return {
    ...entry,
    validations: entry.validations && Object.fromEntries(validators),
    annotations: entry.annotations && respelled(entry.annotations, ANNOTATIONS),
  };
}

function checkAttribute(entry: AttributeEntry, path: string, report: Report): void {
  const { name, state, default_value, after, validations = {}, annotations = {} } = entry;
  if (state === "absent") {
    if (INDISPENSABLE.includes(name)) report.refuse(`${path}.state`, `the server does not let '${name}' be removed.`);
    return;
  }
  if (/[^\w.-]/.test(name))
    report.refuse(`${path}.name`, "the server takes only ASCII letters, digits, dots, hyphens and underscores here.");
  if (after === name) report.refuse(`${path}.after`, "an attribute cannot follow itself.");
  if (default_value && [...INDISPENSABLE, "firstName", "lastName"].includes(name))
    report.refuse(`${path}.default_value`, `the server allows none for '${name}'.`);
  for (const [id, settings] of Object.entries(validations))
    checkValidator(id, settings, `${path}.validations.${id}`, report);
  const { inputOptions, inputOptionLabels } = annotations;
  if (inputOptions && !Array.isArray(inputOptions))
    report.refuse(`${path}.annotations.inputOptions`, "must be a list.");
  if (inputOptionLabels && !isMap(inputOptionLabels))
    report.refuse(`${path}.annotations.inputOptionLabels`, "must be a map.");
}
