// node warm-start.js EXECUTABLE CACHE -
// Runs an executable with the code that an earlier task compiled. The cache holds no arguments or other data.
const { readFileSync, renameSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

const [executable = "", cache = ""] = process.argv.slice(2);

/** @returns {Buffer | undefined} */
function readCache() {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

/** @returns {void} */
function writeCache() {
  try {
    // Other forks may be reading it, so it must appear whole.
    writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    renameSync(`${cache}.${process.pid}`, cache);
  } catch {
    // The next task then compiles the code again.
  }
}

const cachedData = readCache();
// The two slashes make a comment of the shebang.
const script = new Script(`(require) => {//${readFileSync(executable, "utf8")}\n}`, {
  filename: executable,
  cachedData,
});
// At the end, the cache also has the functions that were compiled only when called.
if (!cachedData || script.cachedDataRejected) process.on("exit", writeCache);
script.runInThisContext()(require);
