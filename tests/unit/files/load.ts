import { loadDefinition } from "../../../src/definition/files/load.js";
import { describeProblem } from "../../../src/lib/task/problems.js";

const asFile = ([name, content]) => ({
  name,
  content: Buffer.from(
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  ).toString("base64"),
});

/** Each entry maps file names to their text or data. The problems come as their messages. */
export async function load(entries, inputs = {}) {
  const files = { entries: entries.map((one) => ({ entry: "entry", files: Object.entries(one).map(asFile) })) };
  const loaded = await loadDefinition({ files, ...inputs });
  const told = (level) => loaded.problems.filter((one) => one.level === level).map(describeProblem);
  return { ...loaded, mistakes: told("mistake"), warnings: told("warning") };
}
