import type { ServerInfoRepresentation } from "@keycloak/keycloak-admin-client/lib/defs/serverInfoRepesentation.js";
import type { Connection } from "./connection.js";

export interface PasswordProviders {
  /** `configType` is `int`, `String`, or absent for a rule without a value. */
  rules: { id: string; configType?: string }[];
  hashAlgorithms: string[];
  /** Whether the rules about the username and the email are sure to ignore letter case, as they do from 26.2 on. */
  namesIgnoreCase: boolean;
}

export class ServerInfoAPI {
  constructor(private readonly connection: Connection) {}

  /** Slow: the server describes all of itself, in 300 kB. */
  async passwordProviders(): Promise<PasswordProviders> {
    const info: ServerInfoRepresentation = await this.connection.read(
      { to: "list the server's password rules", needs: "view-realm" },
      () => this.connection.admin.serverInfo.find(),
    );
    return {
      rules: (info.passwordPolicies ?? []).map(({ id = "", configType }) => ({ id, configType })),
      hashAlgorithms: Object.keys(info.providers?.["password-hashing"]?.providers ?? {}),
      // Only newer servers keep their version from some admins.
      namesIgnoreCase: !/^26\.[01]\./.test(info.systemInfo?.version ?? ""),
    };
  }

  /** The types of authorization policy, deployed scripts included. As slow as `passwordProviders`. */
  async policyTypes(): Promise<string[]> {
    const info: ServerInfoRepresentation = await this.connection.read(
      { to: "list the server's policy types", needs: "view-realm" },
      () => this.connection.admin.serverInfo.find(),
    );
    return Object.keys(info.providers?.policy?.providers ?? {});
  }
}
