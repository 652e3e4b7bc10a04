import { distance } from "fastest-levenshtein";

/** Ends the task with a message for the user. `details` become keys of the result. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

/** Collects what is wrong with a task, so that the user sees all of it at once. */
export class Mistakes {
  private readonly lines = new Set<string>();

  constructor(readonly asTyped: (path: string) => string = (path) => path) {}

  /** `path` is the option's, such as `users[3].email`; empty for the task as a whole. */
  add(path: string, problem: string): void {
    this.lines.add(path === "" ? problem : `${this.asTyped(path)}: ${problem}`);
  }

  /** Runs a check that fails with mistakes of its own, and takes them over. It then gives undefined. */
  collect<T>(check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof Failure) || !Array.isArray(error.details.errors)) throw error;
      for (const line of error.details.errors) this.lines.add(line);
      return undefined;
    }
  }

  get all(): string[] {
    return [...this.lines];
  }

  throwIfAny(details: Record<string, unknown> = {}): void {
    if (this.lines.size > 0) throw this.asFailure(details);
  }

  asFailure(details: Record<string, unknown>): Failure {
    const errors = this.all;
    const list = errors.length === 1 ? errors.join("") : `${errors.length} mistakes:\n- ${errors.join("\n- ")}`;
    return new Failure(list, { errors, ...details });
  }
}

export function childPath(path: string, key: string | number): string {
  if (typeof key === "number") return `${path}[${key}]`;
  return path === "" ? key : `${path}.${key}`;
}

/** ` Did you mean 'x'?` for the nearest candidate, or nothing when none is near. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  return suggestion(nearestName(typed, candidates));
}

export function suggestion(meant: string | undefined): string {
  return meant === undefined ? "" : ` Did you mean '${meant}'?`;
}

export function nearestName(typed: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let nearestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= nearestDistance) continue;
    const candidateDistance = distance(typed.toLowerCase(), candidate.toLowerCase());
    if (candidateDistance < nearestDistance) [nearest, nearestDistance] = [candidate, candidateDistance];
  }
  return nearest;
}

const MAX_HINTS = 50;

/** `didYouMean` for the first mistakes only: each hint compares a name with all others. */
export function limitedHints(): typeof didYouMean {
  let given = 0;
  return (typed, candidates) => (given++ < MAX_HINTS ? didYouMean(typed, candidates) : "");
}
