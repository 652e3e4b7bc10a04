import { isDeepStrictEqual } from "node:util";
import { sortedMembers } from "../../../lib/policies/normalise.js";
import { isRetired, RETIRED, type Rule } from "../../../lib/policies/policy.js";
import { actionBetween } from "../../../lib/reconcile/change.js";
import type { ChangeSummary } from "../../../lib/task/task.js";
import { byText, withoutUndefined } from "../../../lib/util/collections.js";
import type { Declared } from "./declared.js";
import { filterModel, KINDS, type Kind, type Model, objectsOf, type Settings, SINGULAR } from "./objects.js";

/** One object that differs. Without `before` it is new, and without `after` it goes. */
export interface ObjectDifference {
  kind: Kind;
  name: string;
  before?: { name: string };
  after?: { name: string };
}

/** The server's model beside the task's. `target` is the model after the run, and `differing` leads there. */
export interface Comparison {
  current: Model;
  declared: Declared;
  target: Model;
  differing: ObjectDifference[];
}

/** The model after the run: what is declared, and what stays. */
export function targetModel(current: Model, declared: Declared, prune: readonly Kind[]): Model {
  const target = filterModel(
    current,
    (kind, name) => !prune.includes(kind) && !isRetired(name) && !declared.absent[kind].has(name),
  );
  relinkFromRetiredScripts(target.policies, declared);
  relinkFromRetiredScripts(target.permissions, declared);
  for (const { scopes = [] } of declared.resources.values()) {
    for (const name of scopes) target.scopes.set(name, current.scopes.get(name) ?? { name });
  }
  for (const kind of KINDS) {
    for (const [name, object] of declared[kind]) objectsOf(target, kind).set(name, object);
  }
  return { ...target, settings: { ...current.settings, ...withoutUndefined(declared.settings) } };
}

/** A run that was killed just after it renamed an inline script leaves links to it. They belong to its successor. */
function relinkFromRetiredScripts<T extends Rule>(rules: Map<string, T>, declared: Declared): void {
  const successor = (name: string): string =>
    isRetired(name) && declared.policies.has(name.slice(RETIRED.length)) ? name.slice(RETIRED.length) : name;
  for (const rule of rules.values()) {
    if (rule.policies?.some(isRetired))
      rules.set(rule.name, { ...rule, policies: sortedMembers(rule.policies.map(successor)) });
  }
}

export function differences(from: Model, to: Model): ObjectDifference[] {
  return KINDS.flatMap((kind) =>
    [...new Set([...from[kind].keys(), ...to[kind].keys()])]
      .map((name) => ({ kind, name, before: from[kind].get(name), after: to[kind].get(name) }))
      .filter(({ before, after }) => !isDeepStrictEqual(before, after))
      .sort((one, other) => byText(one.name, other.name)),
  );
}

export function changedSettings(before: Settings, after: Settings): (keyof Settings)[] {
  return (Object.keys(after) as (keyof Settings)[]).filter((name) => before[name] !== after[name]);
}

export function toChange({ kind, name, before, after }: ObjectDifference): ChangeSummary {
  return { action: actionBetween(before, after), kind: isRetired(name) ? "leftover" : SINGULAR[kind], name };
}

/** Undoes the run's own changes in the model `now`. What others wrote in the meantime stays. */
export function reverted(now: Model, previous: Model, differing: ObjectDifference[]): Model {
  const model = filterModel(now, (_kind, name) => !isRetired(name));
  for (const { kind, name, before } of differing) {
    if (before) objectsOf(model, kind).set(name, before);
    else model[kind].delete(name);
  }
  return { ...model, settings: previous.settings };
}
