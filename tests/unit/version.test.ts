import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { root } from "../../build/paths.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const { version } = parse(read("galaxy.yml"));

test("the npm package has the collection's version", () => {
  const lock = JSON.parse(read("package-lock.json"));
  const stated = [JSON.parse(read("package.json")), lock, lock.packages[""]];
  expect(stated.map((holder) => holder.version)).toEqual([version, version, version]);
});

test.each(["README.md", "examples/execution-environment.yml"])("%s names this version's archive", (path) => {
  const archives = read(path).match(/realmkit-keycloak-[\d.]+\.tar\.gz/g);
  expect(new Set(archives)).toEqual(new Set([`realmkit-keycloak-${version}.tar.gz`]));
});
