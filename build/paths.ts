import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Test servers get these files, which an example names. */
export const passwordBlacklists = join(root, "examples/password-blacklists");

/** Downloads and private tools live outside the checkout, and are shared between clones. */
export const cacheDir =
  process.env.REALMKIT_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "realmkit-keycloak");

export function moduleNames(): string[] {
  return readdirSync(join(root, "src/modules"))
    .filter((name) => existsSync(join(root, "src/modules", name, "main.ts")))
    .sort();
}

export function executablePath(module: string): string {
  return join(root, "plugins/modules", module);
}

/** Imports `options` or `documentation` from a module's folder. */
export function importFromModule<T>(module: string, file: string): Promise<T> {
  return importSource(`modules/${module}/${file}`);
}

export function importSource<T>(path: string): Promise<T> {
  return import(new URL(`../src/${path}.ts`, import.meta.url).href);
}
