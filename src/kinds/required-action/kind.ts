import type { ActionProvider, RequiredAction } from "../../lib/keycloak/required-actions.js";
import { changeOf } from "../../lib/reconcile/change.js";
import type { Context, Gathered, Kind, Plan } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { isEmpty, sortedBy } from "../../lib/util/collections.js";
import { patchBetween } from "../../lib/util/patch.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { currentAlias, newRealmActions, registered } from "./built-in.js";
import { checkConfig, warnOfEffects } from "./checks.js";
import { type ActionFields, type Options, table } from "./schema.js";

interface Entry {
  path: string;
  alias: string;
  providerId?: string;
  isAbsent: boolean;
  fields: ActionFields;
}

/** Without `before` the action is registered, and without `after` it is unregistered. */
interface Transition {
  entry: Entry;
  before?: RequiredAction;
  after?: RequiredAction;
}

/** All of the realm's actions, in their order. */
export interface Actions {
  actions: RequiredAction[];
}

export const kind: Kind<Options, Entry[], RequiredAction[], Actions, Gathered & Actions> = {
  check({ state, required_actions, prune }, report) {
    if (state === "gathered") return [];
    if (!required_actions) report.warn("required_actions", "not given, so the task does nothing.");
    if (prune && state === "absent") report.refuse("prune", "has no meaning with state: absent.");
    const entries = (required_actions ?? []).map((given, index) => ({
      path: `required_actions[${index}]`,
      alias: given.alias,
      providerId: given.provider_id,
      isAbsent: state === "absent" || given.state === "absent",
      fields: table.declared(given),
    }));
    for (const { path, alias, isAbsent } of entries)
      if (!isAbsent && entries.some((other) => other.alias === alias && other.isAbsent))
        report.refuse(path, `'${alias}' is listed as both present and absent.`);
    return entries;
  },

  read: ({ api }) => api.requiredActions.list(),

  blank: () => newRealmActions(),

  plan,

  async gather({ report }, _entries, actions) {
    for (const { providerId } of actions.filter(({ alias }) => !alias))
      report.warn("", `The required action of '${providerId}' has lost its alias, and is left out.`);
    const named = actions.filter(({ alias }) => alias);
    const entries = sortedBy(named, ({ alias }) => alias).map((action) => {
      const { alias, name, enabled, priority } = action;
      return { alias, name, enabled, priority, ...table.gather(action) };
    });
    return { actions, gathered: { required_actions: entries } };
  },
};

async function plan(context: Context<Options>, entries: Entry[], actions: RequiredAction[]): Promise<Plan<Actions>> {
  const transitions = (await transitionsOf(context, entries, actions)).filter(({ before, after }) =>
    before && after ? !isEmpty(table.changes(before, after)) : before !== after,
  );
  for (const { entry, before, after } of transitions) {
    if (after) await checkConfig(context, entry.path, before, after);
    warnOfEffects(context, entry.path, before, after);
  }

  const untouched = actions.filter((action) => !transitions.some(({ before }) => before === action));
  let endState = [...untouched, ...transitions.flatMap(({ after }) => after ?? [])].sort(
    (one, other) => one.priority - other.priority,
  );
  context.view.requiredActions.plan(endState);
  const steps = transitions.map((transition) => stepFor(context, transition));
  const readBack = async (): Promise<void> => {
    endState = await context.api.requiredActions.list();
  };
  if (steps.length > 0) steps.push({ changes: [], run: readBack });
  return { steps, outcome: () => ({ actions: endState }) };
}

async function transitionsOf(
  context: Context<Options>,
  entries: Entry[],
  actions: RequiredAction[],
): Promise<Transition[]> {
  const { options, report } = context;
  const stored = (alias: string): RequiredAction | undefined => actions.find((action) => action.alias === alias);
  const aliasOf = ({ alias }: Entry): string => (stored(alias) ? alias : currentAlias(alias));
  const listed = entries.map(aliasOf);
  const pruned =
    options.prune && options.required_actions ? actions.filter(({ alias }) => alias && !listed.includes(alias)) : [];
  // A provider that loses its action can be registered anew.
  const offered = listed.every(stored)
    ? []
    : [
        ...(await registrable(context, actions)),
        ...pruned.map(({ providerId = "", name = "" }) => ({ providerId, name })),
      ];
  const priorities = [...actions, ...entries.map(({ fields }) => fields)].map(({ priority = 0 }) => priority);
  let lastPriority = Math.max(-1, ...priorities);

  const transitions = new Map<string, Transition>();
  for (const entry of entries) {
    const { path, fields, providerId, isAbsent } = entry;
    const alias = aliasOf(entry);
    const before = stored(alias);
    const provider = before ?? offered.find((one) => one.providerId === alias);
    if (transitions.has(alias)) report.warn(path, `'${alias}' is listed already, and only its first entry counts.`);
    else if (!provider) report[isAbsent ? "warn" : "refuse"](`${path}.alias`, whyUnknown(alias, actions, offered));
    else if (isAbsent) transitions.set(alias, { entry, before });
    else {
      const base = before ?? registered(alias, provider.name ?? alias, fields.priority ?? ++lastPriority);
      transitions.set(alias, { entry, before, after: table.merge(base, fields) });
      if (providerId && providerId !== entry.alias && providerId !== base.providerId)
        report.warn(`${path}.provider_id`, `ignored: the provider of '${alias}' is '${base.providerId}'.`);
    }
  }
  const removals = pruned.map((before) => ({
    entry: { path: "prune", alias: before.alias, isAbsent: true, fields: {} },
    before,
  }));
  const freesProvider = ({ before }: Transition): boolean => transitions.has(String(before?.providerId));
  return [...removals.filter(freesProvider), ...transitions.values(), ...removals.filter((one) => !freesProvider(one))];
}

async function registrable({ api, view }: Context, actions: RequiredAction[]): Promise<ActionProvider[]> {
  const byId = (providerId = ""): ActionProvider => ({ providerId, name: providerId });
  if (!view.isOnServer) return (await api.serverInfo.offered("providers/required-action")).map(byId);
  // An update without an alias erases it. No request reaches that entry again, but its provider can be registered anew.
  const unreachable = actions.filter(({ alias }) => !alias).map(({ providerId }) => byId(providerId));
  return [...(await api.requiredActions.unregistered()), ...unreachable];
}

function whyUnknown(alias: string, actions: RequiredAction[], offered: ActionProvider[]): string {
  const renamed = actions.find(({ providerId }) => providerId === alias);
  if (renamed) return `the realm has registered '${alias}' under the alias '${renamed.alias}'.`;
  const known = [...actions.flatMap((action) => action.alias ?? []), ...offered.map(({ providerId }) => providerId)];
  return `the server has no required action '${alias}'.${didYouMean(alias, known)}`;
}

function stepFor({ api: { requiredActions }, view }: Context, { entry, before, after }: Transition): Step {
  const { alias, name = "" } = before ?? after ?? { alias: entry.alias };
  const difference = table.difference(before, after, { declared: entry.fields });
  const change = changeOf({ kind: "required action", name: alias }, difference, { kind: "required_action" });
  const isNewRealm = !view.isOnServer;
  const run: Step["run"] = async (wrote) => {
    if (!after) return requiredActions.remove(alias);
    // What a new realm has depends on the server's version and features.
    const stored = isNewRealm ? (await requiredActions.list()).find((one) => one.alias === alias) : before;
    if (!stored) await requiredActions.register(alias, name).then(() => wrote(change));
    return requiredActions.update(alias, stored ? patchBetween(stored, table.merge(stored, entry.fields)) : after);
  };
  return { changes: [change], run };
}
