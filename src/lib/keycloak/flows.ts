import type ExecutionInfo from "@keycloak/keycloak-admin-client/lib/defs/authenticationExecutionInfoRepresentation.js";
import type FlowRepresentation from "@keycloak/keycloak-admin-client/lib/defs/authenticationFlowRepresentation.js";
import type { Connection } from "./connection.js";
import type { Operation } from "./errors.js";

export type FlowRecord = FlowRepresentation & { id: string; alias: string; providerId: string };
export type ExecutionRecord = ExecutionInfo & { id: string; level: number; index: number; priority?: number };
export interface ConfigRecord {
  id: string;
  alias: string;
  config?: Record<string, string>;
}
export type FlowHeader = Pick<FlowRecord, "id" | "alias" | "providerId" | "description">;

const PROVIDER_LISTS = {
  "basic-flow": "authenticator-providers",
  "client-flow": "client-authenticator-providers",
  "form-flow": "form-action-providers",
  form: "form-providers",
};
/** The type of flow that a provider is a step of, or `form` for the provider of a form-flow itself. */
export type ProviderPlace = keyof typeof PROVIDER_LISTS;

const TYPES_BY_CHOICES: Record<string, string> = {
  "REQUIRED,ALTERNATIVE,DISABLED,CONDITIONAL": "basic-flow",
  "REQUIRED,DISABLED": "form-flow",
  "ALTERNATIVE,REQUIRED,DISABLED": "client-flow",
};
const SCRIPT_IN_BASE32 = "ONRXE2LQOQW";

const reading = (what: string): Operation => ({ to: `read ${what}`, needs: "view-realm" });
const writing = (to: string): Operation => ({ to, needs: "manage-realm" });

export class FlowsAPI {
  private readonly admin: Connection["admin"]["authenticationManagement"];

  constructor(private readonly connection: Connection) {
    this.admin = connection.admin.authenticationManagement;
  }

  /** Undefined when the realm does not exist. */
  topLevel(): Promise<FlowRecord[] | undefined> {
    const operation = reading(`the flows of realm '${this.connection.realm}'`);
    return this.connection.find(operation, () => this.admin.getFlows() as Promise<FlowRecord[]>);
  }

  /** The whole tree, depth first. */
  executions(flow: string): Promise<ExecutionRecord[]> {
    const operation = reading(`the steps of flow '${flow}'`);
    return this.connection.read(operation, () => this.admin.getExecutions({ flow }) as Promise<ExecutionRecord[]>);
  }

  /** The list of executions tells a sub-flow's type only through the requirements that it offers. */
  async subFlowTypeOf({ flowId, requirementChoices = [] }: ExecutionRecord): Promise<string | undefined> {
    if (flowId === undefined) return undefined;
    const known = TYPES_BY_CHOICES[requirementChoices.join()];
    return (
      known ?? (await this.connection.read(reading("a sub-flow"), () => this.admin.getFlow({ flowId }))).providerId
    );
  }

  /** The list of executions has a script's provider in Base32. */
  async providerOf({ id, providerId }: ExecutionRecord): Promise<string | undefined> {
    if (!providerId?.startsWith(SCRIPT_IN_BASE32)) return providerId;
    return (await this.step(id)).authenticator;
  }

  config(id: string): Promise<ConfigRecord> {
    return this.connection.read(
      reading("a step's config"),
      () => this.admin.getConfig({ id }) as Promise<ConfigRecord>,
    );
  }

  /** Every flow and config, orphans included, which no other request shows. */
  export(): Promise<{ authenticationFlows: FlowRecord[]; authenticatorConfig?: ConfigRecord[] }> {
    const operation = writing("list the aliases in use");
    return this.connection.read(operation, () => this.connection.endpoint("POST", ["partial-export"], { body: {} }));
  }

  async providers(place: ProviderPlace): Promise<string[]> {
    const providers = await this.connection.read(reading("the server's providers"), () =>
      this.connection.endpoint<{ id: string }[]>("GET", ["authentication", PROVIDER_LISTS[place]]),
    );
    return providers.map(({ id }) => id);
  }

