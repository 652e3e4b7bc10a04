import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Schema } from "../src/lib/ansible/schema.js";
import { joinParts } from "./join-parts.js";
import { loginSchema } from "./login-schema.js";
import { executablePath, importFromModule, moduleNames, root } from "./paths.js";
import { validatorSource } from "./validator.js";

const ENTRY_POINT = "src/lib/module/start.ts";

// ansible-core 2.22 cannot run `#!/usr/bin/env node`. The launcher replaces this path with ansible_node_interpreter.
const BANNER = `#!/usr/bin/node
// WANT_JSON
if (parseInt(process.versions.node) < 20) {
  console.log(JSON.stringify({ failed: true, changed: false, msg: "realmkit.keycloak needs Node.js 20 or later, but " +
    require("os").hostname() + " has " + process.version + ". Upgrade it, or set ansible_node_interpreter to a newer one." }));
  process.exit(1);
}`;

/** Builds the executables, and returns the paths of all that went into them. */
export async function bundleModules(modules: string[] = moduleNames()): Promise<string[]> {
  return (await Promise.all(modules.map(bundleModule))).flat();
}

async function bundleModule(module: string): Promise<string[]> {
  const { schema } = await importFromModule<{ schema: Schema }>(module, "options");
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [ENTRY_POINT],
    outdir: "parts",
    splitting: true,
    // The code cache goes by these names.
    entryNames: "[name]-[hash]",
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    minify: true,
    legalComments: "none",
    inject: ["src/lib/keycloak/fetch.ts"],
    plugins: [generatedSources(module, schema)],
    metafile: true,
    write: false,
  });
  const [first = ""] = Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint === ENTRY_POINT) ?? [];
  const target = executablePath(module);
  const partial = join(dirname(target), `.${module}.${process.pid}`);
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(partial, `${BANNER}\n${await joinParts(outputFiles, first)}`, { mode: 0o755 });
  renameSync(partial, target);
  return Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
}

function generatedSources(module: string, schema: Schema): Plugin {
  const login = loginSchema(schema);
  const sources: Record<string, string> = {
    "realmkit:validator": validatorSource(schema),
    "realmkit:login-options": `${validatorSource(login)}\nexport const schema = ${JSON.stringify(login)};`,
  };
  return {
    name: "generated",
    setup(bundler) {
      bundler.onResolve({ filter: /^realmkit:module$/ }, () => ({ path: join(root, `src/modules/${module}/main.ts`) }));
      bundler.onResolve({ filter: /^realmkit:/ }, ({ path }) => ({ path, namespace: "generated" }));
      bundler.onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({
        contents: sources[path],
        resolveDir: root,
      }));
      // The admin client's experimental v2 API is unused, and would bring in six more packages.
      bundler.onLoad({ filter: /keycloak-admin-client.lib.resources.clientsV2\.js$/ }, () => ({
        contents: "export class ClientsV2 {}",
      }));
      // So is its own login, which Login replaces.
      bundler.onLoad({ filter: /keycloak-admin-client.lib.utils.auth\.js$/ }, () => ({
        contents: "export const getToken = undefined;",
      }));
    },
  };
}
