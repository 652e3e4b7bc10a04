import type { Kind } from "../../lib/reconcile/kind.js";
import { checkIntent, checkMissing, withStandIn } from "./check-intent.js";
import { checkPasswords } from "./credentials/check.js";
import { warnOfWholeDeletion } from "./deletion-warnings.js";
import { desiredUsers, gathersEveryone, inSpellingOf } from "./desired.js";
import { checkDirectories } from "./directory/check.js";
import { namingOutages, withDirectories } from "./directory/read.js";
import { type GatheredUsers, gatherUsers } from "./gather.js";
import { checkReferences } from "./memberships/check.js";
import { readDefaultRoleIds } from "./memberships/defaults.js";
import { planUserGrants } from "./memberships/grants.js";
import { respellDeclared, respellDefaults, respellHeld, tellsGroupsApart } from "./memberships/spelling.js";
import { type DesiredUser, type Match, withoutLeavers } from "./model.js";
import { planUser, type UserPlan } from "./plan.js";
import { checkDuplicates, checkHolders, checkNaming, checkRepeatedNames } from "./profile/check-names.js";
import { checkOwnAccount } from "./profile/check-own-account.js";
import { checkValues } from "./profile/validators.js";
import { needOf, readDetails } from "./read/details.js";
import { matchUsers } from "./read/match.js";
import { factsOf, type RealmFacts } from "./read/realm-facts.js";
import { Roster } from "./read/roster.js";
import { userRisks } from "./risks.js";
import type { Options } from "./schema.js";
import { type RowOutcome, UserWriter } from "./steps.js";

interface Current {
  realm: RealmFacts;
  matches: Match[];
  /** None in a realm that does not exist. */
  roster?: Roster;
}

export interface Outcome {
  rows: RowOutcome[];
  /** The message of each row that the server refused. Such a row fails no step, so that the other rows go on. */
  failures: string[];
}

export const kind: Kind<Options, DesiredUser[], Current, Outcome, GatheredUsers> = {
  check(options, report) {
    warnOfWholeDeletion(options, report);
    const rows = gathersEveryone(options) ? [] : desiredUsers(options, report);
    if (options.state !== "gathered") checkRepeatedNames(rows);
    return rows;
  },

  async read(context, rows) {
    const { api, view } = context;
    return namingOutages(api, async () => {
      const [settings, profile, roster] = await Promise.all([
        view.settings.afterRun(),
        view.userProfile.afterRun(),
        Roster.open(context, rows),
        gathersEveryone(context.options) && api.users.directories.exist(),
      ]);
      const realm = factsOf(settings, profile);
      return { realm, roster, matches: await matchUsers({ ...context, realm }, rows, roster) };
    });
  },

  blank: async (rows, view) => ({
    realm: factsOf(await view.settings.afterRun(), await view.userProfile.afterRun()),
    matches: rows.map((desired) => ({ desired })),
  }),

  async plan(task, rows, { realm, matches, roster }) {
    const context = { ...task, realm };
    const { options } = context;
    await respellDeclared(context, rows);
    const needs = matches.flatMap(({ desired, current }) => (current ? needOf(context, desired, current) : []));
    const [defaultRoleIds] = await namingOutages(context.api, () =>
      Promise.all([readDefaultRoleIds(context), readDetails(context, needs, roster)]),
    );
    const placed = roster ? await withDirectories(context, withoutLeavers(matches)) : matches;
    if (roster) await checkMissing(context, placed, roster);
    if (tellsGroupsApart(context, rows))
      await Promise.all([
        respellHeld(
          context,
          needs.map(({ user }) => user),
        ),
        respellDefaults(context),
      ]);
    const plans = placed.map((match) => planUser(inSpellingOf(withStandIn(match)), options, realm, defaultRoleIds));

    checkDuplicates(context, plans);
    checkNaming(context, plans);
    checkValues(context, plans);
    checkIntent(context, plans);
    await checkDirectories(context, plans);
    if (roster || context.view.presence === "new") await checkReferences(context, plans);
    await checkPasswords(context, plans);
    const own = await checkOwnAccount(context, plans);
    const waiting = roster ? await checkHolders(context, plans, roster, own) : new Set();

    for (const plan of plans) planUserGrants(context, plan);
    context.report.mark(plans.flatMap(userRisks));

    const progress = { serverIsDown: false, hasFailures: false };
    const writers = plans.map((plan) => new UserWriter(context, plan, progress, plan === own));
    // A row that takes another's name or email comes after the others, and the one that ends the task's login comes last.
    const turnOf = (plan: UserPlan): number => (plan === own ? 2 : Number(waiting.has(plan)));
    const batches = [0, 1, 2].map((turn) => ({
      lanes: writers.flatMap(({ plan, steps }) => (steps.length > 0 && turnOf(plan) === turn ? [steps] : [])),
      concurrency: options.concurrency,
    }));
    // The result for a list shows no records, so a list does not pay a request for each new user.
    const readBack = options.users ? [] : writers.flatMap((writer) => writer.readBackSteps());
    return {
      steps: [...batches, ...readBack],
      outcome({ applied }) {
        const rows = writers.map((writer) => writer.outcome(applied));
        return { rows, failures: rows.flatMap(({ error }) => error?.message ?? []) };
      },
    };
  },

  gather: (task, _rows, { realm, matches, roster }) =>
    namingOutages(task.api, () => gatherUsers({ ...task, realm }, matches, roster)),
};
