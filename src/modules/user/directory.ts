import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { User } from "../../lib/keycloak/users.js";
import type { Catalogue } from "./catalogue.js";
import { type Declared, type DesiredUser, type Membership, membershipKey } from "./model.js";

/** Below this many rows, counting the realm's users costs more than it can save. */
const FEW_ROWS = 5;
/** About how many users a page gives for the cost of looking up one. */
const LISTED_PER_LOOKUP = 20;

/** Finds the realm's users by lower-case name or email. */
export interface Directory {
  /** Whether it holds the whole realm, so that memberships too are best read by group and role. */
  paged: boolean;
  /** Whether its records lack attributes and required actions. */
  brief: boolean;
  byId(id: string): Promise<User | undefined>;
  byName(username: string): Promise<User | undefined>;
  byEmail(email: string): Promise<User[]>;
}

export async function openDirectory(
  api: KeycloakAPI,
  catalogue: Catalogue,
  rows: DesiredUser[],
  brief: boolean,
): Promise<Directory> {
  const [count] =
    rows.length < FEW_ROWS
      ? [Number.POSITIVE_INFINITY]
      : await Promise.all([
          api.users.count(),
          Promise.allSettled(commonMemberships(rows).map((entry) => catalogue.find(entry))),
        ]);
  if (rows.length * LISTED_PER_LOOKUP >= count) {
    const [users] = await Promise.all([
      api.users.list({ brief, expected: count }),
      count >= rows.length && readAhead(catalogue, rows),
    ]);
    return listedDirectory(api, users, brief);
  }
  // The usual task has one name, which is looked up while the realm's settings are read.
  const name = rows.length === 1 ? rows[0]?.fields.username : undefined;
  const named = name ? await api.users.find(name) : undefined;
  return {
    paged: false,
    brief: false,
    byId: (id) => api.users.findById(id),
    byName: async (username) => (username === name ? named : api.users.find(username)),
    byEmail: (email) => api.users.withEmail(email),
  };
}

/** The first row's groups and roles stand for those that most rows have. */
function commonMemberships([first]: DesiredUser[]): Membership[] {
  return first?.memberships.slice(0, FEW_ROWS) ?? [];
}

/** Starts on the holders of the common groups and roles. A failure is thrown again where they are needed. */
async function readAhead(catalogue: Catalogue, rows: DesiredUser[]): Promise<void> {
  const readHolders = async (membership: Membership): Promise<void> => {
    const target = await catalogue.find(membership);
    const key = membershipKey(membership);
    const isSame = (entry: Declared<Membership>): boolean => entry.present && membershipKey(entry) === key;
    if (target) await catalogue.holders(target, rows.filter(({ memberships }) => memberships.some(isSame)).length);
  };
  await Promise.allSettled(commonMemberships(rows).map(readHolders));
}

function listedDirectory(api: KeycloakAPI, users: User[], brief: boolean): Directory {
  const byId = new Map(users.map((user) => [user.id, user]));
  const byName = new Map(users.map((user) => [user.username.toLowerCase(), user]));
  const byEmail = new Map<string, User[]>();
  for (const user of users) {
    const email = user.email?.toLowerCase();
    if (email && !byEmail.get(email)?.push(user)) byEmail.set(email, [user]);
  }
  return {
    paged: true,
    brief,
    byId: async (id) => byId.get(id),
    // The list leaves out service accounts.
    byName: async (username) =>
      byName.get(username) ?? (username.startsWith("service-account-") ? api.users.find(username) : undefined),
    byEmail: async (email) => byEmail.get(email) ?? [],
  };
}
