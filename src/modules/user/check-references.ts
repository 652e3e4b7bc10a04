import { didYouMean } from "../../lib/ansible/failure.js";
import { concurrently } from "../../lib/concurrently.js";
import type { Context } from "./context.js";
import { type Declared, type DesiredUser, type Membership, membershipKey } from "./model.js";
import type { Plan } from "./plan.js";
import { unlessForbidden } from "./read.js";

/** Whatever the plans add must exist. What a user has already needs no look-up. */
export async function checkReferences(context: Context, plans: Plan[]): Promise<void> {
  const { catalogue, options, problems } = context;
  const added = new Map(
    plans.flatMap(({ memberships }) => memberships.add.map((entry) => [membershipKey(entry), entry])),
  );
  const [actions] = await Promise.all([
    knownActions(context, plans),
    checkFederationLinks(context, plans),
    warnOfUnknownRemovals(context, plans),
    concurrently(added.values(), (membership) => catalogue.find(membership), options.concurrency),
  ]);
  for (const plan of plans) {
    const { desired, memberships, links } = plan;
    for (const membership of memberships.add) {
      if (await catalogue.find(membership)) continue;
      problems.missing(desired, membership.option, await catalogue.explainMissing(membership));
    }
    for (const { option, identityProvider } of links.add) {
      if (await catalogue.hasIdentityProvider(identityProvider)) continue;
      problems.missing(desired, `${option}.provider`, `identity provider '${identityProvider}' does not exist.`);
    }
    for (const action of addedActions(plan)) {
      if (!actions || actions.includes(action)) continue;
      const hint = didYouMean(action, actions) || ` It has ${actions.join(", ")}.`;
      problems.refuse(desired, "required_actions", `the realm has no required action '${action}'.${hint}`);
    }
  }
}

/** The server takes any link, and deletes the user at the next read if no provider has that id. */
async function checkFederationLinks({ api, problems }: Context, plans: Plan[]): Promise<void> {
  const linked = plans.filter(({ before, written }) => ![before.federationLink, ""].includes(written.federationLink));
  const providers = linked.length > 0 ? await api.users.federationProviders() : [];
  for (const { desired, written } of linked) {
    const link = written.federationLink;
    if (providers.some(({ id }) => id === link)) continue;
    const named = providers.find(({ name }) => name === link);
    const hint = named ? ` The provider of that name has the id ${named.id}.` : "";
    problems.missing(desired, "federation_link", `no user federation provider has the id '${link}'.${hint}`);
  }
}

/** What does not exist is absent already, but a mistyped name would leave the access that it was meant to end. */
async function warnOfUnknownRemovals({ catalogue, options, problems }: Context, plans: Plan[]): Promise<void> {
  const idle = new Map<string, [DesiredUser, Declared<Membership>]>();
  for (const { desired, memberships } of plans) {
    if (desired.memberships.every(({ present }) => present)) continue;
    const removed = new Set(memberships.remove.map(membershipKey));
    for (const entry of desired.memberships) {
      if (!entry.present && !removed.has(membershipKey(entry))) idle.set(membershipKey(entry), [desired, entry]);
    }
  }
  const explain = async ([, entry]: [DesiredUser, Membership]): Promise<string | undefined> =>
    (await catalogue.find(entry)) ? undefined : catalogue.explainMissing(entry);
  const entries = [...idle.values()];
  const explanations = await concurrently(entries, (one) => explain(one).catch(unlessForbidden), options.concurrency);
  for (const [index, [desired, { option }]] of entries.entries()) {
    if (explanations[index]) problems.warn(desired, option, `nothing is removed, since ${explanations[index]}`);
  }
}

function addedActions({ before, written }: Plan): string[] {
  return written.requiredActions.filter((action) => !before.requiredActions.includes(action));
}

async function knownActions({ api, task }: Context, plans: Plan[]): Promise<string[] | undefined> {
  if (plans.every((plan) => addedActions(plan).length === 0)) return [];
  const actions = await api.requiredActions.list().catch(unlessForbidden);
  if (!actions) {
    task.warn(
      "required_actions: not checked, since the account that the task logs in with lacks the role query-users. The server drops an unknown one.",
    );
  }
  return actions?.map(({ providerId, alias }) => providerId ?? alias);
}
