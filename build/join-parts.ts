import { basename } from "node:path";
import { build, transform } from "esbuild";
import { root } from "./paths.js";

// Short lines keep Node's report of a syntax error short.
const OUTPUT = { target: "node20", minify: true, lineLimit: 200 } as const;

/** Makes one script of the ES modules that esbuild split at each `import()`. `src/lib/executable/parts.ts` runs them. */
export async function joinParts(files: { path: string; text: string }[], firstPath: string): Promise<string> {
  const parts = await Promise.all(files.map(async ({ path, text }) => `${nameOf(path)}:${await stored(text)}`));
  return `${await loader()}loader.runParts(${nameOf(firstPath)},{\n${parts.join(",\n")}},require);\n`;
}

function nameOf(path: string): string {
  return JSON.stringify(`./${basename(path)}`);
}

async function stored(esModule: string): Promise<string> {
  // As require(), a lazy import does not start Node's ES module loader.
  const { code } = await transform(esModule, { ...OUTPUT, format: "cjs", supported: { "dynamic-import": false } });
  // The parentheses make V8 compile it at once, instead of scanning it twice.
  const source = `(function(module,require){"use strict";${asciiOnly(code)}})`;
  // The loader drops one backslash after each asterisk.
  return `()=>{/*${source.replace(/\*(?=[/\\])/g, "*\\")}*/}`;
}

/** esbuild leaves other letters in regular expressions, and one is enough to slow the reading of the whole file. */
function asciiOnly(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

async function loader(): Promise<string> {
  const { outputFiles } = await build({
    ...OUTPUT,
    absWorkingDir: root,
    entryPoints: ["src/lib/executable/parts.ts"],
    bundle: true,
    platform: "node",
    format: "iife",
    globalName: "loader",
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}
