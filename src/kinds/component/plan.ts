import { addressOf, type PlainComponent, subTypeOf, toServer, viewOf } from "../../lib/parts/component.js";
import { settleComponent } from "../../lib/parts/component-secrets.js";
import { isSame, mergeConfig } from "../../lib/parts/provider-mappers.js";
import { type Address, changeOf } from "../../lib/reconcile/change.js";
import { guessedStep } from "../../lib/reconcile/incomplete.js";
import type { Context, Plan } from "../../lib/reconcile/kind.js";
import { NOT_DONE, type Step } from "../../lib/reconcile/step.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { givenConfig } from "./config.js";
import { checkPolicy, isPolicy, requiredConfigOf } from "./policies.js";
import { type ComponentChange, componentRisks, lostUsers, openedRegistration } from "./risks.js";
import type { Options } from "./schema.js";

/** The component that holds another. One that the run creates has its id only once its step has run. */
export interface Parent {
  at: Address;
  component: Pick<PlainComponent, "id">;
}

export interface Current {
  component?: PlainComponent;
  parent?: Parent;
  /** The others of its type and parent. */
  siblings: PlainComponent[];
  /** The names of the components that it holds. */
  children: string[];
}

export interface Outcome {
  before?: PlainComponent;
  /** With its secrets masked. A new one gets its id when its step runs. */
  after?: PlainComponent;
}

export async function planPresent(
  context: Context<Options>,
  subType: string | undefined,
  current: Current,
): Promise<Plan<Outcome>> {
  const { api, options, report } = context;
  const { component: before, parent, siblings } = current;
  const { name, provider_type: providerType } = options;
  const identity = {
    ...before,
    name,
    providerType,
    type: before?.type ?? options.provider_id ?? "",
    subType: before ? before.subType : subType,
  };
  const at = addressOf(identity, parent?.at);
  if (before) checkIdentityStays(before, subType, context);
  else if (!options.provider_id) report.missing("provider_id", `required, since '${name}' is a new ${at.kind}.`);
  const given = identity.type ? await givenConfig(context, identity, before) : undefined;
  if (!given) return { steps: [guessedStep(at, "present")], outcome: () => ({ before }) };

  const merged = { ...identity, config: mergeConfig(before?.config ?? {}, given) };
  if (!before || !isSame(before, merged)) merged.config = mergeConfig(requiredConfigOf(merged), merged.config);
  report.stopIfRefused();
  const owner = parent ? `${parent.at.name}/${name}` : name;
  const { after, shown, difference, unverified } = await settleComponent(
    context,
    { owner, before, merged, given },
    report,
  );
  const outcome = (): Outcome => ({ before, after: shown });
  if (!difference) return { steps: [], unverified, outcome };

  if (isPolicy(after)) await checkPolicy(context, before, after, siblings);
  else report.unforeseeable("config", `whether '${after.type}' takes these values.`);
  markRisks(context, at, { before, after, siblings });
  const run: Step["run"] = async () => {
    if (before) return api.components.update(toServer(before), toServer(after));
    // The server refused the parent. Without its id, this one would belong to the realm.
    if (parent && !parent.component.id) return NOT_DONE;
    shown.id = await api.components.create(toServer({ ...after, parentId: parent?.component.id }));
    return undefined;
  };
  return { steps: [{ changes: [changeOf(at, difference)], run }], unverified, outcome };
}

export function planDeletion(
  context: Context<Options>,
  { component: before, parent, siblings, children }: Current,
): Plan<Outcome> {
  if (!before) return { steps: [], outcome: () => ({}) };
  const at = addressOf(before, parent?.at);
  markRisks(context, at, { before, siblings });
  const changes = [
    changeOf(at, { before: { ...viewOf(before), ...withoutEmpty({ components: children.toSorted() }) } }),
  ];
  return {
    steps: [{ changes, run: () => context.api.components.remove(toServer(before)) }],
    outcome: () => ({ before }),
  };
}

/** To the server, a misspelt type is only one of which the realm has no components. */
export async function checkProviderType({ api, options: { provider_type }, report }: Context<Options>): Promise<void> {
  const types = await api.serverInfo.providerTypes();
  if (types.includes(provider_type)) return;
  const hint = didYouMean(provider_type, types, (typed, type) =>
    type.toLowerCase().endsWith(`.${typed.toLowerCase()}`),
  );
  report.refuseAndStop("provider_type", `the server has no such type of component.${hint}`);
}

function checkIdentityStays(
  before: PlainComponent,
  subType: string | undefined,
  { options, report }: Context<Options>,
): void {
  const advice = "Delete it first, or give the new one another name.";
  if (options.provider_id && options.provider_id !== before.type)
    report.refuse(
      "provider_id",
      `'${before.name}' is of provider '${before.type}', and its settings fit no other. ${advice}`,
    );
  if (subType && subType !== subTypeOf(before))
    report.refuse("sub_type", `the component with this id has another. ${advice}`);
}

function markRisks({ report }: Context, at: Address, change: ComponentChange): void {
  report.mark(componentRisks(at, change));
  for (const { reason } of [...openedRegistration(at, change), ...lostUsers(at, change)])
    report.warn("", `${change.after ? "Changing" : "Deleting"} '${at.name}': ${reason}`);
}
