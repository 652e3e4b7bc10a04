// What `movedFrom` asks for, and the mistakes in it that need no server.

import { isDotSegment } from "../keycloak/segments.js";
import { BUILT_IN_CLIENTS, isAdminClientId, isBuiltInRole } from "../parts/built-in-roles.js";
import { type Address, describeAddress, keyOfAddress } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import type { Reference } from "../references/index.js";
import { name } from "../schema/common.js";
import type { Report } from "../task/report.js";
import { groupBy } from "../util/collections.js";
import { NewNames, type Surroundings } from "./new-names.js";

/** An object under its new name. A role's `client` is the new one too. */
export interface Move extends Address {
  /** Its former name, or a group's former path. */
  from: string;
  /** For the place of `movedFrom`. */
  report: Report;
  /** Its own kind finds and renames it, so that only what holds its name is left to do. */
  isByKind?: true;
  /** Its own kind has found that the object is not at `from`, which saves looking it up again. */
  isSettled?: boolean;
  /** For a group that gets another parent: tells what its members gain and lose. Both paths are the server's of now. */
  reviewNewParent?(context: Context, from: string, to: string): Promise<void>;
}

export const movedFrom = {
  ...name,
  aliases: ["movedFrom"],
  versionAdded: "0.3.0",
  description:
    "Its former name. If an object still has that name, the task renames it, keeps its id, and updates whatever refers to it by name.",
} as const;

export function isScopeName(name: string): boolean {
  return !/[^!#-[\]-~]/.test(name);
}

/** `declared` are all objects that the task lists, and `builtIn` further ones that every realm has. */
export function checkMoves(moves: Move[], realm: string, declared: Address[] = [], builtIn: Address[] = []): void {
  const [listed, fixed] = [new Set(declared.map(keyOfAddress)), new Set(builtIn.map(keyOfAddress))];
  for (const [move, ...rivals] of groupBy(moves, (one) => keyOfAddress({ ...one, name: one.from })).values()) {
    const former = { ...move, name: move.from };
    const own = [former, move].find((one) => fixed.has(keyOfAddress(one)) || isBuiltIn(one, realm));
    if (move.from === move.name) move.report.refuse("", `'${move.from}' is its name already. Give the former one.`);
    else if (own) move.report.refuse("", `${describeAddress(own)} is built in, and the server relies on its name.`);
    else if (listed.has(keyOfAddress(former)))
      move.report.refuse(
        "",
        `${describeAddress(former)} is listed too, so a later run could not tell which object has that name. Apply the rename first, then remove this key and use the name again.`,
      );
    else if (move.kind !== "organization" && (move.name.trim() === "" || isDotSegment(move.name)))
      move.report.refuse("", `under the name '${move.name}', the server would never find it again.`);
    else if (move.kind === "client scope" && !isScopeName(move.name))
      move.report.refuse("", "a scope's new name must be ASCII, without spaces, quotes or backslashes.");
    for (const { report } of rivals)
      report.refuse("", `${describeAddress(former)} cannot become this and '${move.name}' as well.`);
  }
}

/** A task that wrote a former name would undo, at every run, what follows the rename. */
export function checkFormerNames(moves: Move[], references: Reference[], declared: Surroundings, report: Report): void {
  const names = new NewNames(
    moves.filter(({ from, name }) => from !== name),
    declared,
  );
  for (const reference of references) {
    const [move] = names.movesBehind(reference);
    if (move)
      report.refuse(
        reference.path,
        `this still names ${describeAddress({ ...move, name: move.from })}, which is renamed to '${move.name}'. Use the new name.`,
      );
  }
}

function isBuiltIn({ kind, name, client }: Address, realm: string): boolean {
  if (kind === "client")
    return [...BUILT_IN_CLIENTS, "admin-permissions"].includes(name) || isAdminClientId(name, realm);
  return (
    kind === "role" && isBuiltInRole({ name, client: client === undefined ? undefined : { clientId: client } }, realm)
  );
}
