import { BadDefinition } from "./bad-definition.js";
import { parseLenientJson, startsLikeJson } from "./json.js";
import type { Parsed } from "./lines.js";

/** The documents of JSON or YAML text, without the empty ones. */
export async function parseText(given: string): Promise<Parsed[]> {
  const text = given.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  if (text.includes("\0")) throw new BadDefinition("the file seems to be in UTF-16. Save it as UTF-8.");
  if (startsLikeJson(text)) return [parseLenientJson(text)];
  // Loading the library takes as long as planning a small realm.
  return (await import("./yaml.js")).parseYaml(text).filter(({ value }) => value !== null);
}
