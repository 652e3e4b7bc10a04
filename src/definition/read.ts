// The stored realm that a definition is compared with.
import { SECTIONS } from "../kinds/index.js";
import { hasStatus } from "../lib/connection/errors.js";
import type { JsonMap } from "../lib/export/records.js";
import { Snapshot } from "../lib/export/snapshot.js";
import type { Context } from "../lib/reconcile/kind.js";
import { Failure } from "../lib/task/problems.js";
import { concurrently } from "../lib/util/concurrently.js";
import type { Options } from "./options.js";

const VIEW_ROLES = "view-realm, view-clients, view-users and view-identity-providers";

export async function readRealm(context: Context<Options>): Promise<Snapshot> {
  const { options, view, report } = context;
  const exported = (await view.export()) as JsonMap | undefined;
  if (exported?.clients && exported.groups && exported.roles) return complete(context, exported);

  const cannotExport = `Cannot export all of realm '${options.realm}'`;
  // An account that may not export would also be refused some of the writes, perhaps after others.
  if (options.state === "present" && !report.task.checkMode)
    throw new Failure(
      `${cannotExport}. The account that the task logs in with needs the role realm-admin to apply a definition. For check mode, ${VIEW_ROLES} are enough.`,
    );
  try {
    return await complete(context, await assembleExport(context));
  } catch (error) {
    if (!hasStatus(error, 403)) throw error;
    throw new Failure(
      `${cannotExport}, nor read it kind by kind. ${error.message} To plan or gather, it needs all of ${VIEW_ROLES}.`,
    );
  }
}

async function assembleExport(context: Context<Options>): Promise<JsonMap> {
  const parts = await concurrently(SECTIONS, async (section) => section.readAsExport?.(context), SECTIONS.length);
  const record: JsonMap = Object.assign({}, ...parts);
  context.view.useAssembledExport(record);
  return record;
}

async function complete(context: Context<Options>, exported: JsonMap): Promise<Snapshot> {
  for (const section of SECTIONS) await section.completeExport?.(context, exported);
  return new Snapshot(exported);
}
