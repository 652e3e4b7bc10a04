import { childPath, Mistakes } from "../../lib/ansible/failure.js";
import type { Task } from "../../lib/ansible/task.js";
import type { DesiredUser } from "./model.js";

type Row = Pick<DesiredUser, "path" | "name">;

/** Mistakes and warnings about single users, which name the row and its user when the task has a list. */
export class Problems {
  readonly mistakes = new Mistakes();
  private readonly missed = new Set<string>();

  constructor(private readonly task: Task) {}

  refuse(row: Row, option: string, problem: string): void {
    this.mistakes.add(...locate(row, option, problem));
  }

  warn(row: Row, option: string, problem: string): void {
    this.task.warn(locate(row, option, problem).join(": "));
  }

  /** A real run names every row. Check mode warns once, however many rows lack the same thing. */
  missing(row: Row, option: string, problem: string): void {
    if (this.task.checkMode && this.missed.has(problem)) return;
    this.missed.add(problem);
    this.task.missing(this.mistakes, ...locate(row, option, problem));
  }
}

function locate({ path, name }: Row, option: string, problem: string): [string, string] {
  return [childPath(path, option), path === "" || name === "" ? problem : `user '${name}': ${problem}`];
}
