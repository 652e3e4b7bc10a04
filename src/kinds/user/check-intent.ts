// Rows that the server would carry out, but that would miss the person or leave the old password.

import { UPDATE_PASSWORD } from "../../lib/keycloak/required-actions.js";
import { concurrently } from "../../lib/util/concurrently.js";
import type { Context } from "./context.js";
import { type DesiredUser, type Match, withRecord } from "./model.js";
import type { UserPlan } from "./plan.js";
import type { Roster } from "./read/roster.js";

/** For the rows whose user does not exist: refuses those with `must_exist`, and tells who has the name as an email. */
export async function checkMissing({ view, options }: Context, matches: Match[], roster: Roster): Promise<void> {
  const missing = matches.filter(
    ({ desired, current }) =>
      !current && desired.serviceAccountOf === undefined && (!desired.present || desired.mustExist),
  );
  const check = async ({ desired: { name, id, mustExist, report } }: Match): Promise<void> => {
    const [holder] = name.includes("@") ? await roster.byEmail(name) : [];
    const asEmail = holder && `user '${name}' does not exist. That is the email of user '${holder.username}'.`;
    if (!mustExist) {
      if (asEmail) report.warn("username", `nobody is deleted, since ${asEmail}`);
    } else if (name === id) report.missing("id", `no user has the id '${id}'.`);
    else report.missing("username", asEmail ?? (await view.users.whyMissing(name)) ?? `user '${name}' does not exist.`);
  };
  await concurrently(missing, check, options.concurrency);
}

/** A task never creates a user who must exist. In check mode, its row is planned against one that an earlier task made. */
export function withStandIn(match: Match): Match {
  const { name, present, mustExist } = match.desired;
  if (match.current || !present || !mustExist) return match;
  return { ...match, current: withRecord({ id: "", username: name, enabled: true }) };
}

export function checkIntent(context: Context, plans: UserPlan[]): void {
  for (const plan of plans) {
    const { desired, current, before, after } = plan;
    const { report, credentials } = desired;
    if (!desired.present) continue;
    if (!current && onlyDisables(context, desired))
      report.warn(
        "enabled",
        `'${desired.name}' does not exist, and is created only to be disabled. If the name is mistyped, the person that was meant still logs in. must_exist: true refuses such a name.`,
      );
    if (!current && desired.invite) checkInvitation(context, plan);
    const [wasAsked, isAsked] = [before, after].map(({ requiredActions }) => requiredActions.includes(UPDATE_PASSWORD));
    if (credentials.password && plan.password === "kept" && isAsked && !wasAsked)
      report.warn(
        credentials.password.option,
        "the user keeps the old password, and is asked to change that one. For a reset, give update_password: always.",
      );
    if (wasAsked && !isAsked)
      report.warn(
        desired.fields.requiredActions ? "required_actions" : "credentials",
        `the pending ${UPDATE_PASSWORD} is dropped, so the user need not choose a new password. To keep it, list it in required_actions.`,
      );
  }
}

/** A disabled row that also has a name, an email or a password is taken for a new employee who starts later. */
function onlyDisables({ realm }: Context, { fields, credentials, mustExist, serviceAccountOf }: DesiredUser): boolean {
  const describes =
    fields.firstName || fields.lastName || (fields.email && !realm.emailIsUsername) || credentials.password;
  return fields.enabled === false && !describes && mustExist === undefined && serviceAccountOf === undefined;
}

function checkInvitation({ realm, report }: Context, { desired, after }: UserPlan): void {
  if (desired.fields.enabled === false) {
    desired.report.warn("invite", "no invitation is sent, now or later, since the user is created disabled.");
    return;
  }
  if (!after.enabled)
    desired.report.refuse("invite", "needs enabled: true, since the server writes to no disabled user.");
  if (after.email === "") desired.report.refuse("invite", "needs an email to send the invitation to.");
  if (realm.sendsMail === false) report.missing("invite", "the realm has no mail server in smtp_server.");
}
