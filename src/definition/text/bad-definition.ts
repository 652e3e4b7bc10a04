/** Its message never quotes a value of the definition, which may be a secret. */
export class BadDefinition extends Error {}

const GENERAL_HINT = "Check its quotes, commas, brackets, comments and indentation.";
/** What gets into a file by pasting or merging, and is hard to tell from the place of the fault. */
const STRAY_TEXTS: [RegExp, string][] = [
  [/^```/m, "It has a line with ```, as Markdown puts around code."],
  [/^<{7} /m, "It has the markers of a merge conflict."],
  [/(^ *|[:-])\u00a0/m, "It has a no-break space where a space belongs, as text from a web page may."],
];

/** `offset` is the index of the faulty character. */
export function syntaxError(text: string, offset: number, hint: string = hintFor(text)): BadDefinition {
  const lines = text.slice(0, offset).split("\n");
  const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  return new BadDefinition(`this text is not valid JSON or YAML (${place}). ${hint}`);
}

function hintFor(text: string): string {
  return STRAY_TEXTS.find(([pattern]) => pattern.test(text))?.[1] ?? GENERAL_HINT;
}
