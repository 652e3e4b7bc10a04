import { didYouMean } from "../../lib/ansible/failure.js";
import { concurrently } from "../../lib/concurrently.js";
import type { Context } from "./context.js";
import { membershipKey } from "./model.js";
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
