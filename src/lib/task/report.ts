import { childPath, Mistakes } from "./problems.js";
import type { Task } from "./task.js";

/** Where a resource tells what is wrong with a task. Each `path` is an option's, such as `groups[0]`, or empty. */
export class Report {
  private readonly missedInRows: Set<string>;
  private expectsEarlierTasks: boolean;

  constructor(
    readonly task: Task,
    readonly mistakes: Mistakes = new Mistakes(),
    private readonly row?: { parent: Report; path: string; subject: string },
  ) {
    this.missedInRows = row?.parent.missedInRows ?? new Set();
    this.expectsEarlierTasks = row?.parent.expectsEarlierTasks ?? task.checkMode;
  }

  /** For a task that declares all that it needs: what is `missing` is then a mistake in check mode too. */
  standingAlone(): this {
    this.expectsEarlierTasks = false;
    return this;
  }

  /** For one entry of a list. Paths start at `path`, and `subject`, such as "user 'mira'", precedes each problem. */
  within(path: string, subject: string): Report {
    return new Report(this.task, this.mistakes, { parent: this, path, subject });
  }

  /** For what holds of many rows, and is said once. */
  get ofTask(): Report {
    return this.row?.parent ?? this;
  }

  /** The task fails before its first write, with all such mistakes at once. */
  refuse(path: string, problem: string): void {
    this.mistakes.add(...this.locate(path, problem));
  }

  warn(path: string, problem: string): void {
    const [fullPath, text] = this.locate(path, problem);
    this.task.warn(fullPath === "" ? text : `${this.mistakes.asTyped(fullPath)}: ${text}`);
  }

  /** Something that the task refers to is not there: a mistake, but in check mode an earlier task may create it. */
  missing(path: string, problem: string | undefined, remedy = "creates it"): void {
    if (problem === undefined) return;
    if (!this.expectsEarlierTasks) this.refuse(path, problem);
    // One warning is enough for a thousand rows that lack the same group.
    else if (!this.row || !this.missedInRows.has(problem))
      this.warn(path, `${problem} A real run fails unless an earlier task ${remedy}.`);
    if (this.row) this.missedInRows.add(problem);
  }

  /** The account may not make a planned write. Check mode only warns, since reviewers often may only view. */
  forbidden(problem: string): void {
    if (this.task.checkMode) this.warn("", problem);
    else this.refuse("", problem);
  }

  /** Check mode cannot foretell whether the server takes something. */
  unforeseeable(path: string, what: string): void {
    if (this.task.checkMode) this.warn(path, `Only the server can judge this, in a real run: ${what}`);
  }

  /** Ends the task if it has mistakes so far. `details` become keys of the result. */
  stopIfRefused(details?: Record<string, unknown>): void {
    this.mistakes.throwIfAny(details);
  }

  /** For a mistake that makes further checks pointless. */
  refuseAndStop(path: string, problem: string): void {
    this.refuse(path, problem);
    this.stopIfRefused();
  }

  private locate(path: string, problem: string): [string, string] {
    if (!this.row) return [path, problem];
    const { parent, subject } = this.row;
    const fullPath = path === "" ? this.row.path : childPath(this.row.path, path);
    return parent.locate(fullPath, subject === "" ? problem : `${subject}: ${problem}`);
  }
}
