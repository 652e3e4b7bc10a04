// Writes every file that follows from the modules' schemas and documentation. With --check it only names stale ones.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Schema } from "../../src/lib/schema/schema.js";
import { connectionOptions } from "../../src/modules/common/connection-options.js";
import type { Documentation } from "../../src/modules/common/documentation.js";
import { riskOptions } from "../../src/modules/common/risk-options.js";
import { adapterNames, importFromModule, moduleNames, root } from "../paths.js";
import { ansibleDocPage, GENERATED, redirectPage, toYaml } from "./ansible-doc.js";
import { optionsTable, returnsTable, withSection } from "./markdown.js";
import { optionTree } from "./option-tree.js";
import { sharedReturnValues } from "./returns.js";
import { tombstones } from "./unbuilt-modules.js";

function read(path: string): string {
  return readFileSync(join(root, path), "utf8");
}

/** An option whose name ends in `_file` or `_files` names files on the controller, which the launcher reads. */
function actionPlugin(module: string, { properties = {} }: Schema): string {
  const tuple = (attribute: string, ending: string): string => {
    const options = Object.keys(properties).filter((name) => name.endsWith(ending));
    return options.length > 0 ? `    ${attribute} = (${options.map((name) => `"${name}",`).join(" ")})\n` : "";
  };
  return `# ${GENERATED}
from __future__ import annotations

from ..plugin_utils.launcher import Launcher


class ActionModule(Launcher):
    module = "${module}"
${tuple("file_options", "_file")}${tuple("file_list_options", "_files")}`;
}

const files = new Map<string, string>();
const redirects: Record<string, { redirect: string }> = {};
const adapterSections: string[] = [];

function fillSection(page: string, section: string, content: string): void {
  files.set(page, withSection(files.get(page) ?? read(page), section, content));
}

for (const module of moduleNames()) {
  const { schema } = await importFromModule<{ schema: Schema }>(module, "options");
  const { documentation } = await importFromModule<{ documentation: Documentation }>(module, "documentation");
  const options = optionTree(schema);
  const ownOptions = optionsTable(options.filter(({ name }) => !(name in connectionOptions || name in riskOptions)));
  const ownReturns = returnsTable(documentation.returns);
  if (adapterNames().includes(module))
    adapterSections.push(`### ${module}`, `${documentation.summary}.`, ownOptions, ownReturns);
  else {
    fillSection(`docs/modules/${module}.md`, "options", ownOptions);
    fillSection(`docs/modules/${module}.md`, "returns", ownReturns);
  }
  files.set(`plugins/modules/${module}.yml`, ansibleDocPage(module, documentation, options));
  files.set(`plugins/action/${module}.py`, actionPlugin(module, schema));
  for (const name of documentation.redirects ?? []) {
    redirects[name] = { redirect: `realmkit.keycloak.${module}` };
    files.set(`plugins/modules/${name}.yml`, redirectPage(name, module));
  }
}

fillSection("docs/modules/adapters.md", "adapters", adapterSections.join("\n\n"));
fillSection("docs/concepts/connecting.md", "options", optionsTable(optionTree({ properties: connectionOptions })));
fillSection("docs/concepts/risks.md", "options", optionsTable(optionTree({ properties: riskOptions })));
fillSection("docs/concepts/tasks.md", "returns", returnsTable(sharedReturnValues));
files.set(
  "meta/runtime.yml",
  toYaml({
    requires_ansible: ">=2.16.0",
    action_groups: { keycloak: [...moduleNames(), ...Object.keys(redirects)] },
    plugin_routing: { action: redirects, modules: { ...redirects, ...tombstones } },
  }),
);

for (const [path, content] of files) {
  if (existsSync(join(root, path)) && read(path) === content) continue;
  if (process.argv.includes("--check")) {
    console.error(`${path} is stale. Run 'npm run docs'.`);
    process.exitCode = 1;
  } else {
    writeFileSync(join(root, path), content);
    console.log(`Wrote ${path}`);
  }
}
