import { unlessForbidden } from "../keycloak/statuses.js";
import type { CommonOptions, Gathered, Kind } from "../reconcile/kind.js";
import type { Report } from "../task/report.js";
import type { Move } from "./move.js";
import { explainFormerNames, planRenames } from "./plan.js";

/** What a kind's module tells of its option `moved_from`. */
export interface Renaming<Options, Wanted, Stored, Outcome> {
  moves(options: Options, wanted: Wanted, report: Report, stored?: Stored): Move[];
  /** Finds the mistakes that need no server. */
  check?(moves: Move[], options: Options, wanted: Wanted, report: Report): void;
  /** The kind has planned for an object that had its new name already. This puts the former one back into the result. */
  outcome?(outcome: Outcome, renamed: Move[], wanted: Wanted): Outcome;
}

/** The kind as a single module runs it. A definition plans the renames of all its kinds together. */
export function withRenames<Options extends CommonOptions, Wanted, Stored, Outcome, Found extends Gathered>(
  kind: Kind<Options, Wanted, Stored, Outcome, Found>,
  renaming: Renaming<Options, Wanted, Stored, Outcome>,
): Kind<Options, Wanted, Stored, Outcome, Found> {
  return {
    ...kind,

    check(options, report) {
      const wanted = kind.check(options, report);
      const moves = options.state === "present" ? renaming.moves(options, wanted, report) : [];
      if (moves.length > 0) renaming.check?.(moves, options, wanted, report);
      return wanted;
    },

    async plan(context, wanted, stored) {
      const { options, report } = context;
      const moves = options.state === "present" ? renaming.moves(options, wanted, report, stored) : [];
      const renames = await planRenames(context, moves, { usesMarkers: true }).catch((error: unknown) =>
        // A kind that renames by itself needs no further roles for that, and warns of what it may not search.
        moves.every(({ isByKind }) => isByKind) ? unlessForbidden(error) : Promise.reject(error),
      );
      explainFormerNames(
        context,
        moves.filter(({ isByKind }) => !isByKind),
      );
      if (!renames) return kind.plan(context, wanted, stored);
      const { first, last, pending } = renames;
      const plan = await kind.plan(context, wanted, await kind.read(context, wanted));
      return {
        ...plan,
        steps: [...first, ...plan.steps, ...last],
        outcome: (run) => renaming.outcome?.(plan.outcome(run), pending, wanted) ?? plan.outcome(run),
      };
    },
  };
}
