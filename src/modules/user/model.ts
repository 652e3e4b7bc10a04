import type { Credential } from "../../lib/keycloak/credentials.js";
import type { IdentityLink } from "../../lib/keycloak/identity-links.js";
import type { RoleClient } from "../../lib/keycloak/roles.js";
import type { User } from "../../lib/keycloak/users.js";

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

export type MembershipKind = "groups" | "realm_roles" | "client_roles";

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
  id?: string;
  serviceAccountOf?: string;
  present: boolean;
  force: boolean;
  createdTimestamp?: number;
  fields: Partial<Omit<Profile, "attributes">>;
  /** No values remove the attribute. */
  attributes: ReadonlyMap<string, string[]>;
  memberships: Declared<Membership>[];
  links: Declared<Partial<IdentityLink> & { identityProvider: string }>[];
  credentials: DesiredCredentials;
}

/** A user on the server. Beside its record it holds at least what its row needs, and maybe no more. */
export interface CurrentUser {
  record: User;
  memberships: Target[];
  links: IdentityLink[];
  credentials: Credential[];
}

export interface Match {
  desired: DesiredUser;
  current?: CurrentUser;
}

export const UPDATE_PASSWORD = "UPDATE_PASSWORD";

export function membershipKey({ kind, clientId = "", name }: Membership): string {
  return `${kind}\0${clientId}\0${name}`;
}

export function sortedSet(values: Iterable<string>): string[] {
  return [...new Set(values)].sort();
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

export function passwordAmong(credentials: readonly Credential[]): Credential | undefined {
  return credentials.find(({ type }) => type === "password");
}
