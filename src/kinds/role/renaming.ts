import { roleAddress } from "../../lib/parts/role-lists.js";
import { checkMoves } from "../../lib/renames/move.js";
import type { Renaming } from "../../lib/renames/with-renames.js";
import type { Declared, DeclaredRole } from "./declared.js";
import type { Outcome } from "./kind.js";
import type { Current } from "./read.js";
import type { Options } from "./schema.js";

export const renaming: Renaming<Options, Declared, Current, Outcome> = {
  moves: (_options, { roles }) =>
    roles.flatMap((role) =>
      role.isPresent && role.movedFrom !== undefined
        ? { ...roleAddress(role), from: role.movedFrom, report: role.report.within("moved_from") }
        : [],
    ),

  check: (moves, { realm }, { roles }) =>
    checkMoves(moves, realm, roles.filter(({ isPresent }) => isPresent).map(roleAddress)),

  outcome({ fates, before, after }, renamed, { roles }) {
    const isRenamed = (role?: DeclaredRole): boolean =>
      renamed.some(({ name, client }) => name === role?.name && client === role.client?.clientId);
    return {
      // The declared roles come first, and in their order.
      fates: fates.map((fate, index) => (isRenamed(roles[index]) ? "moved" : fate)),
      before: before && { ...before, record: { ...before.record, name: renamed[0]?.from ?? before.record.name } },
      after,
    };
  },
};
