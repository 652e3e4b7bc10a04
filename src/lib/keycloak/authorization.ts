import type { Connection } from "./connection.js";
import { FailedAttempt, hasStatus, type Operation } from "./errors.js";

export interface ScopeRecord {
  id?: string;
  name: string;
  displayName?: string;
  iconUri?: string;
}

export interface ResourceRecord {
  _id?: string;
  name: string;
  displayName?: string;
  type?: string;
  icon_uri?: string;
  uris?: string[];
  scopes?: ScopeRecord[];
  attributes?: Record<string, string[]>;
  ownerManagedAccess?: boolean;
  owner?: { id?: string; name?: string };
}

/** A policy or a permission: the server keeps both in one table. */
export interface PolicyRecord {
  id?: string;
  name: string;
  type: string;
  description?: string;
  logic?: string;
  decisionStrategy?: string;
  config: Record<string, string>;
  resources?: string[];
  scopes?: string[];
  policies?: string[];
  resourcesData?: ResourceRecord[];
  scopesData?: ScopeRecord[];
}

export interface ResourceServerRecord {
  policyEnforcementMode?: string;
  decisionStrategy?: string;
  allowRemoteResourceManagement?: boolean;
  scopes: ScopeRecord[];
  resources: ResourceRecord[];
  policies: PolicyRecord[];
}

export interface EvaluationRequest {
  userId: string;
  clientId: string;
  resources: { _id: string; scopes: { name: string }[] }[];
  context: { attributes: Record<string, string> };
}

export interface PolicyResult {
  policy: { name: string };
  status: "PERMIT" | "DENY";
  associatedPolicies?: PolicyResult[];
}

export interface EvaluationResult {
  resource: { _id?: string };
  status: "PERMIT" | "DENY";
  allowedScopes?: ScopeRecord[];
  policies?: PolicyResult[];
}

// The server is silent while it imports.
const PATIENCE_SECONDS_PER_OBJECT = 0.2;

/** One client's authorization services. */
export class AuthorizationAPI {
  private readonly path: string[];
  private readonly clientId: string;

  constructor(
    private readonly connection: Connection,
    { id, clientId }: { id: string; clientId: string },
  ) {
    this.path = ["clients", id, "authz", "resource-server"];
    this.clientId = clientId;
  }

  /** The whole model by name, without ids. Undefined for an account that may only view it. */
  async export(): Promise<ResourceServerRecord | undefined> {
    try {
      return await this.get(["settings"]);
    } catch (error) {
      if (hasStatus(error, 403)) return undefined;
      throw error;
    }
  }

  /** The settings alone: its lists are empty. */
  settings(): Promise<ResourceServerRecord> {
    return this.get([]);
  }

  scopes(): Promise<ScopeRecord[]> {
    return this.get(["scope"], { max: -1 });
  }

  /** Without `deep`, they lack their scopes and attributes. */
  resources({ deep }: { deep: boolean }): Promise<ResourceRecord[]> {
    return this.get(["resource"], { max: -1, deep });
  }

  /** With permissions. Their configs hold ids. `fields` adds `resourcesData` and `scopesData`. */
  policies(filter: { type?: string; fields?: "*" } = {}): Promise<PolicyRecord[]> {
    return this.get(["policy"], { max: -1, ...filter });
  }

  appliedPolicies(id: string): Promise<PolicyRecord[]> {
    return this.get(["policy", id, "associatedPolicies"]);
  }

  /** One transaction. Every object must carry its id, which is what makes a repeat harmless. */
  async import(body: ResourceServerRecord): Promise<void> {
    const count = body.scopes.length + body.resources.length + body.policies.length;
    const patienceSeconds = Math.ceil(count * PATIENCE_SECONDS_PER_OBJECT);
    await this.connection.update(this.managing("import the authorization model"), () =>
      this.connection.endpoint("POST", [...this.path, "import"], { body, patienceSeconds }),
    );
  }

  /** The one write that older servers allow on an inline script. It resets the fields that `script` omits. */
  async renameScript({ config, ...script }: PolicyRecord): Promise<void> {
    await this.connection.update(this.managing("rename the inline script"), () =>
      this.connection.endpoint("PUT", [...this.path, "policy", "js", String(script.id)], {
        body: { ...script, code: config.code },
      }),
    );
  }

  delete(kind: "scope" | "resource" | "policy", id: string, name: string): Promise<void> {
    return this.connection.remove(this.managing(`delete the ${kind} '${name}'`), () =>
      this.connection.endpoint("DELETE", [...this.path, kind, id]).catch(judgeFailedDeletion),
    );
  }

  /** The answer's own status is left out, since it says PERMIT when nothing was decided. */
  async evaluate(body: EvaluationRequest): Promise<EvaluationResult[]> {
    const operation = { to: `evaluate a decision for user '${body.userId}'`, needs: "view-authorization" };
    const { results } = await this.connection.read(operation, () =>
      this.connection.endpoint<{ results?: EvaluationResult[] }>("POST", [...this.path, "policy", "evaluate"], {
        body,
      }),
    );
    return results ?? [];
  }

  private get<T>(segments: string[], query: Record<string, string | number | boolean> = {}): Promise<T> {
    const operation = { to: `read the authorization model of client '${this.clientId}'`, needs: "view-authorization" };
    return this.connection.read(operation, () =>
      this.connection.endpoint<T>("GET", [...this.path, ...segments], { query }),
    );
  }

  private managing(what: string): Operation {
    return { to: `${what} of client '${this.clientId}'`, needs: "manage-authorization" };
  }
}

function judgeFailedDeletion(error: unknown): void {
  if (!(error instanceof FailedAttempt)) throw error;
  // Here the server's 404 has no body, which elsewhere means a wrong base path.
  if (error.status === 404 && error.facts.response?.text === "") return;
  // A deletion fails with 500 when other writes keep the server from caching the object, and works the next time.
  throw error.status === 500 ? new FailedAttempt(error.message, { ...error.facts, transient: true }) : error;
}
