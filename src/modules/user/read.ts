import { concurrently } from "../../lib/concurrently.js";
import { hasStatus } from "../../lib/keycloak/errors.js";
import { groupAttributeOf } from "../../lib/passwords/stored.js";
import { groupTarget, roleTarget } from "./catalogue.js";
import type { Context } from "./context.js";
import {
  type CurrentUser,
  type DesiredUser,
  type Membership,
  type MembershipKind,
  membershipKey,
  type Target,
} from "./model.js";

/** What to read of one user, beside its record. */
export interface Need {
  user: CurrentUser;
  /** The kinds of which all must be known. Of the others, only those in `named` must. */
  whole: readonly MembershipKind[];
  named: readonly Membership[];
  /** Whether a role that the account may not see would be taken for absent, with no error to tell. */
  mustSee: readonly MembershipKind[];
  links: boolean;
  credentials: boolean;
}

export const ALL_KINDS: readonly MembershipKind[] = ["groups", "realm_roles", "client_roles"];

export function needOf({ options, realm }: Context, desired: DesiredUser, user: CurrentUser): Need {
  const { present, force, memberships, links, credentials } = desired;
  const exclusive = present ? (options.exclusive ?? []) : [];
  const hasGroupRules = credentials.password && groupAttributeOf(realm.passwordRules ?? []) !== undefined;
  // The single form returns the user's groups.
  const allGroups = !options.users || hasGroupRules;
  return {
    user,
    whole: ALL_KINDS.filter((kind) => force || exclusive.includes(kind) || (kind === "groups" && allGroups)),
    named: memberships,
    mustSee: ALL_KINDS.filter(
      (kind) => exclusive.includes(kind) || memberships.some((entry) => entry.kind === kind && !entry.present),
    ),
    links: force || links.length > 0 || exclusive.includes("federated_identities"),
    credentials:
      force || credentials.password !== undefined || credentials.imports.length + credentials.removals.length > 0,
  };
}

/** Fills in each user's memberships, links and credentials. */
export async function readDetails(context: Context, needs: Need[], paged: boolean): Promise<void> {
  const { api, options, realm, problems } = context;
  const mustSee = (kind: MembershipKind): boolean => needs.some((need) => need.mustSee.includes(kind));
  if (mustSee("realm_roles") && !realm.defaultRole) {
    problems.mistakes.add(
      "realm_roles",
      "the account that the task logs in with needs the role view-realm to see them.",
    );
    problems.mistakes.throwIfAny();
  }
  await Promise.all([
    mustSee("client_roles") && api.clients.requireViewOfAll(),
    readMemberships(context, needs, ["groups"], paged),
    readMemberships(context, needs, ["realm_roles", "client_roles"], paged),
    readLinks(
      context,
      needs.filter((need) => need.links).map((need) => need.user),
      paged,
    ),
    concurrently(
      needs.filter((need) => need.credentials),
      async ({ user }) => {
        user.credentials = await api.credentials.list(user.record);
      },
      options.concurrency,
    ),
  ]);
}

/** By group or role where that takes fewer requests, and else user by user. */
async function readMemberships(context: Context, all: Need[], kinds: MembershipKind[], paged: boolean): Promise<void> {
  const { api, catalogue, options } = context;
  const needs = all.filter(
    ({ whole, named }) => whole.some((kind) => kinds.includes(kind)) || named.some(({ kind }) => kinds.includes(kind)),
  );
  // An account that may not list every role can still read those of one user.
  const targets = paged && needs.length > 1 ? await targetsOf(context, needs, kinds).catch(unlessForbidden) : undefined;
  if (targets && targets.length <= needs.length) {
    const users = new Map(needs.map(({ user }) => [user.record.id, user]));
    const readHolders = async (target: Target): Promise<void> => {
      for (const id of await catalogue.holders(target)) users.get(id)?.memberships.push(target);
    };
    await concurrently(targets, readHolders, options.concurrency);
    return;
  }
  const readOne = async ({ user }: Need): Promise<void> => {
    const held = kinds.includes("groups")
      ? (await api.groups.joinedBy(user.record.id)).map(groupTarget)
      : await rolesOf(context, user);
    user.memberships.push(...held);
  };
  await concurrently(needs, readOne, options.concurrency);
}

async function targetsOf({ catalogue, options }: Context, needs: Need[], kinds: MembershipKind[]): Promise<Target[]> {
  const whole = kinds.filter((kind) => needs.some((need) => need.whole.includes(kind)));
  const named = new Map<string, Membership>();
  for (const membership of needs.flatMap((need) => need.named)) {
    if (kinds.includes(membership.kind) && !whole.includes(membership.kind))
      named.set(membershipKey(membership), membership);
  }
  const found = await Promise.all([
    ...whole.map((kind) => catalogue.all(kind)),
    concurrently(named.values(), (membership) => catalogue.find(membership), options.concurrency),
  ]);
  return found.flat().filter((target) => target !== undefined);
}

async function rolesOf({ api }: Context, { record }: CurrentUser): Promise<Target[]> {
  const { realmMappings = [], clientMappings = {} } = await api.roles.mappingsOf(record);
  return [
    ...realmMappings.map((role) => roleTarget(role)),
    ...Object.entries(clientMappings).flatMap(([clientId, { id, mappings }]) =>
      mappings.map((role) => roleTarget(role, { id, clientId })),
    ),
  ];
}

/** Links cost a request per user, so a long list first asks who has any. */
async function readLinks({ api, options }: Context, users: CurrentUser[], paged: boolean): Promise<void> {
  const providers = paged && users.length > 1 ? await api.identityProviders.list().catch(unlessForbidden) : undefined;
  let linked = users;
  if (providers && providers.length < users.length) {
    const lists = await concurrently(providers, ({ alias }) => api.users.list({ brief: true, linkedTo: alias }));
    const ids = new Set(lists.flat().map(({ id }) => id));
    linked = users.filter(({ record }) => ids.has(record.id));
  }
  const readOne = async (user: CurrentUser): Promise<void> => {
    user.links = await api.identityLinks.list(user.record);
  };
  await concurrently(linked, readOne, options.concurrency);
}

export function unlessForbidden(error: unknown): undefined {
  if (hasStatus(error, 403)) return undefined;
  throw error;
}
