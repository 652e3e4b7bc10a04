const MASK = "********";
const WITHHELD = "(not shown, since it may repeat a secret)";
/** A shorter secret counts only as a whole word: its letters are in almost any text. */
const SHORTEST_WITHIN_WORDS = 4;
/** Anything but letters and digits, and the escapes `%3D` and `\n`. */
const BETWEEN_WORDS = /%[\da-f]{2}|\\[nrt]|[^\p{L}\d]/iu;

/**
 * Masks `secrets` in text from a server. If one of them is a plain word or number, none of the text is shown:
 * `Invalid ********` would tell every reader that the password is `password`.
 */
export function scrub(text: string, secrets: Iterable<string>): string {
  const words = new Set(text.split(BETWEEN_WORDS));
  const isMasked = new Array<boolean>(text.length).fill(false);
  for (const secret of new Set([...secrets].flatMap(encodings))) {
    if (!/^(\p{L}+|\d+)$/u.test(secret)) {
      for (let start = text.indexOf(secret); start >= 0; start = text.indexOf(secret, start + 1))
        isMasked.fill(true, start, start + secret.length);
    } else if (secret.length < SHORTEST_WITHIN_WORDS ? words.has(secret) : text.includes(secret)) {
      return WITHHELD;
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
