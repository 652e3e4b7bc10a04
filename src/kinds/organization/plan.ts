// Plans all organizations of a task together, since domains and providers can pass from one to another.

import type { IdentityProvider } from "../../lib/keycloak/identity-providers.js";
import { DOMAIN_KEY, type Organization, type OrganizationFields } from "../../lib/keycloak/organizations.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { type Change, changeOf, type Fate } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { describeLinks, type LinkChanges } from "../../lib/reconcile/links.js";
import { prunableAmong } from "../../lib/reconcile/ownership.js";
import type { Step } from "../../lib/reconcile/step.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { type Declared, present } from "./declared.js";
import { type GroupsPlan, planGroups } from "./groups.js";
import { checkDeletionIsMeant, checkNames, identify, KIND, type Target, targetsOf } from "./match.js";
import { deletedAccounts, type MemberChanges, memberChanges, planMembers } from "./members.js";
import { whyOrganizationStays } from "./ownable.js";
import { People } from "./people.js";
import { checkProviderDomains, linkSteps, providerChanges, unlinkStep } from "./providers.js";
import {
  domainChanges,
  domainNames,
  isSameRecord,
  mergeRecord,
  reapplyRecord,
  shown,
  withoutDomains,
} from "./record.js";
import { isManaged, risksOfDeletion, risksOfDomains, risksOfLinks, risksOfSwitch } from "./risks.js";
import { type Options, prunes } from "./schema.js";
import type { StoredOrganizations } from "./stored.js";

/** Each stage has lanes that run side by side, and needs the stages before it. */
export interface Stages {
  /** Organizations give up providers, and the domains that others take. */
  releases: Step[][];
  records: Step[][];
  /** Links to providers, and groups. */
  parts: Step[][];
  members: Step[][];
  deletions: Step[][];
}

export interface Planned {
  fate: Fate;
  /** Absent where it is deleted. A new one has no `id` until it is created. */
  after?: () => OrganizationFields & { id?: string };
}

/** What the run makes of one organization that stays, before any step is made. */
interface Draft {
  target: Target;
  before?: Organization;
  after: OrganizationFields;
  /** Empty where the plan has no need to read them. */
  linked: IdentityProvider[];
  links: LinkChanges;
  members: MemberChanges;
  groups: GroupsPlan;
}

/** What the other kinds of a definition do in the same run. */
export interface RestOfRun {
  /** Whether its `prune` deletes the organizations that are not listed. */
  deletesUnlisted: boolean;
  /** The aliases of the providers that it declares, and checks itself. */
  declaredProviders: string[];
}

export async function planOrganizations(
  context: Context<Options>,
  all: Declared[],
  stored: StoredOrganizations,
  rest?: RestOfRun,
): Promise<{ stages: Stages; planned: Planned[] }> {
  const { api, view, options } = context;
  const losesUnlisted = rest?.deletesUnlisted ?? prunes(options, "organizations");
  const targets = targetsOf(context, all, stored);
  const isListed = new Set(targets.map(({ before }) => before?.id));
  if (view.isOnServer && (losesUnlisted || isListed.has(undefined))) await api.organizations.requireViewOfAll();
  const absent = targets.filter(({ declared }) => declared.isAbsent);
  for (const target of absent) checkDeletionIsMeant(target);
  const candidates = losesUnlisted ? stored.all.filter(({ id }) => !isListed.has(id)) : [];
  const unlisted: Organization[] = [];
  for (const organization of await prunableAmong(view, candidates, identify)) {
    const obstacle = await whyOrganizationStays(context, stored, organization);
    if (!obstacle) unlisted.push(organization);
    // A definition lists it under `skipped` instead.
    else if (!rest) context.report.warn("prune", `organization '${organization.name}' stays, since ${obstacle}`);
  }
  const doomed = [...absent.flatMap(({ before }) => before ?? []), ...unlisted];
  const drafts = await concurrently(
    targets.filter(({ declared }) => !declared.isAbsent),
    draft,
  );

  const taken = {
    domains: new Set(drafts.flatMap(({ before, after }) => domainChanges(before, after).add)),
    providers: new Set(drafts.flatMap(({ links }) => links.add)),
  };
  const doomedIds = new Set(doomed.map(({ id }) => id));
  const unlinked = new Set(drafts.flatMap(({ links }) => links.remove));
  const isLeaving = ({ alias, organizationId = "" }: IdentityProvider): boolean =>
    unlinked.has(alias) || doomedIds.has(organizationId);
  checkDomainsAreFree(drafts, doomedIds);
  const joining = drafts.flatMap(({ members }) => members.joining.map(({ name }) => name));
  const people = await People.find(context, joining);

  const stages: Stages = { releases: [], records: [], parts: [], members: [], deletions: [] };
  const planned: Planned[] = absent.flatMap(({ before }) => (before ? [] : { fate: "unchanged" }));
  for (const one of drafts) {
    const { target, before, after, links, members, groups } = one;
    const given = domainChanges(before, after).remove.filter((name) => taken.domains.has(name));
    if (!before || domainNames(before).length > 0) await checkKeepsDomain(target, after, []);
    if (before && given.length > 0) await checkKeepsDomain(target, before, given);
    const own = {
      releases: [
        ...links.remove.map((alias) => unlinkStep(target, alias)),
        ...providerDomainSteps(one),
        ...releaseSteps(target, given),
      ],
      records: await recordSteps(one, given),
      parts: [...(await linkSteps(target, links.add, after, isLeaving)), ...groups.steps],
    };
    const ofMembers = await planMembers(target, members, groups.after, people);
    for (const stage of ["releases", "records", "parts"] as const)
      if (own[stage].length > 0) stages[stage].push(own[stage]);
    for (const lane of ofMembers) stages.members.push(lane);
    const isChanged = ofMembers.length > 0 || Object.values(own).some((steps) => steps.length > 0);
    planned.push({
      fate: before ? (isChanged ? "updated" : "unchanged") : "created",
      after: () => ({ ...(target.ref.id !== "" && { id: target.ref.id }), ...after }),
    });
    const unchecked = links.add.filter((alias) => !rest?.declaredProviders.includes(alias));
    await checkProviderDomains(target, unchecked, after);
    tellView(one);
  }

  const deleted = prunes(options, "organizations") ? doomed : doomed.filter((one) => !unlisted.includes(one));
  for (const organization of doomed) {
    const at = { kind: KIND, name: organization.name };
    const holder = { ...context, at, ref: organization };
    const providers = taken.providers.size > 0 ? await stored.providersOf(context, organization) : [];
    const domains = domainNames(organization).filter((name) => taken.domains.has(name));
    if (domains.length > 0) await checkKeepsDomain(holder, organization, domains);
    const steps = [
      ...providers.flatMap(({ alias }) => (taken.providers.has(alias) ? unlinkStep(holder, alias) : [])),
      ...releaseSteps(holder, domains),
    ];
    if (steps.length > 0) stages.releases.push(steps);
  }
  stages.deletions = await concurrently(deleted, async (one) => [await deletionStep(context, stored, one)]);
  planned.push(...deleted.map((): Planned => ({ fate: "deleted" })));
  checkMembersOutlast(drafts, stages);
  return { stages, planned };
}

