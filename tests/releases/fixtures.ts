// Each folder beside this file holds what one release promised. Its files never change once the release is out.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Document, isCollection, isPair, isScalar, parse, visit } from "yaml";
import { compareVersions } from "../../build/docs/versions.js";
import { root } from "../../build/paths.js";

export const fixturePath = (...parts) => join(root, "tests/releases", ...parts);

export const readFixture = (...parts) => parse(readFileSync(fixturePath(...parts), "utf8"), { maxAliasCount: -1 });

const folders = readdirSync(fixturePath())
  .filter((name) => /^\d+\.\d+\.\d+$/.test(name))
  .sort(compareVersions);

/** Oldest first. The coming release may have a folder already, but its options are recorded last. */
export const releases = folders.filter((release) => existsSync(fixturePath(release, "options.yml")));

export function fixturesIn(release, folder) {
  return existsSync(fixturePath(release, folder)) ? readdirSync(fixturePath(release, folder)) : [];
}

/** The releases that recorded `stored/FILE`. */
export const releasesThatStored = (file) => folders.filter((release) => fixturesIn(release, "stored").includes(file));

/** YAML in which each list or map that fits on a line stands on one. */
export function compactYaml(document) {
  visit(document, (_key, node) => {
    // The YAML 1.1 parser of ansible-lint stops at a bare question mark between brackets.
    if (isScalar(node) && String(node.value).includes("?")) node.type = "QUOTE_SINGLE";
  });
  visit(document, (_key, node, path) => {
    if (!isCollection(node)) return undefined;
    const parent = path.at(-1);
    const indent = 2 * path.filter(isCollection).length + (isPair(parent) ? String(parent.key).length : 0);
    node.flow = indent + lengthOnOneLine(node.toJS(document, { maxAliasCount: -1 })) <= 116;
    return node.flow ? visit.SKIP : undefined;
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

function lengthOnOneLine(value) {
  const options = { collectionStyle: "flow", lineWidth: 0, flowCollectionPadding: false };
  return new Document(value, { aliasDuplicateObjects: false }).toString(options).length;
}
