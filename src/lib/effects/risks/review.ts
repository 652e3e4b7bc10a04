// Works out what follows from the grants of a whole plan, and hands that to the rules.
import { unlessForbidden } from "../../keycloak/statuses.js";
import { DEFAULT_ROLE_PREFIX } from "../../parts/built-in-roles.js";
import { roleAddress } from "../../parts/role-lists.js";
import type { Context } from "../../reconcile/kind.js";
import type { GrantChange, MappersChange, ScopeChange } from "../../reconcile/planned-grants.js";
import type { Risk } from "../../reconcile/risk.js";
import { indexBy, sortedSet, uniqueBy } from "../../util/collections.js";
import { concurrently } from "../../util/concurrently.js";
import { canBeHeld, describeHolder, type Holder, holderKey } from "../holdings/holder.js";
import { type Holdings, holdingsAfter, holdingsBefore, whyUnlisted } from "../holdings/holdings.js";
import { grantOf } from "../holdings/mappers.js";
import { realmExists } from "../holdings/stored-grants.js";
import { type Audience, gainRisks, gainsThatCount, isNewRole, lossesThatCount, lossRisks } from "./grants.js";
import { givesAnew, mapperRisks, openedScopeRisks, scopeRisks } from "./mappers.js";

interface Review extends Context {
  before: Holdings;
  after: Holdings;
}

/** Call once everything is planned, so that composites and parent groups are followed as the run leaves them. */
export async function markGrants(context: Context): Promise<void> {
  const { options, view, report } = context;
  const { changes, mappers, scopes, isEmpty } = view.grants;
  if (isEmpty) return;
  const review = { ...context, before: await holdingsBefore(context), after: await holdingsAfter(context) };
  const risks = [
    ...(await concurrently(changes, async (one) => [...(await ofGain(review, one)), ...(await ofLoss(review, one))])),
    ...(await concurrently(mappers, (one) => ofMappers(review, one))),
    ...(await concurrently(scopes, (one) => ofScope(review, one))),
  ];
  report.mark(risks.flat());
  if (options.refuse_risks?.length && !(await sawAllRoles(review)))
    report.warn(
      "refuse_risks",
      "a risk may be missing, since the account cannot follow all roles and groups. That needs view-realm, view-clients and view-users.",
    );
}

/** From a composite or a group, the server leaves out the roles that the account may not view, without a word. */
async function sawAllRoles({ api, view, before, after }: Review): Promise<boolean> {
  if (before.isPartial || after.isPartial) return false;
  if (!realmExists(view) || (view.holdsExport && (await view.export()))) return true;
  const views = Promise.all([api.clients.requireViewOfAll(), api.roles.requireViewOfRealmRoles()]);
  return (await views.catch(unlessForbidden)) !== undefined;
}

async function ofGain({ options, report, before, after }: Review, change: GrantChange): Promise<Risk[]> {
  const { holder, fate, given = [], move } = change;
  if (given.length === 0 || isNewRole(change)) return [];
  const coming = gainsThatCount(change, await rolesWith(after, given), options.realm);
  const roles = coming.length > 0 && fate === "updated" ? without(coming, await before.rolesOf(holder)) : coming;
  if (roles.length === 0) return [];
  if (move) report.warn("", `${move} gives its members: ${sortedSet(roles.map(describeHolder)).join("; ")}.`);
  const shift = { change, roles, through: await carriersOf(after, given, roles) };
  return gainRisks({ ...shift, audience: await audienceOf(after, holder) }, options.realm);
}

async function ofLoss({ options, view, before, after }: Review, change: GrantChange): Promise<Risk[]> {
  const { holder, fate, taken = [] } = change;
  // A deleted user has a rule of its own, and so has the deleted role itself.
  const leaving = fate === "deleted" && canBeHeld(holder) ? [holder] : taken;
  if (leaving.length === 0 || fate === "created" || !realmExists(view)) return [];
  const reached = without(await rolesWith(before, leaving), indexBy([holder], holderKey));
  const going = lossesThatCount(change, reached, options.realm);
  const roles = going.length > 0 ? without(going, await after.rolesOf(holder)) : [];
  return roles.length > 0
    ? lossRisks({ change, roles, audience: await audienceOf(before, holder) }, options.realm)
    : [];
}

async function ofMappers({ options, after }: Review, change: MappersChange): Promise<Risk[]> {
  const risks: Risk[] = [];
  for (const mapper of change.after.filter((one) => givesAnew(one, change.before))) {
    const grant = grantOf(mapper);
    const named =
      !grant || grant.gives === "any role" || grant.gives === "any group" ? [] : [await after.targetOf(grant)];
    const roles = grant?.gives === "token role" ? named : await rolesWith(after, named);
    risks.push(...mapperRisks(change.owner, mapper, roles, options.realm));
  }
  return risks;
}

async function ofScope(review: Review, change: ScopeChange): Promise<Risk[]> {
  const { options, before, after } = review;
  const held = change.before.map(roleAddress);
  const coming = await rolesWith(after, without(change.after.map(roleAddress), indexBy(held, holderKey)));
  const gained = coming.length > 0 ? without(coming, indexBy(await rolesWith(before, held), holderKey)) : [];
  const opened = openedScopeRisks(change);
  const isOpened = opened.length > 0 && !(await hasOtherMappings(review, change));
  return [...scopeRisks(change, gained, options.realm), ...(isOpened ? opened : [])];
}

/** A definition compares only the lists of scope mappings that it gives. */
async function hasOtherMappings({ api, view }: Review, { at, before }: ScopeChange): Promise<boolean> {
  const scope = await view.clientScopes.find(at.name);
  return scope !== undefined && (await api.scopeMappingsOf("clientScopes").list(scope.id)).length > before.length;
}

async function rolesWith(holdings: Holdings, held: Holder[]): Promise<Holder[]> {
  const roles: Holder[][] = [];
  for (const one of held) roles.push([...(await holdings.rolesOf(one)).values()]);
  return uniqueBy([...held.filter(({ kind }) => kind === "role"), ...roles.flat()], holderKey);
}

/** Those of `given` that bring some of `roles`, and are not among them. */
async function carriersOf(holdings: Holdings, given: Holder[], roles: Holder[]): Promise<Holder[]> {
  const carriers: Holder[] = [];
  for (const one of without(given, indexBy(roles, holderKey))) {
    const brought = await holdings.rolesOf(one);
    if (roles.some((role) => brought.has(holderKey(role)))) carriers.push(one);
  }
  return carriers;
}

async function audienceOf(holdings: Holdings, holder: Holder): Promise<Audience> {
  if (!canBeHeld(holder)) return undefined;
  const mayBeDefault = ({ kind, name, client }: Holder): boolean =>
    kind === "role" && client === undefined && name.startsWith(DEFAULT_ROLE_PREFIX);
  const isDefault = async (one: Holder): Promise<boolean> =>
    mayBeDefault(one) && one.name === (await holdings.defaultRole());
  if (await isDefault(holder)) return "every user";
  const ways = await holdings.waysTo(holder).catch((error: unknown) => void whyUnlisted(error));
  if (!ways) return undefined;
  for (const way of ways) if (await isDefault(way.holder)) return "every user";
  const users = await holdings.usersAlong([{ holder, through: [] }, ...ways]);
  const holders = [...ways, ...users.ways].map((way) => way.holder);
  return users.whyIncomplete ? undefined : uniqueBy(holders, holderKey);
}

function without(roles: Holder[], others: Map<string, Holder>): Holder[] {
  return roles.filter((role) => !others.has(holderKey(role)));
}
