// What follows a backslash in java.util.regex.

/** Takes the longest well-formed escape; a malformed one leaves its backslash and first letter alone in a token. */
export const ESCAPE: RegExp = anyOf(
  "suy",
  /\\Q.*?(?:\\E|$)/,
  /\\k<[^>]*>|\\b\{g\}/,
  /\\[pPN]\{[^\\()[\]{}#]+\}|\\[pP][CLMNPSZ]/,
  /\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}/,
  /\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\x\{[\da-fA-F]+\}/,
  /\\0(?:[0-3][0-7]{2}|[0-7]{1,2})/,
  /\\c.|\\.?/,
);

/** The properties that every Java from 17 on knows. Java knows many more, and each release adds some. */
export const FAMILIAR_PROPERTY: RegExp = anyOf(
  "",
  /^(?:Is|gc=)?(?:C[cfnos]?|L[Clmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|S[ckmo]?|Z[lps]?)$/,
  /^(?:Is)?(?:ASCII|Alnum|Alpha|Blank|Cntrl|Digit|Graph|Lower|Print|Punct|Space|Upper|XDigit)$/,
  /^Is(?:Alphabetic|Control|Ideographic|Letter|Lowercase|Punctuation|Titlecase|Uppercase|White_?Space)$/,
  /^(?:Is|sc=|script=)(?:Arabic|Cyrillic|Devanagari|Greek|Han|Hangul|Hebrew|Hiragana|Katakana|Latin|Thai)$/,
  /^java(?:Alphabetic|Digit|Letter|LetterOrDigit|LowerCase|UpperCase|Whitespace)$/,
);

const CONTROL_CODES: Record<string, number> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** The code point of an escape that stands for one character. NaN for `\N{NAME}`, which only Java can look up. */
export function escapedCode(text: string): number | undefined {
  const [, letter = "", ...rest] = text;
  const argument = rest.join("");
  if (argument === "") return /[a-zA-Z\d]/.test(letter) ? CONTROL_CODES[letter] : letter.codePointAt(0);
  if (letter === "0") return Number.parseInt(argument, 8);
  if (letter === "x") return Number.parseInt(argument.replace("{", ""), 16);
  if (letter === "u") return (JSON.parse(`"${text}"`) as string).codePointAt(0);
  if (letter === "c") return (argument.codePointAt(0) ?? 0) ^ 64;
  return letter === "N" ? Number.NaN : undefined;
}

/** Java resolves `\Q…\E` before it reads anything else. Quoted letters stay bare, and so can be part of a name. */
export function withoutQuotes(pattern: string): string {
  return pattern.replace(
    /\\Q(.*?)(?:\\E|$)|\\./gs,
    (found: string, quoted?: string) =>
      quoted?.replace(/[^a-zA-Z\d\u0080-\uffff]/g, "\\$&").replace(/^\d/, "\\x3$&") ?? found,
  );
}

export function anyOf(flags: string, ...alternatives: RegExp[]): RegExp {
  return new RegExp(alternatives.map(({ source }) => source).join("|"), flags);
}
