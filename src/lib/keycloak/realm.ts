import type RealmRepresentation from "@keycloak/keycloak-admin-client/lib/defs/realmRepresentation.js";
import type { Connection } from "./connection.js";
import { hasStatus, type KeycloakError } from "./errors.js";

export type { RealmRepresentation };

const UNKNOWN_RULE = "realmkit-check-only";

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
  find(): Promise<RealmRepresentation | undefined> {
    const { admin, realm } = this.connection;
    return this.connection.find({ to: `read realm '${realm}'`, needs: "view-realm" }, () =>
      admin.realms.findOne({ realm }),
    );
  }

  /** Sets `fields` alone. */
  async update(current: RealmRepresentation, fields: RealmRepresentation): Promise<void> {
    await this.connection.update({ to: `update realm '${this.name}'`, needs: "manage-realm" }, () =>
      this.put(current, fields),
    );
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
        if (!hasStatus(error, 400) && !hasStatus(error, 500)) throw error;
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
      this.connection.endpoint("PUT", ["client-policies", "profiles"], { body: { profiles } }),
    );
  }

  /**
   * A PUT resets the CIBA, PAR and device-code settings unless they are sent back from `current`. On 26.0, sending
   * `attributes` in turn erases the security headers.
   */
  private put(current: RealmRepresentation, fields: RealmRepresentation): Promise<void> {
    const { admin, realm } = this.connection;
    const { attributes, browserSecurityHeaders, oauth2DeviceCodeLifespan, oauth2DevicePollingInterval } = current;
    const kept = { attributes, browserSecurityHeaders, oauth2DeviceCodeLifespan, oauth2DevicePollingInterval };
    return admin.realms.update({ realm }, { ...kept, ...fields });
  }
}
