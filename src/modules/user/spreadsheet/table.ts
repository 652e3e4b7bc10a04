// Finds the delimiter and the header, and splits the text into cells.
import { CsvError, parse } from "csv-parse/sync";
import { type Column, namesUser } from "./columns.js";
import { Unreadable } from "./text.js";

const DELIMITERS = [",", ";", "\t", "|"];
const DELIMITER_LINE = /^"?sep=(.)"?[,;\t ]*$/im;
const MOST_ROWS_ABOVE_HEADER = 100;

export interface Line {
  /** Where it starts in the file, from 1. A quoted cell may go on over further lines. */
  number: number;
  cells: string[];
}

export interface Table {
  header: Line;
  rows: Line[];
}

export function readTable(text: string, columnOf: (header: string) => Column | undefined): Table {
  if (text.trim() === "") throw new Unreadable("the file is empty.");
  const declared = DELIMITER_LINE.exec(text)?.[1];
  const candidates = (declared ? [declared] : DELIMITERS).flatMap((delimiter) => {
    const lines = split(text, delimiter, MOST_ROWS_ABOVE_HEADER).lines.map((line) => ({
      ...line,
      delimiter,
      known: line.cells.flatMap((cell) => columnOf(cell) ?? []),
    }));
    // A title may happen to be one column's name, such as "Email".
    const named = lines.filter(({ known }) => known.some(namesUser));
    return named.find(({ known }) => known.length > 1) ?? named[0] ?? lines.find(({ known }) => known.length > 2) ?? [];
  });
  const [header] = candidates.sort((a, b) => b.known.length - a.known.length || b.cells.length - a.cells.length);
  if (!header) {
    const advice = "Start the table with a line such as 'username,email', or name its column in users_columns.";
    throw new Unreadable(`no line is a header with a column for the username. ${advice}`);
  }

  const { lines, brokenLine } = split(text, header.delimiter);
  if (brokenLine !== undefined) {
    const problem = 'a cell starts with a quote, but does not end with one. Within a quoted cell, write each " as "".';
    throw new Unreadable(problem, brokenLine);
  }
  return { header, rows: lines.filter((line) => line.number > header.number && holdsUser(line, header)) };
}

/** Not if it is blank, a comment, or the header once more. */
function holdsUser({ cells }: Line, header: Line): boolean {
  const filled = cells.filter((cell) => cell.trim() !== "");
  const isShort = filled.length === 1 || cells.length < header.cells.length;
  const isComment = isShort && /^(#+( |$)|```)/.test(cells[0] ?? "");
  const isHeader = filled.length > 1 && cells.join("\n") === header.cells.join("\n");
  return filled.length > 0 && !isComment && !isHeader;
}

/** The lines up to the first one with broken quotes. */
function split(text: string, delimiter: string, to?: number): { lines: Line[]; brokenLine?: number } {
  const lines: Line[] = [];
  let number = 1;
  const keep = (cells: string[]): string[] => {
    lines.push({ number, cells });
    number += cells.join("").split("\n").length;
    return cells;
  };
  try {
    const leniency = { relax_column_count: true, relax_quotes: true, trim: true };
    parse(text, { delimiter, record_delimiter: "\n", ...leniency, to, on_record: keep });
    return { lines };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { lines, brokenLine: number };
  }
}
