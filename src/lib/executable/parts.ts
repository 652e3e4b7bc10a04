import { compile } from "./code-cache.js";

type Require = (name: string) => unknown;
type PartCode = (module: { exports: unknown }, require: Require) => void;

/** An empty function with the part's code in a comment, which Node skips far faster than code or a string. */
type StoredPart = () => void;

/** Runs an executable's first part. Each other is parsed only when it is imported. `build/join-parts.ts` stores them. */
export function runParts(first: string, parts: Record<string, StoredPart>, requireBuiltIn: Require): void {
  const loaded = new Map<string, { exports: unknown }>();
  const requirePart: Require = (name) => {
    const part = parts[name];
    if (part === undefined) return requireBuiltIn(name);
    let module = loaded.get(name);
    if (!module) {
      module = { exports: {} };
      loaded.set(name, module);
      (compile(name, sourceOf(part)) as PartCode)(module, requirePart);
    }
    return module.exports;
  };
  requirePart(first);
}

function sourceOf(part: StoredPart): string {
  return String(part).slice("()=>{/*".length, -"*/}".length).replaceAll("*\\", "*");
}
