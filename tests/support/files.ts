import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** Writes `files`, by their paths, into `folder`. Data is written as JSON. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    writeFileSync(join(folder, path), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** A folder with these files, for the current test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "realmkit-files-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return writeFiles(folder, files);
}
