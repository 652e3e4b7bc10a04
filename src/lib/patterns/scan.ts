// Cuts a java.util.regex pattern into tokens. Combined password patterns that servers already hold depend on where
// this finds groups, back-references, quotes and comments, so a doubtful reading is flagged rather than corrected.

import { anyOf, ESCAPE, escapedCode } from "./escapes.js";

type GroupKind = "open" | "capture" | "close" | "flags";
type ClassKind = "class" | "classEnd" | "range" | "intersection";
type RepeatKind = "repeat" | "lazyOrPossessive";
type TextKind = "character" | "escape" | "reference" | "quote" | "comment" | "space" | "alternative";

interface Lexeme {
  kind: GroupKind | ClassKind | RepeatKind | TextKind;
  text: string;
  /** A capturing group's name, or the name or number that a back-reference gives. */
  target?: string | number;
  /** A character's code point. */
  code?: number;
}

export interface Token extends Lexeme {
  inClass: boolean;
  inLookBehind: boolean;
}

export interface Scan {
  tokens: Token[];
  /** Where it stopped: at the end of the text, or at a parenthesis that closes nothing. */
  end: number;
  unclosed?: "[" | "(";
  /** Java may cut the pattern otherwise, so nothing can be concluded from the tokens. */
  isDoubtful: boolean;
}

