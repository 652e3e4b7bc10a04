import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cacheDir } from "../paths.js";

export function fingerprint(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}

/** A folder in the cache that `fill` has filled to the end, once, even when runs overlap or one was interrupted. */
export async function cachedFolder(name: string, fill: (folder: string) => Promise<unknown>): Promise<string> {
  const folder = join(cacheDir, name);
  const complete = join(folder, ".complete");
  if (existsSync(complete)) return folder;
  const lock = `${folder}.lock`;
  mkdirSync(cacheDir, { recursive: true });
  while (!takeLock(lock)) await sleep(500);
  try {
    if (!existsSync(complete)) {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder);
      await fill(folder);
      writeFileSync(complete, "");
    }
  } finally {
    rmSync(lock, { force: true });
  }
  return folder;
}

function takeLock(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
  try {
    // Signal 0 only asks whether the holder is alive.
    process.kill(Number(readFileSync(lock, "utf8")), 0);
  } catch {
    rmSync(lock, { force: true });
  }
  return false;
}
