// How to get from one model to another without a moment of wider access.
//
// The server's deletions cascade, and can widen access. An import is atomic, but deletes nothing. So one import makes
// every decision that of the new model: it writes what changed, and retires what goes, by renaming and unlinking it.
// After that the deletions, in any number, change no decision, and until they start the import can be undone.
import { isDeepStrictEqual } from "node:util";
import { parentsFirst } from "../../../lib/policies/nesting.js";
import { isPermission, isScript, type Policy, RETIRED, type Rule } from "../../../lib/policies/policy.js";
import { type Model, type Resource, rulesOf, type Scope, type Settings } from "../model/objects.js";

/** Ids by name. */
export type Ids = Record<"scopes" | "resources" | "rules", Map<string, string>>;

export interface ModelWithIds {
  model: Model;
  ids: Ids;
}

/** An object to write. Its links hold ids, since the import changes what some names mean. */
export type Entry<T> = T & { id: string };

interface Deletion {
  id: string;
  /** Its name before the import. */
  name: string;
}

export interface Transition {
  settings: Settings;
  scopes: Entry<Scope>[];
  resources: Entry<Resource>[];
  /** In the order in which the server must take them. */
  rules: Entry<Rule>[];
  /** No import takes an inline script. One that gives up its name is renamed before, and one that gets it back, after. */
  scripts: Record<"before" | "after", Entry<Rule>[]>;
  deletions: Record<keyof Ids, Deletion[]>;
}

/** A policy that denies everyone. */
const DENY_ALL: Omit<Policy, "name"> = { type: "time", year: 1 };

/** Ids for `model`: an object keeps its own, unless its type changes, which the server cannot do in place. */
export function identify(model: Model, from: ModelWithIds, newId: () => string): ModelWithIds {
  const stored = rulesOf(from.model);
  const assign = (names: Iterable<string>, idOf: (name: string) => string | undefined): Map<string, string> =>
    new Map([...names].map((name) => [name, idOf(name) ?? newId()]));
  const rules = rulesOf(model);
  const ids = {
    scopes: assign(model.scopes.keys(), (name) => from.ids.scopes.get(name)),
    resources: assign([...model.resources.keys(), ...model.owned.keys()], (name) => from.ids.resources.get(name)),
    rules: assign(rules.keys(), (name) =>
      stored.get(name)?.type === rules.get(name)?.type ? from.ids.rules.get(name) : undefined,
    ),
  };
  return { model, ids };
}

export function planTransition(from: ModelWithIds, to: ModelWithIds, newId: () => string): Transition {
  const [oldRules, newRules] = [rulesOf(from.model), rulesOf(to.model)];
  const scopes = compare(from.model.scopes, from.ids.scopes, to.model.scopes, to.ids.scopes);
  const resources = compare(from.model.resources, from.ids.resources, to.model.resources, to.ids.resources);
  const rules = compare(oldRules, from.ids.rules, newRules, to.ids.rules);

  const whileRetired = scopesWhileRetired(to.model);
  const retiredResources = resources.gone.map(({ id, scopes: names = [] }) => ({
    ...retired(id),
    scopes: idsOf(whileRetired(names), from.ids.scopes),
  }));
  // A policy that nothing uses is harmless as it is.
  const retiredRules = rules.gone
    .filter((rule) => !isScript(rule) && (isPermission(rule) || rule.policies || newRules.has(rule.name)))
    .map(({ resources: _resources, scopes: _scopes, resource_type: _type, policies: _policies, ...rule }) => ({
      ...rule,
      ...retired(rule.id),
    }));
  // Creating a policy also makes the server flush the renamings before it, which frees their names for new objects.
  const reusesName = rules.gone.some(({ name }) => newRules.has(name));
  const never = reusesName || retiredResources.length > 0 ? [{ ...DENY_ALL, ...retired(newId()) }] : [];
  // A retired resource can still be asked for by id, so a permission denies it. The server deletes that with the resource.
  const guards = retiredResources.map(({ id }) => ({
    ...retired(newId()),
    type: "resource",
    resources: [id],
    policies: never.map((policy) => policy.id),
  }));

  const written = rulesToWrite(from, to, rules.changed, resources.changed).filter((rule) => !isScript(rule));
  const displaced = rules.gone.filter((rule) => isScript(rule) && newRules.has(rule.name));
  return {
    settings: to.model.settings,
    scopes: [...scopes.gone.map(({ id }) => retired(id)), ...scopes.changed],
    resources: [
      ...retiredResources,
      ...resources.changed.map((resource) => ({ ...resource, scopes: idsOf(resource.scopes, to.ids.scopes) })),
    ],
    rules: [...retiredRules, ...never, ...guards, ...written.map((rule) => withLinkIds(rule, to.ids))],
    scripts: {
      before: displaced.map((script) => ({ ...script, name: RETIRED + script.name })),
      after: rules.changed.filter(isScript),
    },
    deletions: { resources: resources.gone, rules: [...rules.gone, ...never], scopes: scopes.gone },
  };
}

