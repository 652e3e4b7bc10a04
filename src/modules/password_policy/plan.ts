import type { Change, Diff } from "../../lib/ansible/task.js";
import type { Group } from "../../lib/keycloak/groups.js";
import { optionName, type Rule } from "../../lib/passwords/rules.js";
import { formatPolicy, formatRule, SEPARATOR } from "../../lib/passwords/stored.js";
import type { ActionStep } from "./expiry-action.js";
import { type Desired, optionValue, plainValue, type Transition } from "./model.js";

/** The size of a value of a group's attribute. */
export const MAX_ATTRIBUTE_LENGTH = 255;

/** One write, with what the result says of it. */
export interface Step {
  changes: Change[];
  heading: string;
  before: string[];
  after: string[];
}

export interface Plan {
  realm?: Step & { policy: string };
  groups: (Step & { group: Group; values: string[] })[];
  action?: ActionStep;
}

export function planRules(realmName: string, { realm, groups }: Desired): Plan {
  const realmStep = stepFor(realm, `realm ${realmName}`, "rule", "");
  return {
    realm: realmStep && { ...realmStep, policy: formatPolicy(realm.after) },
    groups: groups.flatMap(({ group, ...transition }) => {
      const step = stepFor(transition, `group ${group.path}`, "group_rule", `${group.path}: `);
      return step ? [{ ...step, group, values: attributeValues(transition.after) }] : [];
    }),
  };
}

export function stepsOf({ realm, groups, action }: Plan): Step[] {
  return [realm, ...groups, action].filter((step) => step !== undefined);
}

export function diffOf(steps: readonly Step[]): Diff {
  const side = (name: keyof Diff): string =>
    steps.flatMap((step) => [`${step.heading}\n`, ...step[name].map((line) => `  ${line}\n`)]).join("");
  return { before: side("before"), after: side("after") };
}

export function changedIds({ before, after }: Transition): string[] {
  const values = (rules: Rule[], id: string): string => JSON.stringify(withId(rules, id).map(plainValue));
  return [...new Set([...before, ...after].map(({ id }) => id))].filter(
    (id) => values(before, id) !== values(after, id),
  );
}

function stepFor({ before, after }: Transition, heading: string, kind: string, prefix: string): Step | undefined {
  const ids = changedIds({ before, after });
  if (ids.length === 0) return undefined;
  const actionOn = (id: string): string =>
    withId(before, id).length === 0 ? "create" : withId(after, id).length === 0 ? "delete" : "update";
  const lines = (rules: Rule[]): string[] => ids.flatMap((id) => withId(rules, id).flatMap(linesOf));
  const changes = ids.map((id) => ({ action: actionOn(id), kind, name: prefix + optionName(id) }));
  return { changes, heading, before: lines(before), after: lines(after) };
}

function withId(rules: readonly Rule[], id: string): Rule[] {
  return rules.filter((rule) => rule.id === id);
}

function linesOf(rule: Rule): string[] {
  if (rule.malformed) return [`malformed: ${rule.id}`];
  return [optionValue(rule)].flat().map((value) => `${optionName(rule.id)}: ${value}`);
}

/** A policy that is too long for one value is cut between rules. */
function attributeValues(rules: readonly Rule[]): string[] {
  const values: string[] = [];
  for (const text of rules.map(formatRule)) {
    const joined = `${values.at(-1)}${SEPARATOR}${text}`;
    if (values.length > 0 && joined.length <= MAX_ATTRIBUTE_LENGTH) values[values.length - 1] = joined;
    else values.push(text);
  }
  return values;
}
