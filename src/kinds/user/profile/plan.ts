import { isDeepStrictEqual } from "node:util";
import { UPDATE_PASSWORD } from "../../../lib/keycloak/required-actions.js";
import type { UserRepresentation } from "../../../lib/keycloak/users.js";
import { sortedSet, withoutEmpty } from "../../../lib/util/collections.js";
import { patchBetween, patched } from "../../../lib/util/patch.js";
import type { DesiredUser, Profile } from "../model.js";
import type { RealmFacts } from "../read/realm-facts.js";
import { defaultValues, isInternal, whyDropped } from "./attributes.js";

const PROFILE_FIELDS = { email: "email", firstName: "first_name", lastName: "last_name" } as const;

/**
 * The user's own fields as the server will hold them. What it would drop is left out, with a warning.
 * `mapped` are the attributes that the user's directory supplies.
 */
export function planProfile(
  desired: DesiredUser,
  before: Profile,
  realm: RealmFacts,
  prune: boolean,
  mapped: ReadonlySet<string> = new Set(),
): Profile {
  const report = desired.report.ofTask;
  const about = [{ kind: "user", name: desired.fields.username ?? before.username }];
  const after = { ...before, ...desired.fields, attributes: planAttributes(desired, before, realm, prune, mapped) };
  if (realm.emailIsUsername && after.username.includes("@") && !sameName(after.username, before.username)) {
    after.email = desired.fields.email || after.username;
  }
  for (const field of ["username", "email"] as const) {
    if (sameName(after[field], before[field])) after[field] = before[field];
  }
  for (const field of ["email", "firstName", "lastName"] as const) {
    const reason = after[field] !== before[field] && whyDropped(field, realm);
    if (!reason) continue;
    report.warn(PROFILE_FIELDS[field], `not stored, since ${reason}`, about);
    after[field] = before[field];
  }
  if (after.enabled && !before.enabled && before.attributes.disabledReason?.includes("permanentLockout")) {
    report.warn(
      "",
      `User '${before.username}' is locked out after failed logins, and stays disabled. Enable it in the console to lift that.`,
      about,
    );
    after.enabled = false;
  }
  // A temporary password owns this action: the password adds it, and the user's own change ends it.
  if (desired.credentials.password?.credential.temporary && before.requiredActions.includes(UPDATE_PASSWORD)) {
    after.requiredActions = sortedSet([...after.requiredActions, UPDATE_PASSWORD]);
  }
  if (realm.emailIsUsername && after.email !== "") {
    // Any write makes the email the username, but a name from before the setting is no reason to write.
    after.username = isDeepStrictEqual({ ...after, username: before.username }, before) ? before.username : after.email;
  }
  return after;
}

/**
 * The body of the PUT that turns `before` into `after`, if they differ. `enabled: true` would lift a lockout, so only what
 * differs is sent. With any attribute the server needs all of them, and the names: those come from `fresh`.
 */
export function profileUpdate(before: Profile, after: Profile, fresh = before): UserRepresentation | undefined {
  const differing = (Object.keys(after) as (keyof Profile)[]).filter(
    (field) => after[field] !== before[field] && !isDeepStrictEqual(after[field], before[field]),
  );
  if (differing.length === 0) return undefined;
  const fields: UserRepresentation = Object.fromEntries(differing.map((field) => [field, after[field]]));
  if (!fields.attributes) return fields;
  const { username, email, firstName, lastName, attributes } = patched(fresh, patchBetween(before, after));
  return { ...withoutEmpty({ username, email, firstName, lastName }), ...fields, attributes };
}

function planAttributes(
  desired: DesiredUser,
  before: Profile,
  realm: RealmFacts,
  prune: boolean,
  mapped: ReadonlySet<string>,
): Profile["attributes"] {
  if (desired.attributes.size === 0 && !prune) return before.attributes;
  const attributes = new Map(Object.entries(before.attributes));
  const set = (name: string, values: string[]): void => {
    const stored = values.length > 0 ? values : defaultValues(name, realm);
    if (stored.length > 0) attributes.set(name, stored);
    else attributes.delete(name);
  };
  for (const name of prune ? [...attributes.keys()] : []) {
    if (!desired.attributes.has(name) && !isInternal(name) && !mapped.has(name) && !whyDropped(name, realm))
      set(name, []);
  }
  const about = [{ kind: "user", name: desired.fields.username ?? before.username }];
  for (const [name, values] of desired.attributes) {
    // Keycloak 26.0 ignores a change in how often a value is repeated.
    if (isDeepStrictEqual(sortedSet(values), sortedSet(attributes.get(name) ?? []))) continue;
    const reason = whyDropped(name, realm, mapped.has(name));
    if (reason) desired.report.ofTask.warn("attributes", `'${name}' is not stored, since ${reason}`, about);
    else set(name, values);
  }
  return Object.fromEntries(attributes);
}

function sameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
