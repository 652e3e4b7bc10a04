// Whom a directory lets in, and whom the server finds there.

import type { PlainComponent } from "../../lib/parts/component.js";
import type { Config } from "../../lib/parts/provider-mappers.js";
import type { Address } from "../../lib/reconcile/change.js";
import { locksOut, losesData, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import {
  applyRules,
  isOn,
  onlyWhile,
  type RiskRule,
  removed,
  replaced,
  turnedOff,
  turnedOn,
  when,
} from "../../lib/reconcile/risk-rules.js";
import { PASSWORD_KEY } from "./keys.js";

const DROPS_GROUPS = "drop.non.existing.groups.during.sync";

const textOf = (config: Config, key: string): string => String(config[key] ?? "").toLowerCase();
const isEnabled = (config: Config): boolean => config.enabled !== "false";
const urlsOf = (config: Config): string[] => textOf(config, "connectionUrl").split(/\s+/).filter(Boolean);
const hostsOf = (config: Config): string[] =>
  urlsOf(config).map((url) => url.replace(/^\w+:\/\/|(:(389|636))?\/?$/g, ""));
const classesOf = (config: Config): string[] => textOf(config, "userObjectClasses").split(/\s*,\s*/);
const usesTls = (config: Config): boolean =>
  isOn(config.startTls) || urlsOf(config).every((url) => url.startsWith("ldaps:"));
const isSubset = (items: string[], others: string[]): boolean => items.every((item) => others.includes(item));

/** Whether `filter` is `part`, or joins it to others with `operator`. */
function joins(filter: string, operator: "&" | "|", part: string): boolean {
  if (!filter.startsWith(`(${operator}`)) return filter === part;
  const operands = [""];
  let depth = 0;
  for (const character of filter.slice(2, -1)) {
    operands[operands.length - 1] += character;
    depth += Number(character === "(") - Number(character === ")");
    if (depth === 0) operands.push("");
  }
  return filter === part || operands.includes(part);
}

/** The keys that decide whom the server finds, each with whether `wide` surely finds all whom `narrow` finds. */
const FINDS_ALL: Record<string, (wide: Config, narrow: Config) => boolean> = {
  customUserSearchFilter(wide, narrow) {
    const [ofWide, ofNarrow] = [textOf(wide, "customUserSearchFilter"), textOf(narrow, "customUserSearchFilter")];
    return ofWide === "" || (ofNarrow !== "" && (joins(ofNarrow, "&", ofWide) || joins(ofWide, "|", ofNarrow)));
  },
  searchScope: (wide, narrow) => wide.searchScope === "2" || narrow.searchScope !== "2",
  usersDn(wide, narrow) {
    const [ofWide, ofNarrow] = [textOf(wide, "usersDn"), textOf(narrow, "usersDn")];
    return ofWide === ofNarrow || (wide.searchScope === "2" && ofNarrow.endsWith(`,${ofWide}`));
  },
  userObjectClasses: (wide, narrow) => isSubset(classesOf(wide), classesOf(narrow)),
  connectionUrl: (wide, narrow) => isSubset(hostsOf(narrow), hostsOf(wide)),
};

/** These can hide users from the server too, but bring no others. */
const HIDING: Record<string, (before: Config, after: Config) => boolean> = {
  uuidLDAPAttribute: () => true,
  bindDn: () => true,
  authType: (_before, after) => after.authType === "none",
};

export const keepsUnfoundUsers = (config: Config): boolean => config.removeInvalidUsersEnabled === "false";

/** The changed keys after which the server may no longer find, or no longer keep, some users. */
export function keysThatLoseUsers(before: Config, after: Config): string[] {
  const differs = (key: string): boolean => String(before[key]) !== String(after[key]);
  return [
    ...Object.keys(FINDS_ALL).filter((key) => differs(key) && !FINDS_ALL[key]?.(after, before)),
    ...Object.keys(HIDING).filter((key) => differs(key) && HIDING[key]?.(before, after)),
    ...(keepsUnfoundUsers(before) && !keepsUnfoundUsers(after) ? ["removeInvalidUsersEnabled"] : []),
  ];
}

/** `howMany` tells of the realm's stored users, and is undefined where it has none. */
export function lostUserRisks(at: Address, keys: string[], after: Config, howMany: string | undefined): Risk[] {
  if (keys.length === 0) return [];
  const whom = `whom the server no longer finds after the change of ${keys.join(" and ")}`;
  const deletion = losesData(at, `Every imported user (${howMany}) ${whom} is deleted, with their roles and groups.`);
  return [...(howMany && !keepsUnfoundUsers(after) ? [deletion] : []), locksOut(at, `Users ${whom} cannot log in.`)];
}

const IN_NEW_PROVIDER_TOO: RiskRule<Config>[] = [
  turnedOn(isEnabled, widensAccess, "The users of its directory can log in to the realm."),
];

const RULES: RiskRule<Config>[] = [
  ...IN_NEW_PROVIDER_TOO,
  turnedOff(isEnabled, locksOut, "The users of its directory can no longer log in."),
  ...Object.entries(FINDS_ALL).map(([key, findsAll]) =>
    when<Config>(
      (before, after) => !findsAll(before, after),
      widensAccess,
      `Further people may be found, and can log in, after the change of ${key}.`,
    ),
  ),
  turnedOff(usesTls, widensAccess, "Passwords travel to the directory without TLS."),
  turnedOn("trustEmail", widensAccess, "The email addresses in the directory count as verified."),
  turnedOff(
    "validatePasswordPolicy",
    widensAccess,
    "New passwords of its users no longer have to meet the realm's policy.",
  ),
  turnedOn(
    (config) => config.editMode === "WRITABLE",
    widensAccess,
    "Users and admins of the realm can change the directory's entries.",
  ),
  turnedOn(
    (config) => config.editMode === "UNSYNCED",
    widensAccess,
    "Its users can set a password that the directory does not control.",
  ),
  turnedOn(
    (config) => config.editMode === "WRITABLE" && isOn(config.syncRegistrations),
    widensAccess,
    "Every new user of the realm gets an account in the directory.",
  ),
  turnedOn("allowKerberosAuthentication", widensAccess, "Its users can log in with a Kerberos ticket."),
  turnedOff("allowKerberosAuthentication", locksOut, "Logins with a Kerberos ticket fail."),
  turnedOn("allowPasswordAuthentication", widensAccess, "Its users can log in with their Kerberos password."),
  turnedOff("allowPasswordAuthentication", locksOut, "Logins with a Kerberos password fail."),
  onlyWhile(
    (config) => config.kerberosRealm,
    [
      replaced("kerberosRealm", widensAccess, "The people of another Kerberos realm can log in."),
      ...["kerberosRealm", "serverPrincipal"].map((key) =>
        replaced<Config>(key, locksOut, "The Kerberos tickets that work today may be refused."),
      ),
    ],
  ),
  replaced("usernameLDAPAttribute", locksOut, "Its users can no longer log in under their present usernames."),
  removed(PASSWORD_KEY, losesData, "The stored password for the directory is erased."),
];

export function providerRisks(at: Address, before: Config | undefined, after: Config): Risk[] {
  if (!before) return applyRules(IN_NEW_PROVIDER_TOO, at, { enabled: "false" }, after);
  const risks = applyRules(RULES, at, before, after);
  return isEnabled(before) ? risks : risks.filter(({ risk }) => risk !== "locks_out");
}

export function deletedUsers(at: Address, howMany: string | undefined): Risk[] {
  const reason = `Deleting user federation '${at.name}' deletes every user that it imported (${howMany}), with their roles and groups.`;
  return howMany ? [losesData(at, reason)] : [];
}

export function deletionRisks(at: Address, config: Config, howMany: string | undefined): Risk[] {
  return [
    ...deletedUsers(at, howMany),
    ...(config[PASSWORD_KEY] ? [losesData(at, "The stored password for the directory is erased.")] : []),
    ...(isEnabled(config) ? [locksOut(at, "The users of its directory can no longer log in.")] : []),
  ];
}

/** `before` is undefined for a new provider, which would have the server's default mappers. */
export function lostUsernameMapper(at: Address, before: PlainComponent[] | undefined, after: PlainComponent[]): Risk[] {
  const mapsUsername = (mappers: PlainComponent[]): boolean =>
    mappers.some(({ config }) => config["user.model.attribute"] === "username");
  const reason = "No mapper for the username remains, so nobody new can log in and searches fail.";
  return (!before || mapsUsername(before)) && !mapsUsername(after) ? [locksOut(at, reason)] : [];
}

/** For mappers that start to drop groups, and for all that do when the task syncs. */
export function droppedGroups(at: Address, before: PlainComponent[], after: PlainComponent[], syncs: boolean): Risk[] {
  const dropping = (mappers: PlainComponent[]): PlainComponent[] =>
    mappers.filter(({ config }) => config[DROPS_GROUPS] === "true");
  const pathOf = ({ config }: PlainComponent): unknown => config["groups.path"] ?? "/";
  return dropping(after)
    .filter(
      (mapper) => syncs || !dropping(before).some((old) => old.id === mapper.id && pathOf(old) === pathOf(mapper)),
    )
    .map((mapper) =>
      losesData(
        at,
        `'${mapper.name}' has ${DROPS_GROUPS}, so a sync deletes every group under '${pathOf(mapper)}' that the directory lacks, local ones too.`,
      ),
    );
}

export function lostAccountControl(at: Address, before: PlainComponent[], after: PlainComponent[]): Risk[] {
  const readsState = (mappers: PlainComponent[]): boolean =>
    mappers.some(({ type }) => type.endsWith("user-account-control-mapper"));
  const reason = "Accounts that are disabled in the directory no longer count as disabled in the realm.";
  return turnedOff(readsState, widensAccess, reason)(before, after, at);
}
