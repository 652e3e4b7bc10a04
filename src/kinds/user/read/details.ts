import { hasStatus } from "../../../lib/connection/errors.js";
import { directoryIdOf } from "../../../lib/keycloak/directories.js";
import { despiteRaces } from "../../../lib/keycloak/directory-races.js";
import type { Group } from "../../../lib/keycloak/groups.js";
import type { Role } from "../../../lib/keycloak/roles.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { uniqueBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Context } from "../context.js";
import { allTargets, findTarget, targetOf } from "../memberships/targets.js";
import {
  type CurrentUser,
  type DesiredUser,
  MEMBERSHIP_KINDS,
  type Membership,
  type MembershipKind,
  membershipKey,
  type Target,
} from "../model.js";
import { prunes } from "../schema.js";
import { hasGroupRules } from "./realm-facts.js";
import type { Roster } from "./roster.js";

/** What to read of one user, beside its record. */
export interface NeededDetails {
  user: CurrentUser;
  /** The kinds of which all must be known. Of the others, only those in `named` must. */
  whole: readonly MembershipKind[];
  named: readonly Membership[];
  /** The kinds that the task removes or gathers. The server hides roles from an account without a word, so its rights are checked. */
  mustSee: readonly MembershipKind[];
  links: boolean;
  credentials: boolean;
}

export function needOf({ options, realm }: Context, desired: DesiredUser, user: CurrentUser): NeededDetails {
  const { present, force, memberships, links, credentials } = desired;
  const isPruned = (kind: MembershipKind | "federated_identities"): boolean => present && prunes(options, kind);
  // The single form returns the user's groups.
  const allGroups = !options.users || (credentials.password && hasGroupRules(realm));
  return {
    user,
    whole: MEMBERSHIP_KINDS.filter((kind) => force || isPruned(kind) || (kind === "groups" && allGroups)),
    named: memberships,
    mustSee: MEMBERSHIP_KINDS.filter(
      (kind) => isPruned(kind) || memberships.some((entry) => entry.kind === kind && !entry.present),
    ),
    links: force || links.length > 0 || isPruned("federated_identities"),
    credentials:
      force || credentials.password !== undefined || credentials.imports.length + credentials.removals.length > 0,
  };
}

/** Fills in each user's memberships, links and credentials. */
export async function readDetails(context: Context, needs: NeededDetails[], roster?: Roster): Promise<void> {
  const { api, options, realm, report } = context;
  const mustSee = (kind: MembershipKind): boolean => needs.some((need) => need.mustSee.includes(kind));
  if (mustSee("realm_roles") && !realm.defaultRole)
    report.refuseAndStop(
      "realm_roles",
      "the account that the task logs in with needs the role view-realm to see them.",
    );
  const usersWhoNeed = (part: "links" | "credentials"): CurrentUser[] =>
    needs.flatMap((need) => (need[part] ? need.user : []));
  const readCredentials = async (user: CurrentUser): Promise<void> => {
    const { record } = user;
    const read = directoryIdOf(record) ? api.credentials.listOfFederated(record) : api.credentials.list(record);
    user.credentials = await unlessLeft(user, read);
  };
  await Promise.all([
    mustSee("client_roles") && api.clients.requireViewOfAll(),
    readMemberships(context, needs, ["groups"], roster),
    readMemberships(context, needs, ["realm_roles", "client_roles"], roster),
    readLinks(context, usersWhoNeed("links"), roster?.isListed ?? false),
    concurrently(usersWhoNeed("credentials"), readCredentials, options.concurrency),
  ]);
}

async function unlessLeft<T>(user: CurrentUser, read: Promise<T[]>): Promise<T[]> {
  try {
    return await read;
  } catch (error) {
    if (!user.record.federationLink || !hasStatus(error, 404)) throw error;
    user.hasLeft = true;
    return [];
  }
}

/** By group or role where that takes fewer requests, and else user by user. */
async function readMemberships(
  context: Context,
  all: NeededDetails[],
  kinds: MembershipKind[],
  roster?: Roster,
): Promise<void> {
  const { api, options } = context;
  const needs = all.filter(
    ({ whole, named }) => whole.some((kind) => kinds.includes(kind)) || named.some(({ kind }) => kinds.includes(kind)),
  );
  // An account that may not list every role can still read those of one user.
  const targets =
    roster?.isListed && needs.length > 1 && (await targetsOf(context, needs, kinds).catch(unlessForbidden));
  if (targets && targets.length <= needs.length) {
    const users = new Map(needs.map(({ user }) => [user.record.id, user]));
    const readHolders = async (target: Target): Promise<void> => {
      for (const id of new Set(await roster.holders(target))) users.get(id)?.memberships.push(target);
    };
    await concurrently(targets, readHolders, options.concurrency);
    return;
  }
  const readOne = async ({ user }: NeededDetails): Promise<void> => {
    const held = despiteRaces<(Group | Role)[]>(api, () =>
      kinds.includes("groups") ? api.groups.joinedBy(user.record.id) : api.roles.heldBy(user.record),
    );
    user.memberships.push(...(await unlessLeft(user, held)).map(targetOf));
  };
  await concurrently(needs, readOne, options.concurrency);
}

async function targetsOf(
  { view, options }: Context,
  needs: NeededDetails[],
  kinds: MembershipKind[],
): Promise<Target[]> {
  const whole = kinds.filter((kind) => needs.some((need) => need.whole.includes(kind)));
  const named = needs.flatMap((need) => need.named).filter(({ kind }) => kinds.includes(kind) && !whole.includes(kind));
  const found = await Promise.all([
    ...whole.map((kind) => allTargets(view, kind)),
    concurrently(uniqueBy(named, membershipKey), (membership) => findTarget(view, membership), options.concurrency),
  ]);
  return found.flat().filter((target) => target !== undefined);
}

/** Links cost a request per user, so a long list first asks who has any. */
async function readLinks({ api, view, options }: Context, users: CurrentUser[], isListed: boolean): Promise<void> {
  const providers = users.length > 1 ? await view.identityProviders.all().catch(unlessForbidden) : undefined;
  let linked = users;
  if (providers && providers.length < (isListed ? users.length : 1)) {
    const lists = await concurrently(providers, ({ alias }) => api.users.list({ brief: true, linkedTo: alias }));
    const ids = new Set(lists.flat().map(({ id }) => id));
    linked = users.filter(({ record }) => ids.has(record.id));
  }
  const readOne = async (user: CurrentUser): Promise<void> => {
    user.links = await unlessLeft(user, api.identityLinks.list(user.record));
  };
  await concurrently(linked, readOne, options.concurrency);
}
