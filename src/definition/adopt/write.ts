// Writes an adopted folder. It replaces and removes only the files that an earlier adoption wrote.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stringify } from "yaml";
import type { JsonMap } from "../../lib/export/records.js";
import { actionBetween } from "../../lib/reconcile/change.js";
import { Failure } from "../../lib/task/problems.js";
import type { Report } from "../../lib/task/report.js";
import type { ChangeSummary } from "../../lib/task/task.js";
import { sortedSet } from "../../lib/util/collections.js";
import { ADOPTED_HEADER } from "./header.js";

/** Ansible and other readers of YAML 1.1 must read the same values. */
const STYLE = { compat: "yaml-1.1", merge: true, lineWidth: 0, aliasDuplicateObjects: false } as const;

export function fileText(content: JsonMap): string {
  return `${ADOPTED_HEADER}\n---\n${stringify(content, STYLE)}`;
}

/** `files` are by their paths within `folder`. In check mode, it only tells what it would change. */
export function writeFolder(folder: string, files: Map<string, JsonMap>, report: Report): ChangeSummary[] {
  try {
    const changes = plannedChanges(folder, files, report);
    report.stopIfRefused();
    for (const { text, ...change } of report.task.checkMode ? [] : changes) {
      mkdirSync(dirname(change.name), { recursive: true });
      if (text === undefined) rmSync(change.name);
      else writeFileSync(change.name, text);
      report.task.wrote(change);
    }
    return changes.map(({ text, ...change }) => change);
  } catch (error) {
    const { code, path = folder } = error as NodeJS.ErrnoException;
    throw code ? new Failure(`dest: cannot write ${path} (${code}).`) : error;
  }
}

function plannedChanges(
  folder: string,
  files: Map<string, JsonMap>,
  report: Report,
): (ChangeSummary & { text?: string })[] {
  return sortedSet([...files.keys(), ...yamlFilesIn(folder)]).flatMap((path) => {
    const [name, content] = [join(folder, path), files.get(path)];
    // Git may have given the file other line ends.
    const before = existsSync(name) ? readFileSync(name, "utf8").replace(/^\uFEFF|\r(?=\n)/g, "") : undefined;
    const text = content && fileText(content);
    if (before === undefined || before.startsWith(ADOPTED_HEADER))
      return before === text ? [] : { action: actionBetween(before, text), kind: "file", name, text };
    if (content) report.refuse("dest", `${name} would be replaced, but no adoption wrote it. Move it away first.`);
    return [];
  });
}

/** Adopting writes no deeper than into the folder's own subfolders. */
function yamlFilesIn(folder: string, depth = 1): string[] {
  return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []).flatMap((entry) => {
    if (entry.isFile()) return entry.name.endsWith(".yml") ? entry.name : [];
    if (!entry.isDirectory() || depth === 0 || entry.name.startsWith(".")) return [];
    return yamlFilesIn(join(folder, entry.name), depth - 1).map((path) => `${entry.name}/${path}`);
  });
}
