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
