import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

/**
 * Evaluates `source`, with the code that an earlier task compiled if the launcher names a folder for that.
 * `name` must change with the source. The cache holds no arguments or other data.
 */
export function compile(name: string, source: string): unknown {
  const folder = process.env.REALMKIT_CODE_CACHE;
  const file = folder && `${folder}/realmkit-${name.replace(/\W/g, "")}.code`;
  const cachedData = file ? readCache(file) : undefined;
  const script = new Script(source, { filename: name, cachedData });
  // At the end, the cache also has the functions that were compiled only when called.
  if (file && (!cachedData || script.cachedDataRejected)) process.on("exit", () => writeCache(file, script));
  return script.runInThisContext();
}

function readCache(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

function writeCache(file: string, script: Script): void {
  try {
    // Other forks may be reading it, so it must appear whole.
    writeFileSync(`${file}.${process.pid}`, script.createCachedData());
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // The next task then compiles the code again.
  }
}
