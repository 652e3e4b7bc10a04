import type { Task } from "../../lib/ansible/task.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import { hasStatus, KeycloakError } from "../../lib/keycloak/errors.js";
import { completeFlow } from "./build-flow.js";
import { derivedId } from "./ids.js";
import { allSteps, type Flow, type StoredFlow } from "./model.js";
import type { Operation } from "./plan.js";
import { type Family, membersOf } from "./read.js";
import { rebind } from "./rebind.js";
import { RIVAL_ADVICE, refuseBusyLeftovers } from "./rival.js";
import type { TemporaryNames } from "./temporary-names.js";

/** Carries out a plan's operations, one write at a time, and keeps track of the flows as they come and go. */
export class Applier {
  private readonly flows: Map<string, StoredFlow>;
  private lastId: string;

  constructor(
    private readonly api: KeycloakAPI,
    private readonly task: Task,
    private readonly names: TemporaryNames,
    private readonly family: Family,
  ) {
    this.flows = new Map(membersOf(family).map((stored) => [stored.flow.alias, stored]));
    // The built-in flows make it differ between realms, in which ids must be unique too.
    const seen = family.records.filter(({ alias, builtIn }) => builtIn || names.isRelated(alias));
    this.lastId = [names.alias, ...seen.map(({ id }) => id).sort()].join();
  }

  async apply(operations: Operation[]): Promise<void> {
    await refuseBusyLeftovers(this.api, this.names, this.family);
    for (const operation of operations) {
      if (operation.do === "build") await this.build(operation.flow);
      else if (operation.do === "bind")
        await rebind(this.api, this.task, operation.bindings, this.stored(operation.to).record);
      else if (operation.do === "delete") await this.delete(operation.alias);
      else await this.relabel(operation.alias, operation.as);
    }
  }

  stored(alias: string): StoredFlow {
    const stored = this.flows.get(alias);
    if (!stored) throw new Error(`The plan names the flow '${alias}', which does not exist at this point`);
    return stored;
  }

  private async build(flow: Flow): Promise<void> {
    // Two runs that start from the same state choose the same id, so the server's database lets only one go on.
    // An earlier flow that someone has renamed may still hold it.
    do this.lastId = derivedId([this.lastId]);
    while (this.family.records.some(({ id }) => id === this.lastId));
    const partial = {
      id: this.lastId,
      alias: this.names.partial(this.lastId),
      providerId: flow.type,
      description: flow.description,
    };
    await this.api.flows.create(partial).catch((error: unknown) => {
      throw hasStatus(error, 409) ? error.withAdvice(RIVAL_ADVICE) : error;
    });
    this.record("create", "flow", partial.alias);
    try {
      this.flows.set(flow.alias, await completeFlow(this.api, partial, flow));
      this.record("rename", "flow", `${partial.alias} to ${flow.alias}`);
    } catch (error) {
      // A server that does not answer is left alone; the next run clears up.
      const serverAnswers = !(error instanceof KeycloakError) || (error.status ?? 502) <= 500;
      if (serverAnswers)
        await this.api.flows.delete(partial).then(
          () => this.record("delete", "flow", partial.alias),
          () => {},
        );
      throw error;
    }
  }

  private async delete(alias: string): Promise<void> {
    await this.api.flows.delete(this.stored(alias).record).catch((error: unknown) => {
      const advice =
        "The server answers so when something still uses the flow; the console shows what. Otherwise see its log.";
      throw hasStatus(error, 500) ? error.withAdvice(advice) : error;
    });
    this.flows.delete(alias);
    this.record("delete", "flow", alias);
  }

  /** The flow's own alias goes last: until then, the next run knows that there is work left. */
  private async relabel(alias: string, as: Flow): Promise<void> {
    const stored = this.stored(alias);
    const steps = allSteps(as);
    for (const [position, execution] of stored.executions.entries()) {
      const { subFlow, config: wanted } = steps[position]?.step ?? {};
      const config = stored.configs.find(({ id }) => id === execution.authenticationConfig);
      if (config && wanted && config.alias !== wanted.alias) {
        await this.api.flows.updateConfig({ id: config.id, alias: wanted.alias, config: wanted.values });
        this.record("rename", "config", `${config.alias} to ${wanted.alias}`);
      }
      if (subFlow && execution.displayName !== subFlow.alias) {
        await this.api.flows.updateExecution(alias, {
          ...execution,
          displayName: subFlow.alias,
          description: subFlow.description,
        });
        this.record("rename", "flow", `${execution.displayName} to ${subFlow.alias}`);
      }
    }
    const record = { ...stored.record, alias: as.alias, description: as.description };
    await this.api.flows.update(record);
    this.flows.set(as.alias, { ...stored, record });
    this.record("update", "flow", as.alias);
  }

  private record(action: string, kind: string, name: string): void {
    this.task.wrote({ action, kind, name });
  }
}
