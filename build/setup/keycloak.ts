import { basename } from "node:path";
import { buildExtension } from "../extension.js";
import { passwordBlacklists } from "../paths.js";
import { withProgress } from "./commands.js";
import { startDistribution } from "./keycloak-distribution.js";

export interface Keycloak {
  url: string;
  username: string;
  password: string;
  /** Unknown for a server that someone else started. */
  hasExtension?: boolean;
  stop(): Promise<void>;
}

export const version = process.env.KEYCLOAK_VERSION || "26.7.3";
export const admin = { username: "admin", password: "admin" };
export const bootstrap = { KC_BOOTSTRAP_ADMIN_USERNAME: admin.username, KC_BOOTSTRAP_ADMIN_PASSWORD: admin.password };

/** The server that `KEYCLOAK_URL` names, else a throwaway one. */
export async function keycloakForTests(): Promise<Keycloak> {
  const { KEYCLOAK_URL, KEYCLOAK_USER, KEYCLOAK_PASSWORD } = process.env;
  if (!KEYCLOAK_URL) return startKeycloak();
  return {
    url: KEYCLOAK_URL.replace(/\/+$/, ""),
    username: KEYCLOAK_USER || admin.username,
    password: KEYCLOAK_PASSWORD || admin.password,
    stop: async () => {},
  };
}

/** A throwaway server on loopback: in a container where an engine answers, else from the distribution. */
export async function startKeycloak(): Promise<Keycloak> {
  const jar = await buildExtension("the server extension, with group password rules and all that needs them");
  const providers = jar ? [jar] : [];
  const server = (await startContainer(providers)) ?? (await startDistribution(version, bootstrap, providers));
  return { ...server, ...admin, hasExtension: jar !== undefined };
}

async function startContainer(providers: string[]): Promise<Pick<Keycloak, "url" | "stop"> | undefined> {
  const { GenericContainer, getContainerRuntimeClient, Wait } = await import("testcontainers");
  if (!(await getContainerRuntimeClient().catch(() => undefined))) return undefined;

  class LoopbackContainer extends GenericContainer {
    protected override async beforeContainerCreated(): Promise<void> {
      this.hostConfig.PortBindings = { "8080/tcp": [{ HostIp: "127.0.0.1", HostPort: "0" }] };
    }
  }
  const container = await withProgress(`Starting Keycloak ${version} in a container`, () =>
    new LoopbackContainer(`${process.env.KEYCLOAK_IMAGE || "keycloak/keycloak"}:${version}`)
      .withCommand(["start-dev"])
      .withEnvironment(bootstrap)
      .withCopyFilesToContainer(
        providers.map((source) => ({ source, target: `/opt/keycloak/providers/${basename(source)}` })),
      )
      .withCopyDirectoriesToContainer([
        { source: passwordBlacklists, target: "/opt/keycloak/data/password-blacklists" },
      ])
      .withExposedPorts(8080)
      .withWaitStrategy(Wait.forHttp("/realms/master", 8080))
      .withStartupTimeout(300_000)
      .start(),
  );
  return { url: `http://127.0.0.1:${container.getMappedPort(8080)}`, stop: async () => void (await container.stop()) };
}
