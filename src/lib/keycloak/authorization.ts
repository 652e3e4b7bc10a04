import { FailedAttempt, type Operation } from "../connection/errors.js";
import type { Connection } from "./connection.js";
import { unlessForbidden } from "./statuses.js";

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
  /** Of the admin permissions only, while they are on. */
  authorizationSchema?: { resourceTypes: Record<string, { scopes: string[] }> };
}

export interface EvaluationRequest {
  userId: string;
  clientId: string;
  /** For admin permissions, whose resources go by the object's id as `name`. */
  resourceType?: string;
  resources: (({ _id: string } | { name: string }) & { scopes: { name: string }[] })[];
  context: { attributes: Record<string, string> };
}

export interface PolicyResult {
  policy: { name: string };
  status: "PERMIT" | "DENY";
  associatedPolicies?: PolicyResult[];
  /** The scopes of an admin permission. */
  scopes?: string[];
}

export interface EvaluationResult {
  resource: { _id?: string };
  status: "PERMIT" | "DENY";
  allowedScopes?: ScopeRecord[];
  policies?: PolicyResult[];
}

const UNPAGED = { max: -1 };

// The server is silent while it imports.
const PATIENCE_SECONDS_PER_OBJECT = 0.2;

/** One client's authorization services. */
export class AuthorizationAPI {
  private readonly admin: Connection["admin"]["clients"];
  protected readonly id: string;
  private readonly clientId: string;

  constructor(
    protected readonly connection: Connection,
    { id, clientId }: { id: string; clientId: string },
    /** The roles that failures name. */
    private readonly roles = { view: "view-authorization", manage: "manage-authorization" },
  ) {
    this.admin = connection.admin.clients;
    this.id = id;
    this.clientId = clientId;
  }

  /** The whole model by name, without ids. Undefined for an account that may only view it. */
  export(): Promise<ResourceServerRecord | undefined> {
    return this.read<ResourceServerRecord>((id) => this.admin.exportResource({ id })).catch(unlessForbidden);
  }

  /** The settings alone: its lists are empty. */
  settings(): Promise<ResourceServerRecord> {
    return this.read((id) => this.admin.getResourceServer({ id }));
  }

  scopes(): Promise<ScopeRecord[]> {
    return this.read((id) => this.admin.listAllScopes({ id, ...UNPAGED }));
  }

  /** Without `deep`, they lack their scopes and attributes. */
  resources({ deep }: { deep: boolean }): Promise<ResourceRecord[]> {
    return this.read((id) => this.admin.listResources({ id, deep, ...UNPAGED }));
  }

  /** With permissions. Their configs hold ids. `fields` adds `resourcesData` and `scopesData`. */
  policies(filter: { name?: string; type?: string; fields?: "*" } = {}): Promise<PolicyRecord[]> {
    return this.read((id) => this.admin.listPolicies({ id, ...filter, ...UNPAGED }));
  }

  appliedPolicies(permissionId: string): Promise<PolicyRecord[]> {
    return this.read((id) => this.admin.getAssociatedPolicies({ id, permissionId }));
  }

  /** One transaction. Every object must carry its id, which is what makes a repeat harmless. */
  async import(body: ResourceServerRecord): Promise<void> {
    const count = body.scopes.length + body.resources.length + body.policies.length;
    const patienceSeconds = Math.ceil(count * PATIENCE_SECONDS_PER_OBJECT);
    const path = ["clients", this.id, "authz", "resource-server", "import"];
    // The admin client has this call, but no way to give one request more time.
    await this.connection.update(this.managing("import the authorization model"), () =>
      this.connection.endpoint("POST", path, { body, patienceSeconds }),
    );
  }

  /** The one write that older servers allow on an inline script. It resets the fields that `script` omits. */
  async renameScript({ config, ...script }: PolicyRecord): Promise<void> {
    await this.connection.update(this.managing("rename the inline script"), () =>
      this.admin.updatePolicy({ id: this.id, type: "js", policyId: String(script.id) }, {
        ...script,
        code: config.code,
      } as object),
    );
  }

  delete(kind: "scope" | "resource" | "policy", objectId: string, name: string): Promise<void> {
    const { admin, id } = this;
    const request = {
      scope: () => admin.delAuthorizationScope({ id, scopeId: objectId }),
      resource: () => admin.delResource({ id, resourceId: objectId }),
      policy: () => admin.delPolicy({ id, policyId: objectId }),
    }[kind];
    return this.connection.remove(this.managing(`delete the ${kind} '${name}'`), () =>
      request().catch(judgeFailedDeletion),
    );
  }

  /** The answer's own status is left out, since it says PERMIT when nothing was decided. */
  async evaluate(body: EvaluationRequest): Promise<EvaluationResult[]> {
    const operation = { to: `evaluate a decision for user '${body.userId}'`, needs: this.roles.view };
    const answer = await this.connection.read(operation, () =>
      this.admin.evaluateResource({ id: this.id }, body as never),
    );
    return (answer as { results?: EvaluationResult[] }).results ?? [];
  }

  /** The admin client's types for these records lack keys that the server sends. */
  private read<T>(request: (id: string) => Promise<unknown>): Promise<T> {
    const operation = { to: `read the authorization model of client '${this.clientId}'`, needs: this.roles.view };
    return this.connection.read(operation, () => request(this.id)) as Promise<T>;
  }

  protected managing(what: string): Operation {
    return { to: `${what} of client '${this.clientId}'`, needs: this.roles.manage };
  }
}

function judgeFailedDeletion(error: unknown): void {
  if (!(error instanceof FailedAttempt)) throw error;
  // Here the server's 404 has no body, which elsewhere means a wrong base path.
  if (error.status === 404 && error.facts.response?.text === "") return;
  // A deletion fails with 500 when other writes keep the server from caching the object, and works the next time.
  throw error.status === 500 ? new FailedAttempt(error.message, { ...error.facts, transient: true }) : error;
}
