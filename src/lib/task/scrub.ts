import { ORDINARY_WORDS } from "./ordinary-words.js";

const MASK = "********";
/** A word, also within a camelCase name, or a number. */
const WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
/** A secret this short turns up within names by chance, as `pass` does in `bypassed`. */
const LONGEST_CHANCE_MATCH = 4;
/** How far around a word to look for a label or quotes. */
const CONTEXT_LENGTH = 40;

/** Ends in a label whose value is no secret, such as `grant_type=` or `realm '`. */
const PUBLIC_LABEL =
  /(\b|_)(type|(user)?name|id|field|error|realm|user|client|role)(=|: |["']\s*:\s*["']|:? ["'])\s*$/i;
/** Ends in a label whose value is a secret, such as `password: ` or `Bearer `. */
const SECRET_LABEL = /(password|passwd|secret|token|value|credentials?|bearer)(\s*:\s*|\s+((is|was)\s+)?)$/i;
/** How a sentence goes on after such a label when no value follows, as in `Invalid password: must contain`. */
const SENTENCE_AFTER_LABEL =
  /^((must|can|cannot|does|fails|is|was|has|not|and|or|for|in|of|to) \w|m..imum length|new password|password is not|polic(y|ies)|history|required|expired)/i;

/**
 * Masks `secrets` in text from a server. Where a secret is an ordinary word of the server's own sentence, it stays:
 * `Invalid ********` would tell every reader that the password is `password`.
 */
export function scrub(text: string, secrets: Iterable<string>): string {
  const readable = withoutEscapes(text);
  const isMasked = new Array<boolean>(text.length).fill(false);
  for (const secret of new Set([...secrets].flatMap(encodings))) {
    for (let start = text.indexOf(secret); start >= 0; start = text.indexOf(secret, start + 1)) {
      const end = start + secret.length;
      if (!isServersOwnWord(readable, start, end)) isMasked.fill(true, start, end);
    }
  }
  return isMasked.map((masked, index) => (!masked ? text[index] : isMasked[index - 1] ? "" : MASK)).join("");
}

/** The forms in which a request carries a secret, and the form that is left once white space has been tidied. */
function encodings(secret: string): string[] {
  const inForm = new URLSearchParams({ "": secret }).toString().slice(1);
  const inJson = JSON.stringify(secret).slice(1, -1);
  const tidied = secret.replace(/\s+/g, " ").trim();
  return tidied === "" ? [] : [secret, inJson, inForm, inForm.replaceAll("+", "%20"), tidied];
}

/** Resolves `%3D`, `\"` and `\n`, so that their letters do not join the next word. Every other character keeps its index. */
function withoutEscapes(text: string): string {
  return text
    .replace(/%([2-7][\da-f]|0[9ad])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)).padEnd(3))
    .replace(/\\[nrt]/g, "  ")
    .replaceAll('\\"', '" ');
}

function isServersOwnWord(text: string, start: number, end: number): boolean {
  const found = text.slice(start, end);
  if (!/^([a-z]+|\d+)$/i.test(found)) return false;
  const [before, after] = [
    text.slice(Math.max(0, start - CONTEXT_LENGTH), start),
    text.slice(end, end + CONTEXT_LENGTH),
  ];
  const word = [...`${before}${found}${after}`.matchAll(WORD)].find(
    (match) => match.index <= before.length && match.index + match[0].length >= before.length + found.length,
  )?.[0];
  if (word === undefined) return false;
  const isPartOfName = /[a-z\d][-_./]?$/i.test(before) || /^[-_./]?[a-z\d]/i.test(after);
  const isCountOrStatus = /^\d{1,3}$/.test(found);
  const isChanceMatch = isPartOfName && found.length <= LONGEST_CHANCE_MATCH;
  const isOrdinary = ORDINARY_WORDS.has(word.toLowerCase()) || isCountOrStatus || isChanceMatch;
  return isOrdinary && (isPartOfName || !standsAsValue(before, found, after));
}

/** Whether `word` is set off as a repeated value is: after a label, in quotes, or alone. */
function standsAsValue(before: string, word: string, after: string): boolean {
  const isKey = /^\s*(=|"\s*:\s*["[{])/.test(after);
  if (isKey || PUBLIC_LABEL.test(before)) return false;
  if (SECRET_LABEL.test(before)) return !SENTENCE_AFTER_LABEL.test(word + after);
  const isEnclosed = /["'`([{<>]\s*$/.test(before) && /^\s*["'`)\]}<>]/.test(after);
  const isAssigned = /(=\s*|\S:)$/.test(before);
  const isAlone = /(^|:)\s*$/.test(before) && /^\s*($|[.,;)])/.test(after);
  return isEnclosed || isAssigned || isAlone;
}
