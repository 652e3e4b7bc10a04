import validatorOf from "#validator/kinds/authorization/schema";
import { mapsIn } from "../../../lib/export/records.js";
import { fromExport, nameOf, ownedName, pathInExport, type UncheckedJson } from "../../../lib/policies/from-export.js";
import { checkOptions } from "../../../lib/schema/check.js";
import { addFurtherMistakes } from "../../../lib/schema/further-mistakes.js";
import { pathAsTyped } from "../../../lib/schema/option-path.js";
import type { Report } from "../../../lib/task/report.js";
import { Task } from "../../../lib/task/task.js";
import { indexBy, withoutUndefined } from "../../../lib/util/collections.js";
import { BadJson, isMap, parseJson } from "../../../lib/util/json.js";
import { checkCycles } from "../checks/links.js";
import { declare } from "../model/declared.js";
import { KINDS, LINKS, SINGULAR } from "../model/objects.js";
import { relink } from "../names/links.js";
import { type ModelOptions, type Options, schema } from "../schema.js";
import { normaliseExport } from "./normalise.js";

const OPTION = "authorization_settings";

/**
 * `authorization_settings` as the options that it stands for, held to the same schema, and the owners of the resources
 * that are left out. `ownerNames` is what the server knows of those.
 */
export function readExport(
  options: Options,
  report: Report,
  ownerNames = new Map<unknown, string | undefined>(),
): { given: ModelOptions; owners: unknown[] } {
  for (const kind of KINDS.filter((kind) => options[kind])) report.refuse(kind, `cannot be combined with ${OPTION}.`);
  const { [OPTION]: text = {} } = options;
  const raw = typeof text === "string" ? parseText(text, report) : text;
  const owners: unknown[] = [];
  const ownerName = (owner: unknown): unknown => {
    const id = isMap(owner) ? owner.id : owner;
    if (id && [raw.id, raw.clientId].includes(id)) return undefined;
    const name = ownerNames.has(nameOf(owner)) ? ownerNames.get(nameOf(owner)) : (nameOf(owner) ?? undefined);
    if (name !== undefined) owners.push(owner);
    return name;
  };
  const exported = normaliseExport(raw, ownerName, (path, problem) => report.warn(`${OPTION}.${path}`, problem));
  const converted = fromExport(exported, (path, problem) => report.refuse(`${OPTION}.${path}`, problem));

  const { realm, client_id, enforcement_mode, decision_strategy, remote_resource_management } = options;
  const overrides = withoutUndefined({ enforcement_mode, decision_strategy, remote_resource_management });
  const spelled = { ...converted.options, ...overrides };
  const checked = checkOptions({ realm, client_id, ...spelled }, schema, validatorOf(schema));
  const checkModel = (reading: Options, ofReading: Report): void => {
    const declared = declare(withOwnedNames(reading, converted.owned), ofReading);
    checkCycles(declared.policies, declared, ofReading);
  };
  const isValid = checked.mistakes.all.length === 0;
  // A task of its own, since its warnings would not have the export's paths.
  if (!isValid) addFurtherMistakes(checked, schema, [checkModel], new Task(false, []));
  for (const { path, text } of checked.mistakes.all)
    report.refuse(`${OPTION}.${withPathInExport(pathAsTyped(path, spelled, schema), spelled)}`, text);
  const given = isValid ? (checked.options as Options) : {};
  nameOwnIds(given, exported, report);
  return { given: withOwnedNames(given, converted.owned), owners };
}

/** Replaces the links that hold an id of the export's own, in place. */
function nameOwnIds(given: ModelOptions, exported: UncheckedJson, report: Report): void {
  for (const kind of LINKS) {
    const records = mapsIn(exported[kind]);
    const byId = indexBy(
      records.filter(({ id, _id }) => _id ?? id),
      ({ id, _id }) => String(_id ?? id),
    );
    if (byId.size === 0) continue;
    const names = new Set(records.map(({ name }) => String(name)));
    relink(given, (link, text) => {
      const record = link === kind && byId.get(text);
      if (!record) return text;
      const { name, owner } = record;
      if (names.has(text) && String(name) !== text)
        report.refuse(
          `${OPTION}.${kind}`,
          `'${text}' is the name of one ${SINGULAR[kind]}, and the id of '${name}'. Remove that id, and link by name.`,
        );
      return owner === undefined ? String(name) : ownedName(name, owner);
    });
  }
}

function withPathInExport(path: string, options: Record<string, unknown>): string {
  return path.replace(/^(\w+)\[(\d+)\]/, (_, list: string, index: string) =>
    pathInExport(list, (options[list] as { name?: unknown }[])[Number(index)]?.name, Number(index)),
  );
}

/** An export's permission names a user's resource without its owner. */
function withOwnedNames(options: ModelOptions, owned: Record<string, unknown>[]): ModelOptions {
  const fullNames = new Map<unknown, unknown>();
  for (const { bare, name } of owned) fullNames.set(bare, fullNames.has(bare) ? bare : name);
  for (const { name } of options.resources ?? []) fullNames.delete(name);
  for (const permission of options.permissions ?? [])
    permission.resources = permission.resources?.map((name) => String(fullNames.get(name) ?? name));
  return options;
}

function parseText(text: string, report: Report): UncheckedJson {
  try {
    const parsed = parseJson(text);
    if (isMap(parsed)) return parsed;
    report.refuse(OPTION, "must be a map, or a map as JSON text.");
  } catch (error) {
    if (!(error instanceof BadJson)) throw error;
    const path = error.offset && !error.repeatedKey && brokenListBefore(text.slice(0, error.offset + 1));
    if (path) report.refuse(`${OPTION}.${path}`, `the text is ${error.message}. Check how its quotes are escaped.`);
    else if (text.includes("{")) report.refuse(OPTION, `this text is ${error.message}.`);
    else report.refuse(OPTION, `this text is ${error.message}. Give the export itself, not the name of its file.`);
  }
  return {};
}

/** A quote without its backslash ends a config's JSON text early, and breaks the whole export there. */
function brokenListBefore(text: string): string | undefined {
  const lastKey = [...text.matchAll(/"(\w+)"\s*:\s*"(\[?)/g)].at(-1);
  const name = [...text.matchAll(/"name"\s*:\s*"([^"]*)"/g)].at(-1)?.[1];
  if (!lastKey?.[2] || name === undefined || text.includes(']"', lastKey.index)) return undefined;
  return `${pathInExport("policies", name, 0)}.config.${lastKey[1]}`;
}
