import { scrub } from "./scrub.js";
import type { PythonTexts } from "./spelling.js";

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
  /** The values of the options that the schema marks as `secret`. */
  readonly optionSecrets = new Set<string>();
  /** Those, and all that were given to `keepSecret`. */
  readonly secrets = new Set<string>();
  private readonly formerSpellings = new Map<string, string>();

  constructor(
    readonly checkMode: boolean,
    /** The task's options by the names that it used, which may be aliases. */
    readonly givenNames: readonly string[] = [],
    readonly pythonTexts?: PythonTexts,
  ) {}

  warn(warning: string): void {
    this.warnings.add(warning);
  }

  /** Call after each write, so that the result of a later failure lists it. */
  wrote(...changes: Change[]): void {
    for (const change of changes) this.written.push(change);
  }

  /** `parseOptions` calls this with what the coercion found. */
  rememberOptions(secrets: string[], formerSpellings: ReadonlyMap<string, string>): void {
    for (const secret of secrets) {
      this.optionSecrets.add(secret);
      this.keepSecret(secret);
    }
    for (const [text, former] of formerSpellings) this.formerSpellings.set(text, former);
  }

  /**
   * What version 0.1.0 stored for the boolean, float or timestamp of this task that became `text`, such as `true` for
   * `True`. Undefined if it stored the same, or if no such value became `text`.
   */
  formerSpelling(text: string): string | undefined {
    return this.formerSpellings.get(text);
  }

  get hasFormerSpellings(): boolean {
    return this.formerSpellings.size > 0;
  }

  /** Hides `secret` from now on, wherever the server repeats it. */
  keepSecret(secret: string): void {
    this.secrets.add(secret);
  }

  /** Masks the secrets in text from the server. The modules' own messages hold none, and need no scrubbing. */
  scrub(serverText: string): string {
    return scrub(serverText, this.secrets);
  }
}
