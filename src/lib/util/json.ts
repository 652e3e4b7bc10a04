import { type JSONPath, type JSONVisitor, printParseErrorCode, visit } from "jsonc-parser";

const MAX_NESTING = 100;

/** Its message completes "The arguments are …" and never quotes a value, which may be a secret. */
export class BadJson extends Error {
  constructor(
    problem: string,
    /** The index of the faulty character, where there is one. */
    readonly offset?: number,
    /** The path of a key that the text gives twice. */
    readonly repeatedKey?: string,
  ) {
    super(offset === undefined ? problem : `${problem} (at character ${offset + 1})`);
  }
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `JSON.parse` for text that people wrote: bounded in depth, without `__proto__` keys, and with no key twice. */
export function parseJson(given: string): unknown {
  const text = given.replace(/^\uFEFF/, "");
  const writtenKeys = countWrittenKeys(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    refuseFirstFault(text);
  }
  // Of a key that is given twice, JSON.parse keeps only the last.
  if (countParsedKeys(value) !== writtenKeys) refuseFirstFault(text);
  return value;
}

/** The list or map that JSON text stands for. Anything else comes back as it is. */
export function parsedIfJson(value: unknown): unknown {
  try {
    return typeof value === "string" && /^\s*[[{]/.test(value) ? parseJson(value) : value;
  } catch (error) {
    if (error instanceof BadJson) return value;
    throw error;
  }
}

/** Also refuses deep nesting, which would exhaust the stack later. */
function countWrittenKeys(text: string): number {
  let keys = 0;
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (inString) {
      if (character === "\\") index++;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === ":") keys++;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_NESTING) {
      throw new BadJson(`nested more than ${MAX_NESTING} lists and maps deep`);
    }
  }
  return keys;
}

/** Also refuses the key `__proto__`. */
function countParsedKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  if (Object.hasOwn(value, "__proto__")) throw new BadJson("using the key '__proto__', which is not allowed");
  const children = Object.values(value);
  let keys = Array.isArray(value) ? 0 : children.length;
  for (const child of children) keys += countParsedKeys(child);
  return keys;
}

/** This parser knows the place of a fault, but is too slow for sound text. */
function refuseFirstFault(text: string): never {
  const openMaps: Set<string>[] = [];
  const onObjectProperty: JSONVisitor["onObjectProperty"] = (key, offset, _length, _line, _column, pathOfMap): void => {
    if (openMaps.at(-1)?.has(key)) {
      const path = keyPath([...pathOfMap(), key]);
      throw new BadJson(`ambiguous: the key '${path}' is given twice`, offset, path);
    }
    openMaps.at(-1)?.add(key);
  };
  const onError = (code: number, offset: number): never => {
    // A missing comma is noticed only at the next value, which may be lines further on.
    const lacksComma = printParseErrorCode(code) === "CommaExpected";
    throw new BadJson("not valid JSON", lacksComma ? text.slice(0, offset).trimEnd().length : offset);
  };
  visit(
    text,
    {
      onObjectBegin: () => void openMaps.push(new Set()),
      onObjectEnd: () => openMaps.pop(),
      onObjectProperty,
      onError,
    },
    { disallowComments: true },
  );
  throw new BadJson("not valid JSON");
}

/** Leaves out what follows a name within a key, as in `secret:VALUE`. */
function keyPath(steps: JSONPath): string {
  const parts = steps.map((step) => (typeof step === "number" ? `[${step}]` : `.${step.replace(/[\s:=].*/s, "…")}`));
  return parts.join("").replace(/^\./, "");
}
