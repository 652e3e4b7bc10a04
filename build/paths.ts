import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Test servers get these files, which an example names. */
export const passwordBlacklists = join(root, "examples/password-blacklists");

/** Downloads and private tools live outside the checkout, and are shared between clones. */
export const cacheDir =
  process.env.REALMKIT_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "realmkit-keycloak");

export function moduleNames(): string[] {
  return [...mainModuleNames(), ...adapterNames()];
}

/** Each has a folder in `src/modules/`, and a page in the manual. */
export function mainModuleNames(): string[] {
  return readdirSync(join(root, "src/modules"))
    .filter((name) => existsSync(join(root, "src/modules", name, "main.ts")))
    .sort();
}

/** The modules that exist for other collections' playbooks. Each is one file. */
export function adapterNames(): string[] {
  return readdirSync(join(root, "src/modules/adapters"))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => basename(file, ".ts"))
    .sort();
}

type ModulePart = "main" | "options" | "documentation";

/** Where a part of a module is defined, below `src/` and without the file's ending. */
export function modulePath(module: string, part: ModulePart): string {
  return adapterNames().includes(module) ? `modules/adapters/${module}` : `modules/${module}/${part}`;
}

export function executablePath(module: string): string {
  return join(root, "plugins/modules", module);
}

export function importFromModule<T>(module: string, part: ModulePart): Promise<T> {
  return importSource(modulePath(module, part));
}

export function importSource<T>(path: string): Promise<T> {
  return import(new URL(`../src/${path}.ts`, import.meta.url).href);
}
