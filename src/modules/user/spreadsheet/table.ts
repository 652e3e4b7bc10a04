// Finds the delimiter, the header, and the lines that hold users.
import { type Column, isOrdinaryValue, namesUser, normalHeader } from "./columns.js";
import { filledCells, type Line, soundLines, split } from "./lines.js";
import { Unreadable } from "./text.js";

const DELIMITERS = [",", ";", "\t", "|"];
const DELIMITER_LINE = /^"?sep=(.)"?[,;\t ]*$/im;
const MOST_LINES_ABOVE_HEADER = 100;

export type ColumnOf = (header: string) => Column | undefined;

export interface Header extends Line {
  delimiter: string;
  known: Column[];
  /** It may be a person's row, with a password in it, in a file whose real header is missing or unknown. */
  isDoubtful: boolean;
}

export interface Table {
  header: Header;
  rows: Line[];
}

export function readTable(text: string, columnOf: ColumnOf): Table {
  if (text.trim() === "") throw new Unreadable("the file is empty.");
  const texts = text.split("\n");
  const declared = DELIMITER_LINE.exec(text)?.[1];
  const [header] = (declared ? [declared] : DELIMITERS)
    .flatMap((delimiter) => findHeader(texts.slice(0, MOST_LINES_ABOVE_HEADER), delimiter, columnOf) ?? [])
    .sort((a, b) => b.known.length - a.known.length || b.cells.length - a.cells.length);
  if (!header) {
    const advice = "Start the table with a line such as 'username,email', or name its column in users_columns.";
    throw new Unreadable(`no line is a header with a column for the username. ${advice}`);
  }

  const { lines, brokenLine } = split(texts, header.delimiter, header.number);
  if (brokenLine !== undefined) {
    const problem = 'a cell starts with a quote, but does not end with one. Within a quoted cell, write each " as "".';
    throw new Unreadable(problem, brokenLine);
  }
  const rows = lines.slice(1).filter((line) => holdsData(line, header) && !repeatsHeader(line, header, columnOf));
  return { header, rows };
}

/** Whether a row goes on over further lines that would each be a whole row, as between two stray quotes. */
export function swallowsRows({ cells }: Line, header: Header): boolean {
  const texts = cells.join(header.delimiter).split("\n").filter(Boolean);
  const delimiters = texts.join("").split(header.delimiter).length - 1;
  return texts.length > 1 && header.cells.length > 1 && delimiters >= texts.length * (header.cells.length - 1);
}

function findHeader(texts: string[], delimiter: string, columnOf: ColumnOf): Header | undefined {
  const lines = soundLines(texts, delimiter).map((line) => ({
    ...line,
    delimiter,
    known: line.cells.flatMap((cell) => columnOf(cell) ?? []),
    width: filledCells(line).length,
  }));
  const named = lines.filter(({ known }) => known.some(namesUser));
  // A title may happen to be one column's name, such as "Email", and so may a row's cells, such as "User" and "Active".
  const several = named.find(({ known }) => known.length > 1);
  const best =
    several && several.known.length < several.width ? named.find((one) => one.width >= several.width) : several;
  const header = best ?? named[0] ?? lines.find(({ known }) => known.length > 2);
  if (!header) return undefined;
  const followsFullLine = lines.some(
    ({ number, width }) => number < header.number && width > 1 && width >= header.width,
  );
  const isDoubtful = followsFullLine || header.cells.every((cell) => !columnOf(cell) || isOrdinaryValue(cell));
  return { ...header, isDoubtful };
}

/** Not if it is blank, or a comment. */
function holdsData(line: Line, header: Line): boolean {
  const filled = filledCells(line);
  const isShort = filled.length === 1 || line.cells.length < header.cells.length;
  return filled.length > 0 && !(isShort && /^(#+( |$)|```)/.test(line.cells[0] ?? ""));
}

function repeatsHeader(line: Line, header: Line, columnOf: ColumnOf): boolean {
  const meaningOf = (cell = ""): string => columnOf(cell)?.name ?? normalHeader(cell);
  const [first = "", ...others] = filledCells(line);
  if (others.length === 0 && isOrdinaryValue(first)) return false;
  return header.cells.every((cell, index) => meaningOf(cell) === meaningOf(line.cells[index]));
}
