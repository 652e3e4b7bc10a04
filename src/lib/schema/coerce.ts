import type { Problem } from "../task/problems.js";
import { childPath, Mistakes } from "../task/problems.js";
import type { Spelling } from "../task/spelling.js";
import { type PythonTexts, pythonTextsAt, spell } from "../task/spelling.js";
import { BadJson, isMap, parseJson } from "../util/json.js";
import { type Meanings, meantName } from "../util/suggest.js";
import { resolveRef, type Schema } from "./schema.js";
import { hasSeparator, JOINED_ADVICE, type KnownKeys, valueInKey } from "./values-in-keys.js";

const TRUE_WORDS = ["true", "yes", "on", "y", "t", "1"];
const FALSE_WORDS = ["false", "no", "off", "n", "f", "0"];

const USERNAME_PATH = /(^|[._])username$/;

/** A boolean for the words that Ansible takes as one; anything else comes back as it is. */
export function toBoolean(value: unknown): unknown {
  if (typeof value !== "string" && typeof value !== "number") return value;
  const word = String(value).trim().toLowerCase();
  if (TRUE_WORDS.includes(word)) return true;
  return FALSE_WORDS.includes(word) ? false : value;
}

function toInteger(value: unknown): unknown {
  return typeof value === "string" && /^\s*[+-]?\d{1,15}(\.0*)?\s*$/.test(value) ? Number(value) : value;
}

function toChoice(value: unknown, choices: NonNullable<Schema["enum"]>): unknown {
  if (typeof value !== "string") return value;
  const typed = value.trim().toLowerCase();
  return choices.find((choice) => String(choice).toLowerCase() === typed) ?? value;
}

