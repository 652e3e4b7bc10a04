import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { Client } from "../../lib/keycloak/clients.js";
import type { User } from "../../lib/keycloak/users.js";
import { limitedHints } from "./hints.js";
import type { Policy } from "./model.js";

/** Something in the realm that a policy names. `kind` is the option that lists it. */
export interface Reference {
  kind: "roles" | "groups" | "users" | "clients" | "client_scopes";
  name: string;
  client?: string;
}

export type Resolution = { id: string; problem?: undefined } | { id?: undefined; problem: string };

export const PARALLEL_READS = 8;

export function referencesOf(policy: Policy): Reference[] {
  return [
    ...(policy.roles ?? []).map(({ name, client }): Reference => ({ kind: "roles", name, client })),
    ...(policy.groups ?? []).map(({ path }): Reference => ({ kind: "groups", name: path })),
    ...(policy.users ?? []).map((name): Reference => ({ kind: "users", name })),
    ...(policy.clients ?? []).map((name): Reference => ({ kind: "clients", name })),
    ...(policy.client_scopes ?? []).map(({ name }): Reference => ({ kind: "client_scopes", name })),
  ];
}

const keyOf = ({ kind, name, client }: Reference): string => JSON.stringify([kind, name, client]);

/** Finds the realm's roles, groups, users, clients and client scopes by name. It asks the server once for each. */
export class Directory {
  private readonly answers = new Map<string, Promise<unknown>>();
  private readonly resolutions = new Map<string, Resolution>();
  private readonly hint = limitedHints();

  constructor(private readonly api: KeycloakAPI) {}

  /** Makes `resolved` know all that `policies` name. */
  async load(policies: Policy[]): Promise<void> {
    const wanted = new Map(policies.flatMap(referencesOf).map((reference) => [keyOf(reference), reference]));
    const fresh = [...wanted].filter(([key]) => !this.resolutions.has(key));
    const resolveOne = async ([key, reference]: [string, Reference]): Promise<unknown> =>
      this.resolutions.set(key, await this.resolve(reference));
    // Roles wait for the same few lists, and must not hold up the rest.
    await Promise.all([
      concurrently(
        fresh.filter(([, { kind }]) => kind === "roles"),
        resolveOne,
        PARALLEL_READS,
      ),
      concurrently(
        fresh.filter(([, { kind }]) => kind !== "roles"),
        resolveOne,
        PARALLEL_READS,
      ),
    ]);
  }

  resolved(reference: Reference): Resolution {
    const resolution = this.resolutions.get(keyOf(reference));
    if (!resolution) throw new Error(`${keyOf(reference)} was not looked up`);
    return resolution;
  }

  client(clientId: string): Promise<Client | undefined> {
    return this.once(`client ${clientId}`, () => this.api.clients.find(clientId));
  }

  user(username: string): Promise<User | undefined> {
    return this.once(`user ${username.toLowerCase()}`, () => this.api.users.find(username));
  }

  async resolve({ kind, name, client }: Reference): Promise<Resolution> {
    switch (kind) {
      case "roles":
        return this.role(name, client);
      case "groups": {
        const group = await this.api.groups.findByPath(name);
        if (group?.path === name) return group;
        return { problem: `group '${name}' does not exist.${group ? ` Did you mean '${group.path}'?` : ""}` };
      }
      case "users":
        return (await this.user(name)) ?? { problem: `user '${name}' does not exist.` };
      case "clients":
        return (await this.client(name)) ?? { problem: `client '${name}' does not exist.` };
      case "client_scopes": {
        const scopes = await this.byName("client scopes", () => this.api.clientScopes.list());
        return (
          scopes.get(name) ?? { problem: `client scope '${name}' does not exist.${this.hint(name, scopes.keys())}` }
        );
      }
    }
  }

  private async role(name: string, clientId?: string): Promise<Resolution> {
    const client = clientId === undefined ? undefined : await this.client(clientId);
    if (clientId !== undefined && !client) return { problem: `client '${clientId}' does not exist.` };
    const roles = await this.byName(`roles ${client?.id}`, () => this.api.roles.list(client));
    const role = roles.get(name);
    if (role) return role;
    if (client) return { problem: `client '${clientId}' has no role '${name}'.${this.hint(name, roles.keys())}` };
    const advice = name.includes("/") ? " Write a client's role as {name: ROLE, client: CLIENT}." : "";
    return { problem: `realm role '${name}' does not exist.${this.hint(name, roles.keys())}${advice}` };
  }

  private byName<T extends { name: string }>(key: string, list: () => Promise<T[]>): Promise<Map<string, T>> {
    return this.once(key, async () => new Map((await list()).map((item) => [item.name, item])));
  }

  private once<T>(key: string, ask: () => Promise<T>): Promise<T> {
    if (!this.answers.has(key)) this.answers.set(key, ask());
    return this.answers.get(key) as Promise<T>;
  }
}
