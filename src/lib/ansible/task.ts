import type { Mistakes } from "./failure.js";

export interface Change {
  action: string;
  kind: string;
  name: string;
}

/** Maps, or text that ends in a line break. Ansible prints a unified diff of the two. */
export interface Diff {
  before: unknown;
  after: unknown;
}

/** What a module returns. `changed` follows from `changes`; further keys go into the result as they are. */
export interface Outcome {
  msg: string;
  changes: Change[];
  end_state: unknown;
  diff?: Diff;
  [key: string]: unknown;
}

/** One run of a module: its mode, and what it must report even when it fails. */
export class Task {
  readonly warnings = new Set<string>();
  readonly written: Change[] = [];
  /** Set when the server took, or may have taken, a write that `written` does not list. */
  mayHaveWritten = false;
  private readonly spellings = new Set<string>();

  constructor(
    readonly checkMode: boolean,
    /** The task's options by the names that it used, which may be aliases. */
    readonly givenNames: readonly string[] = [],
  ) {}

  warn(warning: string): void {
    this.warnings.add(warning);
  }

  /** Call after each write, so that a later failure tells the truth. */
  wrote(...changes: Change[]): void {
    for (const change of changes) this.written.push(change);
  }

  /** Something that the task refers to is not there: a mistake, but in check mode an earlier task may create it. */
  missing(mistakes: Mistakes, path: string, problem: string): void {
    if (this.checkMode) this.warn(`${path}: ${problem} A real run fails unless an earlier task creates it.`);
    else mistakes.add(path, problem);
  }

  keepSecret(secret: string): void {
    if (secret === "") return;
    this.spellings.add(secret);
    this.spellings.add(JSON.stringify(secret).slice(1, -1));
    this.spellings.add(new URLSearchParams({ "": secret }).toString().slice(1));
  }

  /** Only for text from the server: in our own, a password such as `admin` would garble ordinary words. */
  scrub(serverText: string): string {
    return [...this.spellings]
      .filter((spelling) => serverText.includes(spelling))
      .sort((one, other) => other.length - one.length)
      .reduce((text, secret) => text.replaceAll(secret, "********"), serverText);
  }
}
