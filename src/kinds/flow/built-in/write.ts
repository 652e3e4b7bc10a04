import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { ExecutionRecord, FlowHeader, FlowRecord } from "../../../lib/keycloak/flows.js";
import type { Wrote } from "../../../lib/reconcile/step.js";
import type { Binding } from "../bindings/model.js";
import { rebind } from "../bindings/rebind.js";
import type { Edit } from "./edits.js";

/** Follows a built-in flow's alias in that of its stand-in: a copy that serves its logins while it is half changed. */
export const STAND_IN_SUFFIX = "_tmp_stand_in";

export interface Writes {
  /** With the wanted description. */
  flow: FlowRecord;
  isRedescribed: boolean;
  /** The flow's steps, depth first. */
  rows: ExecutionRecord[];
  edits: Edit[];
  /** What must use the stand-in during the edits. */
  toMove: Binding[];
  /** The stand-in that an interrupted run has left, and what still uses it. */
  leftover?: { flow: FlowHeader; users: Binding[] };
}

/** After each write, every binding points at a whole flow, old or new. A stand-in is whole, since one request makes it. */
export async function writeBuiltIn(api: KeycloakAPI, writes: Writes, wrote: Wrote): Promise<void> {
  const { flow, toMove, leftover } = writes;
  let standIn = leftover?.flow;
  const deleteStandIn = async (): Promise<void> => {
    if (!standIn) return;
    await api.flows.delete(standIn);
    wrote({ action: "delete", kind: "flow", name: standIn.alias });
    standIn = undefined;
  };
  // One that nothing uses may be older than the flow.
  if (leftover?.users.length === 0) await deleteStandIn();
  if (toMove.length > 0 && !standIn) {
    standIn = await api.flows.copy(flow.alias, flow.alias + STAND_IN_SUFFIX);
    wrote({ action: "create", kind: "flow", name: standIn.alias });
  }
  if (standIn) await rebind(api, toMove, standIn, wrote);

  const rows = structuredClone(writes.rows);
  for (const [index, edit] of writes.edits.entries()) {
    await writeEdit(api, flow.alias, rows[edit.position] as ExecutionRecord, edit);
    if (index === 0) wrote({ action: "update", kind: "flow", name: flow.alias });
  }
  if (writes.isRedescribed) await api.flows.update(flow, { builtIn: flow.builtIn });

  await rebind(api, [...toMove, ...(leftover?.users ?? [])], flow, wrote);
  await deleteStandIn();
}

/** Keeps `row` up to date, since each PUT sends all of it. */
async function writeEdit(api: KeycloakAPI, alias: string, row: ExecutionRecord, edit: Edit): Promise<void> {
  if (edit.do !== "configure") {
    const fields =
      edit.do === "place"
        ? { requirement: edit.requirement, priority: edit.priority }
        : { displayName: edit.alias, description: edit.description || undefined };
    return api.flows.updateExecution(alias, Object.assign(row, fields));
  }
  const id = row.authenticationConfig;
  const config = edit.config && { alias: edit.config.alias, config: edit.config.values };
  if (config) await (id ? api.flows.updateConfig({ id, ...config }) : api.flows.addConfig(row.id, config));
  else if (id) await api.flows.deleteConfig(id);
}
