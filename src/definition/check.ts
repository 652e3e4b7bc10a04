// Brings a definition into the export's spelling and types, and finds the mistakes that need no server.

import validatorOf from "#validator/definition/schema";
import { SECTIONS } from "../kinds/index.js";
import { newRealm } from "../lib/export/new-realm.js";
import { type JsonMap, mapOf } from "../lib/export/records.js";
import { TASK_OPTIONS } from "../lib/export/schema.js";
import type { Section } from "../lib/export/section.js";
import { checkOptions } from "../lib/schema/check.js";
import type { UnknownKey } from "../lib/schema/coerce.js";
import { enclosingPaths } from "../lib/task/problems.js";
import type { Report } from "../lib/task/report.js";
import { suggestion } from "../lib/util/suggest.js";
import { checkAbsentBuiltIns } from "./built-ins.js";
import { exactNames, type Options, prunedNames } from "./options.js";
import { isPlaceholder, withoutPlaceholders } from "./placeholders.js";
import { checkRenames } from "./renames.js";
import { DROP_KEY, schema } from "./schema.js";
import { maySkip, type SkippedEntry, skipFaultyEntries } from "./skippable.js";

export interface Checked {
  definition: JsonMap;
  /** The keys that were left out of it, since they may be a newer Keycloak's. */
  unknownKeys: UnknownKey[];
  /** The entries that were taken out of it for their mistakes. */
  skippedEntries: SkippedEntry[];
  /** The paths of the values that the schema marks as secrets. */
  secretPaths?: ReadonlySet<string>;
}

const ofAllKinds = <T>(read: (section: Section) => Record<string, T> | undefined): Record<string, T> =>
  Object.assign({}, ...SECTIONS.map(read));
const WRONG_KEYS = new Map(Object.entries(ofAllKinds(({ wrongKeys }) => wrongKeys)));
const STRICT_KEYS = SECTIONS.flatMap(({ strictKeys = [] }) => strictKeys);

/** The paths of `report` start at the definition. */
export function checkDefinition(options: Options, report: Report): Checked {
  const given = mapOf(options.definition);
  for (const section of SECTIONS) section.prepare?.(given, report);
  const unknownKeys: UnknownKey[] = [];
  const checked = checkOptions(given, schema, validatorOf(schema), {
    // Release 0.1.0 had no definitions, so there are no former spellings.
    task: {
      rememberOptions: (secrets) =>
        report.task.rememberOptions(
          secrets.filter((one) => !isPlaceholder(one) || options.filledTexts?.has(one)),
          new Map(),
        ),
    },
    meanings: ofAllKinds(({ meanings }) => meanings),
    whyUnknown(key) {
      const problem = whyRefused(key, prunedNames(options).length > 0);
      if (!problem) unknownKeys.push(key);
      return problem;
    },
  });
  for (const problem of [...checked.mistakes.all, ...checked.warnings]) report.add(problem);
  const definition = withoutPlaceholders(checked.options as JsonMap, checked.secretPaths, report, options.filledTexts);

  const unsound = new Set([...checked.faults.keys()].flatMap(enclosingPaths));
  const isSound = (path: string): boolean => !unsound.has(path);
  const context = { definition, realm: options.realm, report, isSound, isRendering: options.isRendering };
  for (const section of SECTIONS) section.check?.(context);
  if (definition.absentBuiltIns && unsound.size === 0) checkAbsentBuiltIns(definition, newRealm(options.realm), report);
  if (unsound.size === 0) checkRenames(definition, options.realm, report);
  const lenient = SECTIONS.filter((section) => maySkip(section, (name) => exactNames(options).includes(name)));
  const skippedEntries = skipFaultyEntries(lenient, definition, report);
  return { definition, unknownKeys, skippedEntries, secretPaths: checked.secretPaths };
}

function whyRefused({ path, meant }: UnknownKey, prunes: boolean): string | undefined {
  const key = path.slice(path.lastIndexOf(".") + 1);
  const rightKey = WRONG_KEYS.get(key);
  if (path === "definition" || path === "gathered")
    return "unknown key. Of a gathering's result, give only gathered.definition.";
  if (key === DROP_KEY)
    return "must be true or false, and drops only a named object or a map's key, of an earlier entry of definition_files.";
  if (TASK_OPTIONS.includes(key))
    return "has no place in a definition. To remove an object, leave it out and use prune.";
  if (meant || STRICT_KEYS.includes(enclosingPaths(path).at(-1) ?? "")) return `unknown key.${suggestion(meant)}`;
  return rightKey && prunes
    ? `unknown key, so prune would remove what it lists. An export has ${rightKey}.`
    : undefined;
}
