import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { Catalogue, HOW_TO_INSTALL } from "../../lib/passwords/catalogue.js";
import { type Declaration, declarationOf } from "../../lib/passwords/declared.js";
import { addLikelyMistakes } from "../../lib/passwords/likely-mistakes.js";
import { Merger } from "../../lib/passwords/merge.js";
import { DEFAULT_GROUP_ATTRIBUTE, GROUP_POLICY, type Rule } from "../../lib/passwords/rules.js";
import { groupAttributeOf, readGroupPolicy } from "../../lib/passwords/stored.js";
import { valueProblem } from "../../lib/passwords/values.js";
import type { Report } from "../../lib/task/report.js";
import type { Current, Desired, GroupTransition } from "./model.js";
import type { GroupOptions, Options } from "./schema.js";

/** Finds the mistakes that need no server. A rule's name needs one, since it may be a custom provider's. */
export function checkWithoutServer(options: Options, report: Report): void {
  const catalogue = new Catalogue([]);
  const merger = new Merger(catalogue, report);
  merger.checkWithoutServer(declarationOf(options, "", catalogue, report), "realm");
  const groups = groupsOf(options);
  for (const group of groups) {
    merger.checkWithoutServer(declarationOf(group, group.optionPath, catalogue, report), "group");
    const first = groups.find(({ path }) => normalGroupPath(path) === normalGroupPath(group.path)) ?? group;
    if (first !== group)
      report.refuse(`${group.optionPath}.path`, `the same group as ${first.optionPath}. List it once.`);
  }
}

/** For a task that has mistakes and so will not reach the server: tells what else seems wrong. */
export function checkRefusedTask(options: Options, report: Report): void {
  const catalogue = new Catalogue([]);
  addLikelyMistakes(declarationOf(options, "", catalogue, report), "realm", report);
  for (const group of groupsOf(options))
    addLikelyMistakes(declarationOf(group, group.optionPath, catalogue, report), "group", report);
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
export function desiredPolicy(options: Options, current: Current, catalogue: Catalogue, report: Report): Desired {
  const merger = new Merger(catalogue, report);
  const declaration = declarationOf(options, "", catalogue, report);
  const merged = merger.merge(current.rules, declaration, "realm");
  const attribute =
    options.group_attribute?.trim() ??
    groupAttributeOf(merged) ??
    groupAttributeOf(current.rules) ??
    DEFAULT_GROUP_ATTRIBUTE;

  const groups = groupsOf(options).flatMap(({ optionPath, ...given }): GroupTransition[] => {
    const [group] = current.lineages.get(given.path) ?? [];
    const before = group ? readGroupPolicy(group, attribute) : [];
    const after = merger.merge(before, declarationOf(given, optionPath, catalogue, report), "group");
    return group ? [{ group, optionPath, before, after }] : [];
  });
  const desired = { realm: { before: current.rules, after: merged }, groups, attribute, unproven: merger.unproven };
  if (options.state === "present" && wantsGroupRule(options, desired, declaration)) {
    checkGroupRule(options, desired, declaration, catalogue, report);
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
  report: Report,
): void {
  const cause = options.groups ? "groups" : "group_attribute";
  if (!catalogue.offers(GROUP_POLICY))
    report.refuse(
      cause,
      `the server lacks the provider ${GROUP_POLICY}, so nothing would enforce group rules. ${HOW_TO_INSTALL}`,
    );
  const problem = valueProblem({ id: GROUP_POLICY, value: attribute }, catalogue);
  if (problem) report.refuse("group_attribute", problem);
  const declared = declaration.rules.find(({ id }) => id === GROUP_POLICY);
  if (declared && groupAttributeOf(realm.after) !== attribute)
    report.refuse(declared.optionPath, `${cause} needs the rule ${GROUP_POLICY}(${attribute}). Leave it out here.`);
}

function withGroupRule({ realm: { before, after }, attribute }: Desired): Rule[] {
  const stored = groupAttributeOf(before) === attribute ? before.find(({ id }) => id === GROUP_POLICY) : undefined;
  const rule = stored ?? { id: GROUP_POLICY, value: attribute };
  const rules = after.filter(({ id }) => id !== GROUP_POLICY);
  const place = before.findIndex(({ id }) => id === GROUP_POLICY);
  rules.splice(place < 0 ? rules.length : place, 0, rule);
  return rules;
}
