import type { Credential } from "../../lib/keycloak/credentials.js";
import type { IdentityLink } from "../../lib/keycloak/identity-links.js";
import {
  type CurrentUser,
  type Declared,
  type DesiredUser,
  type Match,
  type Membership,
  membershipKey,
  type Profile,
  profileOf,
  sortedSet,
  type Target,
  UPDATE_PASSWORD,
} from "./model.js";
import type { ExclusiveKind, Options } from "./options.js";
import { type Labeller, type PasswordFate, passwordFate, planImports } from "./plan-credentials.js";
import { planProfile } from "./plan-profile.js";
import type { RealmFacts } from "./realm-facts.js";

export interface Settings {
  realm: RealmFacts;
  exclusive: readonly ExclusiveKind[];
  defaultRoleIds: ReadonlySet<string>;
  updatePassword: Options["update_password"];
  labelFor?: Labeller;
}

/** All that must happen to one user. For a user who is created, `add` and `remove` start from the realm's defaults. */
export interface Plan extends Match {
  deletes: boolean;
  creates: boolean;
  before: Profile;
  /** As the user's own POST or PUT leaves it. */
  written: Profile;
  /** As the password then leaves it. */
  after: Profile;
  memberships: { add: Declared<Membership>[]; remove: Membership[]; after: Membership[] };
  links: { add: (IdentityLink & { option: string })[]; remove: IdentityLink[] };
  credentials: { add: Credential[]; remove: Credential[] };
  password?: PasswordFate;
  warnings: string[];
}

export function planUser({ desired, current }: Match, settings: Settings): Plan {
  const { realm, exclusive } = settings;
  const before = profileOf(current?.record ?? {});
  const creates = desired.present && (!current || desired.force);
  const kept = creates ? undefined : current;
  const { profile: written, warnings } = desired.present
    ? planProfile(desired, before, realm, exclusive.includes("attributes"))
    : { profile: before, warnings: [] };
  written.username ||= desired.name;
  const password = passwordFate(desired.credentials, kept, settings.updatePassword, settings.labelFor);
  return {
    desired,
    current,
    deletes: current !== undefined && (desired.force || !desired.present),
    creates,
    before,
    written,
    after: password === "set" ? afterPassword(written, desired) : written,
    memberships: planMemberships(
      desired,
      creates ? defaultsOf(realm) : (current?.memberships ?? []),
      settings,
      creates,
    ),
    links: planLinks(desired, kept, written.username, desired.present && exclusive.includes("federated_identities")),
    credentials: planImports(desired.credentials, kept?.credentials ?? []),
    password,
    warnings,
  };
}

/** Whether the user will be in no state to log in, having been in one. */
export function shutsOut({ deletes, before, after }: Plan): boolean {
  return deletes || (before.enabled && !after.enabled);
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
  held: readonly (Membership & Partial<Target>)[],
  { realm, exclusive, defaultRoleIds }: Settings,
  creates: boolean,
): Plan["memberships"] {
  const declared = new Map(desired.memberships.map((entry) => [membershipKey(entry), entry.present]));
  const heldKeys = new Set(held.map(membershipKey));
  const stays = (membership: (typeof held)[number]): boolean => {
    const { kind, name, id = "" } = membership;
    const isDefault = creates || (kind === "groups" ? realm.defaultGroups.includes(name) : defaultRoleIds.has(id));
    return declared.get(membershipKey(membership)) ?? (isDefault || !desired.present || !exclusive.includes(kind));
  };
  const add = desired.memberships.filter((entry) => entry.present && !heldKeys.has(membershipKey(entry)));
  const remove = held.filter((membership) => !stays(membership));
  remove.sort((one, other) => (membershipKey(one) < membershipKey(other) ? -1 : 1));
  return { add, remove, after: [...held.filter(stays), ...add] };
}

/** The server cannot edit a link, so one that differs is removed and added. */
function planLinks(
  desired: DesiredUser,
  current: CurrentUser | undefined,
  username: string,
  exclusive: boolean,
): Plan["links"] {
  const unlisted = new Map(current?.links.map((link) => [link.identityProvider, link]));
  const links: Plan["links"] = { add: [], remove: [] };
  for (const { option, present, identityProvider, userId = "", userName } of desired.links) {
    const stored = unlisted.get(identityProvider);
    unlisted.delete(identityProvider);
    const sameName = userName === undefined || userName.toLowerCase() === stored?.userName?.toLowerCase();
    if (present && stored?.userId === userId && sameName) continue;
    if (stored) links.remove.push(stored);
    if (present)
      links.add.push({ option, identityProvider, userId, userName: userName ?? stored?.userName ?? username });
  }
  if (exclusive) links.remove.push(...unlisted.values());
  return links;
}
