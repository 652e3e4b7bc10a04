// What a plan takes from one user. The admin roles that a user gains are judged in `lib/effects/risks/`.
import { describeHolder } from "../../lib/effects/holdings/holder.js";
import { joinedByAnd, MOST_NAMES } from "../../lib/effects/risks/wording.js";
import type { Address } from "../../lib/reconcile/change.js";
import { locksOut, losesData, type Risk } from "../../lib/reconcile/risk.js";
import { accountOf, heldAs } from "./memberships/grants.js";
import { describeCredential, passwordAmong } from "./model.js";
import type { UserPlan } from "./plan.js";

/** The credentials that a login starts with. Without a second factor, a login still works. */
const FIRST_FACTORS = ["password", "webauthn-passwordless"];

type Rule = (plan: UserPlan, at: Address, user: string) => Risk[];

export function userRisks(plan: UserPlan): Risk[] {
  if (!plan.current) return [];
  const at = { kind: "user", name: plan.after.username };
  const rules = plan.deletes ? [ofDeletion] : [ofLogin, ofMemberships, ofCredentials, ofLinks];
  return rules.flatMap((rule) => rule(plan, at, `user '${plan.before.username}'`));
}

/** Recreating a user keeps the entry. */
export function deletesDirectoryEntry({ deletes, creates, directory }: UserPlan): boolean {
  return deletes && !creates && directory?.editMode === "WRITABLE";
}

const ofDeletion: Rule = (plan, at, user) => {
  const { before, creates, directory } = plan;
  const action = `${creates ? "Recreating" : "Deleting"} ${user}`;
  const editMode = directory?.editMode;
  const entry = deletesDirectoryEntry(plan) ? `, and their entry in directory '${directory?.name}'` : "";
  // A directory that keeps the entry lets the person in again, as a new user.
  const comesBack = creates || (editMode !== undefined && editMode !== "WRITABLE");
  return [
    losesData(at, `${action} loses their id, credentials, roles, memberships and links${entry}.`),
    ...(before.enabled
      ? [locksOut(at, `${action} ends their ${comesBack ? "sessions" : "logins and sessions"}.`)]
      : []),
  ];
};

const ofLogin: Rule = ({ before, after, disables, endsSessions }, at, user) => {
  if (disables) return [locksOut(at, `Disabling ${user} stops their logins, and the refresh of their tokens.`)];
  if (!before.enabled) return [];
  return [
    ...(before.username === after.username ? [] : [locksOut(at, `Renaming ${user} stops logins with that name.`)]),
    ...(endsSessions ? [locksOut(at, `The sessions of ${user} end.`)] : []),
  ];
};

/** A gathered definition has the roles and groups of a service account, but not those of a person. */
const ofMemberships: Rule = (plan, at, user) => {
  const names = plan.memberships.remove.map((membership) => describeHolder(heldAs(membership)));
  if (names.length === 0 || accountOf(plan)) return [];
  const more = names.length > MOST_NAMES ? [`${names.length - MOST_NAMES} more`] : [];
  return [losesData(at, `The task takes ${joinedByAnd([...names.slice(0, MOST_NAMES), ...more])} from ${user}.`)];
};

const ofCredentials: Rule = ({ current, before, credentials, password }, at, user) => {
  const isReplaced = password === "set" && passwordAmong(current?.credentials ?? []) !== undefined;
  const ofRemovals = credentials.remove.flatMap((credential) => {
    const name = `credential '${describeCredential(credential)}' of ${user}`;
    const stopsLogins = before.enabled && FIRST_FACTORS.includes(String(credential.type));
    return [
      losesData(at, `The ${name} is deleted.`),
      ...(stopsLogins ? [locksOut(at, `Logins with the ${name} stop.`)] : []),
    ];
  });
  const replacement = locksOut(at, `The password of ${user} is set anew, so one that they chose stops working.`);
  return [...ofRemovals, ...(isReplaced && before.enabled ? [replacement] : [])];
};

/** The server cannot edit a link, so one that only gets another username is removed and added. */
const ofLinks: Rule = ({ before, links }, at, user) =>
  links.remove
    .filter(
      (old) => !links.add.some((one) => one.identityProvider === old.identityProvider && one.userId === old.userId),
    )
    .flatMap(({ identityProvider }) => {
      const provider = `identity provider '${identityProvider}'`;
      return [
        losesData(at, `The link of ${user} to their account at ${provider} is deleted.`),
        ...(before.enabled ? [locksOut(at, `The linked account at ${provider} no longer logs in as ${user}.`)] : []),
      ];
    });
