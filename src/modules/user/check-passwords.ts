import { didYouMean } from "../../lib/ansible/failure.js";
import { type Candidate, describeFindings, judge, type Verdict } from "../../lib/passwords/judge.js";
import { matchesPortably } from "../../lib/passwords/portable-patterns.js";
import { PATTERN, type Rule } from "../../lib/passwords/rules.js";
import { groupAttributeOf, rulesForMember } from "../../lib/passwords/stored.js";
import type { Context } from "./context.js";
import { type DesiredPassword, passwordAmong } from "./model.js";
import type { Plan } from "./plan.js";

const HASH_ALGORITHMS = ["argon2", "pbkdf2", "pbkdf2-sha256", "pbkdf2-sha512"];

export async function checkPasswords(context: Context, plans: Plan[]): Promise<void> {
  for (const plan of plans) {
    const { password } = plan.desired.credentials;
    if (!password) continue;
    checkCanLabel(context, plan, password);
    if (password.algorithm !== undefined) checkAlgorithm(context, plan, password.option, password.algorithm);
    else if (password.credential.value?.trim()) await checkRules(context, plan, password);
  }
}

function checkCanLabel({ options, problems }: Context, { desired, current }: Plan, { option }: DesiredPassword): void {
  const stored = passwordAmong(current?.credentials ?? []);
  if (options.update_password !== "on_change" || !stored || stored.id !== undefined) return;
  problems.refuse(
    desired,
    option,
    "a user federation provider holds the password, where it can have no label. Use update_password: on_create or always.",
  );
}

/** The server takes any algorithm, and then fails every login. */
function checkAlgorithm({ realm, problems }: Context, { desired }: Plan, option: string, algorithm: string): void {
  const isRealms = realm.passwordRules?.some(({ id, value }) => id === "hashAlgorithm" && value === algorithm);
  if (isRealms || HASH_ALGORITHMS.includes(algorithm)) return;
  const problem = `the algorithm must be one of ${HASH_ALGORITHMS.join(", ")}, or the realm's hashAlgorithm.`;
  problems.refuse(desired, `${option}.credential_data`, problem + didYouMean(algorithm, HASH_ALGORITHMS));
}

async function checkRules(context: Context, plan: Plan, { option, secret }: DesiredPassword): Promise<void> {
  const { realm, problems, task } = context;
  const { desired, after, memberships } = plan;
  const joined = memberships.add.filter(({ kind }) => kind === "groups").map(({ name }) => name);
  if (plan.password === "kept" && joined.length === 0) return;
  if (!realm.passwordRules) {
    if (realm.exists && plan.password === "set") {
      task.warn(
        "Passwords are not checked beforehand, since the account that the task logs in with lacks the role view-realm. The server still enforces its rules.",
      );
    }
    return;
  }
  const candidate = { password: secret, username: after.username, email: after.email };
  if (plan.password !== "kept") {
    // A new user is in the default groups when the password is judged, even in one that it then leaves.
    const held = [...memberships.after, ...(plan.creates ? memberships.remove : [])];
    const groups = held.filter(({ kind }) => kind === "groups").map(({ name }) => name);
    const { unmet, unchecked } = judgeWithPatterns(candidate, await rulesOf(context, groups));
    if (unmet.length > 0) problems.refuse(desired, `${option}.value`, describeFindings(unmet));
    if (plan.password === "set" && task.checkMode && unchecked.length > 0) {
      task.warn(`Only the server can judge this, in a real run: ${describeFindings(unchecked)}`);
    }
  }
  if (plan.password === "set" || joined.length === 0) return;

  // The server judges a password only when it is set, so a group's rules miss one that stays.
  const { unmet, unchecked } = judgeWithPatterns(
    candidate,
    (await rulesOf(context, joined)).filter(({ group }) => group),
  );
  const doubts = plan.password === "kept" ? [...unmet, ...unchecked] : unchecked;
  if (doubts.length === 0) return;
  const advice = "To have them enforced, set a new one with update_password: always.";
  problems.warn(
    desired,
    option,
    `the password stays, and may not meet the rules of the new groups. ${describeFindings(doubts)} ${advice}`,
  );
}

/** `judge` leaves all patterns to the server, which here would mean finding out halfway through a list. */
function judgeWithPatterns(candidate: Candidate, rules: Rule[]): Verdict {
  const answers = rules.map(({ id, value }) =>
    id === PATTERN && value ? matchesPortably(value, candidate.password) : undefined,
  );
  const where = (answer?: boolean): Verdict =>
    judge(
      candidate,
      rules.filter((_, index) => answers[index] === answer),
    );
  const { unmet, unchecked } = where(undefined);
  return { unmet: [...unmet, ...where(false).unchecked], unchecked };
}

async function rulesOf({ realm, catalogue }: Context, groupPaths: string[]): Promise<Rule[]> {
  const { passwordRules = [] } = realm;
  if (groupAttributeOf(passwordRules) === undefined) return passwordRules;
  const lineages = await Promise.all(groupPaths.map((path) => catalogue.lineage(path)));
  return rulesForMember(passwordRules, [...new Map(lineages.flat().map((group) => [group.id, group])).values()]);
}
