import type { ServerInfoRepresentation } from "@keycloak/keycloak-admin-client/lib/defs/serverInfoRepesentation.js";
import type { Connection } from "./connection.js";

export interface PasswordProviders {
  /** `configType` is `int`, `String`, or absent for a rule without a value. */
  rules: { id: string; configType?: string }[];
  hashAlgorithms: string[];
  /** Whether the rules about the username and the email are sure to ignore letter case, as they do from 26.2 on. */
  namesIgnoreCase: boolean;
}

/** One config key of a type of component. */
export interface ConfigProperty {
  name: string;
  secret?: boolean;
  /** Such as `boolean`, `List` for a choice, or `MultivaluedString`. */
  type?: string;
  options?: string[];
}

export interface ComponentType {
  id: string;
  properties: ConfigProperty[];
}

/** A feature that each release brought, newest first. The server lists it even while it is turned off. */
const FIRST_FEATURES = [
  ["26.7.0", "PARAMETERIZED_SCOPES"],
  ["26.6.0", "SCIM_API"],
  ["26.5.0", "OPENTELEMETRY_LOGS"],
];
const FIRST_TO_HIDE_VERSION = "26.4.0";

/** Newer servers keep their version from some admins. Their features then tell the release, without its patch number. */
export function versionOf({ systemInfo, features = [] }: ServerInfoRepresentation): string {
  const [byFeatures] = FIRST_FEATURES.find(([, feature]) => features.some(({ name }) => name === feature)) ?? [];
  return systemInfo?.version ?? byFeatures ?? FIRST_TO_HIDE_VERSION;
}

function isAtLeast26(minor: number, info: ServerInfoRepresentation): boolean {
  const [, ownMinor] = /^26\.(\d+)\./.exec(versionOf(info)) ?? [];
  return ownMinor === undefined || Number(ownMinor) >= minor;
}

export class ServerInfoAPI {
  private description?: Promise<ServerInfoRepresentation>;

  constructor(private readonly connection: Connection) {}

  async version(): Promise<string> {
    return versionOf(await this.describe("read the server's version"));
  }

  async passwordProviders(): Promise<PasswordProviders> {
    const info = await this.describe("list the server's password rules");
    return {
      rules: (info.passwordPolicies ?? []).map(({ id = "", configType }) => ({ id, configType })),
      hashAlgorithms: Object.keys(info.providers?.["password-hashing"]?.providers ?? {}),
      namesIgnoreCase: isAtLeast26(2, info),
    };
  }

  /** Whether it knows `removeInvalidUsersEnabled`. An older server drops that setting. */
  async canKeepInvalidUsers(): Promise<boolean> {
    return isAtLeast26(2, await this.describe("read the server's version"));
  }

  /** Whether it refuses a client session that would outlast the realm's sessions. */
  async checksSessionLimits(): Promise<boolean> {
    return isAtLeast26(5, await this.describe("read the server's version"));
  }

  /** Whether it refuses mail settings with anything but a bare address, such as `Shop <shop@example.org>`. */
  async checksMailAddresses(): Promise<boolean> {
    return isAtLeast26(4, await this.describe("read the server's version"));
  }

  /** Whether it has version 2 of the admin permissions, turned on. */
  async hasAdminPermissions(): Promise<boolean> {
    const { features = [] } = await this.describe("list the server's features");
    return features.some(({ name, enabled }) => name === "ADMIN_FINE_GRAINED_AUTHZ_V2" && enabled);
  }

  /**
   * Keycloak 26.4.7 answers a realm's own admins with 500 once its admin permissions were on and are off again
   * (keycloak/keycloak#43331). 26.4.8 has the fix, but the server may hide its patch number.
   */
  async canTurnOffAdminPermissions(): Promise<boolean> {
    return isAtLeast26(5, await this.describe("read the server's version"));
  }

  /** Whether an organization may be without a domain, whether it has groups, and whether those have roles. */
  async organizationFeatures(): Promise<{ optionalDomains: boolean; groups: boolean; groupRoles: boolean }> {
    const info = await this.describe("read the server's version");
    return { optionalDomains: isAtLeast26(1, info), groups: isAtLeast26(6, info), groupRoles: isAtLeast26(7, info) };
  }

  /** The types of authorization policy, deployed scripts included. */
  async policyTypes(): Promise<string[]> {
    const info = await this.describe("list the server's policy types");
    return Object.keys(info.providers?.policy?.providers ?? {});
  }

  /** The names in one of the server's lists: `themes/login`, `enums/eventType`, or `providers/` and a kind of provider. */
  async offered(list: string): Promise<string[]> {
    const { themes, enums, providers } = await this.describe("list what the server offers");
    const [section, kind = ""] = list.split("/");
    if (section === "themes") return (themes?.[kind] ?? []).map(({ name }) => name);
    return section === "enums" ? (enums?.[kind] ?? []) : Object.keys(providers?.[kind]?.providers ?? {});
  }

  async mapperTypes(protocol: string): Promise<string[]> {
    const { protocolMapperTypes } = await this.describe("list the server's mapper types");
    return (protocolMapperTypes?.[protocol] ?? []).map(({ id }) => id);
  }

  /** The installed kinds of one type of component, such as `ldap`, each with the config keys that it declares. */
  async componentTypes(providerType: string): Promise<ComponentType[]> {
    const { componentTypes } = await this.describe("list the server's component types");
    return (componentTypes?.[providerType] ?? []) as ComponentType[];
  }

  /** All that `componentTypes` knows, such as `org.keycloak.keys.KeyProvider`. */
  async providerTypes(): Promise<string[]> {
    return Object.keys((await this.describe("list the server's component types")).componentTypes ?? {});
  }

  /** Slow, and so read once: the server describes all of itself, in 300 kB. */
  private describe(to: string): Promise<ServerInfoRepresentation> {
    this.description ??= this.connection.read({ to, needs: "view-realm" }, () =>
      this.connection.admin.serverInfo.find(),
    );
    return this.description;
  }
}
