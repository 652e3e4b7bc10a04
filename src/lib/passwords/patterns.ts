import { scanPattern, type Token } from "../patterns/analyse.js";

// Several patterns are stored as one look-ahead each, over the whole password.
const BEFORE = "(?=(?:";
const AFTER = ")\\z)";
const REST = "(?s:.*)";

/** The server splits a policy at " and ", even inside a pattern. `\x61` is an `a`, in classes and in comment mode too. */
export function escapeSeparator(pattern: string): string {
  return pattern.replace(/\\Q.*?(?:\\E|$)|\\.|(?<= )a(?=nd )/gs, (found) => {
    if (found.startsWith("\\Q")) return found.replace(/(?<= )a(?=nd )/g, "\\E\\x61\\Q");
    return found === "a" ? "\\x61" : found;
  });
}

/**
 * One pattern that matches what all of `patterns` match, whatever their order. Undefined when a back-reference that
 * comes before its group would need two digits, which Java cannot express.
 */
export function combinePatterns(patterns: readonly string[]): string | undefined {
  const parts = [...new Set(patterns.map(escapeSeparator))].sort();
  if (parts.length === 1) return parts[0];
  const takenNames = new Set<string>();
  let combined = "";
  let groups = 0;
  for (const part of parts) {
    const { tokens } = scanPattern(part);
    const text = renumbered(withFreeNames(tokens, takenNames), groups);
    if (text === undefined) return undefined;
    combined += BEFORE + text + closing(tokens.at(-1)) + AFTER;
    groups += countGroups(tokens);
  }
  return combined + REST;
}

/** The list that `combinePatterns` turns into exactly this pattern, else the pattern alone. */
export function splitPattern(pattern: string): string[] {
  const parts: string[] = [];
  let groups = 0;
  for (let at = 0; pattern.startsWith(BEFORE, at); ) {
    const { end } = scanPattern(pattern, at + BEFORE.length);
    // Scanned from the start, since the groups before a back-reference decide how many digits it has.
    const { tokens: earlier } = scanPattern(pattern.slice(0, at + BEFORE.length));
    const tokens = scanPattern(pattern.slice(0, end)).tokens.slice(earlier.length);
    parts.push(renumbered(tokens, -groups) ?? "");
    groups += countGroups(tokens);
    at = end + AFTER.length;
  }
  return parts.length > 1 && combinePatterns(parts) === pattern ? parts : [pattern];
}

function countGroups(tokens: readonly Token[]): number {
  return tokens.filter(({ kind }) => kind === "capture").length;
}

function renumbered(tokens: readonly Token[], shift: number): string | undefined {
  let text = "";
  let opened = 0;
  for (const [index, token] of tokens.entries()) {
    if (token.kind === "capture") opened++;
    if (typeof token.target !== "number" || shift === 0) {
      text += token.text;
      continue;
    }
    const number = token.target + shift;
    if (number > 9 && token.target > opened && shift > 0) return undefined;
    const digitFollows = /^\d/.test(tokens.slice(index + 1).find((next) => next.text.trim() !== "")?.text ?? "");
    text += digitFollows ? `(?:\\${number})` : `\\${number}`;
  }
  return text;
}

/** Java refuses two groups of one name. */
function withFreeNames(tokens: readonly Token[], taken: Set<string>): Token[] {
  const newNames = new Map<string, string>();
  return tokens.map((token) => {
    const { target, text, kind } = token;
    if (typeof target !== "string") return token;
    if (kind === "capture" && !newNames.has(target)) {
      let name = target;
      for (let suffix = 2; taken.has(name); suffix++) name = `${target}${suffix}`;
      taken.add(name);
      newNames.set(target, name);
    }
    return { ...token, text: text.replace(`<${target}>`, `<${newNames.get(target) ?? target}>`) };
  });
}

/** A quote or a comment that runs to the pattern's end would swallow what follows. */
function closing(last: Token | undefined): string {
  if (last?.kind === "comment") return "\n";
  return last?.kind === "quote" && !last.text.endsWith("\\E") ? "\\E" : "";
}
