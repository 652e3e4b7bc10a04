import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, test } from "vitest";
import { joinParts } from "../../build/join-parts.js";

/** Joins and runs the files, and gives what they passed to `report`. */
async function run(files) {
  const script = await joinParts(
    Object.entries(files).map(([path, text]) => ({ path, text })),
    "first.js",
  );
  expect(script).toMatch(/^[ -~\n\t]*$/);
  const reports = [];
  const require = createRequire(import.meta.url);
  new Function("require", script)((name) => (name === "report" ? (value) => reports.push(value) : require(name)));
  await new Promise((resolve) => setImmediate(resolve));
  return reports;
}

test("a part runs once, and not before it is imported", async () => {
  const report = 'import report from "report";';
  const reports = await run({
    "first.js": `${report} import "./shared.js"; report("first"); import("./later.js").then(({ word }) => report(word));`,
    "shared.js": `${report} report("shared");`,
    "later.js": 'import "./shared.js"; export const word = "later";',
    "never.js": `${report} report("never");`,
  });
  expect(reports).toEqual(["shared", "first", "later"]);
});

test("code arrives as it was, whatever could end a comment or is not ASCII", async () => {
  const text = fc.string({ unit: fc.constantFrom("*", "/", "\\", "\n", "σ", "🔑", "`", "$", "{") });
  const texts = fc.sample(text, { seed: 1, numRuns: 500 });
  const patterns = String.raw`[/^a*/.exec("aab")[0], /a*\//.exec("a/")[0], /[σ🔑]*/u.exec("σ🔑!")[0]]`;
  const reports = await run({
    "first.js": `import report from "report"; report(${JSON.stringify(texts)}); report(${patterns});`,
  });
  expect(reports).toEqual([texts, ["aa", "a/", "σ🔑"]]);
});
