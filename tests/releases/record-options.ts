// Records a release's module names and options: npx tsx tests/releases/record-options.ts [CHECKOUT]
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Document, parse } from "yaml";
import { root } from "../../build/paths.js";
import { compactYaml, fixturePath } from "./fixtures.js";

const PROSE = ["description", "aliasConflict", "versionAdded"];
/** A shorter schema reads better repeated than referred to. */
const LONGEST_REPEAT = 150;

const checkout = resolve(process.argv[2] ?? root);
const { version } = parse(readFileSync(join(checkout, "galaxy.yml"), "utf8"));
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
for (const module of readdirSync(join(checkout, "src/modules")).sort()) {
  const load = (file) => import(pathToFileURL(join(checkout, "src/modules", module, file)).href);
  const [{ schema }, { documentation }] = [await load("options.ts"), await load("documentation.ts")];
  modules[module] = { redirects: documentation.redirects ?? [], schema: withoutProse(schema) };
}

const document = new Document(modules, { anchorPrefix: "shared" });
document.commentBefore = ` The modules of release ${version}, as record-options.ts found them. Do not edit.`;
mkdirSync(fixturePath(version), { recursive: true });
// "wx" refuses to replace the record of a release.
writeFileSync(fixturePath(version, "options.yml"), compactYaml(document), { flag: "wx" });
console.log(`Wrote ${fixturePath(version, "options.yml")}`);
