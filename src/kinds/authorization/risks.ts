// What a change of a client's authorization does to its decisions.
import { type Combining, Conditions, EVERYONE, NOBODY } from "../../lib/policies/conditions.js";
import { type Access, type Decision, shiftsIn } from "../../lib/policies/shifts.js";
import type { Address } from "../../lib/reconcile/change.js";
import { locksOut, losesData, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import { groupBy, sortedBy, sortedSet } from "../../lib/util/collections.js";
import { counted } from "../../lib/util/wording.js";
import type { Model, Permission, Resource, Settings } from "./model/objects.js";

const MODES_FROM_STRICT_TO_LAX = ["enforcing", "permissive", "disabled"];

const settingsOf = (clientId: string): Address => ({ kind: "authorization settings", name: clientId });

/** Without `before`, authorization is being turned on, and only what is unusually open counts. */
export function modelRisks(clientId: string, before: Model | undefined, after: Model): Risk[] {
  const ofMode = modeRisks(clientId, before?.settings.enforcement_mode ?? "enforcing", after.settings.enforcement_mode);
  if (!before) return ofMode;
  const decides = after.settings.enforcement_mode !== "disabled";
  return [
    ...ofMode,
    ...remoteManagementRisks(clientId, before.settings, after.settings),
    ...(decides ? [...strategyRisks(clientId, before, after), ...permissionRisks(clientId, before, after)] : []),
  ];
}

export function turningOffRisks(clientId: string, { resources, owned }: Model): Risk[] {
  const at = { kind: "client", name: clientId };
  const lost = `${counted(owned.size, "resource")} that users own, and what they shared, will be gone.`;
  return [
    ...(resources.size + owned.size > 0 ? [locksOut(at, "Every request for the client's permissions will fail.")] : []),
    ...(owned.size > 0 ? [losesData(at, lost)] : []),
  ];
}

function modeRisks(clientId: string, before: Settings["enforcement_mode"], after: typeof before): Risk[] {
  const step = MODES_FROM_STRICT_TO_LAX.indexOf(after) - MODES_FROM_STRICT_TO_LAX.indexOf(before);
  if (step === 0) return [];
  const what = [before, after].includes("disabled")
    ? "everything, whatever the policies say"
    : "what no permission covers";
  const at = settingsOf(clientId);
  return [step > 0 ? widensAccess(at, `Everyone gets ${what}.`) : locksOut(at, `People no longer get ${what}.`)];
}

function remoteManagementRisks(clientId: string, before: Settings, after: Settings): Risk[] {
  if (before.remote_resource_management === after.remote_resource_management) return [];
  return after.remote_resource_management
    ? [widensAccess(settingsOf(clientId), "The client may create, change and delete its own resources.")]
    : [locksOut(settingsOf(clientId), "The client's requests to manage its own resources will fail.")];
}

function strategyRisks(clientId: string, before: Model, after: Model): Risk[] {
  const strategy = after.settings.decision_strategy;
  if (before.settings.decision_strategy === strategy || after.permissions.size < 2) return [];
  return strategy === "affirmative"
    ? [widensAccess(settingsOf(clientId), "One granting permission is now enough, even where another denies.")]
    : [locksOut(settingsOf(clientId), "Whoever passes only some of the permissions on a resource is now denied.")];
}

/** Both models are judged under the new settings, which have their own rules. */
function permissionRisks(clientId: string, before: Model, after: Model): Risk[] {
  const conditions = { before: new Conditions(before.policies), after: new Conditions(after.policies) };
  const decideBefore = deciderOf({ ...before, settings: after.settings }, conditions.before);
  const decideAfter = deciderOf(after, conditions.after);
  const resources = [before, after].flatMap((model) => [...model.resources.values(), ...model.owned.values()]);
  const accesses = [...groupBy(resources, ({ name }) => name)].flatMap(([name, versions]) =>
    sortedSet(versions.flatMap(scopesOf)).map(
      (scope): Access => ({
        title: scope === WHOLE ? `'${name}'` : `'${scope}' on '${name}'`,
        before: decideBefore(name, scope),
        after: decideAfter(name, scope),
      }),
    ),
  );
  const at = (name?: string): Address =>
    name === undefined ? settingsOf(clientId) : { kind: "permission", name, client: clientId };
  return [
    ...shiftsIn(accesses, conditions, "wider").map(({ permission, what }) =>
      widensAccess(at(permission), `More people can get ${what}.`),
    ),
    ...shiftsIn(accesses, conditions, "narrower").map(({ permission, what }) =>
      locksOut(at(permission), `People who get ${what} today can be denied.`),
    ),
  ];
}

/** Stands for the scope of a resource that has none. */
const WHOLE = "";

function scopesOf({ scopes }: Resource): string[] {
  return scopes ?? [WHOLE];
}

function deciderOf(model: Model, conditions: Conditions): (resource: string, scope: string) => Decision {
  const { enforcement_mode, decision_strategy } = model.settings;
  const targets = [...model.permissions.values()].flatMap((permission) =>
    targetsOf(permission).map((target) => ({ target, permission })),
  );
  const byTarget = groupBy(targets, ({ target }) => target);
  return (name, scope) => {
    const resource = model.resources.get(name) ?? model.owned.get(name);
    if (!resource || !scopesOf(resource).includes(scope)) return { permissions: [], condition: NOBODY };
    const covering = (target: string): Permission[] =>
      (byTarget.get(target) ?? [])
        .map(({ permission }) => permission)
        .filter(({ type, scopes }) => type === "resource" || scopes?.includes(scope));
    const own = covering(`resource ${name}`);
    // Where a resource has scopes, a permission that names it overrides those for its whole type, even under `unanimous`.
    const overrides =
      decision_strategy === "unanimous" && scope !== WHOLE && own.some(({ type }) => type === "resource");
    const ofType = covering(`type ${resource.type ?? ""}`).filter(({ type }) => !overrides || type !== "resource");
    const permissions: Combining[] = sortedBy([...own, ...ofType, ...covering(`scope ${scope}`)], ({ name }) => name);
    const isOpen = permissions.length === 0 && enforcement_mode === "permissive";
    return { permissions, condition: isOpen ? EVERYONE : conditions.ofPermissions(decision_strategy, permissions) };
  };
}

function targetsOf({ resources, resource_type, scopes = [] }: Permission): string[] {
  if (resources) return resources.map((name) => `resource ${name}`);
  return resource_type ? [`type ${resource_type}`] : scopes.map((scope) => `scope ${scope}`);
}
