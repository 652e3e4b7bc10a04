// The rest of the module knows only `users[3].email`. This names the line or the default instead, and says a repeat once.

import { BESIDE_USERS } from "../../../kinds/user/desired.js";
import { describeProblem, enclosingPaths, type Problem } from "../../../lib/task/problems.js";
import { groupBy } from "../../../lib/util/collections.js";
import type { Finding, Row } from "./model.js";

const BESIDE_FILE = "cannot stand beside users_file. Give it in a column, or in users_defaults.";
const PATH_IN_ROW = /^users\[(\d+)\]\.?(.*)$/s;
/** A written list keeps a message for each row while they are few, since each has the path to look for. */
const MOST_REPEATS_IN_LIST = 10;

interface Message {
  alone: string;
  /** The row's line in the file, or else its index. */
  number?: number;
  /** What it says for several rows, such as `2-9, 12`. */
  together(numbers: string): string;
  mostRepeats?: number;
}

export class Messages {
  constructor(
    private readonly rows: Row[],
    /** As the task names it. None for `users`. */
    private readonly file?: string,
  ) {}

  ofSheet(findings: Finding[]): string[] {
    return fold(findings.map((finding) => this.inFile(finding)));
  }

  describe(problems: Problem[]): string[] {
    const placed = problems.map((problem) => this.place(problem));
    // What the schema says of a default, it says again of each row that inherits it.
    const said = new Set(placed.map(({ alone }) => alone));
    return fold(placed.filter(({ ofDefault = "" }) => !said.has(ofDefault)));
  }

  /** For what the server said about the row at `index`. */
  withLine(index: number, problem: string): string {
    return this.file === undefined ? problem : this.inFile({ line: this.rows[index]?.line, problem }).alone;
  }

  private place(given: Problem): Message & { ofDefault?: string } {
    const [, index, path = ""] = PATH_IN_ROW.exec(given.path) ?? [];
    const [subject, problem] = [given.subject ? `${given.subject}: ` : "", given.text];
    const row = this.rows[Number(index)];
    if (!row) {
      const isBesideFile = this.file !== undefined && problem === BESIDE_USERS;
      return plain(describeProblem({ ...given, text: isBesideFile ? BESIDE_FILE : problem }));
    }
    const start = enclosingPaths(path).find((one) => row.inherited?.has(one));
    const inDefaults = start && `users_defaults.${row.inherited?.get(start)}${path.slice(start.length)}`;
    const ofDefault = inDefaults && `${inDefaults}: ${problem}`;
    if (this.file !== undefined) {
      const [column] = enclosingPaths(path).flatMap((one) => (inDefaults ? [] : (row.columns?.get(one) ?? [])));
      const option = column === undefined && path !== "" ? `${inDefaults ?? path}: ` : "";
      const withLines = problem.replace(/\busers\[(\d+)\]/g, (_, other) => `line ${this.rows[other]?.line}`);
      return { ...this.inFile({ line: row.line, column, problem: withLines }, option, subject), ofDefault };
    }
    const head = (indexes = ""): string => `users[${indexes}]${inDefaults ? `: ${inDefaults}` : path && `.${path}`}: `;
    return {
      alone: head(index) + subject + problem,
      number: Number(index),
      together: (indexes) => head(indexes) + problem,
      mostRepeats: inDefaults ? 1 : MOST_REPEATS_IN_LIST,
      ofDefault,
    };
  }

  private inFile({ line, column, problem }: Finding, option = "", subject = ""): Message {
    if (line === undefined) return plain(`${this.file}: ${problem}`);
    const head = (lines: string): string => `${this.file}, ${lines}${column ? `, column '${column}'` : ""}: ${option}`;
    return {
      alone: head(`line ${line}`) + subject + problem,
      number: line,
      together: (lines) => head(`lines ${lines}`) + problem,
    };
  }
}

function plain(text: string): Message {
  return { alone: text, together: () => text };
}

function fold(messages: Message[]): string[] {
  const kinds = groupBy(messages, ({ together }) => together(""));
  const numbersOf = new Map(
    [...kinds].map(([kind, same]) => [kind, [...new Set(same.flatMap(({ number }) => number ?? []))]]),
  );
  const texts = messages.flatMap((message) => {
    const kind = message.together("");
    const numbers = numbersOf.get(kind) ?? [];
    if (numbers.length <= (message.mostRepeats ?? 1)) return message.alone;
    return kinds.get(kind)?.[0] === message ? message.together(ranges(numbers)) : [];
  });
  return [...new Set(texts)];
}

/** 2, 3, 4 and 7 give `2-4, 7`. */
function ranges(numbers: number[]): string {
  const sorted = numbers.toSorted((one, other) => one - other);
  const firsts = sorted.filter((number, index) => sorted[index - 1] !== number - 1);
  const lasts = sorted.filter((number, index) => sorted[index + 1] !== number + 1);
  return firsts.map((first, index) => (first === lasts[index] ? first : `${first}-${lasts[index]}`)).join(", ");
}
