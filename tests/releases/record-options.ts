// Records a release's module names and options: npx tsx tests/releases/record-options.ts
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Document, parse } from "yaml";
import { importFromModule, moduleNames, root } from "../../build/paths.js";
import { compactYaml, fixturePath } from "./fixtures.js";

const PROSE = ["description", "aliasConflict", "versionAdded"];
/** A shorter schema reads better repeated than referred to. */
const LONGEST_REPEAT = 150;

const { version } = parse(readFileSync(join(root, "galaxy.yml"), "utf8"));
const longSchemas = new Map();

/** Equal long schemas become one object, which YAML writes once. */
function withoutProse(schema) {
  const entries = Object.entries(schema).filter(([keyword, value]) => !PROSE.includes(keyword) && value !== undefined);
  const bare = Object.fromEntries(entries.map(([keyword, value]) => [keyword, keywordValue(keyword, value)]));
  const text = JSON.stringify(bare);
  if (text.length > LONGEST_REPEAT && !longSchemas.has(text)) longSchemas.set(text, bare);
  return longSchemas.get(text) ?? bare;
}

function keywordValue(keyword, value) {
  if (keyword === "items" || keyword === "additionalProperties") return withoutProse(value);
  if (keyword === "anyOf") return value.map(withoutProse);
  if (keyword === "properties" || keyword === "$defs")
    return Object.fromEntries(Object.entries(value).map(([name, schema]) => [name, withoutProse(schema)]));
  return structuredClone(value);
}

const modules = {};
for (const module of moduleNames()) {
  const { schema } = await importFromModule(module, "options");
  const { documentation } = await importFromModule(module, "documentation");
  modules[module] = { redirects: documentation.redirects ?? [], schema: withoutProse(schema) };
}

const document = new Document(modules, { anchorPrefix: "shared", compat: "yaml-1.1" });
document.commentBefore = ` The modules of release ${version}, as record-options.ts found them. Do not edit.`;
mkdirSync(fixturePath(version), { recursive: true });
// "wx" refuses to replace the record of a release.
writeFileSync(fixturePath(version, "options.yml"), compactYaml(document), { flag: "wx" });
console.log(`Wrote ${fixturePath(version, "options.yml")}`);
