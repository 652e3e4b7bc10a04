import { chmodSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Schema } from "../src/lib/schema/schema.js";
import { executablePath, importSource, moduleNames, modulePath, root } from "./paths.js";
import { validatorSource } from "./validator.js";

// ansible-core 2.22 cannot run `#!/usr/bin/env node`. The launcher replaces this path with ansible_node_interpreter.
const BANNER = `#!/usr/bin/node
// WANT_JSON
if (parseInt(process.versions.node) < 20) {
  console.log(JSON.stringify({ failed: true, changed: false, msg: "realmkit.keycloak needs Node.js 20 or later, but " +
    require("os").hostname() + " has " + process.version + ". Upgrade it, or set ansible_node_interpreter to a newer one." }));
  process.exit(1);
}`;

export interface Bundle {
  code: string;
  /** The paths of the source files that went into it. */
  inputs: string[];
}

/** Builds the executables, and returns the paths of the source files that went into them. */
export async function bundleModules(modules: string[] = moduleNames()): Promise<string[]> {
  const bundles = await bundle(new Map(modules.map((module) => [module, entryPointOf(module)])));
  for (const [module, { code }] of bundles) writeExecutable(module, code);
  return [...bundles.values()].flatMap(({ inputs }) => inputs);
}

function entryPointOf(module: string): string {
  return `
    import { start } from "./src/modules/common/start.ts";
    import main from "./src/${modulePath(module, "main")}.ts";
    import validatorOf from "#validator/${modulePath(module, "options")}";
    start(main, validatorOf());`;
}

function writeExecutable(module: string, code: string): void {
  const target = executablePath(module);
  // A running task may be reading the executable, so it must appear whole.
  const partial = join(dirname(target), `.${module}.${process.pid}`);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(partial, code);
  chmodSync(partial, 0o755);
  renameSync(partial, target);
}

/** One script for the standalone binary. Its first argument names the module, and it loads only that one. */
export async function bundleAllModules(modules: string[]): Promise<Bundle> {
  const starters = modules.map((module) => `["${module}", () => ${startCall(module)}]`);
  const entryPoint = `require("./src/lib/ansible/choose-module.ts").startChosenModule(new Map([${starters.join()}]));`;
  return (await bundle(new Map([["all", entryPoint]]))).get("all") as Bundle;
}

/** With `require`, a module is initialised only when it is chosen. */
function startCall(module: string): string {
  return `require("./src/modules/common/start.ts").start(
    require("./src/${modulePath(module, "main")}.ts").default,
    require("#validator/${modulePath(module, "options")}").default(),
  )`;
}

/** A bundle for each entry point's code, by name. In one build, esbuild parses the files that they share only once. */
async function bundle(entryPoints: Map<string, string>): Promise<Map<string, Bundle>> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [...entryPoints.keys()].map((name) => ({ in: `#entry/${name}`, out: name })),
    outdir: root,
    banner: { js: BANNER },
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    minify: true,
    // A Node that is too old quotes the whole line of its syntax error.
    lineLimit: 200,
    legalComments: "none",
    alias: {
      // `debug` would otherwise look for this optional package in the host's folders, at run time.
      "supports-color": "data:text/javascript,",
      // Its default build loads its own files at run time, where no bundler sees them.
      "jsonc-parser": "jsonc-parser/lib/esm/main.js",
      // Its build for Node reads the environment at every token, which is slow, and prints them all if LOG_TOKENS is set.
      yaml: "./node_modules/yaml/browser/dist/index.js",
    },
    inject: ["src/lib/keycloak/fetch.ts"],
    plugins: [fromMemory(entryPoints), validators, withoutUnusedClientParts, withoutUnusedEncodings],
    metafile: true,
    write: false,
  });
  return new Map(
    outputFiles.map(({ path, text }) => [
      basename(path, ".js"),
      { code: text, inputs: Object.keys(metafile.outputs[basename(path)]?.inputs ?? {}) },
    ]),
  );
}

/** Supplies each entry point's code as `#entry/NAME`. */
function fromMemory(entryPoints: Map<string, string>): Plugin {
  return {
    name: "entry points",
    setup(bundler) {
      bundler.onResolve({ filter: /^#entry\// }, ({ path }) => ({ path: basename(path), namespace: "entry" }));
      bundler.onLoad({ filter: /./, namespace: "entry" }, ({ path }) => ({
        contents: entryPoints.get(path) ?? "",
        resolveDir: root,
      }));
    },
  };
}

/** Supplies `#validator/PATH`, whose function gives the compiled validator of the `schema` in `src/PATH.ts`. */
const validators: Plugin = {
  name: "validators",
  setup(bundler) {
    bundler.onResolve({ filter: /^#(validator|compiled)\// }, ({ path }) => ({ path, namespace: "validator" }));
    bundler.onLoad({ filter: /^#validator/, namespace: "validator" }, ({ path }) => ({
      contents: `import validate from "${path.replace("#validator", "#compiled")}"; export default () => validate;`,
    }));
    bundler.onLoad({ filter: /^#compiled/, namespace: "validator" }, async ({ path }) => {
      const { schema } = await importSource<{ schema: Schema }>(path.replace("#compiled/", ""));
      return { contents: validatorSource(schema), resolveDir: root };
    });
  },
};

const withoutUnusedClientParts: Plugin = {
  name: "without unused parts of the admin client",
  setup(bundler) {
    // The admin client's experimental v2 API is unused, and would bring in six more packages.
    bundler.onLoad({ filter: /keycloak-admin-client.lib.resources.clientsV2\.js$/ }, () => ({
      contents: "export class ClientsV2 {}",
    }));
    // Its own login is unused too: src/lib/connection/login.ts does that job.
    bundler.onLoad({ filter: /keycloak-admin-client.lib.utils.auth\.js$/ }, () => ({
      contents: "export const getToken = undefined;",
    }));
  },
};

/** No sheet is read in an East Asian code page, whose tables would double the size of `user` and slow its start. */
const withoutUnusedEncodings: Plugin = {
  name: "without unused encodings",
  setup(bundler) {
    bundler.onLoad({ filter: /iconv-lite.encodings.dbcs-(codec|data)\.js$/ }, () => ({ contents: "" }));
  },
};
