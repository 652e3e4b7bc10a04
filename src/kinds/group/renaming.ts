import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { plainPath } from "../../lib/reconcile/group-paths.js";
import type { Renaming } from "../../lib/renames/with-renames.js";
import { type Entry, pathOf } from "./declared.js";
import type { Outcome } from "./kind.js";
import type { Current } from "./read.js";
import type { Options } from "./schema.js";
import { beneath } from "./tree.js";

/** The tree's own plan moves and renames groups, since their new parents may be a part of it. */
export const renaming: Renaming<Options, Entry[], Current, Outcome> = {
  moves: (_options, _entries, _report, current) =>
    (current?.root ? beneath(current.root) : []).flatMap(({ entry, names, stored }) => {
      const former = entry?.isPresent && entry.options.moved_from;
      if (!former) return [];
      const [from, name] = [plainPath(normalGroupPath(former)), pathOf(names)];
      const isSettled = !stored || pathOf(stored.names) === name;
      return from === name
        ? []
        : { kind: "group", name, from, report: entry.report.within("moved_from"), isByKind: true, isSettled };
    }),
};
