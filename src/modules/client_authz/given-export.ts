import validate from "realmkit:validator";
import { Failure, type Mistakes } from "../../lib/ansible/failure.js";
import { BadJson, isMap, parseJson } from "../../lib/ansible/json.js";
import { parseOptions } from "../../lib/ansible/options.js";
import type { Context } from "./context.js";
import { fromExport, pathInExport } from "./from-export.js";
import { KINDS, type Kind } from "./model.js";
import { type ModelOptions, schema } from "./options.js";

const OPTION = "authorization_settings";

export function placeInExport(kind: Kind, name: unknown, index: number): string {
  return `${OPTION}.${pathInExport(kind === "permissions" ? "policies" : kind, name, index)}`;
}

/** `authorization_settings` as the options that it stands for, held to the same schema. */
export function optionsOfExport({ options, task, mistakes }: Context, given: string | object): ModelOptions {
  for (const kind of KINDS.filter((kind) => options[kind])) mistakes.add(kind, `cannot be combined with ${OPTION}.`);
  const exported = typeof given === "string" ? parseText(given, mistakes) : given;
  const converted = fromExport(exported, (path, problem) => mistakes.add(`${OPTION}.${path}`, problem));
  if (converted.owned.length > 0)
    task.warn(`${OPTION}: resources that users own are left to them. The export has ${converted.owned.length}.`);

  const { realm, client_id, enforcement_mode, decision_strategy, remote_resource_management } = options;
  const overrides = Object.entries({ enforcement_mode, decision_strategy, remote_resource_management });
  const spelled = { ...converted.options, ...Object.fromEntries(overrides.filter(([, value]) => value !== undefined)) };
  let parsed: ModelOptions = {};
  try {
    parsed = parseOptions({ realm, client_id, ...spelled }, schema, validate).options;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    for (const line of error.details.errors as string[]) mistakes.add("", withPlace(line, spelled));
  }
  mistakes.throwIfAny();
  return withOwnedNames(parsed, converted.owned);
}

function withPlace(line: string, options: Record<string, unknown>): string {
  const [path, kind, index] = /^(\w+)\[(\d+)\]/.exec(line) ?? [];
  if (path === undefined) return `${OPTION}.${line}`;
  const name = (options[kind as Kind] as { name?: unknown }[])[Number(index)]?.name;
  return placeInExport(kind as Kind, name, Number(index)) + line.slice(path.length);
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

function parseText(text: string, mistakes: Mistakes): object {
  try {
    const parsed = parseJson(text);
    if (isMap(parsed)) return parsed;
    mistakes.add(OPTION, "must be a map, or a map as JSON text.");
  } catch (error) {
    if (!(error instanceof BadJson)) throw error;
    const position = /at character (\d+)/.exec(error.message)?.[1];
    const path = position && brokenListBefore(text.slice(0, Number(position)));
    if (path) mistakes.add(`${OPTION}.${path}`, `the text is ${error.message}. Check how its quotes are escaped.`);
    else mistakes.add(OPTION, `this text is ${error.message}. Give the export itself, not the name of its file.`);
  }
  return {};
}

/** A quote without its backslash ends a config's JSON text early, and breaks the whole export there. */
function brokenListBefore(text: string): string | undefined {
  const lastKey = [...text.matchAll(/"(\w+)"\s*:\s*"(\[?)/g)].at(-1);
  const name = [...text.matchAll(/"name"\s*:\s*"([^"]*)"/g)].at(-1)?.[1];
  return lastKey?.[2] && name !== undefined ? `${pathInExport("policies", name, 0)}.config.${lastKey[1]}` : undefined;
}
