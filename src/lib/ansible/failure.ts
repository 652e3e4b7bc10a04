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

  /** `path` is the option's, such as `users[3].email`; empty for the task as a whole. */
  add(path: string, problem: string): void {
    this.lines.add(path === "" ? problem : `${path}: ${problem}`);
  }

  get all(): string[] {
    return [...this.lines];
  }

  throwIfAny(details: Record<string, unknown> = {}): void {
    const errors = this.all;
    if (errors.length === 0) return;
    const list = errors.length === 1 ? errors.join("") : `${errors.length} mistakes:\n- ${errors.join("\n- ")}`;
    throw new Failure(list, { errors, ...details });
  }
}

export function childPath(path: string, key: string | number): string {
  if (typeof key === "number") return `${path}[${key}]`;
  return path === "" ? key : `${path}.${key}`;
}

/** ` Did you mean 'x'?` for the nearest candidate, or nothing when none is near. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  let nearest: string | undefined;
  let nearestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - typed.length) >= nearestDistance) continue;
    const candidateDistance = distance(typed.toLowerCase(), candidate.toLowerCase());
    if (candidateDistance < nearestDistance) [nearest, nearestDistance] = [candidate, candidateDistance];
  }
  return nearest === undefined ? "" : ` Did you mean '${nearest}'?`;
}
