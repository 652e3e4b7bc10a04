import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder, fingerprint } from "./cache.js";
import { run, withProgress } from "./commands.js";

/** Installs `requirements` into a private virtual environment, and returns its `bin` folder. */
export async function pythonTools(requirements: string[], python = process.env.PYTHON || "python3"): Promise<string> {
  const identity = await run(python, ["-c", "import sys; print(sys.executable, sys.version)"]).catch(() => {
    throw new Error(`Cannot run '${python}'. Install Python 3.10 or later, or set PYTHON to one.`);
  });
  const folder = await cachedFolder(`python-${fingerprint(identity + requirements.join())}`, (venv) =>
    withProgress(`Installing a private ${requirements.join(", ")}`, async () => {
      await run(python, ["-m", "venv", venv]);
      await run(join(venv, "bin/python"), ["-m", "pip", "install", "--quiet", ...requirements]);
    }),
  );
  return join(folder, "bin");
}

/** By default, the newest ansible-core that this Python can run. */
export function ansibleTools(): Promise<string> {
  return pythonTools([process.env.ANSIBLE_CORE || "ansible-core>=2.16"]);
}

/** The newest installed Python from 3.`oldest` to 3.`newest`, on the PATH or under pyenv. */
export async function findPython(oldest: number, newest = 20): Promise<string> {
  const pyenvVersions = join((await run("pyenv", ["root"]).catch(() => "")).trim(), "versions");
  const folders = existsSync(pyenvVersions) ? readdirSync(pyenvVersions) : [];
  for (let minor = newest; minor >= oldest; minor--) {
    const name = `python3.${minor}`;
    for (const candidate of [name, ...folders.map((folder) => join(pyenvVersions, folder, "bin", name))]) {
      if (await run(candidate, ["--version"]).catch(() => "")) return candidate;
    }
  }
  throw new Error(`This needs a python3.N on the PATH, with N at least ${oldest} and at most ${newest}.`);
}
