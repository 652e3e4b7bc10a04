import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { uniqueBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import type { Context } from "../context.js";
import { type Membership, membershipKey } from "../model.js";
import type { UserPlan } from "../plan.js";
import { lookupOf } from "./targets.js";

/** Whatever the plans add must exist. What a user has already needs no look-up. */
export async function checkReferences(context: Context, plans: UserPlan[]): Promise<void> {
  const { view, options } = context;
  const added = uniqueBy(
    plans.flatMap(({ memberships }) => memberships.add),
    membershipKey,
  );
  const explain = async (one: Membership): Promise<[string, string | undefined]> => [
    membershipKey(one),
    await lookupOf(view, one).whyMissing(one.name),
  ];
  const [actions, problems] = await Promise.all([
    knownActions(context, plans),
    concurrently(added, explain, options.concurrency).then((entries) => new Map(entries)),
    checkFederationLinks(context, plans),
    warnOfUnknownRemovals(context, plans),
  ]);
  for (const plan of plans) {
    const { desired, memberships, links } = plan;
    for (const entry of memberships.add) desired.report.missing(entry.option, problems.get(membershipKey(entry)));
    for (const { option, identityProvider } of links.add)
      desired.report.missing(`${option}.provider`, await view.identityProviders.whyMissing(identityProvider));
    for (const action of addedActions(plan)) {
      if (!actions || actions.includes(action)) continue;
      const hint = didYouMean(action, actions) || ` It has ${actions.join(", ")}.`;
      desired.report.refuse("required_actions", `the realm has no required action '${action}'.${hint}`);
    }
  }
}

/**
 * The server takes any link, and deletes the user at the next read unless the provider knows it. LDAP and Kerberos know a
 * user by a mark that only their own import can set.
 */
async function checkFederationLinks({ api }: Context, plans: UserPlan[]): Promise<void> {
  const linked = plans.filter(({ before, written }) => ![before.federationLink, ""].includes(written.federationLink));
  const providers = linked.length > 0 ? await api.federations.list() : [];
  for (const { desired, current, creates, directory, written } of linked) {
    const link = written.federationLink;
    const provider = providers.find(({ id }) => id === link);
    if (provider && ["ldap", "kerberos"].includes(provider.providerId ?? "") && !(creates && directory?.id === link)) {
      const cause = current ? "did not import this user" : "lacks this person";
      desired.report.refuse(
        "federation_link",
        `the directory '${provider.name}' ${cause}, so the server would delete the user at the next read. Leave the option out: a directory links its own people.`,
      );
    }
    if (provider) continue;
    const named = providers.find(({ name }) => name === link);
    const hint = named ? ` The provider of that name has the id ${named.id}.` : "";
    desired.report.missing("federation_link", `no user federation provider has the id '${link}'.${hint}`);
  }
}

/** What does not exist is absent already, but a mistyped name would leave the access that it was meant to end. */
async function warnOfUnknownRemovals({ view, options }: Context, plans: UserPlan[]): Promise<void> {
  const removingNothing = plans.flatMap(({ desired: { memberships: declared, report }, memberships: { remove } }) =>
    declared
      .filter((entry) => !entry.present && !remove.some((held) => membershipKey(held) === membershipKey(entry)))
      .map((entry) => ({ ...entry, report })),
  );
  const entries = uniqueBy(removingNothing, membershipKey);
  const explain = (entry: Membership): Promise<string | undefined> =>
    lookupOf(view, entry).whyMissing(entry.name).catch(unlessForbidden);
  const problems = await concurrently(entries, explain, options.concurrency);
  for (const [index, { report, option }] of entries.entries()) {
    if (problems[index]) report.warn(option, `nothing is removed, since ${problems[index]}`);
  }
}

function addedActions({ before, written }: UserPlan): string[] {
  return written.requiredActions.filter((action) => !before.requiredActions.includes(action));
}

async function knownActions({ view, report }: Context, plans: UserPlan[]): Promise<string[] | undefined> {
  if (plans.every((plan) => addedActions(plan).length === 0)) return [];
  const actions = await view.requiredActions.afterRun().catch(unlessForbidden);
  if (!actions) {
    report.warn(
      "",
      "required_actions: not checked, since the account that the task logs in with lacks the role query-users. The server drops an unknown one.",
    );
  }
  return actions?.map(({ providerId, alias }) => providerId ?? alias);
}
