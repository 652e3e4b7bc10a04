// The executable and the launcher each find the files of a list, and must find the same.
import { execFileSync } from "node:child_process";
import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../../build/paths.js";
import { LIMITS, readFileList } from "../../../src/lib/util/file-lists.js";
import { folderWith } from "../../support/files.js";

const IN_PYTHON = `import json, sys, file_lists
found = file_lists.read_file_list(sys.argv[1:], ["/"], lambda content, path: content)
print(json.dumps([found, file_lists.LIMITS]))`;

function readBothWays(folder, entries) {
  const paths = entries.map((entry) => `${folder}/${entry}`);
  const cwd = join(root, "plugins/plugin_utils");
  const found = readFileList(paths);
  const output = execFileSync(process.env.PYTHON || "python3", ["-Bc", IN_PYTHON, ...paths], { cwd });
  expect(JSON.parse(String(output))).toEqual([found, LIMITS]);
  return found;
}

test("files, folders and patterns", () => {
  const names = [
    "r/a.yml",
    "r/B.YAML",
    "r/c/d/e.Json",
    "r/README.md",
    "r/a.yml~",
    "r/.git/f.json",
    "r/.#a.yml",
    "r[1].txt",
  ];
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, name])));
  symlinkSync("..", join(folder, "r/c/loop"));
  symlinkSync("gone", join(folder, "broken.yml"));
  const expected = {
    r: ["r/B.YAML", "r/a.yml", "r/c/d/e.Json"],
    "r/": ["r/B.YAML", "r/a.yml", "r/c/d/e.Json"],
    "r/README.md": ["r/README.md"],
    "r[1].txt": ["r[1].txt"],
    "r/*.yml": ["r/a.yml"],
    "r/[!a-c].*": ["r/B.YAML"],
    "?/c/d*": ["r/c/d/e.Json"],
    "r/**/[ae].*": ["r/a.yml", "r/c/d/e.Json"],
    "r/.g*": ["r/.git/f.json"],
    "b*": ["broken.yml"],
    "r/*.md": [],
    "r/[z-a]": [],
    "gone/*": [],
    "gone.yml": [],
  };
  const { entries } = readBothWays(folder, Object.keys(expected));
  const inFolder = (path) => path.slice(folder.length + 1);
  const found = entries.map(({ entry, files }) => [inFolder(entry), files.map(({ name }) => inFolder(name))]);
  expect(Object.fromEntries(found)).toEqual(expected);
  expect([atob(entries[2].files[0].content), entries[9].files[0].error]).toEqual(["r/README.md", "ENOENT"]);
});

test("beyond a limit, nothing is read", () => {
  const folder = folderWith({
    "big.json": "",
    ...Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`many/${index}.yml`, ""])),
  });
  truncateSync(join(folder, "big.json"), LIMITS.megabytes * 2 ** 20 + 1);
  expect(readBothWays(folder, ["big.json"])).toEqual({ entries: [], excess: "megabytes" });
  expect(readBothWays(folder, Array(LIMITS.files / 100 + 1).fill("many"))).toEqual({ entries: [], excess: "files" });
});
