// `users_file` and `users_defaults` become ordinary rows of `users` here, before the rest of the module sees the task.

import { readFile } from "node:fs/promises";
import { Coercion, toBoolean } from "../../../lib/schema/coerce.js";
import type { Problem } from "../../../lib/task/problems.js";
import { pythonTextsAt } from "../../../lib/task/spelling.js";
import type { Task } from "../../../lib/task/task.js";
import { isMap, parsedIfJson } from "../../../lib/util/json.js";
import type { Module } from "../../common/define.js";
import { RowsRefused } from "../list-result.js";
import { schema } from "../options.js";
import { withDefaults } from "./defaults.js";
import { Messages } from "./messages.js";
import type { Finding, Row } from "./model.js";
import type { Sheet } from "./sheet.js";

type Options = Record<string, unknown>;

const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

export function withSpreadsheets(module: Module): Module {
  return async (given, validate, task, { files } = {}) => {
    if (!isMap(given)) return module(given, validate, task);
    const file = isGiven(given.users_file) ? String(given.users_file) : undefined;
    const sheet = file ? await sheetOf(file, files?.users_file, coerced(given, "users_columns", task)) : undefined;
    const listed = parsedIfJson(given.users);
    const isList = isMap(listed) || Array.isArray(listed);
    const written = isList ? [listed].flat().map((options) => ({ options })) : [];
    const defaults = coerced(given, "users_defaults", task);
    const fills = file !== undefined || (isList && isGiven(given.users_defaults));
    const rows = (sheet?.rows ?? written).map((row) => (fills ? withDefaults(row, defaults, given.state) : row));

    const messages = new Messages(rows, file);
    const warnings = sheet ? [...sheet.warnings, ...temporaryFlagsWithoutPassword(sheet.rows, rows)] : [];
    task.describe = (problems) => messages.describe(problems);
    for (const text of messages.ofSheet(warnings)) task.warnings.push({ level: "warning", path: "", text });
    const mistakes = [...conflictsIn(given), ...messages.ofSheet(sheet?.mistakes ?? [])].map(
      (text): Problem => ({ level: "mistake", path: "", text }),
    );
    try {
      const expanded = fills ? { ...given, users: rows.map(({ options }) => options) } : given;
      return await module(expanded, validate, task, { mistakes });
    } catch (error) {
      if (!(error instanceof RowsRefused)) throw error;
      for (const [index, user] of error.users.entries()) user.msg &&= messages.withLine(index, user.msg);
      throw new RowsRefused(error.summary, error.users);
    }
  };
}

/** The cells that ask for a change of password, in rows that set none even with their defaults. */
function temporaryFlagsWithoutPassword(read: Row[], filled: Row[]): Finding[] {
  const credentialsOf = (row?: Row): Options[] =>
    isMap(row?.options) ? [row.options.credentials].flat().filter(isMap) : [];
  const problem =
    "has no effect, since the row gives no password. To make someone change theirs, give the required action UPDATE_PASSWORD.";
  return read.flatMap((row, index) =>
    toBoolean(credentialsOf(row)[0]?.temporary) === true && credentialsOf(filled[index]).length === 0
      ? { line: row.line, column: row.columns?.get("credentials[0].temporary"), problem }
      : [],
  );
}

function conflictsIn({ users, users_file, users_defaults, users_columns }: Options): string[] {
  const conflicts = [
    isGiven(users) && isGiven(users_file) && "users_file: give it or users, not both.",
    isGiven(users_defaults) && !isGiven(users ?? users_file) && "users_defaults: needs users or users_file.",
    isGiven(users_columns) && !isGiven(users_file) && "users_columns: needs users_file.",
  ];
  return conflicts.flatMap((conflict) => conflict || []);
}

/** The option's mistakes are left for the check of the whole task. */
function coerced(given: Options, name: "users_defaults" | "users_columns", task: Task): Options {
  const place = { path: name, pythonTexts: pythonTextsAt(task.pythonTexts, name) };
  const value = new Coercion(schema).apply(given[name], schema.properties[name], place);
  return isMap(value) ? value : {};
}

/** The launcher sends the `content`. An executable that runs by itself reads the path. */
async function sheetOf(path: string, content: string | undefined, meanings: Options): Promise<Sheet> {
  let bytes: Buffer;
  try {
    bytes = content === undefined ? await readFile(path) : Buffer.from(content, "base64");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const problem = code === "ENOENT" ? "there is no such file." : `cannot be read (${code}).`;
    return { rows: [], mistakes: [{ problem }], warnings: [] };
  }
  // Only a task with a file pays for loading the parser.
  const { readSheet } = await import("./sheet.js");
  return readSheet(bytes, meanings);
}