/** The types that a value can be converted to, best first. */
function possibleTypes(value: unknown): Schema["type"][] {
  if (Array.isArray(value)) return ["array"];
  if (isMap(value)) return ["object", "array"];
  if (typeof value === "boolean") return ["boolean", "string"];
  if (typeof value === "number") return ["integer", "string", "boolean", "array"];
  const text = String(value);
  const types: Schema["type"][] = ["string"];
  if (/^\s*\{/.test(text)) types.push("object");
  if (toInteger(text) !== text) types.push("integer");
  if (toBoolean(text) !== text) types.push("boolean");
  return [...types, "array"];
}

/** A map's option names and defaults. They are cached, since a list may hold thousands of maps with one schema. */
interface MapKeys extends KnownKeys {
  defaults: Map<string, unknown>;
}

const keysBySchema = new Map<Schema, MapKeys>();

export interface UnknownKey {
  path: string;
  value: unknown;
  meant?: string;
  /** Set where the key seems to hold a value. It is always a mistake, and `path` leaves the key out. */
  problem?: string;
}

/** Where a value stands in the task. */
interface Place {
  /** The option path, such as `users[3].email`. */
  path: string;
  pythonTexts?: PythonTexts;
  /** From the nearest enclosing schema that sets one. */
  spelling?: Spelling;
}

/**
 * Turns input as people type it into the schema's types and names, and fills in defaults.
 * What it cannot convert stays as it is, for the validator to report.
 */
export class Coercion {
  readonly mistakes = new Mistakes();
  readonly warnings: Problem[] = [];
  readonly secrets: string[] = [];
  readonly secretPaths = new Set<string>();
  /** From a text made here out of a boolean, float or timestamp, to the different text that version 0.1.0 made. */
  readonly formerSpellings = new Map<string, string>();
  /** Paths that already have a better message than the validator's. */
  readonly explainedPaths = new Set<string>();
  /** Options that the task does not give, but that an unknown one seems to stand for. */
  readonly meantPaths = new Set<string>();
  /** The keys that the schema lacks, each with the name that it seems to stand for. */
  readonly unknownKeys: UnknownKey[] = [];
  private readonly unquotedOptions = new Set<string>();

  constructor(
    private readonly root: Schema,
    private readonly meanings: Meanings = {},
  ) {}

  apply(value: unknown, declared: Schema, place: Place): unknown {
    const schema = this.branchFor(value, resolveRef(declared, this.root));
    const spelling = schema.spelling ?? declared.spelling ?? place.spelling;
    const converted = this.convert(value, schema, { path: place.path, pythonTexts: place.pythonTexts, spelling });
    const isSecret = declared.secret || schema.secret;
    if (isSecret) {
      this.rememberSecrets(converted);
      this.secretPaths.add(place.path);
    }
    if (typeof converted === "string" && typeof value !== "string" && (isSecret || USERNAME_PATH.test(place.path)))
      this.warnOfUnquoted(value, place.path);
    return schema.enum ? toChoice(converted, schema.enum) : converted;
  }

  private branchFor(value: unknown, schema: Schema): Schema {
    if (!schema.anyOf) return schema;
    const branches = schema.anyOf.map((branch) => resolveRef(branch, this.root));
    for (const type of possibleTypes(value)) {
      const branch = branches.find((candidate) => candidate.type === type);
      if (branch) return branch;
    }
    return schema;
  }

  private convert(value: unknown, schema: Schema, place: Place): unknown {
    switch (schema.type) {
      case "string":
        return this.toText(value, place);
      case "integer":
        return toInteger(value);
      case "boolean":
        return toBoolean(value);
      case "array":
        return this.toList(value, schema.items ?? {}, place);
      case "object":
        return this.toMap(value, schema, place);
      default:
        return value;
    }
  }

  private toText(value: unknown, place: Place): unknown {
    if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") return value;
    const text = spell(value, place.spelling ?? "python", place.pythonTexts);
    if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      if (text !== place.pythonTexts)
        this.explain(place.path, "this number is too long to keep all its digits. Put it in quotes.");
    } else if (text !== String(value)) {
      this.formerSpellings.set(text, String(value));
    }
    return text;
  }

  /** YAML has changed such a value before any module sees it. A list's rows share one warning. */
  private warnOfUnquoted(value: unknown, path: string): void {
    const option = path.replace(/\[\d+\]/g, "[]");
    if (this.unquotedOptions.has(option)) return;
    this.unquotedOptions.add(option);
    const [type, example] = typeof value === "number" ? ["a number", "010 as 8"] : ["a boolean", "no as False"];
    const rows = option === path ? "" : ", here and in any other row";
    const text = `arrived as ${type}, and may not be what was typed: YAML reads ${example}. Put it in quotes${rows}.`;
    this.warnings.push({ level: "warning", path, text });
  }

  private toList(value: unknown, items: Schema, place: Place): unknown {
    let list = value;
    if (typeof value === "string") {
      const parts = (): string[] => value.split(",").map((part) => part.trim());
      list = /^\s*[[{]/.test(value) ? this.fromJson(value, place.path) : parts().filter((part) => part !== "");
    }
    if (typeof list === "string" || typeof list === "boolean" || list === null) return list;
    return (Array.isArray(list) ? list : [list]).map((item, index) => {
      const pythonTexts = Array.isArray(value) ? pythonTextsAt(place.pythonTexts, index) : place.pythonTexts;
      return this.apply(item, items, { path: childPath(place.path, index), pythonTexts, spelling: place.spelling });
    });
  }

  private toMap(value: unknown, schema: Schema, place: Place): unknown {
    const given = typeof value === "string" && /^\s*\{/.test(value) ? this.fromJson(value, place.path) : value;
    if (!isMap(given)) return given;
    const known = this.keysOf(schema);
    const { names, defaults } = known;
    const map: Record<string, unknown> = {};
    const meantNames: string[] = [];
    const entries = Object.entries(given);
    for (const [index, [key, typed]] of entries.entries()) {
      const child = typed === null && schema.nullRemoves ? "" : typed;
      const name = names.get(key) ?? key;
      const path = childPath(place.path, name);
      const childSchema = names.has(key) ? schema.properties?.[name] : schema.additionalProperties;
      const joined = names.has(key) ? undefined : valueInKey([key, typed], entries[index - 1], known);
      if (joined) {
        this.unknownKeys.push({ path: childPath(place.path, joined.name), value: typed, problem: joined.problem });
        if (joined.name) meantNames.push(joined.name);
        if (joined.secret) this.secrets.push(joined.secret);
      } else if (!childSchema) {
        const meant = meantName(key, Object.keys(schema.properties ?? {}), this.meanings, [...names.keys()]);
        this.unknownKeys.push({ path, value: typed, meant });
        if (meant !== undefined) meantNames.push(names.get(meant) ?? meant);
      } else if (child !== null && child !== undefined) {
        const isRepeated = Object.hasOwn(map, name);
        if (isRepeated) this.reportTwoNames(path, childSchema);
        const spelling = place.spelling ?? (names.has(key) ? undefined : "json");
        const pythonTexts = pythonTextsAt(place.pythonTexts, key);
        if (!isRepeated || key !== name) map[name] = this.apply(child, childSchema, { path, pythonTexts, spelling });
        // The alias wins, but the value that loses may hold secrets too.
        else this.secrets.push(...this.secretsIn(child, childSchema, { path, pythonTexts, spelling }));
      } else if (hasSeparator(key)) {
        const text = `a key without a value is ignored. ${JOINED_ADVICE}`;
        this.warnings.push({ level: "warning", path: place.path, text });
      }
    }
    for (const name of meantNames) if (!Object.hasOwn(map, name)) this.meantPaths.add(childPath(place.path, name));
    for (const [name, fallback] of defaults)
      map[name] ??= typeof fallback === "object" ? structuredClone(fallback) : fallback;
    return map;
  }

  private secretsIn(value: unknown, schema: Schema, place: Place): string[] {
    const coercion = new Coercion(this.root);
    coercion.apply(value, schema, place);
    return coercion.secrets;
  }

  private reportTwoNames(path: string, schema: Schema): void {
    const problem = `given under two names (also ${schema.aliases?.join(", ")}).`;
    if (schema.aliasConflict) this.mistakes.add(path, `${problem} ${schema.aliasConflict}`);
    else this.warnings.push({ level: "warning", path, text: `${problem} The alias is used.` });
  }

  private keysOf(schema: Schema): MapKeys {
    let keys = keysBySchema.get(schema);
    if (!keys) {
      const [names, secretNames, defaults] = [new Map<string, string>(), new Set<string>(), new Map<string, unknown>()];
      for (const [name, property] of Object.entries(schema.properties ?? {})) {
        for (const key of [name, ...(property.aliases ?? [])]) {
          names.set(key, name);
          if (property.secret) secretNames.add(key);
        }
        if (property.default !== undefined) defaults.set(name, property.default);
      }
      keys = { names, secretNames, defaults, isFreeForm: schema.additionalProperties !== undefined };
      keysBySchema.set(schema, keys);
    }
    return keys;
  }

  private fromJson(text: string, path: string): unknown {
    try {
      return parseJson(text);
    } catch (error) {
      if (!(error instanceof BadJson)) throw error;
      this.explain(path, `this text is ${error.message}.`);
      return text;
    }
  }

  private explain(path: string, problem: string): void {
    this.mistakes.add(path, problem);
    this.explainedPaths.add(path);
  }

  private rememberSecrets(value: unknown): void {
    if (typeof value === "string") this.secrets.push(value);
    else if (typeof value === "object" && value) for (const part of Object.values(value)) this.rememberSecrets(part);
  }
}
