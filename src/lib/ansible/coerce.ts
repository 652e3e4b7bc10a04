import { childPath, didYouMean, Mistakes } from "./failure.js";
import { BadJson, isMap, parseJson } from "./json.js";
import { resolveRef, type Schema } from "./schema.js";

const TRUE_WORDS = ["true", "yes", "on", "y", "t", "1"];
const FALSE_WORDS = ["false", "no", "off", "n", "f", "0"];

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

/** The type that a value already has, or that its text spells. */
function typesFor(value: unknown): Schema["type"][] {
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

/** What a map's schema says of its keys, worked out once for all rows of a list. */
interface Keys {
  /** From each spelling to the option's name. */
  names: Map<string, string>;
  defaults: Map<string, unknown>;
}

/**
 * Turns input as people type it into the schema's types and names, and fills in defaults.
 * What it cannot convert stays as it is, for the validator to report.
 */
export class Coercion {
  readonly mistakes = new Mistakes();
  readonly warnings: string[] = [];
  readonly secrets: string[] = [];
  /** Paths that already have a better message than the validator's. */
  readonly explained = new Set<string>();
  private readonly keysBySchema = new Map<Schema, Keys>();

  constructor(private readonly root: Schema) {}

  apply(value: unknown, declared: Schema = this.root, path = ""): unknown {
    const schema = this.branchFor(value, resolveRef(declared, this.root));
    const converted = this.convert(value, schema, path);
    if (declared.secret || schema.secret) this.rememberSecrets(converted);
    return schema.enum ? toChoice(converted, schema.enum) : converted;
  }

  private branchFor(value: unknown, schema: Schema): Schema {
    if (!schema.anyOf) return schema;
    const branches = schema.anyOf.map((branch) => resolveRef(branch, this.root));
    for (const type of typesFor(value)) {
      const branch = branches.find((candidate) => candidate.type === type);
      if (branch) return branch;
    }
    return schema;
  }

  private convert(value: unknown, schema: Schema, path: string): unknown {
    switch (schema.type) {
      case "string":
        return this.toText(value, path);
      case "integer":
        return toInteger(value);
      case "boolean":
        return toBoolean(value);
      case "array":
        return this.toList(value, schema.items ?? {}, path);
      case "object":
        return this.toMap(value, schema, path);
      default:
        return value;
    }
  }

  private toText(value: unknown, path: string): unknown {
    if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      this.explain(path, "this number is too long to keep all its digits. Put it in quotes.");
    }
    return typeof value === "number" || typeof value === "boolean" ? String(value) : value;
  }

  private toList(value: unknown, items: Schema, path: string): unknown {
    let list = value;
    if (typeof value === "string") {
      const parts = (): string[] => value.split(",").map((part) => part.trim());
      list = /^\s*[[{]/.test(value) ? this.fromJson(value, path) : parts().filter((part) => part !== "");
    }
    if (typeof list === "string" || typeof list === "boolean" || list === null) return list;
    return (Array.isArray(list) ? list : [list]).map((item, index) => this.apply(item, items, childPath(path, index)));
  }

  private toMap(value: unknown, schema: Schema, path: string): unknown {
    const given = typeof value === "string" && /^\s*\{/.test(value) ? this.fromJson(value, path) : value;
    if (!isMap(given)) return given;
    const { names, defaults } = this.keysOf(schema);
    const map: Record<string, unknown> = {};
    for (const [key, child] of Object.entries(given)) {
      const name = names.get(key) ?? key;
      const childSchema = names.has(key) ? schema.properties?.[name] : schema.additionalProperties;
      if (!childSchema) {
        this.mistakes.add(childPath(path, key), `unknown option.${didYouMean(key, names.keys())}`);
      } else if (child !== null) {
        if (Object.hasOwn(map, name)) {
          this.reportTwoNames(childPath(path, name), childSchema);
          if (key === name) continue;
        }
        map[name] = this.apply(child, childSchema, childPath(path, name));
      }
    }
    for (const [name, fallback] of defaults) map[name] ??= structuredCopy(fallback);
    return map;
  }

  private reportTwoNames(path: string, schema: Schema): void {
    const problem = `given under two names (also ${schema.aliases?.join(", ")}).`;
    if (schema.aliasConflict) this.mistakes.add(path, `${problem} ${schema.aliasConflict}`);
    else this.warnings.push(`${path}: ${problem} The alias is used.`);
  }

  private keysOf(schema: Schema): Keys {
    let keys = this.keysBySchema.get(schema);
    if (!keys) {
      keys = { names: new Map(), defaults: new Map() };
      for (const [name, property] of Object.entries(schema.properties ?? {})) {
        for (const spelling of [name, ...(property.aliases ?? [])]) keys.names.set(spelling, name);
        if (property.default !== undefined) keys.defaults.set(name, property.default);
      }
      this.keysBySchema.set(schema, keys);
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
    this.explained.add(path);
  }

  private rememberSecrets(value: unknown): void {
    if (typeof value === "string") this.secrets.push(value);
    else if (typeof value === "object" && value) for (const part of Object.values(value)) this.rememberSecrets(part);
  }
}

function structuredCopy(value: unknown): unknown {
  return typeof value === "object" ? JSON.parse(JSON.stringify(value)) : value;
}
