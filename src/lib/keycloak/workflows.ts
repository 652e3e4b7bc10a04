import { hasStatus, KeycloakError } from "../connection/errors.js";
import type { Connection } from "./connection.js";
import { allPages, type Page } from "./paging.js";

/** An export has each workflow as a component of this type, without its name or any setting. */
export const WORKFLOW_COMPONENT_TYPE = "org.keycloak.models.workflow.WorkflowProvider";

export interface WorkflowStep {
  uses: string;
  after?: string;
  /** The server gives a single `true` or `false` as a boolean. */
  with?: Record<string, string | boolean | string[]>;
}

export interface Workflow {
  id?: string;
  name: string;
  enabled?: boolean;
  on?: string;
  if?: string;
  schedule?: { after?: string; "batch-size"?: number };
  concurrency?: { "cancel-in-progress"?: string; "restart-in-progress"?: string };
  steps: WorkflowStep[];
}

const needs = "realm-admin";

/** The admin client sends no `Accept`, to which the server answers in YAML. */
export class WorkflowsAPI {
  constructor(private readonly connection: Connection) {}

  /** A server without the feature has none. */
  list(): Promise<Workflow[]> {
    return allPages((page) => this.search(page));
  }

  async find(name: string): Promise<Workflow | undefined> {
    return (await this.search({ search: name, exact: true })).find((workflow) => workflow.name === name);
  }

  async create(workflow: Workflow): Promise<void> {
    await this.connection.create<unknown>(
      { to: `create workflow '${workflow.name}'`, needs },
      () => this.connection.endpoint("POST", ["workflows"], { body: workflow }),
      () => this.find(workflow.name),
    );
  }

  /** A PUT resets whatever it omits, so `edit` gets the workflow as it is by now. */
  async update(name: string, edit: (current: Workflow) => Workflow): Promise<void> {
    const current = await this.find(name);
    const to = `update workflow '${name}'`;
    if (!current) throw new KeycloakError(to, "it was deleted while the task ran", "Run the task again.");
    try {
      await this.connection.update({ to, needs }, () =>
        this.connection.endpoint("PUT", ["workflows", String(current.id)], { body: edit(current) }),
      );
    } catch (error) {
      if (!hasStatus(error, 400) || !error.explanation.includes("scheduled resources")) throw error;
      throw error.withAdvice(
        "People are waiting for its steps. Add a workflow of another name, or delete this one first, which drops their pending steps.",
      );
    }
  }

  /** The server answers a second deletion with 400, so a lost answer needs a look first. */
  async remove({ id, name }: Workflow): Promise<void> {
    await this.connection.create<unknown>(
      { to: `delete workflow '${name}'`, needs },
      () => this.connection.endpoint("DELETE", ["workflows", String(id)]),
      async () => ((await this.find(name)) ? undefined : "gone"),
    );
  }

  private async search(query: Page | { search: string; exact: true }): Promise<Workflow[]> {
    try {
      const found = await this.connection.find({ to: "list the realm's workflows", needs }, () =>
        this.connection.endpoint<Workflow[]>("GET", ["workflows"], { query: { ...query } }),
      );
      return found ?? [];
    } catch (error) {
      if (!hasStatus(error, 500)) throw error;
      throw error.withAdvice(
        `See the server's log. A realm that was imported from an export may hold components of the type ${WORKFLOW_COMPONENT_TYPE} without a name, which break this list.`,
      );
    }
  }
}
