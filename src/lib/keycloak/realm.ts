import type RealmRepresentation from "@keycloak/keycloak-admin-client/lib/defs/realmRepresentation.js";
import { hasStatus, type KeycloakError } from "../connection/errors.js";
import { patched } from "../util/patch.js";
import type { Connection } from "./connection.js";
import { OrganizationsAPI } from "./organizations.js";
import { isMissingRealm, unlessForbidden } from "./statuses.js";

export type { RealmRepresentation };

const UNKNOWN_RULE = "realmkit-check-only";
const BULK_PATIENCE_SECONDS = 300;
/** The attributes hold the CIBA and PAR settings. On 26.0, sending them erases the security headers unless those come too. */
const RESET_IF_OMITTED = [
  "attributes",
  "browserSecurityHeaders",
  "oauth2DeviceCodeLifespan",
  "oauth2DevicePollingInterval",
];
/** The server takes each of these groups of fields whole or not at all. */
const TAKEN_WHOLE = [/^otpPolicy/, /^webAuthnPolicy(?!Passwordless)/, /^webAuthnPolicyPasswordless/];

export interface ClientPolicy {
  enabled?: boolean;
  name?: string;
  profiles?: string[];
  conditions?: { condition?: string; configuration?: object }[];
}

export interface ClientProfile {
  name?: string;
  executors?: { executor?: string; configuration?: object }[];
}

export class RealmAPI {
  constructor(private readonly connection: Connection) {}

  get name(): string {
    return this.connection.realm;
  }

  /** Without view-realm the server may answer with little more than the realm's name. */
  get(): Promise<RealmRepresentation> {
    const { admin, realm } = this.connection;
    return this.connection.read({ to: `read realm '${realm}'`, needs: "view-realm" }, () =>
      admin.realms.findOne({ realm }),
    );
  }

  /** As `get`, but undefined for a realm that does not exist. */
  find(): Promise<RealmRepresentation | undefined> {
    return this.get().catch((error: unknown) => (isMissingRealm(error) ? undefined : Promise.reject(error)));
  }

  /** The realms that the account has any admin role for. */
  async visibleNames(): Promise<string[]> {
    const realms = await this.connection.read({ to: "list the realms" }, () =>
      this.connection.admin.realms.find({ briefRepresentation: true }),
    );
    return realms.map(({ realm }) => String(realm));
  }

  /** With its texts and its lists of scopes, which otherwise take a request each. Secrets are masked. */
  export({ clients = false, groupsAndRoles = false } = {}): Promise<RealmRepresentation> {
    const query = { exportClients: clients, exportGroupsAndRoles: groupsAndRoles };
    // The admin client's call cannot wait longer than others, and a large realm takes the server a while.
    const patienceSeconds = groupsAndRoles ? BULK_PATIENCE_SECONDS : undefined;
    return this.connection.read({ to: `export realm '${this.name}'`, needs: "manage-realm" }, () =>
      this.connection.endpoint<RealmRepresentation>("POST", ["partial-export"], { query, patienceSeconds }),
    );
  }

  /**
   * Creates many objects in one transaction. Those that exist are left as they are, and it gives their names: that of a
   * client's role is `CLIENT_ID-->NAME`.
   */
  async import(objects: Pick<RealmRepresentation, "clients" | "groups" | "roles" | "users">): Promise<string[]> {
    type Answer = { results: { action: string; resourceName: string }[] };
    const body = { ...objects, ifResourceExists: "SKIP" };
    let attempts = 0;
    const answer = await this.connection.update(
      { to: `import into realm '${this.name}'`, needs: "manage-realm" },
      () => {
        attempts++;
        return this.connection.endpoint<Answer | undefined>("POST", ["partialImport"], {
          body,
          patienceSeconds: BULK_PATIENCE_SECONDS,
        });
      },
    );
    const results = answer?.results ?? [];
    const skipped = results.filter(({ action }) => action === "SKIPPED");
    // A repeat that skips everything has found the work of an attempt whose answer was lost.
    return attempts > 1 && skipped.length === results.length ? [] : skipped.map(({ resourceName }) => resourceName);
  }