  /** The config keys that a provider declares and does not call secret. */
  async publicConfigKeys(providerId: string): Promise<string[]> {
    const description = await this.connection.find(reading(`the settings of '${providerId}'`), () =>
      this.admin.getConfigDescription({ providerId }),
    );
    const properties: { name?: string; type?: string; secret?: boolean }[] = description?.properties ?? [];
    return properties.flatMap(({ name, type, secret }) => (name && !secret && type !== "Password" ? [name] : []));
  }

  async create(flow: FlowHeader): Promise<void> {
    const operation = writing(`create flow '${flow.alias}'`);
    await this.connection.create<unknown>(
      operation,
      () => this.admin.createFlow({ ...flow, topLevel: true, builtIn: false }),
      () => this.connection.find(operation, () => this.admin.getFlow({ flowId: flow.id })),
    );
  }

  /** For top-level flows. The PUT replaces: without `topLevel`, logins through the flow would fail. */
  async update({ id, alias, providerId, description }: FlowHeader): Promise<void> {
    await this.connection.update(writing(`update flow '${alias}'`), () =>
      this.admin.updateFlow({ flowId: id }, { alias, providerId, description, topLevel: true, builtIn: false }),
    );
  }

  /** With its sub-flows and configs. Never for a linked sub-flow, which would corrupt its parent. */
  delete({ id, alias }: { id: string; alias: string }): Promise<void> {
    return this.connection.remove(writing(`delete flow '${alias}'`), () => this.admin.deleteFlow({ flowId: id }));
  }

  async addStep(step: {
    id: string;
    parentFlow: string;
    authenticator: string;
    requirement: string;
    priority: number;
  }): Promise<void> {
    const operation = writing(`add step '${step.authenticator}'`);
    await this.connection.create<unknown>(
      operation,
      () => this.connection.endpoint("POST", ["authentication", "executions"], { body: step }),
      () =>
        this.connection.find(operation, () =>
          this.connection.endpoint("GET", ["authentication", "executions", step.id]),
        ),
    );
  }

  /** Creates and links in one request, so that no interruption leaves an orphan. It starts DISABLED. Gives the flow's id. */
  addSubFlow(
    parentAlias: string,
    subFlow: { alias: string; type: string; provider: string; description: string; priority: number },
  ): Promise<string> {
    return this.connection.create(
      writing(`add sub-flow '${subFlow.alias}'`),
      async () => ((await this.admin.addFlowToFlow({ flow: parentAlias, ...subFlow })) as { id: string }).id,
      async () =>
        (await this.executions(parentAlias)).find((row) => row.flowId && row.displayName === subFlow.alias)?.flowId,
    );
  }

  /** Changes a step's requirement, or else a sub-flow's alias (`displayName`): the server does one at a time. */
  async updateExecution(flow: string, execution: ExecutionRecord): Promise<void> {
    await this.connection.update(writing(`update step '${execution.displayName}'`), () =>
      this.admin.updateExecution({ flow }, execution),
    );
  }

  /** For a step that has none. Sent twice, it would leave Keycloak 26.0 with a config that nothing uses. */
  async addConfig(executionId: string, { alias, config }: Omit<ConfigRecord, "id">): Promise<void> {
    await this.connection.create<unknown>(
      writing(`create config '${alias}'`),
      () => this.admin.createConfig({ id: executionId, alias, config }),
      async () => (await this.step(executionId)).authenticatorConfig,
    );
  }

  /** Here alone, the server takes its mask to mean "keep the value". */
  async updateConfig(config: ConfigRecord): Promise<void> {
    await this.connection.update(writing(`update config '${config.alias}'`), () => this.admin.updateConfig(config));
  }

  private step(id: string): Promise<{ authenticator?: string; authenticatorConfig?: string }> {
    return this.connection.read(reading("a step"), () =>
      this.connection.endpoint("GET", ["authentication", "executions", id]),
    );
  }
}
