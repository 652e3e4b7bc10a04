import { isUtf8 } from "node:buffer";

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

/** Bytes 0x80 to 0x9f, in which Windows-1252 differs from Latin-1. Some releases of Node decode it as Latin-1. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
/** What other code pages look like in Windows-1252: a symbol or stray capital in a word, or a run of accented letters. */
const GARBLED =
  /[A-Za-z](?![\p{ASCII}\p{Ll}\s‘’´–—·]).\p{Ll}|[a-z][À-ÖØ-ÞŠŒŽŸ‚ƒ„†‡ˆ‰³¹]|[£¥¦¯³¹ƒ†‡ˆ‰][a-z]{2}|[À-ÿ]{5}/u;

export interface Text {
  /** Its lines end in a line feed. */
  text: string;
  /** The first line that is not UTF-8, and does not look like Windows-1252 either. */
  doubtfulLine?: number;
}

export function decode(bytes: Buffer): Text {
  const start = bytes.toString("latin1", 0, 200);
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw new Unreadable(other[1]);
  const { text, doubtfulLine } = decodeUtf16(bytes, start) ?? decodeByLine(bytes);
  if (text.includes("\0")) throw new Unreadable(`this is no text in UTF-8, UTF-16 or Windows-1252. ${SAVE_AS_CSV}`);
  // Joined files have a byte order mark each, and DOS ends a file with Ctrl-Z.
  return { text: text.replace(/\r*\n|\r/g, "\n").replace(/^\ufeff+|\cZ$/gm, ""), doubtfulLine };
}

/** Without a byte order mark, the zero bytes of ASCII letters tell the order. */
function decodeUtf16(bytes: Buffer, start: string): Text | undefined {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  if (/^(\xff\xfe|([^\0]\0){2})/.test(start)) return { text: whole.toString("utf16le") };
  if (/^(\xfe\xff|(\0[^\0]){2})/.test(start)) return { text: Buffer.from(whole).swap16().toString("utf16le") };
  return undefined;
}

/** Line by line, since rows may have been appended in another encoding. */
function decodeByLine(bytes: Buffer): Text {
  if (isUtf8(bytes)) return { text: bytes.toString() };
  let doubtfulLine: number | undefined;
  const lines = bytes.toString("latin1").split(/\r*\n|\r/);
  const decoded = lines.map((latin1, index) => {
    const raw = Buffer.from(latin1, "latin1");
    if (isUtf8(raw)) return raw.toString();
    const line = latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
    if (GARBLED.test(line)) doubtfulLine ??= index + 1;
    return line;
  });
  return { text: decoded.join("\n"), doubtfulLine };
}
