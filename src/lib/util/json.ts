export const MAX_NESTING = 100;

/** Its message completes "The arguments are …" and never quotes the text, which may hold secrets. */
export class BadJson extends Error {}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `JSON.parse` for text that people wrote: bounded in depth, and without `__proto__` keys. */
export function parseJson(text: string): unknown {
  refuseDeepNesting(text);
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    const position = /at position (\d+)/.exec(String(error))?.[1];
    throw new BadJson(`not valid JSON${position === undefined ? "" : ` (at character ${Number(position) + 1})`}`);
  }
  refusePrototypeKeys(value);
  return value;
}

function refuseDeepNesting(text: string): void {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (inString) {
      if (character === "\\") index++;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_NESTING) {
      throw new BadJson(`nested more than ${MAX_NESTING} lists and maps deep`);
    }
  }
}

function refusePrototypeKeys(value: unknown): void {
  if (typeof value !== "object" || value === null) return;
  if (Object.hasOwn(value, "__proto__")) throw new BadJson("using the key '__proto__', which is not allowed");
  for (const child of Object.values(value)) refusePrototypeKeys(child);
}