  async create(fields: RealmRepresentation): Promise<void> {
    const { realm, login } = this.connection;
    // A 403 comes only for a realm that exists.
    const findCreated = (): Promise<unknown> => this.find().catch((error: unknown) => unlessForbidden(error) ?? true);
    const operation = { to: `create realm '${realm}'`, needs: "create-realm, in the realm master" };
    const request = { body: { ...fields, realm }, patienceSeconds: BULK_PATIENCE_SECONDS, isAboveRealm: true } as const;
    await this.connection.create<unknown>(operation, () => this.connection.endpoint("POST", [], request), findCreated);
    // A token that lists its roles lacks those for the new realm.
    login.renew(login.accessToken());
  }

  remove(): Promise<void> {
    return this.connection.remove({ to: `delete realm '${this.name}'`, needs: "manage-realm" }, () =>
      this.connection.endpoint("DELETE", [], { patienceSeconds: BULK_PATIENCE_SECONDS }),
    );
  }

  /** Applies `patch` to the realm as it is by now. Maps, such as `attributes`, merge by key, and null removes a key. */
  async update(patch: RealmRepresentation): Promise<void> {
    const stored = await this.get();
    await this.connection.update({ to: `update realm '${this.name}'`, needs: "manage-realm" }, () =>
      this.put(stored, patch),
    );
    if (patch.organizationsEnabled && !stored.organizationsEnabled)
      await new OrganizationsAPI(this.connection).refreshSuspended().catch(unlessForbidden);
  }

  /**
   * What the server has against one password rule, if anything. It has no request for this, but it parses a policy from
   * left to right and stores none that has an unknown rule: so an update that ends in one always fails, and tells.
   */
  async objectionToPasswordRule(current: RealmRepresentation, rule: string): Promise<string | undefined> {
    const objectionTo = async (policy: string): Promise<KeycloakError | undefined> => {
      try {
        await this.connection.read({ to: `check a password rule of realm '${this.name}'`, needs: "manage-realm" }, () =>
          this.put(current, { passwordPolicy: policy }),
        );
      } catch (error) {
        if (!hasStatus(error, 400, 500)) throw error;
        if (!JSON.stringify(error.body ?? "").includes("Password policy not found")) return error;
      }
      return undefined;
    };
    const objection = await objectionTo(`${rule} and ${UNKNOWN_RULE}`);
    // Some bad values give a bare 500, but so does a server that is in trouble.
    if (objection?.status === 500 && (await objectionTo(UNKNOWN_RULE))) throw objection;
    return objection?.explanation;
  }

  /** Replaces all of the realm's own client profiles. */
  async updateClientProfiles(profiles: ClientProfile[]): Promise<void> {
    await this.connection.update({ to: "update the client policy profiles", needs: "manage-realm" }, () =>
      this.connection.admin.clientPolicies.createProfiles({ profiles }),
    );
  }

  /** Replaces all of the realm's client policies. */
  async updateClientPolicies(policies: ClientPolicy[]): Promise<void> {
    await this.connection.update({ to: "update the client policies", needs: "manage-realm" }, () =>
      this.connection.admin.clientPolicies.updatePolicy({ policies }),
    );
  }

  /** The profiles that the server has for all realms. */
  async globalProfileNames(): Promise<string[]> {
    const { globalProfiles = [] } = await this.connection.read(
      { to: "list the client profiles", needs: "view-realm" },
      () => this.connection.admin.clientPolicies.listProfiles({ includeGlobalProfiles: true }),
    );
    return globalProfiles.map(({ name }) => String(name));
  }

  /** Sends the fields of `patch`, and with them those that the server would otherwise reset. */
  private put(stored: RealmRepresentation, patch: RealmRepresentation): Promise<void> {
    const { admin, realm } = this.connection;
    const groups = TAKEN_WHOLE.filter((group) => Object.keys(patch).some((key) => group.test(key)));
    const isSent = (key: string): boolean =>
      key in patch || RESET_IF_OMITTED.includes(key) || groups.some((group) => group.test(key));
    const fields = Object.entries(patched(stored, patch)).filter(([key]) => isSent(key));
    return admin.realms.update({ realm }, Object.fromEntries(fields));
  }
}
