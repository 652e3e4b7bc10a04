import type { Outcome } from "../../lib/ansible/task.js";
import { findClient } from "./client.js";
import type { Context } from "./context.js";
import { isRetired, KINDS, toOptions } from "./model.js";
import { Reader } from "./read.js";

export async function gather(context: Context): Promise<Outcome> {
  const { options, api, task, mistakes } = context;
  const { realm, client_id } = options;
  const { client, realmExists } = await findClient(context);
  if (!client && realmExists) task.missing(mistakes, "client_id", `client '${client_id}' does not exist.`);
  mistakes.throwIfAny();
  if (!client?.authorizationServicesEnabled) {
    const gathered = { realm, client_id, state: "absent" };
    return { msg: `Authorization of client '${client_id}' is off`, changes: [], end_state: {}, gathered };
  }
  const model = await new Reader(api, client).model();
  if (KINDS.some((kind) => [...model[kind].keys()].some(isRetired)))
    task.warn("An interrupted run left retired objects. A run with state: present deletes them.");
  const end_state = toOptions(model);
  const gathered = { realm, client_id, ...end_state };
  return { msg: `Authorization of client '${client_id}' gathered`, changes: [], end_state, gathered };
}
