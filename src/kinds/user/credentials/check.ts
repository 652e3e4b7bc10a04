import { describeFindings, judgeWithPatterns } from "../../../lib/passwords/judge.js";
import type { Rule } from "../../../lib/passwords/rules.js";
import { groupAttributeOf, rulesForMember } from "../../../lib/passwords/stored.js";
import { uniqueBy } from "../../../lib/util/collections.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import type { Context } from "../context.js";
import type { DesiredPassword } from "../model.js";
import type { UserPlan } from "../plan.js";

const HASH_ALGORITHMS = ["argon2", "pbkdf2", "pbkdf2-sha256", "pbkdf2-sha512"];

export async function checkPasswords(context: Context, plans: UserPlan[]): Promise<void> {
  for (const plan of plans) {
    const { password } = plan.desired.credentials;
    if (!password) continue;
    if (password.algorithm !== undefined) checkAlgorithm(context, plan, password.option, password.algorithm);
    else if (password.credential.value?.trim()) await checkRules(context, plan, password);
  }
}

/** Keycloak stores a hash of an unknown algorithm, and the user can then never log in. */
function checkAlgorithm({ realm }: Context, { desired }: UserPlan, option: string, algorithm: string): void {
  const isRealms = realm.passwordRules?.some(({ id, value }) => id === "hashAlgorithm" && value === algorithm);
  if (isRealms || HASH_ALGORITHMS.includes(algorithm)) return;
  const problem = `the algorithm must be one of ${HASH_ALGORITHMS.join(", ")}, or the realm's hashAlgorithm.`;
  desired.report.refuse(`${option}.credential_data`, problem + didYouMean(algorithm, HASH_ALGORITHMS));
}

async function checkRules(context: Context, plan: UserPlan, { option, secret }: DesiredPassword): Promise<void> {
  const { realm, view, report } = context;
  const { desired, after, memberships } = plan;
  const joined = memberships.add.filter(({ kind }) => kind === "groups").map(({ name }) => name);
  if (plan.password === "kept" && joined.length === 0) return;
  if (!realm.passwordRules) {
    if (view.isOnServer && plan.password === "set") {
      report.warn(
        "",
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
    if (unmet.length > 0) desired.report.refuse(`${option}.value`, describeFindings(unmet));
    if (plan.password === "set" && unchecked.length > 0) report.unforeseeable("", describeFindings(unchecked));
  }
  if (plan.password === "set" || joined.length === 0) return;

  // The server judges a password only when it is set, so a group's rules miss one that stays.
  const groupRules = (await rulesOf(context, joined)).filter(({ group }) => group);
  const { unmet, unchecked } = judgeWithPatterns(candidate, groupRules);
  const doubts = plan.password === "kept" ? [...unmet, ...unchecked] : unchecked;
  if (doubts.length === 0) return;
  const advice = "To have them enforced, set a new one with update_password: always.";
  desired.report.warn(
    option,
    `the password stays, and may not meet the rules of the new groups. ${describeFindings(doubts)} ${advice}`,
  );
}

async function rulesOf({ realm, view }: Context, groupPaths: string[]): Promise<Rule[]> {
  const { passwordRules = [] } = realm;
  if (groupAttributeOf(passwordRules) === undefined) return passwordRules;
  const lineages = await Promise.all(groupPaths.map((path) => view.lineage(path)));
  const groups = uniqueBy(lineages.flat(), ({ id }) => id);
  return rulesForMember(passwordRules, groups);
}
