import { isMask, isVaultReference } from "../util/masks.js";
import type { Address } from "./address.js";
import { describeProblem, type Problem } from "./problems.js";
import { scrub } from "./scrub.js";
import type { PythonTexts } from "./spelling.js";

/** A change as the result lists it. */
export interface ChangeSummary {
  action: string;
  kind: string;
  name: string;
}

/** What a planned change does to access or data. */
export interface Risk {
  risk: "widens_access" | "loses_data" | "locks_out";
  /** The object whose change has the effect. */
  at: Address;
  /** One sentence that tells the effect. */
  reason: string;
}

/** One run of a module: its mode, and what it must report even when it fails. */
export class Task {
  readonly warnings: Problem[] = [];
  readonly risks: Risk[] = [];
  readonly written: ChangeSummary[] = [];
  /** Words the problems for the result. A module replaces it to name their places as the task's author knows them. */
  describe: (problems: Problem[]) => string[] = (problems) => problems.map(describeProblem);
  /** Tells a waiting user what the run is at. The text is not scrubbed, so it must hold no secret. */
  showProgress: (text: string) => void = () => {};
  /** The objects of the write that failed first. */
  failedAt?: Address[];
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

  /** Call after each write, so that the result of a later failure lists it. */
  wrote(...changes: ChangeSummary[]): void {
    for (const change of changes) this.written.push(change);
  }

  /** `checkOptions` calls this with what the coercion found. */
  rememberOptions(secrets: string[], formerSpellings: ReadonlyMap<string, string>): void {
    for (const secret of secrets) {
      this.keepSecret(secret);
      if (this.secrets.has(secret)) this.optionSecrets.add(secret);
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

  /** Hides `secret` from now on, wherever the server repeats it. A mask or a vault reference is no secret. */
  keepSecret(secret: string): void {
    if (!isMask(secret) && !isVaultReference(secret)) this.secrets.add(secret);
  }

  /** Masks the secrets in text from the server. The modules' own messages hold none, and need no scrubbing. */
  scrub(serverText: string): string {
    return scrub(serverText, this.secrets);
  }
}
