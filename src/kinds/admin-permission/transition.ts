// The writes that lead from one model to another. The server takes them one by one, so what restricts goes first.
import { Conditions, isWithin } from "../../lib/policies/conditions.js";
import { parentsFirst } from "../../lib/policies/nesting.js";
import { RETIRED } from "../../lib/policies/policy.js";
import { differingNames, isPolicy, type Model, type Permission, type Rule, rulesOf } from "./model.js";

export type Write =
  /** Frees the name of a rule that a new one replaces. It keeps deciding until it is deleted. */
  | { action: "retire"; rule: Rule; newName: string }
  /** `before` is the rule that it replaces. */
  | { action: "create"; rule: Rule; before?: Rule }
  /** Without `before`, only its links change: to the successor of a retired policy. */
  | { action: "update"; rule: Rule; before?: Rule }
  | { action: "delete"; rule: Rule; isReplaced: boolean };

export function planTransition(from: Model, to: Model): Write[] {
  const [old, next] = [rulesOf(from), rulesOf(to)];
  const differing = new Set(differingNames(from, to));
  const freeName = (name: string): string => (old.has(name) ? freeName(RETIRED + name) : name);
  const retired = new Map(
    [...old.values()].flatMap((rule) =>
      needsReplacing(rule, next.get(rule.name)) ? [[rule.name, freeName(rule.name)]] : [],
    ),
  );

  const writeOf = (rule: Rule): Write[] => {
    const before = old.get(rule.name);
    if (!before || retired.has(rule.name)) return [{ action: "create", rule, before }];
    if (differing.has(rule.name)) return [{ action: "update", rule, before }];
    return rule.policies?.some((name) => retired.has(name)) ? [{ action: "update", rule }] : [];
  };
  const deletionOf = (rule: Rule): Write[] =>
    next.has(rule.name) && !retired.has(rule.name)
      ? []
      : [
          {
            action: "delete",
            rule: { ...rule, name: retired.get(rule.name) ?? rule.name },
            isReplaced: retired.has(rule.name),
          },
        ];

  const [before, after] = [new Conditions(from.policies), new Conditions(to.policies)];
  // Aggregates keep their order, since the server refuses a cycle at any moment.
  const canWait = ({ action, rule }: Write): boolean =>
    action === "update" && !rule.policies && !isWithin(after.ofPolicy(rule.name), before.ofPolicy(rule.name));
  const policyWrites = parentsFirst(to.policies).reverse().flatMap(writeOf);
  return [
    ...[...retired].map(([name, newName]): Write => ({ action: "retire", rule: old.get(name) as Rule, newName })),
    ...policyWrites.filter((write) => !canWait(write)),
    ...specificFirst(to).flatMap(writeOf),
    ...specificFirst(from).reverse().flatMap(deletionOf),
    ...policyWrites.filter(canWait),
    // Deleting a policy that is in use would take it out of its holders, or delete them too.
    ...parentsFirst(from.policies).flatMap(deletionOf),
  ];
}

/** The server never changes a policy's type. It changes a permission's, but leaves it on all objects of the old one. */
function needsReplacing(before: Rule, after?: Rule): boolean {
  const typeOf = (rule: Rule): string => (isPolicy(rule) ? `policy ${rule.type}` : rule.resource_type);
  return after !== undefined && typeOf(before) !== typeOf(after);
}

/** A permission on a user restricts those on its groups, and both restrict those on all objects. */
function specificFirst({ permissions }: Model): Permission[] {
  const breadthOf = ({ all_resources, resource_type }: Permission): number =>
    all_resources ? 2 : Number(resource_type === "groups");
  return [...permissions.values()].sort((one, other) => breadthOf(one) - breadthOf(other));
}
