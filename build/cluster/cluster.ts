import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { buildExtension } from "../extension.js";
import { withProgress } from "../setup/commands.js";
import { admin, bootstrap, version } from "../setup/keycloak.js";
import { installDistribution, keycloakAnswers } from "../setup/keycloak-distribution.js";
import { freePort } from "../setup/ports.js";
import { atExit, type Service, startService } from "../setup/service.js";
import { startNginx } from "./nginx.js";
import { startPostgres } from "./postgres.js";

type Commands = Record<string, (argument: string) => Promise<unknown>>;

/** Starts two nodes in production mode, which run until this process ends. Gives the environment for the tests. */
export async function startCluster(): Promise<Record<string, string>> {
  const folder = mkdtempSync(join(tmpdir(), "realmkit-cluster-"));
  // Under root, PostgreSQL and nginx run as another user.
  chmodSync(folder, 0o755);
  atExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const postgres = await startPostgres(folder);
  const ports = [await freePort(), await freePort()];
  const url = await startNginx(folder, ports);
  const jar = await buildExtension("the server extension, with group password rules and all that needs them");
  const script = await installDistribution(version, jar ? [jar] : [], "postgres");

  const nodes = new Map<string, Service>();
  const startMissingNodes = async (): Promise<string[]> => {
    // One after the other, since the first one creates the tables.
    for (const port of ports) {
      if (!nodes.get(nodeUrl(port))?.isRunning())
        nodes.set(nodeUrl(port), await startNode(script, port, postgres.jdbcUrl));
    }
    return [...nodes.keys()];
  };
  await withProgress(`Starting two nodes of Keycloak ${version} (about three minutes)`, startMissingNodes);
  const control = await serveCommands({
    startMissingNodes,
    query: postgres.query,
    kill: (node) => nodes.get(node)?.stop() ?? Promise.reject(new Error(`There is no node ${node}`)),
  });
  return {
    KEYCLOAK_URL: url,
    KEYCLOAK_USER: admin.username,
    KEYCLOAK_PASSWORD: admin.password,
    REALMKIT_CLUSTER: control,
  };
}

function nodeUrl(port: number): string {
  return `http://127.0.0.1:${port}`;
}

async function startNode(script: string, port: number, jdbcUrl: string): Promise<Service> {
  const options = {
    // The name lets a test see in the database which node is writing.
    "db-url": `${jdbcUrl}?ApplicationName=${nodeUrl(port)}`,
    "db-username": "keycloak",
    "http-enabled": true,
    "http-host": "127.0.0.1",
    "http-port": port,
    // Tests put proxies of their own in front, under other addresses.
    "hostname-strict": false,
    "proxy-headers": "xforwarded",
    "cache-stack": "jdbc-ping",
    "cache-embedded-network-bind-address": "127.0.0.1",
    "cache-embedded-network-bind-port": await freePort(),
  };
  // JGroups adds the offset to its port for a second one. Its default of 50000 would go past the last port.
  const java = { JAVA_OPTS_KC_HEAP: "-Xmx1g", JAVA_OPTS_APPEND: "-Djgroups.fd.port-offset=100" };
  const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  return startService(script, ["start", "--optimized", ...flags], {
    env: { ...process.env, ...bootstrap, ...java },
    isReady: () => keycloakAnswers(nodeUrl(port)),
  });
}

/** The tests run in other processes. tests/support/cluster.ts posts `[COMMAND, ARGUMENT]` to the URL that this gives. */
async function serveCommands(commands: Commands): Promise<string> {
  const path = `/${randomUUID()}`;
  const server = createServer(async (request, response) => {
    try {
      if (request.url !== path) throw new Error("Wrong path");
      const [name, argument] = (await json(request)) as [string, string];
      response.end(JSON.stringify((await commands[name]?.(argument)) ?? null));
    } catch (error) {
      response.writeHead(500).end(String(error));
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
}
