import type RealmRepresentation from "@keycloak/keycloak-admin-client/lib/defs/realmRepresentation.js";
import type { Connection } from "./connection.js";

export type { RealmRepresentation };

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

  /** Sets `fields` alone. A PUT resets the CIBA, PAR and device-code settings unless they are sent back from `current`. */
  async update(current: RealmRepresentation, fields: RealmRepresentation): Promise<void> {
    const { admin, realm } = this.connection;
    const { attributes, oauth2DeviceCodeLifespan, oauth2DevicePollingInterval } = current;
    await this.connection.update({ to: `update realm '${realm}'`, needs: "manage-realm" }, () =>
      admin.realms.update({ realm }, { attributes, oauth2DeviceCodeLifespan, oauth2DevicePollingInterval, ...fields }),
    );
  }

  /** Replaces all of the realm's own client profiles. */
  async updateClientProfiles(profiles: ClientProfile[]): Promise<void> {
    await this.connection.update({ to: "update the client policy profiles", needs: "manage-realm" }, () =>
      this.connection.endpoint("PUT", ["client-policies", "profiles"], { body: { profiles } }),
    );
  }
}
