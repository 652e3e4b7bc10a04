import { isMap } from "../../lib/util/json.js";
import { BadDefinition } from "./bad-definition.js";
import { parseLenientJson, startsLikeJson } from "./json.js";

/** `given` is a map, or JSON or YAML text. Of an export of several realms, `realm` chooses one. */
export async function parseDefinition(given: unknown, realm: unknown): Promise<Record<string, unknown>> {
  const parsed = typeof given === "string" ? await parseText(given) : given;
  if (isMap(parsed)) return parsed;
  if (typeof parsed === "string")
    throw new BadDefinition(
      "this text is no JSON or YAML map. Give the file's content, not its name: \"{{ lookup('ansible.builtin.file', NAME) }}\".",
    );
  if (!Array.isArray(parsed) || parsed.length === 0 || !parsed.every((one) => isMap(one) && one.realm))
    throw new BadDefinition("must be a map with the keys of a realm export, such as realm, clients and roles.");
  const chosen = parsed.length === 1 ? parsed[0] : parsed.find((one) => one.realm === realm);
  if (!chosen)
    throw new BadDefinition(`it holds the realms ${parsed.map((one) => one.realm).join(", ")}. Name one with realm.`);
  return chosen;
}

async function parseText(given: string): Promise<unknown> {
  const text = given.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  if (text.trim() === "") throw new BadDefinition("it is empty.");
  if (text.includes("\0")) throw new BadDefinition("the file seems to be in UTF-16. Save it as UTF-8.");
  if (startsLikeJson(text)) return parseLenientJson(text);
  // Loading the library takes as long as planning a small realm.
  return (await import("./yaml.js")).parseYaml(text);
}
