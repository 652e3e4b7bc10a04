// What a change to an organization does to logins and to people.
import type { IdentityProvider } from "../../lib/keycloak/identity-providers.js";
import { ANY_DOMAIN, DOMAIN_KEY, type Member } from "../../lib/keycloak/organizations.js";
import { describeRole, type RoleName } from "../../lib/keycloak/roles.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { LinkChanges } from "../../lib/reconcile/links.js";
import { locksOut, losesData, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import { counted, firstNames } from "../../lib/util/wording.js";

type Provider = Pick<IdentityProvider, "alias" | "config">;

const UNCOUNTED = "(counting them needs view-users)";

export const isManaged = ({ membershipType }: Member): boolean => membershipType === "MANAGED";
const namesOf = (members: Member[]): string => firstNames(members.map(({ username }) => username).sort());
const tallied = (members: Member[], noun: string): string => `${counted(members.length, noun)} (${namesOf(members)})`;

/** `members` is undefined where the account may not see them. */
export function risksOfDeletion(at: Address, members: Member[] | undefined): Risk[] {
  const deleting = `Deleting organization '${at.name}'`;
  if (!members) return [losesData(at, `${deleting} deletes the accounts of all its managed members ${UNCOUNTED}.`)];
  return risksOfLeaving(at, members, deleting);
}

/** `cause` starts the sentence. */
export function risksOfLeaving(at: Address, leavers: Member[], cause: string): Risk[] {
  const [managed, others] = [leavers.filter(isManaged), leavers.filter((member) => !isManaged(member))];
  const effects = [
    ...(managed.length > 0 ? [`deletes ${tallied(managed, "user")}, whose accounts it manages`] : []),
    ...(others.length > 0 ? [`ends the membership of ${tallied(others, "user")}`] : []),
  ];
  return effects.length > 0 ? [losesData(at, `${cause} ${effects.join(", and ")}.`)] : [];
}

/** For turning the organization on or off. */
export function risksOfSwitch(
  at: Address,
  isEnabled: boolean,
  members: Member[] | undefined,
  providers: Provider[],
): Risk[] {
  const managed = members?.filter(isManaged).length;
  const logins = [
    ...(managed === 0
      ? []
      : [`of ${managed ? counted(managed, "managed member") : `its managed members ${UNCOUNTED}`}`]),
    ...(providers.length > 0 ? [`through ${describeProviders(providers)}`] : []),
  ].join(" and ");
  if (logins === "") return [];
  return isEnabled
    ? [widensAccess(at, `Enabling organization '${at.name}' allows the logins ${logins} again.`)]
    : [locksOut(at, `Disabling organization '${at.name}' stops the logins ${logins}.`)];
}

/** `providers` are those that stay linked. A domain that none of them serves changes no login. */
export function risksOfDomains(at: Address, { add, remove }: LinkChanges, providers: Provider[]): Risk[] {
  const serving = (domain: string): Provider[] =>
    providers.filter(({ config }) => [domain, ANY_DOMAIN].includes(config?.[DOMAIN_KEY]));
  const served = (domains: string[]): string[] => domains.filter((domain) => serving(domain).length > 0);
  return [
    ...served(add).map((domain) =>
      widensAccess(at, `Addresses at ${domain} can now log in and join through ${describeProviders(serving(domain))}.`),
    ),
    ...served(remove).map((domain) =>
      locksOut(at, `Addresses at ${domain} are no longer sent to ${describeProviders(serving(domain))}.`),
    ),
  ];
}

/** The providers of a disabled organization are off, and come on when they leave it. */
export function risksOfLinks(
  at: Address,
  { add, remove }: LinkChanges,
  enabled: { before: boolean; after: boolean },
): Risk[] {
  const organization = `organization '${at.name}'`;
  const linked = (provider: string): Risk =>
    enabled.after
      ? widensAccess(at, `Whoever first logs in through ${provider} becomes a member of ${organization}.`)
      : locksOut(at, `Logins through ${provider} stop, since ${organization} is disabled.`);
  const unlinked = (provider: string): Risk =>
    enabled.before
      ? locksOut(at, `The people of ${organization} are no longer sent to ${provider}.`)
      : widensAccess(at, `Logins through ${provider} can resume, since it leaves the disabled ${organization}.`);
  const named = (alias: string): string => describeProviders([{ alias }]);
  return [...add.map(named).map(linked), ...remove.map(named).map(unlinked)];
}

/** `at` is the group. */
export function risksOfGainedRoles(at: Address, roles: RoleName[]): Risk[] {
  if (roles.length === 0) return [];
  const gained = roles.map(describeRole).join(", ");
  return [widensAccess(at, `The members of ${describeGroup(at)} and of its subgroups gain ${gained}.`)];
}

/** `count` is that of the people in the group and its subgroups, or undefined where the account may not see them. */
export function risksOfGroupDeletion(at: Address, count: number | undefined): Risk[] {
  if (count === 0) return [];
  const people = count === undefined ? `its members ${UNCOUNTED}` : counted(count, "user");
  return [losesData(at, `Deleting ${describeGroup(at)} ends the membership of ${people}.`)];
}

export function risksOfLeavingGroup(at: Address, usernames: string[]): Risk[] {
  if (usernames.length === 0) return [];
  return [
    losesData(at, `${counted(usernames.length, "user")} (${firstNames(usernames)}) will leave ${describeGroup(at)}.`),
  ];
}

function describeProviders(providers: Provider[]): string {
  return `identity provider ${firstNames(providers.map(({ alias }) => alias))}`;
}

function describeGroup({ name, owner }: Address): string {
  return `group '${name}' of organization '${owner?.name}'`;
}