async function draft(target: Target): Promise<Draft> {
  const { declared, options, stored, report } = target;
  checkNames(target);
  const before =
    declared.options.attributes && target.before ? await stored.withAttributes(target, target.before) : target.before;
  const after = mergeRecord(before, declared, options);
  const domains = domainChanges(before, after);
  const changesLogins = before?.enabled !== after.enabled || domains.add.length + domains.remove.length > 0;
  const providers = declared.providers || changesLogins ? stored.providersOf(target, before) : Promise.resolve([]);
  const needsGroups = declared.groups || declared.members?.some((member) => member.groups);
  const [linked, members, groups] = await Promise.all([
    declared.providers ? providers : providers.catch(unlessForbidden),
    memberChanges(target),
    needsGroups ? planGroups(target) : { steps: [], after: new Map() },
  ]);
  if (!linked)
    report.warn("", "what this does to logins through its providers is unknown: that needs view-identity-providers.");
  return { target, before, after, linked: linked ?? [], links: providerChanges(target, linked ?? []), members, groups };
}

function checkDomainsAreFree(drafts: Draft[], doomedIds: Set<string>): void {
  const freed = new Set(drafts.flatMap(({ before, after }) => domainChanges(before, after).remove));
  for (const { target, before } of drafts)
    for (const { name, path } of present(target.declared.domains)) {
      const holder = target.stored.byDomain.get(name);
      if (holder && holder.id !== before?.id && !doomedIds.has(holder.id) && !freed.has(name))
        target.report.refuse(path, `'${name}' belongs to organization '${holder.name}'. Remove it there first.`);
    }
}

/** `released` are the domains that leave `record` first, because another organization takes them. */
async function checkKeepsDomain(
  { api, at, report }: Pick<Target, "api" | "at" | "report">,
  record: OrganizationFields,
  released: string[],
): Promise<void> {
  if (domainNames(withoutDomains(record, released)).length > 0) return;
  if ((await api.serverInfo.organizationFeatures()).optionalDomains) return;
  const advice =
    released.length > 0 ? `Give it another in an earlier run, before '${released[0]}' moves.` : "Give it one.";
  report.refuse("domains", `on Keycloak 26.0, organization '${at.name}' must always have a domain. ${advice}`);
}

/** Moving a managed member to another organization would delete the account instead. */
function checkMembersOutlast(drafts: Draft[], { members, deletions }: Stages): void {
  const changes = [...members, ...deletions].flat().flatMap((step) => step.changes);
  const deleted = new Set(changes.flatMap(({ at }) => (at.kind === "user" ? at.name.toLowerCase() : [])));
  for (const { target } of drafts)
    for (const { name, path } of present(target.declared.members).filter((member) => deleted.has(member.name)))
      target.report.refuse(
        path,
        `this task deletes user '${name}', who leaves the organization that manages the account.`,
      );
}

