import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { compareVersions } from "../../build/docs/versions.js";
import { importFromModule, moduleNames, root } from "../../build/paths.js";
import { compareOptions } from "../releases/compare-options.js";
import { readFixture, releases } from "../releases/fixtures.js";

const { version: comingVersion } = parse(readFileSync(join(root, "galaxy.yml"), "utf8"));

const modules = await Promise.all(
  moduleNames().map(async (name) => ({
    name,
    schema: (await importFromModule(name, "options")).schema,
    documentation: (await importFromModule(name, "documentation")).documentation,
  })),
);

const moduleCalled = (called) =>
  modules.find(({ name, documentation }) => name === called || documentation.redirects?.includes(called));

describe.each(releases)("release %s", (release) => {
  const released = readFixture(release, "options.yml");
  const isLater = ({ versionAdded }) => versionAdded !== undefined && compareVersions(versionAdded, release) > 0;
  const isDatedSince = (thing) => isLater(thing) && compareVersions(thing.versionAdded, comingVersion) <= 0;

  describe.each(Object.keys(released))("%s", (name) => {
    const compare = () => compareOptions(released[name].schema, moduleCalled(name).schema);

    test("each of its names still leads to it", () => {
      expect(moduleCalled(name)).toBeDefined();
      for (const redirect of released[name].redirects)
        expect(moduleCalled(redirect)?.name, redirect).toBe(moduleCalled(name).name);
    });

    test("each spelling of an option is accepted, with its types, choices and default", () => {
      expect(compare().breaks).toEqual([]);
    });

    test("exactly the options that came later have a later versionAdded", () => {
      const { added, kept } = compare();
      expect(added.filter((option) => !isDatedSince(option))).toEqual([]);
      expect(kept.filter(isLater)).toEqual([]);
    });
  });

  test("exactly the modules that came later have a later versionAdded", () => {
    const old = Object.keys(released).map(moduleCalled);
    for (const module of modules) {
      const { versionAdded } = module.documentation;
      expect(versionAdded, module.name).toMatch(/^\d+\.\d+\.\d+$/);
      if (old.includes(module)) expect(isLater({ versionAdded }), module.name).toBe(false);
      else expect(isDatedSince({ versionAdded }), module.name).toBe(true);
    }
  });
});
