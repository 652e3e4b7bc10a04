import type { Address } from "./address.js";
import { childPath, Mistakes, type Problem } from "./problems.js";
import type { Risk, Task } from "./task.js";

/** Gives a problem its path among the task's options. */
export type Locate = (problem: Problem) => Problem;

/** Where a kind tells what is wrong with a task. Each `path` is an option's, such as `groups[0]`, or empty. */
export class Report {
  /** For what holds of many rows, and is said once. */
  ofTask: Report = this;
  private missedInRows = new Set<string>();
  private expectsEarlierTasks: boolean;
  private locate: Locate = (problem) => problem;

  constructor(
    readonly task: Task,
    readonly mistakes: Mistakes = new Mistakes(),
    /** Where these warnings belong in the task. The report's owner does the same with `mistakes`. */
    private readonly locateWarning: Locate = (problem) => problem,
  ) {
    this.expectsEarlierTasks = task.checkMode;
  }

  /** For a task that declares all that it needs: what is `missing` is then a mistake in check mode too. */
  standingAlone(): this {
    this.expectsEarlierTasks = false;
    return this;
  }

  /** For one row of a list. Paths start at `path`, and `subject`, such as "user 'mira'", precedes each problem. */
  within(path: string, subject?: string): Report {
    const row = new Report(this.task, this.mistakes, this.locateWarning);
    row.ofTask = this;
    row.missedInRows = this.missedInRows;
    row.expectsEarlierTasks = this.expectsEarlierTasks;
    row.locate = (problem) =>
      this.locate({ ...problem, path: childPath(path, problem.path), subject: problem.subject || subject });
    return row;
  }

  /** For a kind that works with other options than the task's. `translate` puts each problem in the task's terms. */
  translated(translate: Locate): Report {
    const report = new Report(this.task, this.mistakes, this.locateWarning);
    report.expectsEarlierTasks = this.expectsEarlierTasks;
    report.locate = (problem) => this.locate(translate(problem));
    return report;
  }

  /** The task fails before its first write, with all such mistakes at once. */
  refuse(path: string, text: string): void {
    this.add({ level: "mistake", path, text });
  }

  warn(path: string, text: string, about?: Address[]): void {
    this.add({ level: "warning", path, text, ...(about && { about }) });
  }

  /** Tells what the planned changes do to access or data. */
  mark(risks: readonly Risk[]): void {
    for (const risk of risks) this.task.risks.push(risk);
  }

  add(problem: Problem): void {
    if (problem.level === "mistake") this.mistakes.all.push(this.locate(problem));
    else this.task.warnings.push(this.locateWarning(this.locate(problem)));
  }

  /** Something that the task refers to is not there: a mistake, but in check mode an earlier task may create it. */
  missing(path: string, problem: string | undefined, remedy = "creates it"): void {
    if (problem === undefined) return;
    const isRow = this.ofTask !== this;
    if (!this.expectsEarlierTasks) this.refuse(path, problem);
    // One warning is enough for a thousand rows that lack the same group.
    else if (!isRow || !this.missedInRows.has(problem))
      this.warn(path, `${problem} A real run fails unless an earlier task ${remedy}.`);
    if (isRow) this.missedInRows.add(problem);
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
}
