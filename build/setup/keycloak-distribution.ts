import { copyFileSync, cpSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { passwordBlacklists } from "../paths.js";
import { cachedFolder, fingerprint } from "./cache.js";
import { findProgram, run, withProgress } from "./commands.js";
import { freePort } from "./ports.js";
import { startService } from "./service.js";

/** Starts Keycloak's own distribution with an in-memory database, so that nothing outlives it. */
export async function startDistribution(
  version: string,
  environment: Record<string, string>,
  providers: string[],
): Promise<{ url: string; stop(): Promise<void> }> {
  const script = await installDistribution(version, providers);
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const options = ["start-dev", "--db=dev-mem", "--http-host=127.0.0.1", `--http-port=${port}`];
  const { stop } = await withProgress(`Starting Keycloak ${version} (about a minute)`, () =>
    startService(script, options, { env: { ...process.env, ...environment }, isReady: () => keycloakAnswers(url) }),
  );
  return { url, stop };
}

/** Gives the path of `kc.sh`. With a `database`, it is built for `start --optimized`. */
export async function installDistribution(version: string, providers: string[], database?: string): Promise<string> {
  // Keycloak rebuilds itself in place for its providers and database, so each set of them gets its own copy.
  const name = ["keycloak", version, database ?? [], providers.map((jar) => fingerprint(readFileSync(jar)))];
  const home = await cachedFolder(name.flat().join("-"), async (folder) => {
    await download(version, folder);
    for (const jar of providers) copyFileSync(jar, join(folder, "providers", basename(jar)));
    if (database)
      await withProgress(`Building Keycloak for ${database}`, () =>
        run(join(folder, "bin/kc.sh"), ["build", `--db=${database}`]),
      );
  });
  cpSync(passwordBlacklists, join(home, "data/password-blacklists"), { recursive: true });
  return join(home, "bin/kc.sh");
}

export async function keycloakAnswers(url: string): Promise<boolean> {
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
