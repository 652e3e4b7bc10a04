import { randomUUID } from "node:crypto";
import type ExecutionInfo from "@keycloak/keycloak-admin-client/lib/defs/authenticationExecutionInfoRepresentation.js";
import type FlowRepresentation from "@keycloak/keycloak-admin-client/lib/defs/authenticationFlowRepresentation.js";
import type { Operation } from "../connection/errors.js";
import type { Connection } from "./connection.js";

export type FlowRecord = FlowRepresentation & { id: string; alias: string; providerId: string };
export type ExecutionRecord = ExecutionInfo & { id: string; level: number; index: number; priority?: number };
export interface ConfigRecord {
  id: string;
  alias: string;
  config?: Record<string, string>;
}
export interface ExportedFlows {
  authenticationFlows: FlowRecord[];
  authenticatorConfig?: ConfigRecord[];
}
/** A config key that a provider declares. */
export interface Setting {
  name: string;
  /** Such as `boolean`, `String` or `List`. */
  type?: string;
  options?: string[];
  isSecret: boolean;
}
export type FlowHeader = Pick<FlowRecord, "id" | "alias" | "providerId" | "description">;

const PROVIDER_LISTS = {
  "basic-flow": "getAuthenticatorProviders",
  "client-flow": "getClientAuthenticatorProviders",
  "form-flow": "getFormActionProviders",
  form: "getFormProviders",
} as const;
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

  topLevel(): Promise<FlowRecord[]> {
    const operation = reading(`the flows of realm '${this.connection.realm}'`);
    return this.connection.read(operation, () => this.admin.getFlows() as Promise<FlowRecord[]>);
  }

  /** A flow or a sub-flow, with its own steps as an export has them. */
  byId(flowId: string): Promise<FlowRecord> {
    return this.connection.read(reading("a sub-flow"), () => this.admin.getFlow({ flowId }) as Promise<FlowRecord>);
  }

  /** The flow that has this step. */
  async parentOf({ id }: ExecutionRecord): Promise<FlowRecord> {
    return this.byId((await this.step(id)).parentFlow);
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
    return known ?? (await this.byId(flowId)).providerId;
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
  export(): Promise<ExportedFlows> {
    const { admin, realm } = this.connection;
    return this.connection.read(
      writing("list the aliases in use"),
      () => admin.realms.export({ realm }) as Promise<ExportedFlows>,
    );
  }

  async providers(place: ProviderPlace): Promise<string[]> {
    const providers = await this.connection.read(reading("the server's providers"), () =>
      this.admin[PROVIDER_LISTS[place]](),
    );
    return providers.map(({ id }) => String(id));
  }

  /** Undefined for a provider that the server does not describe: that of a form, or one that it lacks. */
  async settings(providerId: string): Promise<Setting[] | undefined> {
    const description = await this.connection.find(reading(`the settings of '${providerId}'`), () =>
      this.admin.getConfigDescription({ providerId }),
    );
    return description && toSettings(description.properties ?? []);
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
  async update({ id, alias, providerId, description }: FlowHeader, { builtIn = false } = {}): Promise<void> {
    await this.connection.update(writing(`update flow '${alias}'`), () =>
      this.admin.updateFlow({ flowId: id }, { alias, providerId, description, topLevel: true, builtIn }),
    );
  }

  /** For a flow or a sub-flow. Whatever binds it follows. */
  async rename({ id, alias }: FlowHeader, newAlias: string): Promise<void> {
    const flow = await this.byId(id);
    await this.connection.update(writing(`rename flow '${alias}'`), () =>
      this.admin.updateFlow({ flowId: id }, { ...flow, alias: newAlias }),
    );
  }

  /** In one transaction, and with the real values of masked settings. Sub-flows and configs get `newName` as a prefix. */
  async copy(flow: string, newName: string): Promise<FlowRecord> {
    const find = async (): Promise<FlowRecord | undefined> =>
      (await this.topLevel()).find(({ alias }) => alias === newName);
    const copy = (): Promise<FlowRecord> => this.admin.copyFlow({ flow, newName }).then(find) as Promise<FlowRecord>;
    return this.connection.create(writing(`copy flow '${flow}'`), copy, find);
  }

  /** Gives a flow or a sub-flow the mark of a built-in one. */
  async mark(flow: FlowRecord): Promise<void> {
    await this.connection.update(writing(`update flow '${flow.alias}'`), () =>
      this.admin.updateFlow({ flowId: flow.id }, { ...flow, builtIn: true }),
    );
  }

  /** Takes the mark of a built-in flow from a sub-flow of `parent`. */
  async unmarkSubFlow(flowId: string, parent: string): Promise<void> {
    const flow = await this.byId(flowId);
    if (flow.builtIn)
      await this.connection.update(writing(`update a sub-flow of '${parent}'`), () =>
        this.admin.updateFlow({ flowId }, { ...flow, builtIn: false }),
      );
  }

  /** With its sub-flows and configs. Never for a linked sub-flow, which would corrupt its parent. */
  delete({ id, alias }: { id: string; alias: string }): Promise<void> {
    return this.connection.remove(writing(`delete flow '${alias}'`), () => this.admin.deleteFlow({ flowId: id }));
  }

  /** The admin client's call takes no id and no requirement, which would cost a second request and a safe repeat. */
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

  /** For a step that has none. */
  async addConfig(executionId: string, { alias, config }: Omit<ConfigRecord, "id">): Promise<void> {
    // With an id, which the admin client cannot send, a repeat collides with a first attempt that is still committing.
    const body = { id: randomUUID(), alias, config };
    await this.connection.create<unknown>(
      writing(`create config '${alias}'`),
      () =>
        this.connection
          .endpoint("POST", ["authentication", "executions", executionId, "config"], { body })
          .then(() => true),
      async () => (await this.step(executionId)).authenticatorConfig,
    );
  }

  /** Gives a step a new config. Newer servers delete the old one, whoever else uses it. */
  async replaceConfig(executionId: string, oldId: string, { alias, config }: Omit<ConfigRecord, "id">): Promise<void> {
    await this.connection.create<unknown>(
      writing(`create config '${alias}'`),
      () => this.admin.createConfig({ id: executionId, alias, config }),
      async () => ((await this.step(executionId)).authenticatorConfig === oldId ? undefined : true),
    );
  }

  /** Under the id of a deleted config, it serves the steps that still point there. The admin client has no such call. */
  async createConfig(config: ConfigRecord): Promise<void> {
    const operation = writing(`create config '${config.alias}'`);
    await this.connection.create<unknown>(
      operation,
      () => this.connection.endpoint("POST", ["authentication", "config"], { body: config }),
      () => this.connection.find(operation, () => this.admin.getConfig({ id: config.id })),
    );
  }

  /** Here alone, the server takes its mask to mean "keep the value". */
  async updateConfig(config: ConfigRecord): Promise<void> {
    await this.connection.update(writing(`update config '${config.alias}'`), () => this.admin.updateConfig(config));
  }

  deleteConfig(id: string): Promise<void> {
    return this.connection.remove(writing("delete a step's config"), () => this.admin.delConfig({ id }));
  }

  private step(id: string): Promise<{ parentFlow: string; authenticator?: string; authenticatorConfig?: string }> {
    return this.connection.read(reading("a step"), () =>
      this.connection.endpoint("GET", ["authentication", "executions", id]),
    );
  }
}

export function toSettings(properties: (Partial<Setting> & { secret?: boolean })[]): Setting[] {
  return properties.flatMap(({ name, type, options, secret }) =>
    name ? { name, type, options, isSecret: secret === true || type === "Password" } : [],
  );
}