/**
 * The scopes that a retired resource keeps. Taking one off makes the server forget all shares of that scope, so only
 * those go that a permission would grant in spite of the resource's guard.
 */
export function scopesWhileRetired({ settings, permissions }: Model): (scopes: string[]) => string[] {
  const overriding = settings.decision_strategy === "affirmative" ? [...permissions.values()] : [];
  const open = new Set(overriding.flatMap((one) => (one.resources || one.resource_type ? [] : (one.scopes ?? []))));
  return (scopes) => scopes.filter((scope) => !open.has(scope));
}

function rulesToWrite(from: ModelWithIds, to: ModelWithIds, changed: Rule[], changedResources: Resource[]): Rule[] {
  const rules = rulesOf(to.model);
  const resourceNames = new Set(changedResources.map(({ name }) => name));
  const changedNames = new Set(changed.map(({ name }) => name));
  const needed = [...rules.values()].filter(
    (rule) =>
      changedNames.has(rule.name) ||
      rule.policies?.some((name) => from.ids.rules.get(name) !== to.ids.rules.get(name)) ||
      // A resource that loses a scope takes it from all of its permissions.
      rule.resources?.some((name) => resourceNames.has(name)),
  );
  const policies = needed.filter((rule) => !isPermission(rule));

  // The server mistakes an aggregate that is reached twice for a cycle. It finds none while those below are empty.
  const aggregates = new Map(policies.filter((policy) => policy.policies).map((policy) => [policy.name, policy]));
  const nested = new Map<string, Rule>();
  for (const aggregate of aggregates.values()) {
    for (const child of (aggregate.policies ?? []).map((name) => rules.get(name))) {
      if (!child?.policies) continue;
      aggregates.set(child.name, child);
      nested.set(child.name, { ...child, policies: undefined });
    }
  }
  return [
    ...policies.filter((policy) => !policy.policies),
    ...nested.values(),
    ...parentsFirst(aggregates),
    ...needed.filter(isPermission),
  ];
}

function compare<T extends { name: string }>(
  before: Map<string, T>,
  beforeIds: Map<string, string>,
  after: Map<string, T>,
  afterIds: Map<string, string>,
): { changed: Entry<T>[]; gone: Entry<T>[] } {
  const staying = new Set(afterIds.values());
  const isSame = ({ name }: T): boolean =>
    beforeIds.get(name) === afterIds.get(name) && isDeepStrictEqual(before.get(name), after.get(name));
  return {
    changed: [...after.values()].filter((one) => !isSame(one)).map((one) => ({ ...one, id: idOf(one.name, afterIds) })),
    // What has no id was deleted by someone else between the two reads.
    gone: [...before.values()].flatMap((one) => {
      const id = beforeIds.get(one.name);
      return id === undefined || staying.has(id) ? [] : [{ ...one, id }];
    }),
  };
}

function withLinkIds(rule: Rule, ids: Ids): Entry<Rule> {
  return {
    ...rule,
    id: idOf(rule.name, ids.rules),
    resources: idsOf(rule.resources, ids.resources),
    scopes: idsOf(rule.scopes, ids.scopes),
    policies: idsOf(rule.policies, ids.rules),
  };
}

function retired(id: string): Entry<{ name: string }> {
  return { id, name: RETIRED + id };
}

function idsOf(names: string[] | undefined, ids: Map<string, string>): string[] {
  return (names ?? []).map((name) => idOf(name, ids));
}

function idOf(name: string, ids: Map<string, string>): string {
  const id = ids.get(name);
  if (id === undefined) throw new Error(`'${name}' has no id`);
  return id;
}
