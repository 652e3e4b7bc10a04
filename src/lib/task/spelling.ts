export type Spelling = "python" | "json" | "parsed";

/**
 * The text that a Python module would get for each float, timestamp and very long integer of a task, which JSON cannot
 * carry to JavaScript. The launcher nests them like the options, by key and index.
 */
export type PythonTexts = string | { readonly [keyOrIndex: string]: PythonTexts };

export function pythonTextsAt(texts: PythonTexts | undefined, key: string | number): PythonTexts | undefined {
  return typeof texts === "object" && texts !== null && Object.hasOwn(texts, key) ? texts[key] : undefined;
}

/** A value as the text of an option. `Schema` explains the spellings. */
export function spell(value: string | number | boolean, spelling: Spelling, pythonText?: PythonTexts): string {
  if (typeof value === "boolean" && spelling === "python") return value ? "True" : "False";
  return typeof pythonText === "string" && spelling !== "parsed" ? pythonText : String(value);
}
