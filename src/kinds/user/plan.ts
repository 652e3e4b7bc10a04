import type { Credential } from "../../lib/keycloak/credentials.js";
import type { IdentityLink } from "../../lib/keycloak/identity-links.js";
import { UPDATE_PASSWORD } from "../../lib/keycloak/required-actions.js";
import { sortedBy, sortedSet } from "../../lib/util/collections.js";
import { type PasswordFate, passwordFate, planImports } from "./credentials/plan.js";
import { cannotDisable, hardcoding } from "./directory/facts.js";
import {
  type CurrentUser,
  type Declared,
  type DesiredUser,
  type Match,
  type Membership,
  membershipKey,
  type Profile,
  passwordAmong,
  profileOf,
  type Target,
} from "./model.js";
import { planProfile } from "./profile/plan.js";
import type { RealmFacts } from "./read/realm-facts.js";
import { type Options, prunes } from "./schema.js";

/** A new user's default groups and role have no id here. */
type Held = Membership & Partial<Target>;

/** All that must happen to one user. For a user who is created, `add` and `remove` start from the realm's defaults. */
export interface UserPlan extends Match {
  deletes: boolean;
  creates: boolean;
  /** Set for a new user whom only the server's import takes, or makes as declared. */
  isImported?: boolean;
  /** Whether a new user gets the realm's default role and groups. One from an export has only those that it lists. */
  getsDefaults: boolean;
  disables: boolean;
  endsSessions: boolean;
  invites: boolean;
  before: Profile;
  /** What the request that creates or updates the user sends. */
  written: Profile;
  /** The same after the password is set, which can add or remove the action UPDATE_PASSWORD. */
  after: Profile;
  memberships: { add: Declared<Membership>[]; remove: Membership[]; after: Membership[] };
  links: { add: (IdentityLink & { option: string })[]; remove: IdentityLink[] };
  credentials: { add: Credential[]; remove: Credential[] };
  password?: PasswordFate;
}

export function planUser(
  { desired, current, directory }: Match,
  options: Options,
  realm: RealmFacts,
  defaultRoleIds: ReadonlySet<string>,
): UserPlan {
  const { present, force } = desired;
  const before = profileOf(current?.record ?? {});
  const creates = present && (!current || force);
  const kept = creates ? undefined : current;
  const written = present
    ? planProfile(desired, before, realm, prunes(options, "attributes"), directory?.mapped)
    : before;
  written.username ||= desired.name;
  if (creates && directory && cannotDisable(directory)) written.enabled = desired.fields.enabled ?? true;
  const password = passwordFate(desired, kept, options);
  const isPruned = ({ kind, name, clientId, id = "" }: Held): boolean =>
    present &&
    !creates &&
    prunes(options, kind) &&
    !hardcoding({ kind, name, clientId }, directory) &&
    !(kind === "groups" ? realm.defaultGroups.includes(name) : defaultRoleIds.has(id));
  const credentials = planImports(desired.credentials, kept?.credentials ?? []);
  const disables = !creates && before.enabled && !written.enabled;
  const changesPassword = password === "set" || passwordAmong(credentials.remove) !== undefined;
  const isImported = !current && !directory && (desired.givenIn === "export" || desired.newId !== undefined);
  const getsDefaults = !(isImported && desired.givenIn === "export");
  const defaults = getsDefaults ? defaultsOf(realm) : [];
  return {
    desired,
    current,
    isImported,
    getsDefaults,
    directory,
    deletes: current !== undefined && (force || !present),
    creates,
    disables,
    endsSessions: desired.endSessions && !creates && (disables || changesPassword),
    invites: desired.invite && creates && !current && written.enabled,
    before,
    written,
    after: password === "set" ? afterPassword(written, desired) : written,
    memberships: planMemberships(desired, creates ? defaults : (current?.memberships ?? []), isPruned),
    links: planLinks(desired, kept, written.username, present && prunes(options, "federated_identities")),
    credentials,
    password,
  };
}

/** A temporary password asks for a new one. A lasting one ends that, unless the task asks for it too. */
function afterPassword(profile: Profile, { credentials, fields, force }: DesiredUser): Profile {
  const { temporary, value } = credentials.password?.credential ?? {};
  if (temporary) return { ...profile, requiredActions: sortedSet([...profile.requiredActions, UPDATE_PASSWORD]) };
  if (value === undefined || force || fields.requiredActions?.includes(UPDATE_PASSWORD)) return profile;
  return { ...profile, requiredActions: profile.requiredActions.filter((action) => action !== UPDATE_PASSWORD) };
}

function defaultsOf({ defaultGroups, defaultRole }: RealmFacts): Membership[] {
  const groups = defaultGroups.map((name): Membership => ({ kind: "groups", name }));
  return defaultRole ? [...groups, { kind: "realm_roles", name: defaultRole.name }] : groups;
}

function planMemberships(
  desired: DesiredUser,
  held: Held[],
  isPruned: (held: Held) => boolean,
): UserPlan["memberships"] {
  const declared = new Map(desired.memberships.map((entry) => [membershipKey(entry), entry.present]));
  const heldKeys = new Set(held.map(membershipKey));
  const stays = (membership: Held): boolean => declared.get(membershipKey(membership)) ?? !isPruned(membership);
  const add = desired.memberships.filter((entry) => entry.present && !heldKeys.has(membershipKey(entry)));
  const remove = held.filter((membership) => !stays(membership));
  return { add, remove: sortedBy(remove, membershipKey), after: [...held.filter(stays), ...add] };
}

/** The server cannot edit a link, so one that differs is removed and added. */
function planLinks(
  desired: DesiredUser,
  current: CurrentUser | undefined,
  username: string,
  prune: boolean,
): UserPlan["links"] {
  const unlisted = new Map(current?.links.map((link) => [link.identityProvider, link]));
  const links: UserPlan["links"] = { add: [], remove: [] };
  for (const { option, present, identityProvider, userId = "", userName } of desired.links) {
    const stored = unlisted.get(identityProvider);
    unlisted.delete(identityProvider);
    const sameName = userName === undefined || userName.toLowerCase() === stored?.userName?.toLowerCase();
    if (present && stored?.userId === userId && sameName) continue;
    if (stored) links.remove.push(stored);
    if (present)
      links.add.push({ option, identityProvider, userId, userName: userName ?? stored?.userName ?? username });
  }
  if (prune) links.remove.push(...unlisted.values());
  return links;
}
