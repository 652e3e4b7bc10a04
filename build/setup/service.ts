import { type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const START_TIMEOUT_MILLISECONDS = 300_000;

export interface Service {
  isRunning(): boolean;
  /** Ends it without warning, as a crash would. */
  stop(): Promise<void>;
}

interface ServiceOptions extends SpawnOptions {
  isReady(): Promise<boolean>;
  stopSignal?: NodeJS.Signals;
}

const cleanUps = new Set<() => void>();

/** Has `cleanUp` run when this process ends, also by a signal, before those that were registered earlier. */
export function atExit(cleanUp: () => void): void {
  if (cleanUps.size === 0) {
    process.on("exit", () => {
      for (const one of [...cleanUps].reverse()) one();
    });
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(130));
  }
  cleanUps.add(cleanUp);
}

/** Starts a server that ends with this process at the latest, and waits until it is ready. */
export async function startService(
  command: string,
  args: string[],
  { isReady, stopSignal = "SIGKILL", ...options }: ServiceOptions,
): Promise<Service> {
  const logFolder = mkdtempSync(join(tmpdir(), "realmkit-log-"));
  const logFile = join(logFolder, "server.log");
  const log = openSync(logFile, "a");
  // Its own process group, since kc.sh and nginx have children.
  const server = spawn(command, args, { ...options, stdio: ["ignore", log, log], detached: true });
  closeSync(log);
  const ended = once(server, "exit");
  const isRunning = (): boolean => server.exitCode === null && server.signalCode === null;
  const kill = (): void => {
    if (server.pid !== undefined && isRunning()) process.kill(-server.pid, stopSignal);
    rmSync(logFolder, { recursive: true, force: true });
  };
  atExit(kill);

  const deadline = Date.now() + START_TIMEOUT_MILLISECONDS;
  while (!(await isReady())) {
    if (!isRunning() || Date.now() > deadline)
      throw new Error(`${basename(command)} did not start:\n${readFileSync(logFile, "utf8").slice(-4000)}`);
    await sleep(250);
  }
  return {
    isRunning,
    async stop(): Promise<void> {
      kill();
      await ended;
    },
  };
}
