// Turns the files of `definition_files`, and the option `definition`, into fragments of a realm.
import type { Problem } from "../../lib/task/problems.js";
import { type FileList, type FoundFile, LIMITS } from "../../lib/util/file-lists.js";
import { isMap } from "../../lib/util/json.js";
import { unicodeText } from "../../lib/util/text.js";
import { ADOPTED_HEADER } from "../adopt/header.js";
import { BadDefinition } from "../text/bad-definition.js";
import { startsLikeJson } from "../text/json.js";
import type { Parsed } from "../text/lines.js";
import { parseText } from "../text/parse.js";
import { childOrigin, describeOrigin, type Fragment, type Origin, problemAt } from "./origin.js";

/** Parsing YAML takes about a hundred times its size in memory. */
const MAX_YAML_MEGABYTES = 8;
const OPERATOR_KIND = "KeycloakRealmImport";
const NO_MAP = "must be a map with the keys of a realm export, such as realm, clients and roles.";

const EXCESSES: Record<keyof typeof LIMITS, string> = {
  files: `it has more than ${LIMITS.files} files. Put several objects into one, or split the work over several tasks.`,
  megabytes: `its files hold more than ${LIMITS.megabytes} MB. Split the work over several tasks.`,
  names: `its folders hold more than ${LIMITS.names} names. List only the folders with the definition.`,
};

/** The fragments of each entry. What cannot be read goes to `problems`. */
export async function readFiles({ entries, excess }: FileList, problems: Problem[]): Promise<Fragment[][]> {
  const refuse = (path: string, text: string): void => void problems.push({ level: "mistake", path, text });
  if (excess) refuse("definition_files", EXCESSES[excess]);
  const read: Fragment[][] = [];
  for (const [index, { entry, files }] of entries.entries()) {
    const [fragments, known]: [Fragment[][], number] = [[], problems.length];
    for (const file of files)
      fragments.push(await fragmentsOrProblem(file.name, problems, () => readFile(file, problems)));
    read.push(fragments.flat());
    const path = `definition_files[${index}]`;
    if (files.length === 0) refuse(path, `'${entry}' matches no file, and no folder with a .yml, .yaml or .json file.`);
    else if (read.at(-1)?.length === 0 && !problems.slice(known).some(({ level }) => level === "mistake"))
      refuse(path, `'${entry}' holds nothing of a realm. For a file that is meant to add nothing, write {}.`);
  }
  return read;
}

/** `given` is a map, a list of them, or JSON or YAML text. */
export function readDefinition(given: unknown, problems: Problem[]): Promise<Fragment[]> {
  const name = "definition";
  return fragmentsOrProblem(name, problems, async () => {
    const documents = typeof given === "string" ? await parseText(given) : [{ value: given, lineOf: () => undefined }];
    if (documents.length === 0) throw new BadDefinition("it is empty.");
    if (documents.length === 1 && typeof documents[0]?.value === "string")
      throw new BadDefinition(
        "this text is no JSON or YAML map. Give the file's content, not its name, or list the name in definition_files.",
      );
    const fragments = fragmentsOf(documents, { name }, problems);
    if (fragments.length === 0 && problems.every(({ level }) => level !== "mistake")) throw new BadDefinition(NO_MAP);
    return fragments;
  });
}

async function fragmentsOrProblem(
  name: string,
  problems: Problem[],
  read: () => Promise<Fragment[]>,
): Promise<Fragment[]> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof BadDefinition)) throw error;
    problems.push(problemAt("mistake", name, error.message));
    return [];
  }
}

async function readFile({ name, content, error }: FoundFile, problems: Problem[]): Promise<Fragment[]> {
  if (content === undefined) throw new BadDefinition(`cannot be read (${error}).`);
  const text = unicodeText(Buffer.from(content, "base64"))?.replace(/^\uFEFF/, "");
  if (text === undefined) throw new BadDefinition("this is not UTF-8 text. Save it as UTF-8.");
  if (text.startsWith("$ANSIBLE_VAULT;"))
    throw new BadDefinition("only Ansible can read a vault. Run the task there, or decrypt the file.");
  if (text.length > MAX_YAML_MEGABYTES * 2 ** 20 && !startsLikeJson(text))
    throw new BadDefinition(`it has more than ${MAX_YAML_MEGABYTES} MB of YAML. Split it, or write it as JSON.`);
  const documents = await parseText(text);
  if (documents.length === 0) problems.push(problemAt("warning", name, "it is empty."));
  return fragmentsOf(documents, { name, isAdopted: text.startsWith(ADOPTED_HEADER) }, problems);
}

function fragmentsOf(
  documents: Parsed[],
  file: { name: string; isAdopted?: boolean },
  problems: Problem[],
): Fragment[] {
  const tell = (level: Problem["level"], origin: Origin, text: string): Fragment[] => {
    problems.push(problemAt(level, describeOrigin(origin), text));
    return [];
  };
  const unwrap = (value: unknown, origin: Origin): Fragment[] => {
    // A list of clients must not pass for a list of realms.
    if (Array.isArray(value) && value.some((one) => isMap(one) && (one.realm || one.apiVersion)))
      return value.flatMap((one, index) => unwrap(one, childOrigin(origin, index)));
    if (!isMap(value)) return tell("mistake", origin, NO_MAP);
    const { apiVersion, kind, items, spec } = value;
    if (typeof apiVersion !== "string" || typeof kind !== "string") {
      // This key tells an editor where the JSON Schema is.
      const { $schema, ...record } = value;
      return [{ origin, record }];
    }
    if (kind.endsWith("List")) return unwrap(items, childOrigin(origin, "items"));
    if (kind !== OPERATOR_KIND)
      return tell("warning", origin, `this ${kind} is left out, since it is no ${OPERATOR_KIND}.`);
    if (!isMap(spec) || !isMap(spec.realm))
      return tell("mistake", origin, `this ${kind} needs a map under spec.realm.`);
    return [{ origin: childOrigin(origin, "spec", "realm"), record: spec.realm }];
  };
  return documents.flatMap(({ value, lineOf }) => unwrap(value, { source: { ...file, lineOf }, steps: [] }));
}
