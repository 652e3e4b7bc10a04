import { DEFAULT_GROUP_ATTRIBUTE, GROUP_POLICY, KNOWN_RULES, numberOf, type Rule } from "./rules.js";

export const SEPARATOR = " and ";
export const MAX_POLICY_LENGTH = 2550;
/** Of one value of a group's attribute. */
export const MAX_ATTRIBUTE_LENGTH = 255;

export interface GroupWithAttributes {
  path: string;
  attributes?: Record<string, string[]>;
}

export function formatRule({ id, value }: Rule): string {
  return value === undefined ? id : `${id}(${value})`;
}

export function formatPolicy(rules: readonly Rule[]): string {
  return rules.map(formatRule).join(SEPARATOR);
}

/** Reads a realm's policy, or one value of a group's attribute, where the server splits it. */
export function readPolicy(policy: string | undefined): Rule[] {
  return policy?.trim() ? policy.split(SEPARATOR).map((text) => readRule(text.trim())) : [];
}

function readRule(text: string): Rule {
  const [, id, value] = /^([^\s()]+)\s*(?:\((.*)\))?$/s.exec(text) ?? [];
  if (id === undefined) return { id: text, malformed: true };
  const rule = value === undefined ? { id } : { id, value };
  const type = KNOWN_RULES.get(id)?.type;
  const malformed = type === "flag" ? value?.includes(")") : type === "number" && Number.isNaN(numberOf(rule));
  return malformed ? { id: text, malformed: true } : rule;
}

/** The group attribute that the realm's rules make the server enforce, if any. */
export function groupAttributeOf(realmRules: readonly Rule[]): string | undefined {
  const rule = realmRules.find(({ id }) => id === GROUP_POLICY);
  return rule && (rule.value?.trim() || DEFAULT_GROUP_ATTRIBUTE);
}

/** The values of a group's attribute. A policy that is too long for one value is cut between rules. */
export function attributeValuesOf(rules: readonly Rule[]): string[] {
  const values: string[] = [];
  for (const text of rules.map(formatRule)) {
    const joined = `${values.at(-1)}${SEPARATOR}${text}`;
    if (values.length > 0 && joined.length <= MAX_ATTRIBUTE_LENGTH) values[values.length - 1] = joined;
    else values.push(text);
  }
  return values;
}

/** A long policy is spread over several values of the attribute, and all of them count. */
export function readGroupPolicy({ attributes = {} }: GroupWithAttributes, attribute: string): Rule[] {
  return Object.hasOwn(attributes, attribute) ? (attributes[attribute] ?? []).flatMap(readPolicy) : [];
}

/**
 * All that a member's password must meet. `groups` are the user's groups and all of their ancestors: each adds its
 * rules, and none replaces another's.
 */
export function rulesForMember(realmRules: readonly Rule[], groups: readonly GroupWithAttributes[]): Rule[] {
  const attribute = groupAttributeOf(realmRules);
  if (attribute === undefined) return [...realmRules];
  const groupRules = groups.flatMap((group) =>
    readGroupPolicy(group, attribute)
      .filter(({ id }) => !KNOWN_RULES.get(id)?.realmOnly)
      .map((rule) => ({ ...rule, group: group.path })),
  );
  return [...realmRules, ...groupRules];
}
