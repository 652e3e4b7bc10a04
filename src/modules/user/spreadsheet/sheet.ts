// Turns a CSV file into rows of `users`.
import { cellText, ODD_LETTERS, whyDamaged } from "./cells.js";
import { type Column, columnFor, namesUser, nearestColumn, normalHeader } from "./columns.js";
import type { Line } from "./lines.js";
import type { Finding, Row } from "./model.js";
import { RowBuilder } from "./row.js";
import { type ColumnOf, readTable, swallowsRows, type Table } from "./table.js";
import { decode, Unreadable } from "./text.js";

export interface Sheet {
  rows: Row[];
  mistakes: Finding[];
  warnings: Finding[];
}

type HeadedColumn = Column & { header: string; index: number };

/** `meanings` is the option `users_columns`. */
export function readSheet(bytes: Buffer, meanings: Record<string, unknown> = {}): Sheet {
  const sheet: Sheet = { rows: [], mistakes: [], warnings: [] };
  try {
    const { text, isUnicode } = decode(bytes);
    const table = readTable(text, columnsBy(meanings));
    const oddLine = isUnicode ? 0 : text.split("\n").findIndex((line) => ODD_LETTERS.test(line)) + 1;
    if (oddLine) {
      const problem =
        "read as Windows-1252, which gives odd letters here. If they are wrong, save the file as CSV UTF-8.";
      sheet.warnings.push({ line: oddLine, problem });
    }
    const headers = table.header.cells;
    for (const key of Object.keys(meanings).filter((one) => !headers.some((cell) => looseKey(cell) === looseKey(one))))
      sheet.warnings.push({ problem: `users_columns names '${key}', but the file has no such column.` });
    const columns = readHeader(table, columnsBy(meanings, headers), sheet);
    sheet.rows = table.rows.flatMap((line) => {
      if (swallowsRows(line, table.header)) {
        const problem = "a quoted cell goes on over lines that look like rows. If they are, remove the stray quote.";
        sheet.warnings.push({ line: line.number, problem });
      }
      if (line.cells.slice(table.header.cells.length).every((cell) => cell === ""))
        return readRow(line, columns, sheet);
      const problem = "has more cells than the header. Put quotes around a cell that has the delimiter in it.";
      sheet.mistakes.push({ line: line.number, problem });
      return [];
    });
    // Every row would only repeat that it lacks what the unknown column was meant to give.
    if (!columns.some(namesUser)) sheet.rows = [];
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    sheet.mistakes.push({ line: error.line, problem: error.message });
  }
  return sheet;
}

const looseKey = (header: string): string => normalHeader(header) || header.trim();

/** A key of `meanings` that is one of the `headers` as written means only that one: `Phone #` is then not `Phone`. */
function columnsBy(meanings: Record<string, unknown>, headers: string[] = []): ColumnOf {
  const exactKey = (header: string): string => header.replace(/\s+/g, " ").trim().toLowerCase();
  const entries = Object.entries(meanings);
  const exact = new Map(entries.map(([key, meaning]) => [exactKey(key), meaning]));
  const inexact = entries.filter(([key]) => !headers.map(exactKey).includes(exactKey(key)));
  const loose = new Map(inexact.map(([key, meaning]) => [looseKey(key), meaning]));
  return (header) => columnFor(String(exact.get(exactKey(header)) ?? loose.get(looseKey(header)) ?? header));
}

function readHeader(
  { header: { number: line, cells, isDoubtful }, rows }: Table,
  columnOf: ColumnOf,
  { mistakes, warnings }: Sheet,
): HeadedColumn[] {
  const columns = cells.flatMap((cell, index) => {
    const header = cell.replace(/\s+/g, " ").trim();
    const column = columnOf(cell);
    if (column) return column.name === "ignore" ? [] : { ...column, header, index };
    if (normalHeader(header) !== "" && isDoubtful) {
      const advice = "If this line is not the header, add one, or name the real one's columns in users_columns.";
      mistakes.push({ line, problem: `column ${index + 1} is unknown. ${nearestColumn(header).trim() || advice}` });
    } else if (normalHeader(header) !== "") {
      const advice = " For an attribute, call it 'attributes.NAME'. users_columns can rename or ignore it.";
      mistakes.push({ line, column: header, problem: `unknown column.${nearestColumn(header) || advice}` });
    } else if (rows.some((row) => row.cells[index])) {
      warnings.push({ line, problem: `column ${index + 1} has no name, and is ignored.` });
    }
    return [];
  });
  if (!columns.some(namesUser)) mistakes.push({ line, problem: "the header has no column for the username." });
  return columns;
}

function readRow({ number: line, cells }: Line, columns: HeadedColumn[], { mistakes }: Sheet): Row {
  const row = new RowBuilder();
  for (const column of columns) {
    const text = cellText(cells[column.index] ?? "", column);
    if (text === "") continue;
    for (const problem of [whyDamaged(text, column), row.add(column, column.header, text)])
      if (problem) mistakes.push({ line, column: column.header, problem });
  }
  return { line, options: row.options, columns: row.columns };
}