/** A domain belongs to one organization, so it must go from one before another takes it. */
function releaseSteps({ api, at, ref }: Pick<Target, "api" | "at" | "ref">, domains: string[]): Step[] {
  if (domains.length === 0) return [];
  const changes = describeLinks({ remove: domains }, { at, option: "domains", kind: "organization_domain" });
  return [{ changes, run: () => api.organizations.update(ref, (current) => withoutDomains(current, domains)) }];
}

/** `released` are the domains that an earlier step removes. */
async function recordSteps(one: Draft, released: string[]): Promise<Step[]> {
  const { target, before, after } = one;
  const { api, at, ref } = target;
  await markRisks(one);
  if (!before) {
    const create = async (): Promise<void> => {
      ref.id = await api.organizations.create(after);
    };
    return [{ changes: [changeOf(at, { after: shown(after) })], run: create }];
  }
  const rest = withoutDomains(before, released);
  const update: Step = {
    changes: [changeOf(at, { before: shown(rest), after: shown(after) })],
    run: () => api.organizations.update(ref, (current) => reapplyRecord(rest, after, current)),
  };
  return isSameRecord(rest, after) ? [] : [update];
}

/**
 * The server takes a lost domain from the provider that has it. In a disabled organization it would store that provider
 * as disabled too, so there this step does it first.
 */
function providerDomainSteps({ target: { api }, before, after, linked, links }: Draft): Step[] {
  const lost = domainChanges(before, after).remove;
  return linked.flatMap((provider) => {
    const domain = provider.config?.[DOMAIN_KEY];
    if (!lost.includes(domain) || links.remove.includes(provider.alias)) return [];
    const at = { kind: "identity provider", name: provider.alias };
    const difference = { before: { config: { [DOMAIN_KEY]: domain } }, after: {} };
    const change: Change = { ...changeOf(at, difference), isSideEffect: true };
    const run = async (): Promise<void> => {
      if (!before?.enabled || !after.enabled)
        await api.identityProviders.update(provider, { config: { [DOMAIN_KEY]: null } });
    };
    return { changes: [change], run };
  });
}

async function markRisks({ target, before, after, linked, links }: Draft): Promise<void> {
  const { report, stored, at } = target;
  const staying = linked.filter(({ alias }) => !links.remove.includes(alias));
  report.mark(risksOfLinks(at, links, { before: before?.enabled ?? true, after: after.enabled }));
  if (!before) return;
  if (before.enabled && after.enabled) report.mark(risksOfDomains(at, domainChanges(before, after), staying));
  if (before.enabled === after.enabled) return;
  const members = await stored.membersOf(target, before).catch(unlessForbidden);
  const risks = risksOfSwitch(at, after.enabled, members, staying);
  report.mark(risks);
  if (!after.enabled) for (const { reason } of risks) report.warn("enabled", reason);
}

async function deletionStep(context: Context, stored: StoredOrganizations, organization: Organization): Promise<Step> {
  const { api, report } = context;
  const at = { kind: KIND, name: organization.name };
  const [members, providers = [], groups] = await Promise.all([
    stored.membersOf(context, organization).catch(unlessForbidden),
    stored.providersOf(context, organization).catch(unlessForbidden),
    stored.groupsOf(context, organization),
  ]);
  for (const { id } of groups) context.view.grants.organizationGroups.push({ at, id, roles: [] });
  const aliases = providers.map(({ alias }) => alias);
  const ofPeople = risksOfDeletion(at, members);
  report.mark([
    ...ofPeople,
    ...risksOfLinks(at, { add: [], remove: aliases }, { before: organization.enabled, after: false }),
  ]);
  const advice = members?.some(isManaged) === false ? "" : " To keep them, set enabled to false instead.";
  for (const { reason } of ofPeople) report.warn("", reason + advice);
  const before = { ...shown(organization), identity_providers: aliases, groups: groups.map(({ path }) => path) };
  return {
    changes: [changeOf(at, { before }), ...deletedAccounts(members ?? [])],
    run: () => api.organizations.remove(organization),
  };
}

/** Providers are planned afterwards, and are judged by the organization that the run leaves them in. */
function tellView({ target: { view, declared }, before, after, linked, links, groups }: Draft): void {
  const { name, enabled } = after;
  const groupPaths = declared.groups && [...groups.after.keys()];
  const planned = { id: before?.id, name, enabled, domains: domainNames(after), groupPaths };
  const aliases = [...linked.map(({ alias }) => alias), ...links.add];
  for (const alias of aliases) {
    if (!links.remove.includes(alias)) view.providerOrganizations.set(alias, planned);
    // Another organization may have taken it already.
    else if (!view.providerOrganizations.has(alias)) view.providerOrganizations.set(alias, undefined);
  }
}
