import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { passwordBlacklists } from "../paths.js";
import { cachedFolder, fingerprint } from "./cache.js";
import { findProgram, run, withProgress } from "./commands.js";
import { freePort } from "./ports.js";

const START_TIMEOUT_MILLISECONDS = 300_000;

/** Starts Keycloak's own distribution with an in-memory database, so that nothing outlives it. */
export async function startDistribution(
  version: string,
  environment: Record<string, string>,
  providers: string[],
): Promise<{ url: string; stop(): Promise<void> }> {
  // Keycloak rebuilds itself in place for its providers, so each set of them gets its own copy.
  const name = ["keycloak", version, ...providers.map((jar) => fingerprint(readFileSync(jar)))].join("-");
  const home = await cachedFolder(name, async (folder) => {
    await download(version, folder);
    for (const jar of providers) copyFileSync(jar, join(folder, "providers", basename(jar)));
  });
  cpSync(passwordBlacklists, join(home, "data/password-blacklists"), { recursive: true });
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const logFolder = mkdtempSync(join(tmpdir(), "realmkit-keycloak-"));
  const logFile = join(logFolder, "server.log");
  const log = openSync(logFile, "a");
  const options = ["start-dev", "--db=dev-mem", "--http-host=127.0.0.1", `--http-port=${port}`];
  // Its own process group, since kc.sh runs Java as a child while it builds.
  const server = spawn(join(home, "bin/kc.sh"), options, {
    env: { ...process.env, ...environment },
    stdio: ["ignore", log, log],
    detached: true,
  });
  const ended = once(server, "exit");
  const isRunning = (): boolean => server.exitCode === null && server.signalCode === null;
  const kill = (): void => {
    if (server.pid !== undefined && isRunning()) process.kill(-server.pid, "SIGKILL");
    rmSync(logFolder, { recursive: true, force: true });
  };
  process.on("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(130));

  await withProgress(`Starting Keycloak ${version} (about a minute)`, async () => {
    const deadline = Date.now() + START_TIMEOUT_MILLISECONDS;
    while (!(await answers(url))) {
      if (!isRunning() || Date.now() > deadline) {
        throw new Error(`Keycloak did not start:\n${readFileSync(logFile, "utf8").slice(-4000)}`);
      }
      await sleep(250);
    }
  });
  return {
    url,
    stop: async () => {
      kill();
      await ended;
    },
  };
}

async function answers(url: string): Promise<boolean> {
  const response = await fetch(`${url}/realms/master`, { signal: AbortSignal.timeout(5000) }).catch(() => undefined);
  return response?.ok === true;
}

async function download(version: string, folder: string): Promise<void> {
  if (!findProgram("mvn")) {
    throw new Error("Keycloak needs a container engine, or Java 17 or later and Maven. Install either and try again.");
  }
  await withProgress(`Downloading Keycloak ${version} with Maven (170 MB)`, async () => {
    const artifact = `org.keycloak:keycloak-quarkus-dist:${version}:tar.gz`;
    const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy";
    await run("mvn", ["--batch-mode", "--quiet", goal, `-Dartifact=${artifact}`, `-DoutputDirectory=${folder}`], {
      cwd: folder,
    });
    const archive = join(folder, `keycloak-quarkus-dist-${version}.tar.gz`);
    await run("tar", ["-xzf", archive, "--strip-components=1", "-C", folder]);
    rmSync(archive);
  });
}
