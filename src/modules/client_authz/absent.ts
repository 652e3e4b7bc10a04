import type { Outcome } from "../../lib/ansible/task.js";
import { findClient, setSwitches, warnOfSideEffects } from "./client.js";
import type { Context } from "./context.js";
import { emptyModel } from "./model.js";
import { outlineDiff } from "./outline.js";
import { differences, toChange } from "./plan.js";
import { Reader } from "./read.js";

export async function ensureAbsent(context: Context): Promise<Outcome> {
  const { options, api, task, mistakes } = context;
  const { client } = await findClient(context);
  mistakes.throwIfAny();
  const subject = `Authorization of client '${options.client_id}'`;
  if (!client) return { msg: `Client '${options.client_id}' does not exist`, changes: [], end_state: {} };
  if (!client.authorizationServicesEnabled) return { msg: `${subject} is off`, changes: [], end_state: {} };

  const current = await new Reader(api, client).model();
  const nothing = { ...emptyModel(), settings: current.settings };
  const differing = differences({ ...current, resources: new Map([...current.resources, ...current.owned]) }, nothing);
  const switches = [{ action: "disable", kind: "authorization", name: client.clientId }];
  await warnOfSideEffects(context, client);
  if (!task.checkMode) await setSwitches(context, client, { authorization: false });
  return {
    msg: `${subject} ${task.checkMode ? "would be " : ""}turned off`,
    changes: [...switches, ...differing.map(toChange)],
    diff: outlineDiff(switches, current, nothing, differing),
    end_state: {},
  };
}
