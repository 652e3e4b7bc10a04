// What a change of the admin permissions does to what admins may do.
import { Conditions, combined } from "../../lib/policies/conditions.js";
import { type Access, type Decision, shiftsIn } from "../../lib/policies/shifts.js";
import type { Address } from "../../lib/reconcile/change.js";
import { locksOut, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import { groupBy, sortedBy, uniqueBy } from "../../lib/util/collections.js";
import { KINDS, type Model, type Permission } from "./model.js";
import { MEMBER_SCOPES, type ResourceType } from "./resource-types.js";
import { titleOf } from "./resources.js";
import type { Resource } from "./schema.js";

/** One scope of one object, or without `resource` of all objects of the type. */
interface Target {
  type: ResourceType;
  scope: string;
  resource?: Resource;
}

/** While the permissions are suspended, `before` has none. */
export function permissionRisks(before: Model, after: Model): Risk[] {
  const conditions = { before: new Conditions(before.policies), after: new Conditions(after.policies) };
  const [old, next] = [new Decider(before, conditions.before), new Decider(after, conditions.after)];
  const targets = uniqueBy([before, after].flatMap(targetsIn), describe);
  const accessTo = (target: Target): Access => ({
    title: describe(target),
    before: old.decide(target),
    after: next.decide(target),
  });
  const atMost = (target: Target): Access => ({
    ...accessTo(target),
    ...(old.own(target).length > 0 && { after: next.decideForAnyMember(target) }),
  });
  // Taking rights from an admin on purpose has no mark. A further permission that takes them on the side has.
  const isAdded = ({ name }: Permission): boolean => !before.permissions.has(name);
  const isFurther = (target: Target): boolean =>
    next.deciding(target).some(isAdded) && old.deciding(target).every(({ name }) => after.permissions.has(name));
  const at = (name = ""): Address => ({ kind: KINDS.permissions, name });
  return [
    ...shiftsIn(targets.map(atMost), conditions, "wider").map(({ permission, what }) =>
      widensAccess(at(permission), `More admins can get ${what}.`),
    ),
    ...shiftsIn(targets.filter(isFurther).map(accessTo), conditions, "narrower").map(({ permission, what }) =>
      locksOut(at(permission), `Admins who have ${what} today lose that, unless they pass this permission too.`),
    ),
  ];
}

/** Where several permissions with different policies decide on one thing. Each such set comes once. */
export function sharedTargets(model: Model): { title: string; names: string[] }[] {
  const decider = new Decider(model, new Conditions(model.policies));
  const shared = targetsIn(model).flatMap((target) => {
    const permissions = decider.deciding(target);
    const differ = uniqueBy(permissions, ({ policies }) => JSON.stringify(policies ?? [])).length > 1;
    return differ ? { title: describe(target), names: permissions.map(({ name }) => name) } : [];
  });
  return uniqueBy(shared, ({ names }) => JSON.stringify(names));
}

function describe({ type, scope, resource }: Target): string {
  return `'${scope}' on ${titleOf(type, resource)}`;
}

function targetsIn({ permissions }: Model): (Target & { permission: Permission })[] {
  return [...permissions.values()].flatMap((permission) => {
    const { resource_type: type, scopes = [], resources = [], all_resources } = permission;
    return (all_resources ? [undefined] : resources).flatMap((resource) =>
      scopes.map((scope) => ({ type, scope, resource, permission })),
    );
  });
}

/** Follows the server: the most specific permissions decide, and an admin must pass all of them. */
class Decider {
  private readonly byTarget: Map<string, { permission: Permission }[]>;
  private readonly onAllObjects: Map<string, Permission[]>;

  constructor(
    private readonly model: Model,
    private readonly conditions: Conditions,
  ) {
    this.byTarget = groupBy(targetsIn(model), describe);
    const general = [...model.permissions.values()].filter(({ all_resources }) => all_resources);
    this.onAllObjects = groupBy(general, ({ resource_type }) => resource_type);
  }

  own(target: Target): Permission[] {
    return (this.byTarget.get(describe(target)) ?? []).map(({ permission }) => permission);
  }

  decide(target: Target): Decision {
    const permissions = this.deciding(target);
    return { permissions, condition: this.conditions.ofPermissions("unanimous", permissions) };
  }

  deciding(target: Target): Permission[] {
    const { type, scope, resource } = target;
    const memberScope = type === "groups" && MEMBER_SCOPES.get(scope);
    const fromSpecificToGeneral: Target[] = [
      target,
      { type, scope },
      ...(memberScope ? [{ type: "users", scope: memberScope } as const] : []),
      ...(scope === "reset-password"
        ? [resource, undefined].map((one) => ({ type, scope: "manage", resource: one }))
        : []),
    ];
    const granting = fromSpecificToGeneral.map((one) => this.own(one)).find(({ length }) => length > 0) ?? [];
    const isGrantedOnObject = resource !== undefined && !memberScope && this.own(target).length > 0;
    if (granting.length === 0 || isGrantedOnObject) return granting;
    // A permission on all objects denies every scope to those who fail it. One on a group denies its namesake on the members.
    const denying = [
      ...(this.onAllObjects.get(memberScope ? "users" : type) ?? []),
      ...(memberScope && resource !== undefined ? this.own({ type, scope: memberScope, resource }) : []),
    ];
    return sortedBy(new Set([...granting, ...denying]), ({ name }) => name);
  }

  /** A user without a permission of their own may be in any group that has one. */
  decideForAnyMember(target: Target): Decision {
    const decision = this.decide(target);
    if (target.type !== "users" || target.resource === undefined || this.own(target).length > 0) return decision;
    const ofGroups = [...this.model.permissions.values()].filter(({ scopes = [] }) =>
      scopes.some((scope) => MEMBER_SCOPES.get(scope) === target.scope),
    );
    const parts = [decision.condition, ...ofGroups.map((permission) => this.conditions.ofPermission(permission))];
    return { ...decision, condition: combined("affirmative", parts) };
  }
}
