// Keycloak answers 200 while a directory is down, with its people absent or disabled, and any list of users imports them.

import { hasStatus, KeycloakError } from "../connection/errors.js";
import { remembered } from "../util/collections.js";
import type { Component } from "./components.js";
import type { Connection } from "./connection.js";
import { FederationsAPI } from "./federations.js";
import { unlessForbidden } from "./statuses.js";
import type { User } from "./user-record.js";

/** A user federation provider that holds people. */
export interface Directory {
  id: string;
  name: string;
  isLdap: boolean;
  /** Hidden from an account without view-realm. */
  component?: Component;
}

/** Asking for a name that nobody has reaches the directory, and imports nobody. */
const NOBODY = "realmkit-nobody";

export function settingOf({ config }: Pick<Component, "config">, key: string): string | undefined {
  return [config?.[key]].flat()[0];
}

/** A user who is not imported has it in their own id. */
export function directoryIdOf({ federationLink, id }: User): string | undefined {
  return federationLink ?? /^f:([^:]+):/.exec(id)?.[1];
}

export function isDisabled({ component }: Directory): boolean {
  return component !== undefined && settingOf(component, "enabled") === "false";
}

/** Whether the server may have failed, or kept silent, because of a directory. */
export function mayBeOutage(error: unknown): error is KeycloakError {
  return hasStatus(error, 400, 500) || isSilence(error);
}

/** The failure that names a directory which is down. */
export class Outage extends KeycloakError {}

function isSilence(error: unknown): boolean {
  return error instanceof KeycloakError && error.explanation.startsWith("no answer from");
}

export class DirectoriesAPI {
  private readonly federations: FederationsAPI;
  private readonly hiddenById = new Map<string, Promise<Directory>>();
  private visible?: Promise<Directory[] | undefined>;
  private any?: Promise<boolean>;
  private sampled?: Promise<Directory[]>;

  constructor(private readonly connection: Connection) {
    this.federations = new FederationsAPI(connection);
  }

  /** Undefined for an account without view-realm. */
  list(): Promise<Directory[] | undefined> {
    this.visible ??= this.federations
      .list()
      .then((all) =>
        all.map((one) => ({ id: one.id, name: one.name, isLdap: one.providerId === "ldap", component: one })),
      )
      .catch(unlessForbidden);
    return this.visible;
  }

  /** Whether a list of users could reach beyond Keycloak's database. Kerberos has no list. */
  exist(): Promise<boolean> {
    this.any ??= this.list().then(
      (all) => all?.some(({ component }) => component?.providerId !== "kerberos") ?? this.askConsole(),
    );
    return this.any;
  }

  /** All that the account can learn of. Without view-realm, that is the directory of one imported user. */
  async known(): Promise<Directory[]> {
    const visible = await this.list();
    if (visible || !(await this.exist())) return visible ?? [];
    this.sampled ??= this.sample();
    return this.sampled;
  }

  /** Takes a full record, since a brief one does not show LDAP's marks. A local user costs no request. */
  async of(user: User): Promise<Directory | undefined> {
    const id = directoryIdOf(user);
    if (!id) return undefined;
    const visible = await this.list();
    if (visible) return visible.find((directory) => directory.id === id);
    return remembered(this.hiddenById, id, async () => {
      const named = await this.connection.find({ to: "read a directory's name", needs: "view-users" }, () =>
        this.connection.admin.userStorageProvider.name({ id }),
      );
      return { id, name: named?.name ?? id, isLdap: user.attributes?.LDAP_ID !== undefined };
    });
  }

  /** Fails, with its name, if one of them is down. */
  async requireAnswers(directories: readonly Directory[]): Promise<void> {
    const asked = directories.filter((directory) => directory.isLdap && !isDisabled(directory));
    await Promise.all(asked.map((directory) => this.hasEntry(directory, NOBODY)));
  }

  /**
   * An id of this form goes straight to the directory, past the cache, and fails in an outage. Unlike the connection test,
   * it needs only view-users. The server imports the entry that it finds, over any local edits.
   */
  async hasEntry(directory: Directory, username: string): Promise<boolean> {
    const operation = { to: `reach the directory '${directory.name}'`, needs: "view-users" };
    try {
      const entry = await this.connection.find(operation, () =>
        this.connection.admin.users.findOne({ id: `f:${directory.id}:${username}` }),
      );
      return entry !== undefined;
    } catch (error) {
      if (!mayBeOutage(error)) throw error;
      const { component } = directory;
      const reason =
        component && !isSilence(error) && (await this.federations.testConnection(component).catch(unlessForbidden));
      const advice = "Meanwhile Keycloak shows its people as absent or disabled. Run the task again when it is back.";
      throw new Outage(operation.to, reason || error.explanation, advice, error.status);
    }
  }

  /** The fields and attributes that the user profile and the user's directory declare together. */
  async attributesOf({ id, username }: User): Promise<{ name?: string; readOnly?: boolean }[]> {
    const user = await this.connection.read({ to: `read user '${username}'`, needs: "view-users" }, () =>
      this.connection.admin.users.findOne({ id, userProfileMetadata: true }),
    );
    return user.userProfileMetadata?.attributes ?? [];
  }

  /** The admin console's own endpoint tells any admin. A server without the console is taken to have a directory. */
  private async askConsole(): Promise<boolean> {
    try {
      const info = await this.connection.read({ to: "ask whether the realm has a directory" }, () =>
        this.connection.endpoint<{ userProfileProvidersEnabled?: boolean }>("GET", ["ui-ext", "info"]),
      );
      return info.userProfileProvidersEnabled ?? true;
    } catch (error) {
      if (hasStatus(error, 403, 404)) return true;
      throw error;
    }
  }

  /** The count sees only stored users, and a page that they fill never reaches a directory. */
  private async sample(): Promise<Directory[]> {
    const query = { q: "LDAP_ENTRY_DN:=", exact: false };
    const { users } = this.connection.admin;
    const operation = { to: "look for an imported user", needs: "view-users" };
    if ((await this.connection.read(operation, () => users.count(query))) === 0) return [];
    const [user] = await this.connection.read(operation, () => users.find({ ...query, max: 1 }) as Promise<User[]>);
    return [(user && (await this.of(user))) ?? []].flat();
  }
}
