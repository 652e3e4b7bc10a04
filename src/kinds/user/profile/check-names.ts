import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import type { User } from "../../../lib/keycloak/users.js";
import { groupBy, remembered } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Context } from "../context.js";
import type { DesiredUser } from "../model.js";
import type { UserPlan } from "../plan.js";
import type { Roster } from "../read/roster.js";
import { profileUpdate } from "./plan.js";

type Field = "username" | "email";

/** A user who has, as its own `heldAs`, what a row wants for `field`. */
interface Conflict {
  field: Field;
  heldAs: Field;
  holder: User;
}

const EITHER_LOGS_IN = "People log in to this realm with either, so two users cannot share it.";

/** Where a realm uses emails as usernames, two rows of one username and different emails are two users. */
export function checkRepeatedNames(rows: DesiredUser[]): void {
  const named = rows.filter(({ fields }) => fields.username);
  for (const [first, ...others] of groupBy(named, ({ name }) => name).values()) {
    const isSame = ({ fields: { email } }: DesiredUser): boolean =>
      !email || !first.fields.email || email === first.fields.email;
    for (const row of others.filter(isSame))
      row.report.refuse("username", `the same username as ${first.path} ('${first.name}').`);
  }
}

/** No user may be listed twice, and no name or email given twice. */
export function checkDuplicates({ realm }: Context, plans: UserPlan[]): void {
  const firsts = new Map<string, DesiredUser>();
  for (const { desired, current, after } of plans) {
    const email = desired.present && !realm.allowsDuplicateEmails && desired.fields.email;
    const claims: [Field, string | undefined | false, string][] = [
      ["username", current?.record.id && `id ${current.record.id}`, "the same user"],
      ["username", `name ${after.username.toLowerCase()}`, "the same username"],
      ["email", email && `email ${email}`, `the same email, ${email},`],
    ];
    for (const [option, key, what] of claims) {
      const first = key ? remembered(firsts, key, () => desired) : desired;
      if (first === desired) continue;
      desired.report.refuse(option, `${what} as ${first.path} ('${first.name}').`);
      break;
    }
  }
  for (const { desired, before, after } of realm.allowsEmailLogin && !realm.allowsDuplicateEmails ? plans : []) {
    const named = firsts.get(`name ${after.email}`);
    if (named?.present && named !== desired && after.email !== before.email && !realm.emailIsUsername)
      desired.report.refuse("email", `${after.email} is the username of ${named.path}. ${EITHER_LOGS_IN}`);
  }
}

/** What the realm demands of a new user's name, and of a new name. */
export function checkNaming({ realm, report }: Context, plans: UserPlan[]): void {
  const { emailIsUsername, allowsRenaming } = realm;
  for (const plan of plans) {
    const { desired, current, before, after } = plan;
    if (!desired.present || desired.serviceAccountOf !== undefined) continue;
    const { id, fields } = desired;
    if (!current && id !== undefined && !fields.username && !(emailIsUsername && fields.email)) {
      desired.report.missing("id", `no user has the id '${id}'.`);
    } else if (emailIsUsername && after.email === "" && (!current || before.email !== "")) {
      desired.report.refuse("email", "required, since this realm uses emails as usernames.");
    } else if (emailIsUsername && losesNameThatFindsIt(plan)) {
      const problem = `this realm uses emails as usernames, so the write would end the name '${fields.username}' that finds the user. Add email: ${before.email}.`;
      desired.report.refuse("email", problem);
    } else if (!current && id !== undefined) {
      report.warn("id", "no user has it, so a new user is made, with an id of the server's choice.");
    } else if (current && after.username !== before.username && allowsRenaming === false && !emailIsUsername) {
      const problem = `'${before.username}' cannot be renamed, since the realm's editUsernameAllowed is off.`;
      desired.report.refuse("username", problem);
    }
  }
}

/** Whether a row finds its user only by a name from before emails were usernames, which any PUT of the user replaces. */
function losesNameThatFindsIt({
  desired,
  current,
  creates,
  before,
  written,
  credentials,
  password,
}: UserPlan): boolean {
  const { id, fields } = desired;
  if (!current || id !== undefined || fields.email || fields.username?.includes("@") || before.email === "")
    return false;
  const importsHash = password === "set" && desired.credentials.password?.algorithm !== undefined;
  return profileUpdate(before, written) !== undefined || importsHash || (!creates && credentials.add.length > 0);
}

/**
 * Refuses a name or email that another account holds. Gives the plans that must wait for another row to release one.
 * None can wait for the plan that comes `last`.
 */
export async function checkHolders(
  context: Context,
  plans: UserPlan[],
  roster: Roster,
  last?: UserPlan,
): Promise<Set<UserPlan>> {
  const { options } = context;
  const byId = new Map(plans.map((plan) => [plan.current?.record.id, plan]));
  const takers = plans.filter(
    ({ before, after }) => after.username !== before.username || after.email !== before.email,
  );
  const found = await concurrently(takers, (plan) => holdersOf(context, plan, roster), options.concurrency);
  const waiting = new Set(takers.filter((_, index) => found[index]?.length));
  for (const [index, { desired, after }] of takers.entries()) {
    for (const { field, heldAs, holder } of found[index] ?? []) {
      const other = byId.get(holder.id);
      const releases = other && (!other.desired.present || other.after[heldAs].toLowerCase() !== after[field]);
      if (releases && !waiting.has(other) && other !== last) continue;
      const whose = `user '${holder.username}' (id ${holder.id}).`;
      const problem = field === heldAs ? `belongs to ${whose}` : `is the ${heldAs} of ${whose} ${EITHER_LOGS_IN}`;
      desired.report.refuse(field, `${after[field]} ${problem}${releases ? " Release it in an earlier task." : ""}`);
    }
  }
  return waiting;
}

async function holdersOf(
  { realm }: Context,
  { current, before, after }: UserPlan,
  roster: Roster,
): Promise<Conflict[]> {
  // Where the email is the username, the email's checks cover both.
  const takesName = after.username !== before.username && !(realm.emailIsUsername && after.username === after.email);
  const takesEmail = after.email !== "" && after.email !== before.email && realm.allowsDuplicateEmails === false;
  const search = async (field: Field, heldAs: Field): Promise<Conflict[]> => {
    const value = after[field];
    const holders =
      heldAs === "email"
        ? await roster.byEmail(value)
        : [(await roster.byName(value).catch(unlessForbidden)) ?? []].flat();
    return holders.filter(({ id }) => id !== current?.record.id).map((holder) => ({ field, heldAs, holder }));
  };
  const found = await Promise.all([
    takesEmail ? search("email", "email") : [],
    takesName && current ? search("username", "username") : [],
    takesEmail && realm.allowsEmailLogin ? search("email", "username") : [],
    takesName && realm.allowsEmailLogin && after.username.includes("@") ? search("username", "email") : [],
  ]);
  const conflicts = found.flat();
  return conflicts.filter(
    (one) => one === conflicts.find(({ holder, field }) => holder.id === one.holder.id && field === one.field),
  );
}
