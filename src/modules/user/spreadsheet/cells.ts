import { parsedIfJson } from "../../../lib/util/json.js";
import type { Column } from "./columns.js";

/** Beside Ansible's own: what spreadsheets write for TRUE and FALSE in other languages, and what people type. */
const TRUE_WORDS = /^(wahr|vrai|verdadero|verdadeiro|vero|waar|ja|oui|s[ií]|sim|active|enabled|1[.,]0+)$/i;
const FALSE_WORDS = /^(falsch|faux|falso|onwaar|nein|nee|non|não|inactive|disabled|0[.,]0+)$/i;

const FORMULA_ERROR = "holds a formula's error, and no value.";
/** Values that the spreadsheet program has already destroyed. */
const DAMAGE: [RegExp, string][] = [
  [/^\d([.,]\d+)?E\+\d\d$/, "the spreadsheet has rounded this number. Format the column as text, and enter it again."],
  [/^#(N\/[ABD]|NV|¿?(NAME|NAAM|NOM|NOME|NOMBRE)\?)$/, FORMULA_ERROR],
  [/^#¡?(REF|RIF|BEZUG|VERW|VALUE|VALEUR|VALORE?|WERT|WAARDE|(DIV|DEEL)\/0)!$/, FORMULA_ERROR],
  [/^#¡?(NULL?O?|LEEG|N[UÚ]M|NOMBRE|ZAHL|GETAL|SPILL)!$/, FORMULA_ERROR],
  [/^#{4,}$/, "the spreadsheet has saved # signs for this value. Format the column as text, and enter it again."],
  [/\ufffd/, "has a character that cannot be read. Save the file as CSV UTF-8."],
  [/Ã[¡-¿Ÿ–œ‰]|â€/, "has UTF-8 letters that were read as Windows-1252. Correct them, and save the file as CSV UTF-8."],
];

/** Unlike any name: a symbol or an accented capital within a word, or a run of accented letters. */
export const ODD_LETTERS =
  /[A-Za-z](?![\p{ASCII}\p{Ll}\s‘’´–—·]).\p{Ll}|[a-z][À-ÖØ-ÞŠŒŽŸ‚ƒ„†‡ˆ‰³¹]|[£¥¦¯³¹ƒ†‡ˆ‰][a-z]{2}|[À-ÿ]{5}|[Â-ÅÐÑ][\u00a0-¿‚„†™ŒŽ]/u;

/** `="007"` and `'007` are how spreadsheets are told that something is text. A password keeps every character. */
export function cellText(cell: string, { kind }: Column): string {
  const text = /^="(.*)"$/.exec(cell)?.[1] ?? cell;
  if (kind === "password") return text.trim() === "" ? "" : text;
  return text
    .replaceAll("\u200b", "")
    .trim()
    .replace(/^'(?=\+?\d[^']*$)/, "")
    .normalize();
}

export function whyDamaged(text: string, { name, kind }: Column): string | undefined {
  if (text.includes("\n") && kind !== "list" && name !== "attributes")
    return "has a line break. Remove it, or look for a stray quote.";
  return DAMAGE.find(([pattern]) => pattern.test(text))?.[1];
}

/** Any other text is left for the schema to judge. */
export function asFlag(text: string): boolean | string {
  return TRUE_WORDS.test(text) || (!FALSE_WORDS.test(text) && text);
}

/** JSON can give a name that has a separator in it. */
export function asItems(text: string): unknown[] {
  const data = parsedIfJson(text);
  if (typeof data !== "string") return [data].flat();
  return text.split(/[,;|\n]/).flatMap((item) => item.trim() || []);
}
