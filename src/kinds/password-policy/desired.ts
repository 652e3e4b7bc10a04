import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { Catalogue, HOW_TO_INSTALL } from "../../lib/passwords/catalogue.js";
import { type Declaration, declarationOf, type PolicyOptions } from "../../lib/passwords/declared.js";
import { addLikelyMistakes } from "../../lib/passwords/likely-mistakes.js";
import { Merger } from "../../lib/passwords/merge.js";
import { DEFAULT_GROUP_ATTRIBUTE, GROUP_POLICY, type Rule } from "../../lib/passwords/rules.js";
import { groupAttributeOf, readGroupPolicy } from "../../lib/passwords/stored.js";
import { valueProblem } from "../../lib/passwords/values.js";
import type { Mistakes, Problem } from "../../lib/task/problems.js";
import type { Current, Desired, GroupTransition } from "./model.js";
import type { GroupOptions, Options } from "./schema.js";

/** Finds the mistakes that need no server. A rule's name needs one, since it may be a custom provider's. */
export function checkWithoutServer(options: Options, mistakes: Mistakes): void {
  const catalogue = new Catalogue([]);
  const merger = new Merger(catalogue, mistakes);
  merger.checkWithoutServer(declarationOf(options, "", catalogue, mistakes), "realm");
  const groups = groupsOf(options);
  for (const group of groups) {
    merger.checkWithoutServer(declarationOf(group, group.optionPath, catalogue, mistakes), "group");
    const first = groups.find(({ path }) => normalGroupPath(path) === normalGroupPath(group.path)) ?? group;
    if (first !== group)
      mistakes.add(`${group.optionPath}.path`, `the same group as ${first.optionPath}. List it once.`);
  }
}

/** What else seems wrong with a task that will not reach the server. Returns warnings. */
export function checkDoomedTask(options: Options, mistakes: Mistakes): Problem[] {
  const check = (given: PolicyOptions, path: string, owner: "realm" | "group"): Problem[] =>
    addLikelyMistakes(declarationOf(given, path, new Catalogue([]), mistakes), owner, mistakes);
  return [
    ...check(options, "", "realm"),
    ...groupsOf(options).flatMap((group) => check(group, group.optionPath, "group")),
  ];
}

/** The task's `state: absent` holds for each listed group too. */
function groupsOf({ groups = [], state }: Options): (GroupOptions & { optionPath: string })[] {
  return groups.map((group, index) => ({
    ...group,
    optionPath: `groups[${index}]`,
    ...(state === "absent" && { state }),
  }));
}

/** The rules after the run, of the realm and of the listed groups. */
export function desiredPolicy(options: Options, current: Current, catalogue: Catalogue, mistakes: Mistakes): Desired {
  const merger = new Merger(catalogue, mistakes);
  const declaration = declarationOf(options, "", catalogue, mistakes);
  const merged = merger.merge(current.rules, declaration, "realm");
  const attribute =
    options.group_attribute?.trim() ??
    groupAttributeOf(merged) ??
    groupAttributeOf(current.rules) ??
    DEFAULT_GROUP_ATTRIBUTE;

  const groups = groupsOf(options).flatMap(({ optionPath, ...given }): GroupTransition[] => {
    const [group] = current.lineages.get(given.path) ?? [];
    const before = group ? readGroupPolicy(group, attribute) : [];
    const after = merger.merge(before, declarationOf(given, optionPath, catalogue, mistakes), "group");
    return group ? [{ group, optionPath, before, after }] : [];
  });
  const desired = { realm: { before: current.rules, after: merged }, groups, attribute, unproven: merger.unproven };
  if (options.state === "present" && wantsGroupRule(options, desired, declaration)) {
    checkGroupRule(options, desired, declaration, catalogue, mistakes);
    desired.realm.after = withGroupRule(desired);
  }
  return desired;
}

/** Whether the realm needs the rule that makes the server enforce its groups' rules. */
function wantsGroupRule(options: Options, { realm, groups }: Desired, declaration: Declaration): boolean {
  if (groups.some(({ after }) => after.length > 0)) return true;
  if (!options.groups) return options.group_attribute !== undefined;
  const isRemoved = declaration.rules.some(({ id, values }) => id === GROUP_POLICY && values.length === 0);
  return !isRemoved && groupAttributeOf(realm.before) !== undefined;
}

function checkGroupRule(
  options: Options,
  { realm, attribute }: Desired,
  declaration: Declaration,
  catalogue: Catalogue,
  mistakes: Mistakes,
): void {
  const cause = options.groups ? "groups" : "group_attribute";
  if (!catalogue.offers(GROUP_POLICY))
    mistakes.add(
      cause,
      `the server lacks the provider ${GROUP_POLICY}, so nothing would enforce group rules. ${HOW_TO_INSTALL}`,
    );
  const problem = valueProblem({ id: GROUP_POLICY, value: attribute }, catalogue);
  if (problem) mistakes.add("group_attribute", problem);
  const declared = declaration.rules.find(({ id }) => id === GROUP_POLICY);
  if (declared && groupAttributeOf(realm.after) !== attribute)
    mistakes.add(declared.optionPath, `${cause} needs the rule ${GROUP_POLICY}(${attribute}). Leave it out here.`);
}

function withGroupRule({ realm: { before, after }, attribute }: Desired): Rule[] {
  const stored = groupAttributeOf(before) === attribute ? before.find(({ id }) => id === GROUP_POLICY) : undefined;
  const rule = stored ?? { id: GROUP_POLICY, value: attribute };
  const rules = after.filter(({ id }) => id !== GROUP_POLICY);
  const place = before.findIndex(({ id }) => id === GROUP_POLICY);
  rules.splice(place < 0 ? rules.length : place, 0, rule);
  return rules;
}