const CHARACTER = /./suy;
const COMMENT = /#[^\n\r\u0085\u2028\u2029]*/y;
const CLASS_START = /\[\^?/y;
const GROUP_START =
  /\( *\?(?:<(?<name>[a-zA-Z][a-zA-Z\d]*)>|<?[=!]|>|(?<on>[a-zA-Z]*)(?:-(?<off>[a-zA-Z]*))?(?<ending>[:)]))?/y;
const REPEAT = /[*+?]|\{(?:\d[\d,]*\})?/y;
const SPACED_REPEAT = /[*+?]|\{(?:\d[\d,\t-\r ]*\})?/y;

// In comments mode Java skips blanks and comments inside most constructs too, each by rules of its own.
const INTERRUPTED = anyOf(
  "my",
  /\((?:\s|#.*$)+\?|\(\?(?:<\w*|[a-zA-Z-]*)[\s#]|\{\d[\d,\s]*#/,
  /\\(?:[cv]|0[0-7]{0,2}|k(?:<\w*)?|[pPN](?:\{[^}]*)?)[\s#]|\\b(?:\s|#.*$)*\{g(?!(?<=b\{g)\})/,
  /\\(?:x[\da-fA-F]?|x\{[\da-fA-F]*|u[\da-fA-F]{0,3}|u[dD]\w{3}(?:\\\w{0,4})?)[\s#]/,
  /\[\^?(?:\s|#.*$)+[\]^]/,
  // Where such a comment ends depends on the flag `d`.
  /#[^\n]*(?:[\0\u0085\u2028\u2029]|\r(?!\n))/,
);
const INTERRUPTED_IN_CLASS = /-(?:\s|#.*$)+[[\]]|&[\s#]/my;
// A character's name may hold parentheses, and comments mode starts at the `x` itself, before the group's other flags.
const DOUBTFUL_IN_ANY_MODE = /\\N\{[^}]*\(|\(\?[a-zA-Z]*x[a-zA-Z-]*[\s#]/y;

class Scanner {
  readonly tokens: Token[] = [];
  readonly openGroups: { commentsOutside: boolean; inLookBehind: boolean }[] = [];
  openClasses = 0;
  isDoubtful = false;
  private readonly significant: Token[] = [];
  private comments = false;
  private captures = 0;

  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  run(): void {
    while (this.at < this.text.length) {
      const inClass = this.openClasses > 0;
      const inLookBehind = this.openGroups.at(-1)?.inLookBehind ?? false;
      const isInterrupted = this.comments && (this.match(INTERRUPTED) || (inClass && this.match(INTERRUPTED_IN_CLASS)));
      if (isInterrupted || this.match(DOUBTFUL_IN_ANY_MODE)) this.isDoubtful = true;
      const lexeme = this.next();
      if (!lexeme) return;
      const token = { inClass, inLookBehind, ...lexeme };
      this.tokens.push(token);
      if (isSignificant(token)) this.significant.push(token);
      this.at += token.text.length;
    }
  }

  private next(): Lexeme | undefined {
    const text = this.match(CHARACTER);
    if (text === "\\") return this.escape();
    if (this.comments && text === "#") return { kind: "comment", text: this.match(COMMENT) };
    if (this.comments && /[\t-\r ]/.test(text)) return { kind: "space", text };
    if (text === "[") {
      this.openClasses++;
      return { kind: "class", text: this.match(CLASS_START) };
    }
    if (this.openClasses > 0) return this.member(text);
    if (text === "(") return this.group();
    if (text === ")") {
      const group = this.openGroups.pop();
      this.comments = group?.commentsOutside ?? false;
      return group && { kind: "close", text };
    }
    if (text === "|") return { kind: "alternative", text };
    if ("?+".includes(text) && this.significant.at(-1)?.kind === "repeat") return { kind: "lazyOrPossessive", text };
    const repeat = this.match(this.comments ? SPACED_REPEAT : REPEAT);
    return repeat ? { kind: "repeat", text: repeat } : { kind: "character", text, code: text.codePointAt(0) };
  }

  private member(text: string): Lexeme {
    const previous = this.significant.at(-1);
    if (text === "]" && this.tokens.at(-1)?.kind !== "class") {
      this.openClasses--;
      return { kind: "classEnd", text };
    }
    if (this.match(/&&/y) && previous?.kind !== "range") return { kind: "intersection", text: "&&" };
    const canStartRange = previous?.kind === "character" && this.significant.at(-2)?.kind !== "range";
    if (canStartRange && this.match(/-[^[\]]/y)) return { kind: "range", text };
    return { kind: "character", text, code: text.codePointAt(0) };
  }

  private escape(): Lexeme {
    let text = this.match(ESCAPE);
    if (text.startsWith("\\Q")) return { kind: "quote", text };
    if (text.startsWith("\\k<")) return { kind: "reference", text, target: text.slice(3, -1) };
    if (!/^\\[1-9]$/.test(text)) {
      const code = escapedCode(text);
      return { kind: code === undefined ? "escape" : "character", text, code };
    }
    // Java takes a further digit only while a group of that number has been opened.
    for (const digit of this.match(/\\\d+/y).slice(2)) {
      if (Number(text.slice(1) + digit) > this.captures) break;
      text += digit;
    }
    return { kind: "reference", text, target: Number(text.slice(1)) };
  }

  private group(): Lexeme {
    GROUP_START.lastIndex = this.at;
    const start = this.comments || this.text[this.at + 1] === "?" ? GROUP_START.exec(this.text) : null;
    const { name, on, off, ending } = start?.groups ?? {};
    const text = start?.[0] ?? "(";
    const inLookBehind = /<[=!]/.test(text) || (this.openGroups.at(-1)?.inLookBehind ?? false);
    if (ending !== ")") this.openGroups.push({ commentsOutside: this.comments, inLookBehind });
    if (on?.includes("x")) this.comments = true;
    if (off?.includes("x")) this.comments = false;
    if (start && name === undefined) return { kind: ending === ")" ? "flags" : "open", text };
    this.captures++;
    return { kind: "capture", text, target: name };
  }

  /** What a sticky expression matches at the current position; empty if nothing. */
  private match(expression: RegExp): string {
    expression.lastIndex = this.at;
    return expression.exec(this.text)?.[0] ?? "";
  }
}

export function scanPattern(text: string, start = 0): Scan {
  const scanner = new Scanner(text, start);
  scanner.run();
  const { tokens, at: end, openClasses, openGroups, isDoubtful } = scanner;
  return { tokens, end, isDoubtful, unclosed: openClasses > 0 ? "[" : openGroups.length > 0 ? "(" : undefined };
}

export function isSignificant({ kind }: Token): boolean {
  return kind !== "comment" && kind !== "space";
}
