import { analyse } from "chardet";
import iconv from "iconv-lite";

/** The file cannot be read at all. The message never quotes it, since it may hold passwords. */
export class Unreadable extends Error {
  constructor(
    problem: string,
    readonly line?: number,
  ) {
    super(problem);
  }
}

const SAVE_AS_CSV = "Open it in the spreadsheet program, and save as CSV.";

/** By their first bytes. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^PK\cC\cD/, `this is a workbook, such as an .xlsx or .ods, and no CSV file. ${SAVE_AS_CSV}`],
  [/^\xd0\xcf\cQ\xe0/, `this is a workbook, such as an .xls, and no CSV file. ${SAVE_AS_CSV}`],
  [/^\$ANSIBLE_VAULT;/, "only Ansible can read a vault. Run the task there, or decrypt the file."],
];

/** chardet gives UTF-8 this confidence in a file without one whole UTF-8 letter. */
const NO_EVIDENCE = 10;

export interface Text {
  /** Its lines end in a line feed. */
  text: string;
  isUnicode: boolean;
}

export function decode(bytes: Buffer): Text {
  const other = OTHER_FORMATS.find(([signature]) => signature.test(bytes.toString("latin1", 0, 20)));
  if (other) throw new Unreadable(other[1]);
  // Code pages are ranked by a language's usual words, which a list of names lacks: the best match is often wrong.
  const unicode = analyse(bytes).find(({ name, confidence }) => name.startsWith("UTF-") && confidence > NO_EVIDENCE);
  const text = iconv.decode(bytes, unicode?.name ?? (bytes.includes(0) ? "utf-16" : "windows-1252"));
  if (text.includes("\0")) throw new Unreadable(`this is no text in UTF-8, UTF-16 or Windows-1252. ${SAVE_AS_CSV}`);
  // Joined files have a byte order mark each, and DOS ends a file with Ctrl-Z.
  return { text: text.replace(/\r*\n|\r/g, "\n").replace(/^\ufeff+|\cZ$/gm, ""), isUnicode: unicode !== undefined };
}
