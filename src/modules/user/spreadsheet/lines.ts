// Splits text into cells.
import { CsvError, parse } from "csv-parse/sync";

export interface Line {
  /** Where it starts in the file, from 1. A quoted cell may go on over further lines. */
  number: number;
  cells: string[];
}

/** The lines from number `from` on, up to the first one with broken quotes. */
export function split(texts: string[], delimiter: string, from: number): { lines: Line[]; brokenLine?: number } {
  const lines: Line[] = [];
  let number = from;
  const keep = (cells: string[]): string[] => {
    lines.push({ number, cells });
    number += cells.join("").split("\n").length;
    return cells;
  };
  try {
    const leniency = { relax_column_count: true, relax_quotes: true, trim: true };
    parse(texts.slice(from - 1).join("\n"), { delimiter, record_delimiter: "\n", ...leniency, on_record: keep });
    return { lines };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { lines, brokenLine: number };
  }
}

/** All lines but those with broken quotes, such as a title that only starts with one. */
export function soundLines(texts: string[], delimiter: string, from = 1): Line[] {
  const { lines, brokenLine } = split(texts, delimiter, from);
  return brokenLine === undefined ? lines : [...lines, ...soundLines(texts, delimiter, brokenLine + 1)];
}

export function filledCells({ cells }: Line): string[] {
  return cells.filter((cell) => cell.trim() !== "");
}
