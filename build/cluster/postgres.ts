import { chownSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { capture, findProgram, run } from "../setup/commands.js";
import { freePort } from "../setup/ports.js";
import { startService } from "../setup/service.js";

const DEBIAN_FOLDER = "/usr/lib/postgresql";
const NOBODY = 65534;

export interface Postgres {
  jdbcUrl: string;
  /** Runs a statement, and gives its rows as lines. */
  query(sql: string): Promise<string>;
}

/** An empty database for the user `keycloak`, who needs no password. */
export async function startPostgres(folder: string): Promise<Postgres> {
  const data = join(folder, "postgres");
  mkdirSync(data);
  // PostgreSQL refuses to run as root.
  const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (owner) chownSync(data, owner.uid, owner.gid);
  const asOwner = { ...owner, cwd: data };
  await run(
    program("initdb"),
    ["-D", data, "-U", "keycloak", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"],
    asOwner,
  );

  const port = await freePort();
  const address = ["-h", "127.0.0.1", "-p", String(port)];
  await startService(program("postgres"), ["-D", data, ...address, "-k", "", "-F", "-N", "250"], {
    ...asOwner,
    isReady: async () => (await capture(program("pg_isready"), address)).status === 0,
    // After SIGKILL, its shared memory would stay.
    stopSignal: "SIGQUIT",
  });
  return {
    jdbcUrl: `jdbc:postgresql://127.0.0.1:${port}/postgres`,
    query: (sql) => run(program("psql"), [...address, "-U", "keycloak", "-d", "postgres", "-XAtq", "-c", sql]),
  };
}

function program(name: string): string {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER) : [];
  const folders = versions.map((version) => join(DEBIAN_FOLDER, version, "bin"));
  const path = findProgram(name, folders) ?? findProgram(name);
  if (!path) throw new Error(`The cluster needs ${name}. On Debian, install postgresql.`);
  return path;
}
