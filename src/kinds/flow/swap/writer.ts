import { hasStatus, KeycloakError } from "../../../lib/connection/errors.js";
import { allSteps, type Flow, type StoredFlow } from "../../../lib/flows/model.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { Wrote } from "../../../lib/reconcile/step.js";
import type { Binding } from "../bindings/model.js";
import { rebind } from "../bindings/rebind.js";
import { type Family, membersOf } from "../flow/read.js";
import { completeFlow, derivedId } from "./build.js";
import type { Operation } from "./plan.js";
import { RIVAL_ADVICE, refuseBusyLeftovers } from "./rival.js";
import { type ConfigCopy, deleteLeavingCopies } from "./shared-configs.js";

/** Carries out a plan's operations, one write at a time, and keeps track of the flows as they come and go. */
export class FlowWriter {
  private readonly flows: Map<string, StoredFlow>;
  private lastId: string;

  constructor(
    private readonly api: KeycloakAPI,
    private readonly family: Family,
    private copies: ConfigCopy[] = [],
  ) {
    const { names } = family;
    this.flows = new Map(membersOf(family).map((stored) => [stored.flow.alias, stored]));
    // Ids must be unique across realms too, so the ids of this realm's built-in flows go into the seed.
    const seen = family.records.filter(({ alias, builtIn }) => builtIn || names.isRelated(alias));
    this.lastId = [names.alias, ...seen.map(({ id }) => id).sort()].join();
  }

  async perform(operations: Operation[], wrote: Wrote): Promise<void> {
    await refuseBusyLeftovers(this.api, this.family);
    for (const operation of operations) {
      if (operation.do === "build") await this.build(operation.flow, wrote);
      else if (operation.do === "bind") await this.bind(operation.bindings, operation.to, wrote);
      else if (operation.do === "delete") await this.delete(operation.alias, wrote);
      else await this.relabel(operation.alias, operation.as, wrote);
    }
  }

  bind(bindings: Binding[], alias: string, wrote: Wrote): Promise<void> {
    return rebind(this.api, bindings, this.stored(alias).record, wrote);
  }

  stored(alias: string): StoredFlow {
    const stored = this.flows.get(alias);
    if (!stored) throw new Error(`The plan names the flow '${alias}', which does not exist at this point`);
    return stored;
  }

  private async build(flow: Flow, wrote: Wrote): Promise<void> {
    // Two runs that start from the same state choose the same id, so the server's database lets only one go on.
    // The loop skips an id that a flow from an earlier run, since renamed, still has.
    do this.lastId = derivedId([this.lastId]);
    while (this.family.records.some(({ id }) => id === this.lastId));
    const partial = {
      id: this.lastId,
      alias: this.family.names.partial(this.lastId),
      providerId: flow.type,
      description: flow.description,
    };
    await this.api.flows.create(partial).catch((error: unknown) => {
      throw hasStatus(error, 409) ? error.withAdvice(RIVAL_ADVICE) : error;
    });
    wrote({ action: "create", kind: "flow", name: partial.alias });
    try {
      this.flows.set(flow.alias, await completeFlow(this.api, partial, flow));
      wrote({ action: "rename", kind: "flow", name: `${partial.alias} to ${flow.alias}` });
    } catch (error) {
      // A server that does not answer is left alone; the next run clears up.
      const serverAnswers = !(error instanceof KeycloakError) || (error.status ?? 502) <= 500;
      if (serverAnswers)
        await this.api.flows.delete(partial).then(
          () => wrote({ action: "delete", kind: "flow", name: partial.alias }),
          () => {},
        );
      throw error;
    }
  }

  private async delete(alias: string, wrote: Wrote): Promise<void> {
    const copies = this.copies.filter(({ goesWith }) => goesWith === alias);
    this.copies = this.copies.filter(({ goesWith }) => goesWith !== alias);
    await deleteLeavingCopies(this.api, copies, () => this.deleteFlow(alias, wrote), wrote);
  }

  private async deleteFlow(alias: string, wrote: Wrote): Promise<void> {
    const { record, executions } = this.stored(alias);
    if (record.builtIn) {
      // The update clears the mark, with which the server refuses the deletion. Older ones mind that of sub-flows too.
      for (const { flowId } of executions) if (flowId) await this.api.flows.unmarkSubFlow(flowId, alias);
      await this.api.flows.update(record);
      wrote({ action: "update", kind: "flow", name: alias });
    }
    await this.api.flows.delete(record).catch((error: unknown) => {
      const advice =
        "The server answers so when something still uses the flow; the console shows what. Otherwise see its log.";
      throw hasStatus(error, 500) ? error.withAdvice(advice) : error;
    });
    this.flows.delete(alias);
    wrote({ action: "delete", kind: "flow", name: alias });
  }

  /** The flow's own alias goes last: until then, the next run knows that there is work left. */
  private async relabel(alias: string, as: Flow, wrote: Wrote): Promise<void> {
    const stored = this.stored(alias);
    const steps = allSteps(as);
    for (const [position, execution] of stored.executions.entries()) {
      const { subFlow, config: wanted } = steps[position]?.step ?? {};
      const config = stored.configs.find(({ id }) => id === execution.authenticationConfig);
      if (config && wanted && config.alias !== wanted.alias) {
        await this.api.flows.updateConfig({ id: config.id, alias: wanted.alias, config: wanted.values });
        wrote({ action: "rename", kind: "config", name: `${config.alias} to ${wanted.alias}` });
      }
      if (subFlow && execution.displayName !== subFlow.alias) {
        await this.api.flows.updateExecution(alias, {
          ...execution,
          displayName: subFlow.alias,
          description: subFlow.description,
        });
        wrote({ action: "rename", kind: "flow", name: `${execution.displayName} to ${subFlow.alias}` });
      }
    }
    const record = { ...stored.record, alias: as.alias, description: as.description };
    await this.api.flows.update(record);
    this.flows.set(as.alias, { ...stored, record });
    wrote({ action: "update", kind: "flow", name: as.alias });
  }
}
