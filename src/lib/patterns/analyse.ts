// Foretells what Java 17 to 25 make of a java.util.regex pattern: refused, accepted, or only Java can tell.

import { anyOf, FAMILIAR_PROPERTY, withoutQuotes } from "./escapes.js";
import { isSignificant, scanPattern, type Token } from "./scan.js";

export { scanPattern, type Token };

const MAX_COUNT = 2 ** 31 - 1;
const MAX_CODE_POINT = 0x10ffff;
// Java's compiler recurses, and adds up a look-behind's length in 32 bits. Below these limits neither overflows.
const MAX_SURE_TOKENS = 1000;
const MAX_SURE_COUNT_IN_LOOK_BEHIND = 9999;

// Any printable character but `]` and `}`, and the escapes, groups and counts that both languages read alike.
const PORTABLE_TOKEN = anyOf(
  "",
  /^[ -\\^-|~]$|^\\[ -/:-@[-`{-~]$|^\\x[0-7].$|^\\[dDsSwW]$/,
  /^\(\?[:=!]$|^\{\d{1,3}(?:,\d{0,3})?\}$/,
);

/** Why Java refuses the pattern, in words that complete "The pattern …". Undefined unless it certainly does. */
export function patternProblem(pattern: string): string | undefined {
  const unquoted = withoutQuotes(pattern);
  const scan = scanPattern(unquoted);
  if (scan.isDoubtful) return undefined;
  if (scan.end < unquoted.length) return `has a ')' at character ${scanPattern(pattern).end + 1} that closes nothing`;
  if (scan.unclosed) return `has a '${scan.unclosed}' that is never closed`;
  const tokens = scan.tokens.filter(isSignificant);
  const names = new Set<Token["target"]>();
  for (const [index, token] of tokens.entries()) {
    const problem = nameProblem(token, names) ?? tokenProblem(token, tokens[index - 1], tokens[index + 1]);
    if (problem) return problem;
    if (token.kind === "capture") names.add(token.target);
  }
  return undefined;
}

/** True only when Java certainly accepts the pattern. */
export function isSurelyValid(pattern: string): boolean {
  const { tokens, isDoubtful } = scanPattern(withoutQuotes(pattern));
  return !isDoubtful && tokens.length <= MAX_SURE_TOKENS && !patternProblem(pattern) && everyToken(tokens, isSure);
}

/** Whether JavaScript, if it compiles the pattern, matches printable ASCII just as Java does. */
export function isPortable(pattern: string): boolean {
  return everyToken(scanPattern(pattern).tokens, isPortableToken) && !patternProblem(pattern);
}

function everyToken(tokens: Token[], test: (token: Token, previous?: Token, next?: Token) => boolean): boolean {
  return tokens.filter(isSignificant).every((token, index, all) => test(token, all[index - 1], all[index + 1]));
}

function nameProblem({ kind, target }: Token, earlierNames: ReadonlySet<Token["target"]>): string | undefined {
  if (typeof target !== "string") return undefined;
  if (kind === "capture") return earlierNames.has(target) ? `has two groups named '${target}'` : undefined;
  return earlierNames.has(target) ? undefined : `refers to '${target}', which is the name of no earlier group`;
}

function tokenProblem(token: Token, previous?: Token, next?: Token): string | undefined {
  const { kind, text, code = 0 } = token;
  if (kind === "open" || kind === "flags") return groupProblem(text, next);
  if (kind === "repeat") return repeatProblem(text, previous);
  if (kind === "escape" || kind === "reference" || kind === "quote") return escapeProblem(token);
  if (kind === "range") {
    const range = `${previous?.text}-${next?.text}`;
    if (next?.code === undefined) return `has a range '${range}' that does not end in a single character`;
    if (next.code < (previous?.code ?? 0)) return `has a range '${range}' that runs backwards`;
  }
  if (kind === "intersection" && previous?.kind === "class" && next?.kind === "classEnd")
    return "has a '&&' with nothing on either side";
  return code > MAX_CODE_POINT ? `has '${text}', which is beyond the last Unicode character` : undefined;
}

function groupProblem(text: string, next?: Token): string | undefined {
  if (text === "(?" && next?.text === "<")
    return "has a group name that is not an ASCII letter, then letters or digits, then '>'";
  if (text === "(?") return `has an unknown kind of group at '(?${next?.text}'`;
  const [flag] = /(?![cdimsuxU])[a-zA-Z]/.exec(text) ?? [];
  return flag && `has an unknown flag '${flag}' in '${text}'`;
}

function repeatProblem(text: string, previous?: Token): string | undefined {
  if (!text.startsWith("{")) {
    // A count in braces is exempt: Java lets it repeat the empty string.
    const isRepeatable = previous && ["character", "escape", "reference", "classEnd", "close"].includes(previous.kind);
    return isRepeatable ? undefined : `has a '${text}' with nothing to repeat`;
  }
  const [least, most] = countsOf(text);
  if (least === undefined || most === undefined) return "has a '{' that starts no repetition such as {2} or {2,5}";
  if (Math.max(least, most) > MAX_COUNT) return `has a repetition '${text}' that counts beyond ${MAX_COUNT}`;
  return most < least ? `has a repetition '${text}' whose minimum exceeds its maximum` : undefined;
}

/** The least and the most rounds of a repetition in braces; nothing for any other text. */
function countsOf(text: string): number[] {
  const [, least, comma, most] = /^\{(\d+)(,?)(\d*)\}$/.exec(text.replace(/\s/g, "")) ?? [];
  return least === undefined ? [] : [Number(least), Number(most || (comma ? MAX_COUNT : least))];
}

function escapeProblem({ kind, text, inClass }: Token): string | undefined {
  if (text === "\\") return "ends in a lone backslash";
  if (/^\\(?:[dDhHsSVwW]|[pP].)/s.test(text)) return undefined;
  if (kind === "reference" || /^\\[AbBGRXzZ]/.test(text))
    return inClass ? `has '${text}' inside a class, where it is not allowed` : undefined;
  const example = { 0: "12", c: "M", k: "<name>", N: "{COMMA}", p: "{L}", P: "{L}", u: "00e9", x: "41" }[text.slice(1)];
  return example ? `has a '${text}' that is not written like '${text}${example}'` : `has an unknown escape '${text}'`;
}

function isSure(token: Token, previous?: Token, next?: Token): boolean {
  const { kind, text, code, inLookBehind } = token;
  if (inLookBehind && !hasObviousLength(token, previous)) return false;
  if (/^\\[pP]\{/.test(text)) return FAMILIAR_PROPERTY.test(text.slice(3, -1));
  // Javas differ over an intersection that lacks a side.
  if (kind === "intersection") return previous?.kind !== "class" && !/^[&\]]/.test(next?.text ?? "");
  return !Number.isNaN(code);
}

function hasObviousLength({ kind, text }: Token, previous?: Token): boolean {
  if (kind !== "repeat" || text === "?") return kind !== "reference" && text !== "\\X";
  const [, most = MAX_COUNT] = countsOf(text);
  return most <= MAX_SURE_COUNT_IN_LOOK_BEHIND && previous?.kind !== "close";
}

function isPortableToken({ kind, text, inClass }: Token, previous?: Token, next?: Token): boolean {
  if (kind === "class") return !inClass;
  if (kind === "classEnd" || (inClass && text === "}")) return true;
  if (inClass && /^[&-]$/.test(text) && next?.text === text) return false;
  // A hyphen that makes no range is plain only at one end of its class.
  if (inClass && kind === "character" && text === "-")
    return (previous?.kind === "class") !== (next?.kind === "classEnd");
  // Java counts the empty rounds of a group differently, so a group takes no {n}.
  if (previous?.kind === "close" && text.startsWith("{")) return false;
  return PORTABLE_TOKEN.test(text);
}
