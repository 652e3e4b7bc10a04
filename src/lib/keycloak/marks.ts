// Where owners' marks are stored: in the attributes of a realm role for each owner, which nobody holds.
// docs/concepts/ownership.md describes the format, which later releases must read.
//
// The objects themselves cannot carry a mark: flows and components have no place for one, and a group's attributes reach
// its members. A realm's attributes are replaced whole by every update. A role is written by itself, comes with the export,
// is judged by no client policy, and needs only manage-realm, without which there is no export either.

import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { hasStatus, KeycloakError } from "../connection/errors.js";
import { sortedSet, withoutEmpty } from "../util/collections.js";
import type { Connection } from "./connection.js";
import type { RoleRecord } from "./roles.js";

export const MARKS_ROLE_PREFIX = "realmkit-owner-";
export const MARKS_FORMAT = "1";
const KEYS = { format: "realmkit.owner.format", ids: "realmkit.owner.ids", names: "realmkit.owner.names" };
/** The column of a role's attribute. Some databases count it in bytes. */
const MOST_BYTES = 255;
const MOST_WRITES = 5;

/** What one owner has marked. */
export interface Marks {
  owner: string;
  format: string;
  /** These objects are the owner's, and its `prune` may delete them. */
  ids: ReadonlySet<string>;
  /** An object of such a name is kept from others, unless some owner has its id. Nothing is deleted by name. */
  names: ReadonlySet<string>;
}

/** The entries that a write adds to an owner's marks, or takes out of them. */
export interface MarkLists {
  ids: string[];
  names: string[];
}

export function idMark(kind: string, id: string): string {
  return fitted(`${kind}:${id}`);
}

export function nameMark(kind: string, name: string, client?: string): string {
  return fitted(JSON.stringify(client === undefined ? [kind, name] : [kind, name, client]));
}

function fitted(mark: string): string {
  return Buffer.byteLength(mark) > MOST_BYTES ? `sha256:${createHash("sha256").update(mark).digest("hex")}` : mark;
}

/** Whether a realm role, stored or from an export, is an owner's record. */
export function holdsMarks({ name, attributes }: { name?: unknown; attributes?: unknown }): boolean {
  return String(name).startsWith(MARKS_ROLE_PREFIX) && KEYS.format in Object(attributes);
}

export function marksIn(realmRoles: readonly Partial<RoleRecord>[] = []): Marks[] {
  return realmRoles.filter(holdsMarks).map(({ name = "", attributes = {} }) => ({
    owner: name.slice(MARKS_ROLE_PREFIX.length),
    // Two writes at the same moment can leave each value twice.
    format: String(attributes[KEYS.format]?.[0]),
    ids: new Set(attributes[KEYS.ids]),
    names: new Set(attributes[KEYS.names]),
  }));
}

export class MarksAPI {
  constructor(private readonly connection: Connection) {}

  async list(): Promise<Marks[]> {
    return marksIn(await this.roles());
  }

  /**
   * Edits the marks as they are by now. What is both added and removed stays.
   * Another run may write the same role meanwhile, and the server has no lock, so this repeats until it reads its edit back.
   */
  async update(owner: string, added: MarkLists, removed: MarkLists): Promise<void> {
    for (let writes = 0; ; writes++) {
      const stored = await this.roleOf(owner);
      const [before] = marksIn(stored && [stored]);
      const held = { ids: sortedSet([...(before?.ids ?? [])]), names: sortedSet([...(before?.names ?? [])]) };
      const edited = (list: keyof MarkLists): string[] => {
        const going = new Set(removed[list]);
        return sortedSet([...held[list].filter((mark) => !going.has(mark)), ...added[list]]);
      };
      const wanted = { ids: edited("ids"), names: edited("names") };
      if (isDeepStrictEqual(wanted, held)) return;
      if (writes === MOST_WRITES)
        throw new KeycloakError(
          `write the marks of the owner '${owner}'`,
          "another run keeps changing them",
          "Run the task again when it is done.",
        );
      await this.write(owner, stored, wanted).catch((error: unknown) => {
        // The other run has just created, changed or deleted the role.
        if (!hasStatus(error, 404, 409)) throw error;
      });
    }
  }

  /** An owner without marks has no role. */
  private async write(owner: string, stored: RoleRecord | undefined, { ids, names }: MarkLists): Promise<void> {
    const { roles } = this.connection.admin;
    const name = MARKS_ROLE_PREFIX + owner;
    const role = {
      name,
      description: `Lists what the owner ${owner} manages with realmkit.keycloak. Do not edit or assign it.`,
      attributes: withoutEmpty({ [KEYS.format]: [MARKS_FORMAT], [KEYS.ids]: ids, [KEYS.names]: names }),
    } as RoleRecord;
    const operation = { to: `write the marks of the owner '${owner}', in the role '${name}'`, needs: "manage-realm" };
    const id = String(stored?.id);
    if (!stored)
      await this.connection.create<unknown>(
        operation,
        () => roles.create(role),
        () => this.roleOf(owner),
      );
    else if (ids.length + names.length === 0) await this.connection.remove(operation, () => roles.delById({ id }));
    else await this.connection.update(operation, () => roles.updateById({ id }, role));
  }

  private async roleOf(owner: string): Promise<RoleRecord | undefined> {
    return (await this.roles()).find(({ name }) => name === MARKS_ROLE_PREFIX + owner);
  }

  /** The server does not page this search unless it is asked to. */
  private roles(): Promise<RoleRecord[]> {
    const query = { search: MARKS_ROLE_PREFIX, briefRepresentation: false };
    return this.connection.read(
      { to: "read the owners' marks", needs: "view-realm" },
      () => this.connection.admin.roles.find(query) as Promise<RoleRecord[]>,
    );
  }
}
