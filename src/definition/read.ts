// The stored realm that a definition is compared with.
import { SECTIONS } from "../kinds/index.js";
import type { JsonMap } from "../lib/export/records.js";
import { Snapshot } from "../lib/export/snapshot.js";
import type { Context } from "../lib/reconcile/kind.js";
import { Failure } from "../lib/task/problems.js";
import type { Options } from "./options.js";

export async function readRealm(context: Context<Options>): Promise<Snapshot> {
  const exported = (await context.view.export()) as JsonMap | undefined;
  if (!exported?.clients || !exported.groups || !exported.roles)
    throw new Failure(
      `Cannot export all of realm '${context.options.realm}'. The account that the task logs in with needs the role realm-admin, in check mode too.`,
    );
  for (const section of SECTIONS) await section.completeExport?.(context, exported);
  return new Snapshot(exported);
}
