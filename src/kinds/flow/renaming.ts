import { checkMoves } from "../../lib/renames/move.js";
import type { Renaming } from "../../lib/renames/with-renames.js";
import type { Family } from "./flow/read.js";
import type { Outcome } from "./plan.js";
import type { Options } from "./schema.js";
import type { TemporaryNames } from "./swap/temporary-names.js";

export const renaming: Renaming<Options, TemporaryNames, Family, Outcome> = {
  moves: ({ alias: name, moved_from: from }, _names, report) =>
    from === undefined ? [] : [{ kind: "flow", name, from, report: report.within("moved_from") }],

  check: (moves, { realm }) => checkMoves(moves, realm),
};
