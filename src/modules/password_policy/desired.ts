import { childPath, type Mistakes } from "../../lib/ansible/failure.js";
import { DEFAULT_GROUP_ATTRIBUTE, GROUP_POLICY, type Rule } from "../../lib/passwords/rules.js";
import { groupAttributeOf, readGroupPolicy } from "../../lib/passwords/stored.js";
import { type Catalogue, HOW_TO_INSTALL } from "./catalogue.js";
import { type Declaration, declarationOf } from "./declared.js";
import { Merger } from "./merge.js";
import type { Current, Desired, GroupTransition } from "./model.js";
import type { Options } from "./options.js";
import { valueProblem } from "./values.js";

/** The rules to be, of the realm and of the listed groups. */
export function desiredPolicy(options: Options, current: Current, catalogue: Catalogue, mistakes: Mistakes): Desired {
  const merger = new Merger(catalogue, mistakes);
  const declaration = declarationOf(options, "", catalogue, mistakes);
  const merged = merger.merge(current.rules, declaration, "realm");
  const attribute =
    options.group_attribute?.trim() ??
    groupAttributeOf(merged) ??
    groupAttributeOf(current.rules) ??
    DEFAULT_GROUP_ATTRIBUTE;

  const groups: GroupTransition[] = [];
  for (const [index, given] of (options.groups ?? []).entries()) {
    const optionPath = childPath("groups", index);
    const state = options.state === "absent" ? options.state : given.state;
    const [group] = current.lineages.get(given.path) ?? [];
    const before = group ? readGroupPolicy(group, attribute) : [];
    const after = merger.merge(before, declarationOf({ ...given, state }, optionPath, catalogue, mistakes), "group");
    const twin = groups.find((other) => other.group.id === group?.id);
    if (twin) mistakes.add(childPath(optionPath, "path"), `the same group as ${twin.optionPath}. List it once.`);
    else if (group) groups.push({ group, optionPath, before, after });
  }

  const desired = { realm: { before: current.rules, after: merged }, groups, attribute, unproven: merger.unproven };
  if (options.state === "present" && wantsGroupRule(options, desired, declaration)) {
    checkGroupRule(options, desired, declaration, catalogue, mistakes);
    desired.realm.after = withGroupRule(desired);
  }
  return desired;
}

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
