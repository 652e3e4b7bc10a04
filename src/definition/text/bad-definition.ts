/** Its message never quotes a value of the definition, which may be a secret. */
export class BadDefinition extends Error {}

const GENERAL_HINT = "Check its quotes, commas, brackets, comments and indentation.";

/** `offset` is the index of the faulty character. */
export function syntaxError(text: string, offset: number, hint: string = GENERAL_HINT): BadDefinition {
  const lines = text.slice(0, offset).split("\n");
  const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  return new BadDefinition(`this text is not valid JSON or YAML (${place}). ${hint}`);
}
