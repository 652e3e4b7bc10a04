import { pbkdf2Sync, randomBytes, randomUUID } from "node:crypto";
import { afterAll, beforeAll } from "vitest";
import { TestRealm } from "./realm.js";
import { keycloak } from "./server.js";

const DAY = 86_400_000;

/** A hash as Keycloak exports it: the one way to give a password a past date. */
export function agedPassword(password: string, days: number) {
  const salt = randomBytes(16);
  const value = pbkdf2Sync(password, salt, 1, 64, "sha512").toString("base64");
  return {
    type: "password",
    createdDate: Math.round(Date.now() - days * DAY),
    secretData: JSON.stringify({ value, salt: salt.toString("base64") }),
    credentialData: JSON.stringify({ algorithm: "pbkdf2-sha512", hashIterations: 1 }),
  };
}

/** What the server made of an Admin API request: 'accepted', or the body of its refusal. */
export async function verdictOn(request) {
  try {
    await request;
    return "accepted";
  } catch (error) {
    if (error.status !== 400) throw error;
    return JSON.parse(error.message.split(": 400 ")[1]);
  }
}

/** A realm for trying password rules, with a client that may use its login pages. */
export class PasswordRealm extends TestRealm {
  url = `${keycloak.url}/realms/${this.name}`;

  /** Adds the cheapest hash, since these tests set many passwords. */
  setPolicy(policy: string) {
    return this.put("", { passwordPolicy: `${policy} and hashAlgorithm(pbkdf2-sha512) and hashIterations(1)` });
  }

  async addGroup(policy?: string | string[], parent?: { id: string; path: string }, name = randomUUID().slice(0, 8)) {
    const attributes = policy === undefined ? {} : { passwordPolicy: [policy].flat() };
    const created = await this.post(parent ? `/groups/${parent.id}/children` : "/groups", { name, attributes });
    // The server answers a subgroup's creation with the group, and a top group's with its id alone.
    return { id: created.id ?? created, path: `${parent?.path ?? ""}/${name}` };
  }

  async addUser(groups: { path: string }[] = [], fields = {}) {
    const user = { ...this.newUser(groups), ...fields };
    return { id: await this.post("/users", user), username: user.username };
  }

  newUser(groups: { path: string }[]) {
    const username = `user-${randomUUID().slice(0, 8)}`;
    const profile = { email: `${username}@example.com`, firstName: "Test", lastName: "User" };
    return { username, enabled: true, groups: groups.map((group) => group.path), ...profile };
  }

  reset(user: { id: string }, value: string, temporary = false) {
    return verdictOn(this.put(`/users/${user.id}/reset-password`, { value, temporary }));
  }

  /** 'logged in', or the server's reason to refuse. */
  async passwordGrant({ username }: { username: string }, password: string) {
    const answer = await this.logIn(username, password);
    return answer.status === 200 ? "logged in" : answer.error_description;
  }

  /** Where the app sends people to log in, register or reset a password. */
  pageUrl(endpoint: "auth" | "registrations" | "forgot-credentials", parameters = {}) {
    const query = { client_id: "app", response_type: "code", redirect_uri: `${this.url}/logged-in`, ...parameters };
    return `${this.url}/protocol/openid-connect/${endpoint}?${new URLSearchParams(query)}`;
  }
}

/** A realm that lives as long as the enclosing file. */
export function usePasswordRealm(settings = {}) {
  const realm = new PasswordRealm();
  const app = { clientId: "app", publicClient: true, redirectUris: [`${realm.url}/logged-in`] };
  beforeAll(async () => void (await realm.create({ clients: [app], ...settings })));
  afterAll(realm.remove);
  return realm;
}
