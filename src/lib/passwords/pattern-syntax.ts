// As much of java.util.regex's syntax as it takes to find a pattern's end, its groups and its back-references.

export interface Token {
  kind: "open" | "capture" | "close" | "reference" | "quote" | "comment" | "other";
  text: string;
  /** A capturing group's name, or the name or number that a back-reference gives. */
  target?: string | number;
}

export interface Scan {
  tokens: Token[];
  /** Where it stopped: at the end of the text, or at a parenthesis that closes nothing. */
  end: number;
  /** What was left open, in words that complete "The pattern …". */
  problem?: string;
}

const ESCAPE = /\\Q.*?(?:\\E|$)|\\k<[^>]*>|\\c.|\\./sy;
const COMMENT = /#[^\n\r\u0085\u2028\u2029]*/y;
const CLASS_START = /\[\^?\]?/y;
const GROUP_START = /\( *\?(?:<(?<name>[a-zA-Z][a-zA-Z\d]*)>|(?<on>[a-zA-Z]*)(?:-(?<off>[a-zA-Z]*))?(?<ending>[:)]))?/y;

class Scanner {
  readonly tokens: Token[] = [];
  /** For each open group, whether comments were on outside it. */
  readonly openGroups: boolean[] = [];
  openClasses = 0;
  private comments = false;
  private captures = 0;

  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  run(): void {
    for (let token = this.next(); token; token = this.next()) {
      this.tokens.push(token);
      this.at += token.text.length;
    }
  }

  private next(): Token | undefined {
    const text = this.text[this.at];
    if (text === undefined) return undefined;
    if (text === "\\") return this.escape();
    if (text === "#" && this.comments) return { kind: "comment", text: this.match(COMMENT)?.[0] ?? text };
    if (text === "[") {
      this.openClasses++;
      return { kind: "other", text: this.match(CLASS_START)?.[0] ?? text };
    }
    if (this.openClasses > 0) {
      if (text === "]") this.openClasses--;
      return { kind: "other", text };
    }
    if (text === "(") return this.group();
    if (text !== ")") return { kind: "other", text };
    if (this.openGroups.length === 0) return undefined;
    this.comments = this.openGroups.pop() ?? false;
    return { kind: "close", text };
  }

  private escape(): Token {
    let text = this.match(ESCAPE)?.[0] ?? "\\";
    if (text.startsWith("\\Q")) return { kind: "quote", text };
    if (text.startsWith("\\k<")) return { kind: "reference", text, target: text.slice(3, -1) };
    if (!/^\\[1-9]$/.test(text)) return { kind: "other", text };
    // Java takes a further digit only while a group of that number has been opened.
    for (;;) {
      const longer = this.text.slice(this.at, this.at + text.length + 1);
      if (longer === text || !/\d$/.test(longer) || Number(longer.slice(1)) > this.captures) break;
      text = longer;
    }
    return { kind: "reference", text, target: Number(text.slice(1)) };
  }

  private group(): Token {
    const match = this.comments || this.text[this.at + 1] === "?" ? this.match(GROUP_START) : null;
    const { name, on, off, ending } = match?.groups ?? {};
    const text = match?.[0] ?? "(";
    if (ending !== ")") this.openGroups.push(this.comments);
    if (on?.includes("x")) this.comments = true;
    if (off?.includes("x")) this.comments = false;
    if (match && name === undefined) return { kind: ending === ")" ? "other" : "open", text };
    this.captures++;
    return { kind: "capture", text, target: name };
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }
}

export function scanPattern(text: string, start = 0): Scan {
  const scanner = new Scanner(text, start);
  scanner.run();
  const { tokens, at: end, openClasses, openGroups } = scanner;
  if (openClasses > 0) return { tokens, end, problem: "has a '[' that is never closed" };
  if (openGroups.length > 0) return { tokens, end, problem: "has a '(' that is never closed" };
  if (tokens.at(-1)?.text === "\\") return { tokens, end, problem: "ends in a lone backslash" };
  return { tokens, end };
}

/** Only faults of structure; the server finds the others. */
export function patternProblem(pattern: string): string | undefined {
  const { end, problem } = scanPattern(pattern);
  return end < pattern.length ? `has a ')' at character ${end + 1} that closes nothing` : problem;
}
