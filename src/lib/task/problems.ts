import type { Address } from "./address.js";

/** Something that is wrong with a task. It becomes text only in the result. */
export interface Problem {
  level: "mistake" | "warning";
  /** The option, such as `users[3].email`. Empty for the task as a whole. */
  path: string;
  /** The entry that the option belongs to, such as "user 'mira'". */
  subject?: string;
  text: string;
  /** The options or objects that it is about, where `path` does not tell. They give a definition's files and lines. */
  about?: (string | Address)[];
}

export function describeProblem({ path, subject, text }: Problem): string {
  return [path, subject, text].filter(Boolean).join(": ");
}

export function childPath(path: string, key: string | number): string {
  if (typeof key === "number") return `${path}[${key}]`;
  return path === "" || key === "" ? path + key : `${path}.${key}`;
}

/** For `groups[0].name`, these are itself, `groups[0]` and `groups`. */
export function enclosingPaths(path: string): string[] {
  return Array.from(path.matchAll(/[.[]|$/g), ({ index }) => path.slice(0, index)).reverse();
}

/** Ends the task with a message for the user. `details` become keys of the result. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

/** Ends the task because of its mistakes. `summarise` makes the result's message of their texts. */
export class Refusal extends Failure {
  constructor(
    readonly mistakes: Problem[],
    details: Record<string, unknown> = {},
    readonly summarise: (lines: string[]) => string = listMistakes,
  ) {
    super(summarise(mistakes.map(describeProblem)), details);
  }
}

function listMistakes(lines: string[]): string {
  return lines.length === 1 ? lines.join("") : `${lines.length} mistakes:\n- ${lines.join("\n- ")}`;
}

/** Collects what is wrong with a task, so that the user sees all of it at once. */
export class Mistakes {
  readonly all: Problem[] = [];

  add(path: string, text: string): void {
    this.all.push({ level: "mistake", path, text });
  }

  addAll(mistakes: readonly Problem[]): void {
    for (const mistake of mistakes) this.all.push(mistake);
  }

  /** Runs a check that fails with mistakes of its own, and takes them over. It then gives undefined. */
  collect<T>(check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.addAll(error.mistakes);
      return undefined;
    }
  }

  throwIfAny(details: Record<string, unknown> = {}): void {
    if (this.all.length > 0) throw new Refusal([...this.all], details);
  }
}
