// Makes one definition of a task's files, its `definition` and its variables.
import { type JsonMap, mapTexts } from "../../lib/export/records.js";
import { pathAsTyped } from "../../lib/schema/option-path.js";
import type { Schema } from "../../lib/schema/schema.js";
import { childPath, type Problem } from "../../lib/task/problems.js";
import type { PythonTexts } from "../../lib/task/spelling.js";
import type { FileList } from "../../lib/util/file-lists.js";
import { schema } from "../schema.js";
import { chooseRealm } from "./choose-realm.js";
import { mergeEntries } from "./merge.js";
import type { Fragment } from "./origin.js";
import { joinAlike, Places } from "./places.js";
import { readDefinition, readFiles } from "./read.js";
import { plainValue } from "./tree.js";
import { Variables } from "./variables.js";

export interface Inputs {
  files?: FileList;
  definition?: unknown;
  /** The task's own `realm`, which chooses among several. */
  realm?: unknown;
  variables?: JsonMap;
  /** Python's spelling of the `variables`. */
  pythonTexts?: PythonTexts;
  environment?: NodeJS.ProcessEnv;
}

export interface Loaded {
  /** Undefined if a part of it could not be read. */
  definition?: JsonMap;
  problems: Problem[];
  /** The texts that came from variables or escapes. */
  filledTexts: ReadonlySet<string>;
  /** Gives the task's problems the places that their author knows. */
  locate(problems: Problem[]): Problem[];
  /** A path within the definition, as a result shows it. */
  namePath(path: string): string;
}

const AS_OPTION: Schema = { properties: { definition: schema }, $defs: schema.$defs };

export async function loadDefinition(inputs: Inputs): Promise<Loaded> {
  const { files, realm, environment = {} } = inputs;
  const problems: Problem[] = [];
  const read = files ? await readFiles(files, problems) : [];
  if (inputs.definition !== undefined) read.push(await readDefinition(inputs.definition, problems));

  const variables = new Variables(inputs.variables ?? {}, environment, problems, inputs.pythonTexts);
  const filled = (one: Fragment): Fragment =>
    inputs.variables || one.origin.source.isAdopted ? variables.fillIn(one) : one;
  const entries = read.map((fragments) => chooseRealm(fragments.map(filled), realm, problems));
  const loaded: Loaded = {
    problems,
    filledTexts: variables.filledTexts,
    locate: (all) => all,
    namePath: (path) => path,
  };
  // The checks would take what an unreadable file declares for missing.
  if (entries.length === 0 || problems.some(({ level }) => level === "mistake")) return loaded;

  const [first, second] = entries.flat();
  const tree = files || second ? mergeEntries(entries, problems) : undefined;
  const definition = (tree ? plainValue(tree) : first?.record) as JsonMap;
  const places = tree && new Places(tree, files ? "definition_files" : "definition");
  const locateOne = (one: Problem): Problem =>
    places?.locate(one) ?? { ...one, path: pathAsTyped(one.path, { definition }, AS_OPTION) };

  const unfilled = mistakesOfVariables(definition, variables).map(locateOne);
  const placeOf = ({ path, subject }: Problem): string => path || (subject ?? "");
  const unfilledPlaces = new Set(unfilled.map(placeOf));
  const unfilledTexts = new Set(unfilled.map(({ text }) => text));
  // A value that lacks its variable has that mistake alone, and not also a wrong type.
  const isConsequence = (one: Problem): boolean => unfilledPlaces.has(placeOf(one)) && !unfilledTexts.has(one.text);
  return {
    ...loaded,
    definition,
    problems: [...problems, ...unfilled],
    locate: (all) =>
      joinAlike(all)
        .map(locateOne)
        .filter((one) => !isConsequence(one)),
    namePath: (path) => places?.placeOf(path).path ?? path,
  };
}

function mistakesOfVariables(definition: JsonMap, { unfilled }: Variables): Problem[] {
  const mistakes: Problem[] = [];
  if (unfilled.size > 0)
    mapTexts(definition, (value, path) => {
      for (const text of unfilled.get(value) ?? [])
        mistakes.push({ level: "mistake", path: childPath("definition", path), text });
    });
  return mistakes;
}
