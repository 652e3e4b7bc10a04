// Whom policies admit, as far as their text tells. The rules for risks compare these.
import { isDeepStrictEqual } from "node:util";
import { remembered } from "../util/collections.js";
import { normalDateTime } from "./normalise.js";
import type { GroupMember, Policy, RoleMember } from "./policy.js";
import { TIME_RANGES } from "./types.js";

export type Strategy = NonNullable<Policy["decision_strategy"]>;
export type Condition = { policy: Policy } | { not: Condition } | { strategy: Strategy; parts: Condition[] };

/** What decides through other policies: an aggregate or a permission. */
export type Combining = Pick<Policy, "name" | "policies" | "decision_strategy">;

export const NOBODY: Condition = { strategy: "affirmative", parts: [] };
export const EVERYONE: Condition = { not: NOBODY };

/** Without any part, the server denies. */
export function combined(strategy: Strategy, parts: Condition[]): Condition {
  return parts.length > 1 ? { strategy, parts } : (parts[0] ?? NOBODY);
}

/** The conditions of one model. Each is made once, so that comparisons can be remembered. */
export class Conditions {
  private readonly known = new Map<string, Condition>();

  constructor(private readonly policies: Map<string, Policy>) {}

  ofPolicy(name: string): Condition {
    return remembered(this.known, `policy ${name}`, () => {
      const policy = this.policies.get(name);
      if (!policy) return NOBODY;
      const condition = policy.type === "aggregate" ? this.ofPermission(policy) : { policy };
      return policy.logic === "negative" ? { not: condition } : condition;
    });
  }

  ofPermission({ name, policies = [], decision_strategy = "unanimous" }: Combining): Condition {
    const parts = (): Condition[] => policies.map((policy) => this.ofPolicy(policy));
    return remembered(this.known, `parts of ${name}`, () => combined(decision_strategy, parts()));
  }

  ofPermissions(strategy: Strategy, permissions: Combining[]): Condition {
    const parts = (): Condition[] => permissions.map((permission) => this.ofPermission(permission));
    const key = JSON.stringify([strategy, ...permissions.map(({ name }) => name)]);
    return remembered(this.known, key, () => combined(strategy, parts()));
  }
}

const verdicts = new WeakMap<Condition, WeakMap<Condition, boolean>>();

/** Whether everyone whom `inner` admits is sure to be admitted by `outer`. In doubt it is false. */
export function isWithin(inner: Condition, outer: Condition): boolean {
  const known = verdicts.get(inner) ?? new WeakMap<Condition, boolean>();
  const verdict = known.get(outer) ?? compare(inner, outer);
  verdicts.set(inner, known.set(outer, verdict));
  return verdict;
}

function compare(inner: Condition, outer: Condition): boolean {
  if (inner === NOBODY || admitsEveryone(outer)) return true;
  if ("policy" in inner && "policy" in outer) return policyIsWithin(inner.policy, outer.policy);
  if ("not" in inner && "not" in outer) return isWithin(outer.not, inner.not);
  if ("parts" in inner && "parts" in outer && inner.strategy === outer.strategy) {
    const fitsItsPeer = (part: Condition, index: number): boolean => isWithin(part, outer.parts[index] ?? NOBODY);
    if (inner.parts.length === outer.parts.length && inner.parts.every(fitsItsPeer)) return true;
  }
  // A consensus admits at least those whom all of its parts admit, and at most those whom one does.
  const isInOuter = (part: Condition): boolean => isWithin(part, outer);
  const holdsInner = (part: Condition): boolean => isWithin(inner, part);
  return (
    ("parts" in inner &&
      (inner.strategy === "unanimous" ? inner.parts.some(isInOuter) : inner.parts.every(isInOuter))) ||
    ("parts" in outer &&
      (outer.strategy === "affirmative" ? outer.parts.some(holdsInner) : outer.parts.every(holdsInner)))
  );
}

function admitsEveryone(condition: Condition): boolean {
  if (!("policy" in condition)) return condition === EVERYONE;
  return condition.policy.type === "time" && timeIsWithin({ name: "", type: "time" }, condition.policy);
}

/** Leaves `logic` aside. */
function policyIsWithin(inner: Policy, outer: Policy): boolean {
  if (inner.type !== outer.type) return false;
  switch (inner.type) {
    case "role":
      // A token has at most the roles that the server has.
      return (!inner.fetch_roles || outer.fetch_roles === true) && needsAsMuch(inner.roles, outer.roles);
    case "client-scope":
      return needsAsMuch(inner.client_scopes, outer.client_scopes);
    case "group":
      return (
        inner.groups_claim === outer.groups_claim &&
        (inner.groups ?? []).every((group) => outer.groups?.some((other) => groupIsWithin(group, other)))
      );
    case "user":
      return (inner.users ?? []).every((user) => outer.users?.includes(user));
    case "client":
      return (inner.clients ?? []).every((client) => outer.clients?.includes(client));
    case "time":
      return timeIsWithin(inner, outer);
    default:
      return isDeepStrictEqual(decidingFields(inner), decidingFields(outer));
  }
}

function decidingFields({ name: _name, description: _description, logic: _logic, ...fields }: Policy): object {
  return fields;
}

/** The server asks for all required members, and for at least one member. */
function needsAsMuch(inner: RoleMember[] = [], outer: RoleMember[] = []): boolean {
  const required = inner.filter((member) => member.required);
  const leastHoldings = required.length > 0 ? [required] : inner.map((member) => [member]);
  return leastHoldings.every((held) => {
    const isHeld = ({ name, client }: RoleMember): boolean =>
      held.some((member) => member.name === name && member.client === client);
    return outer.some(isHeld) && outer.filter((member) => member.required).every(isHeld);
  });
}

function groupIsWithin(inner: GroupMember, outer: GroupMember): boolean {
  if (outer.extend_children) return `${inner.path}/`.startsWith(`${outer.path}/`);
  return inner.path === outer.path && !inner.extend_children;
}

function timeIsWithin(inner: Policy, outer: Policy): boolean {
  const startOf = ({ not_before = "0001-01-01" }: Policy): string => normalDateTime(not_before);
  const endOf = ({ not_on_or_after = "9999-12-31" }: Policy): string => normalDateTime(not_on_or_after);
  const fitsRanges = TIME_RANGES.every(({ option, least, most }) => {
    const rangeOf = (policy: Policy): [number, number] =>
      policy[option] === undefined
        ? [least, most]
        : [Number(policy[option]), Number(policy[`${option}_end`] ?? policy[option])];
    const [[first, last], [outerFirst, outerLast]] = [rangeOf(inner), rangeOf(outer)];
    return (Object.is(first, outerFirst) && Object.is(last, outerLast)) || (first >= outerFirst && last <= outerLast);
  });
  return fitsRanges && startOf(inner) >= startOf(outer) && endOf(inner) <= endOf(outer);
}
