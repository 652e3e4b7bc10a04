import type { Component } from "../../lib/keycloak/components.js";
import type { Credential } from "../../lib/keycloak/credentials.js";
import type { Directory } from "../../lib/keycloak/directories.js";
import type { IdentityLink } from "../../lib/keycloak/identity-links.js";
import type { RoleClient } from "../../lib/keycloak/roles.js";
import type { User } from "../../lib/keycloak/users.js";
import type { Report } from "../../lib/task/report.js";
import { sortedSet } from "../../lib/util/collections.js";
import type { GivenIn } from "./schema.js";

/** A user's own fields, under the server's names. Empty text means unset; lists are sorted. */
export interface Profile {
  username: string;
  email: string;
  firstName: string;
  lastName: string;
  enabled: boolean;
  emailVerified: boolean;
  federationLink: string;
  attributes: Record<string, string[]>;
  requiredActions: string[];
}

export const MEMBERSHIP_KINDS = ["groups", "realm_roles", "client_roles"] as const;
export type MembershipKind = (typeof MEMBERSHIP_KINDS)[number];

/** A group, by its path, or a role. */
export interface Membership {
  kind: MembershipKind;
  name: string;
  clientId?: string;
}

/** A group or role that the server has. */
export interface Target extends Membership {
  id: string;
  client?: RoleClient;
}

/** One entry of a list that adds and removes. `option` is its path within the user's options. */
export type Declared<Entry> = Entry & { option: string; present: boolean };

/** A password in clear text or as a hash. */
export interface DesiredPassword {
  option: string;
  credential: Credential;
  /** What its label stands for: the password, or the hash. */
  secret: string;
  algorithm?: string;
}

export interface DesiredCredentials {
  password?: DesiredPassword;
  imports: Credential[];
  removals: { type: string; userLabel?: string }[];
}

/** What a task asks of one user. */
export interface DesiredUser {
  /** `users[3]`, or empty in the single form. */
  path: string;
  /** What messages call the user. */
  name: string;
  /** Names the row and its user in each message, when the task has a list. */
  report: Report;
  id?: string;
  /** In a definition an id finds nobody, and is what a new user gets. */
  newId?: string;
  givenIn?: GivenIn;
  serviceAccountOf?: string;
  present: boolean;
  force: boolean;
  /** False, unlike undefined, says that creating the user is meant. */
  mustExist?: boolean;
  endSessions: boolean;
  invite: boolean;
  createdTimestamp?: number;
  fields: Partial<Omit<Profile, "attributes">>;
  /** No values remove the attribute. */
  attributes: ReadonlyMap<string, string[]>;
  memberships: Declared<Membership>[];
  links: Declared<Partial<IdentityLink> & { identityProvider: string }>[];
  credentials: DesiredCredentials;
}

/** A user on the server. Its lists are complete only as far as its row needs them. */
export interface CurrentUser {
  record: User;
  memberships: Target[];
  links: IdentityLink[];
  credentials: Credential[];
  /** The record came from the server's cache, and a later read found the person gone from the directory. */
  hasLeft?: true;
}

/** What decides a write to one of a directory's people. */
export interface DirectoryFacts extends Directory {
  /** Undefined for a provider other than LDAP, and for an account without view-realm unless it is READ_ONLY. */
  editMode?: string;
  imports: boolean;
  /** The fields and attributes that the entries supply. */
  mapped: ReadonlySet<string>;
  mappers: readonly Component[];
}

export interface Match {
  desired: DesiredUser;
  current?: CurrentUser;
  /** The one that holds the user, or that will. */
  directory?: DirectoryFacts;
}

export function withRecord(record: User): CurrentUser {
  return { record, memberships: [], links: [], credentials: [] };
}

export function withoutLeavers(matches: Match[]): Match[] {
  return matches.map((match) => (match.current?.hasLeft ? { desired: match.desired } : match));
}

export function membershipKey({ kind, clientId = "", name }: Membership): string {
  return `${kind}\0${clientId}\0${name}`;
}

/** The server drops blank values, and ignores their order. */
export function attributeValues(values: readonly string[]): string[] {
  return values.filter((value) => value?.trim()).sort();
}

export function profileOf(record: Partial<User>): Profile {
  const attributes = Object.entries<string[]>(record.attributes ?? {})
    .map(([name, values]): [string, string[]] => [name, attributeValues(values)])
    .filter(([, values]) => values.length > 0);
  return {
    username: record.username ?? "",
    email: record.email ?? "",
    firstName: record.firstName ?? "",
    lastName: record.lastName ?? "",
    enabled: record.enabled ?? false,
    emailVerified: record.emailVerified ?? false,
    federationLink: record.federationLink ?? "",
    attributes: Object.fromEntries(attributes),
    requiredActions: sortedSet(record.requiredActions ?? []),
  };
}

/** The server lists its own before a directory's, and a login uses that. */
export function passwordAmong(credentials: readonly Credential[]): Credential | undefined {
  return credentials.find(({ type }) => type === "password");
}

export function describeCredential({ type, userLabel }: Credential): string {
  return userLabel && type !== "password" ? `${type} (${userLabel})` : type;
}
