// The definition's JSON Schema, for editors. It takes every spelling that the module takes, and suggests the export's.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { formOf, isNamedList } from "../src/definition/files/naming.js";
import { DROP_KEY, schema as root } from "../src/definition/schema.js";
import { resolveRef, type Schema } from "../src/lib/schema/schema.js";
import { mapValues, remembered, withoutUndefined } from "../src/lib/util/collections.js";

export const JSON_SCHEMA_PATH = "schemas/definition.schema.json";

type JsonSchema = Record<string, unknown>;

const VARIABLE = "\\$\\(";
const BOOLEAN = `^\\s*(${["true", "yes", "on", "y", "t", "1", "false", "no", "off", "n", "f", "0"].map(anyCase).join("|")})\\s*$`;
const INTEGER = "^\\s*[+-]?\\d+(\\.0*)?\\s*$";
const JSON_MAP = "^\\s*\\{";
const DROP = { type: ["boolean", "string"], description: "Takes this out of what earlier entries declare." };

export function writeJsonSchema(collection: string): void {
  const path = join(collection, JSON_SCHEMA_PATH);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${JSON.stringify(definitionJsonSchema(), null, 1)}\n`);
}

export function definitionJsonSchema(): JsonSchema {
  const converter = new Converter();
  const realm = converter.ofMap(root);
  const named = mapValues(root.$defs ?? {}, (schema) => converter.ofValue(schema));
  const aRealm = { $ref: "#/definitions/realm" };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A realm's definition for realmkit.keycloak.realm_config",
    description: "A Keycloak realm export, whole or in part, a list of them, or an operator's KeycloakRealmImport.",
    type: ["object", "array"],
    items: { $ref: "#" },
    ...choice(
      { type: "object", required: ["apiVersion", "kind"] },
      { properties: { spec: { properties: { realm: aRealm } } } },
      aRealm,
    ),
    definitions: {
      realm: { ...realm, properties: { $schema: { type: "string" }, ...(realm.properties as object) } },
      ...named,
      ...converter.definitions,
    },
  };
}

class Converter {
  private readonly names = new Map<string, string>();

  get definitions(): JsonSchema {
    return Object.fromEntries([...this.names].map(([text, name]) => [name, JSON.parse(text)]));
  }

  /** Each keyword applies only to values of its own type, so one schema holds all forms. */
  ofValue(schema: Schema): JsonSchema {
    if (schema.$ref) return { $ref: schema.$ref.replace("$defs", "definitions") };
    if (!schema.type && !schema.anyOf) return {};
    const [text, integer, flag, list, map] = (["string", "integer", "boolean", "array", "object"] as const).map(
      (type) => formOf(schema, type),
    );
    const choices = text?.enum;
    const patterns = [
      choices && `^\\s*(${choices.map(String).map(anyCase).join("|")})\\s*$`,
      integer && INTEGER,
      flag && BOOLEAN,
      map && JSON_MAP,
    ].filter(Boolean);
    const takesAnyText = (text && !choices) || list;
    const item = list && this.ofItem(list);
    const recursive = schema.anyOf?.find(({ $ref }) => $ref);
    // One object may stand for a list of one.
    const asObject = recursive ? this.ofValue(recursive) : item;
    const drop = { required: [DROP_KEY], properties: { [DROP_KEY]: DROP } };
    return withoutUndefined({
      type: [
        "string",
        "object",
        "null",
        ...(text || flag ? ["boolean"] : []),
        ...(text || integer || flag || list ? ["number"] : []),
        ...(list ? ["array"] : []),
      ],
      // Editors offer these, although other spellings are valid too.
      examples: choices ?? (flag && [true, false]),
      pattern: takesAnyText ? undefined : [VARIABLE, ...patterns].join("|"),
      patternErrorMessage: takesAnyText ? undefined : `Expected ${expectation(schema)}, or a variable.`,
      minimum: flag ? undefined : integer?.minimum,
      maximum: integer?.maximum,
      items: item,
      ...(map && !recursive ? this.ofMap(map) : choice({ type: "object", not: drop }, asObject || false)),
    });
  }

  ofMap({ properties = {}, additionalProperties }: Schema): JsonSchema {
    const options = Object.entries(properties);
    const aliased = options.filter(([, { aliases = [] }]) => aliases.length > 0);
    return {
      properties: {
        ...mapValues(properties, (option) =>
          withoutUndefined({ description: option.description, allOf: [this.shared(option)] }),
        ),
        [DROP_KEY]: DROP,
      },
      // Editors do not offer the keys of a pattern.
      patternProperties: Object.fromEntries(
        aliased.map(([, option]) => [`^(${option.aliases?.map(escaped).join("|")})$`, this.shared(option)]),
      ),
      additionalProperties: additionalProperties ? this.shared(additionalProperties) : false,
    };
  }

  /** A file may hold any part of a named object, so that needs only its name. */
  private ofItem(list: Schema): JsonSchema {
    const { required = [], properties = {} } = resolveRef(list.items ?? {}, root);
    const needed = isNamedList(list, [])
      ? required.filter((key) => (list.namedBy ?? ["name"]).includes(key))
      : required;
    const underAnyName = (key: string): JsonSchema => ({
      anyOf: [key, ...(properties[key]?.aliases ?? [])].map((name) => ({ required: [name] })),
    });
    const item = this.shared(list.items ?? {});
    return needed.length > 0 ? { allOf: [item, ...needed.map(underAnyName)] } : item;
  }

  private shared(schema: Schema): JsonSchema {
    const text = JSON.stringify(this.ofValue(schema));
    return { $ref: `#/definitions/${remembered(this.names, text, () => `value${this.names.size}`)}` };
  }
}

function choice(condition: object, met: object | false, otherwise?: object): JsonSchema {
  // biome-ignore lint/suspicious/noThenProperty: a JSON Schema keyword
  return withoutUndefined({ if: condition, then: met, else: otherwise });
}

function expectation({ anyOf, type, enum: choices }: Schema): string {
  if (anyOf) return anyOf.map(expectation).join(", or ");
  if (choices) return `one of ${choices.join(", ")}`;
  return type === "boolean" ? "true or false" : type === "integer" ? "a whole number" : "a map";
}

function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** JSON Schema's patterns have no flags. */
function anyCase(word: string): string {
  return escaped(word).replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
}
