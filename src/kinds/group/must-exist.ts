import type { Context } from "../../lib/reconcile/kind.js";
import { type Entry, pathOf } from "./declared.js";
import type { Options } from "./schema.js";
import { beneath, type Node } from "./tree.js";

/** Reports each entry with `must_exist` whose group the server lacks. */
export async function checkMustExist({ options, view }: Context<Options>, top: Entry[], root: Node): Promise<void> {
  if (!view.isOnServer) return;
  const nodes = beneath(root);
  for (const { entry, stored, names } of nodes) {
    if (!entry?.mustExist || stored) continue;
    const path = pathOf(names);
    // The lookup also takes a group with a slash in its name for that path.
    const problem = (await view.groups.whyMissing(path)) ?? `group '${path}' does not exist.`;
    entry.report.missing(entry.name === undefined ? "path" : "name", problem);
  }
  // A wrong id leaves the entry without a place. With `state: present` it is refused already.
  const [own] = top;
  if (!own?.mustExist || nodes.length > 0 || options.state === "present") return;
  if (options.id === undefined) own.report.refuse("parents", "the group does not exist, since a parent does not.");
  else own.report.refuse("id", `no group has the id '${options.id}'.`);
}
