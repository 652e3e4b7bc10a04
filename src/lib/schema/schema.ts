import type { Spelling } from "../task/spelling.js";

/** The part of JSON Schema that options use, plus the keywords that Ansible needs. */
export interface Schema {
  readonly type?: "string" | "integer" | "boolean" | "array" | "object";
  /** Paragraphs, split by a blank line. Text in `backticks` is shown as code. */
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly (string | boolean)[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minItems?: number;
  readonly items?: Schema;
  /**
   * For a list of objects in a definition: the keys that can name one, of which the first that it has counts. The default
   * is `name`. Files merge such lists object by object, and any other list is one value.
   */
  readonly namedBy?: readonly string[];
  /** Objects of one name are still distinct if they differ in one of these keys. */
  readonly namedWithin?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  /** The values of a free-form map; `{}` takes anything. Without it, unknown keys are mistakes. */
  readonly additionalProperties?: Schema;
  /** The limit for a free-form map's keys. */
  readonly propertyNames?: { readonly maxLength: number };
  /** In this map, a key with null is not omitted: it arrives as empty text, which removes the key. */
  readonly nullRemoves?: boolean;
  /** Alternatives, each of a different `type`. */
  readonly anyOf?: readonly Schema[];
  /** `#/$defs/NAME`, for options that contain themselves. */
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, Schema>>;
  readonly aliases?: readonly string[];
  /** Makes it a mistake, with this advice, to give the option under two names. Otherwise the alias wins. */
  readonly aliasConflict?: string;
  /** The value is scrubbed from the server's messages, and registered with an Ansible that masks secrets. */
  readonly secret?: boolean;
  /**
   * How a boolean, float or timestamp becomes text, in this option and all within it.
   * - `python`, the default: `True`, `1.0`, `2030-01-31T09:00:00`, as for a Python module's `type: str`.
   * - `json`, the default in a free-form map: the same but `true`, as for a Python module's `type: dict`.
   * - `parsed`, for text that is read back as a boolean, number or time: `true`, `1`, `2030-01-31 09:00:00`.
   */
  readonly spelling?: Spelling;
  /** The release that added the option, where that is later than its module. */
  readonly versionAdded?: string;
}

/** The TypeScript type of options that passed `S`. json-schema-to-ts cannot follow a recursive `$ref`. */
export type Infer<S, Root = S> = S extends { $ref: `#/$defs/${infer Name}` }
  ? Root extends { $defs: Record<Name, infer Definition> }
    ? Infer<Definition, Root>
    : never
  : S extends { anyOf: readonly (infer Branch)[] }
    ? Infer<Branch, Root>
    : S extends { enum: readonly (infer Choice)[] }
      ? Choice
      : S extends { type: "array"; items: infer Item }
        ? Infer<Item, Root>[]
        : S extends { properties: infer Properties }
          ? InferObject<S, Properties, Root> &
              (S extends { additionalProperties: object } ? Record<string, unknown> : unknown)
          : S extends { additionalProperties: infer Value }
            ? Record<string, Infer<Value, Root>>
            : S extends { type: infer Name extends keyof Scalars }
              ? Scalars[Name]
              : unknown;

interface Scalars {
  string: string;
  integer: number;
  boolean: boolean;
}

type AlwaysSet<S, Properties> =
  | (S extends { required: readonly (infer Name)[] } ? Name : never)
  | { [Name in keyof Properties]: Properties[Name] extends { default: unknown } ? Name : never }[keyof Properties];

type InferObject<S, Properties, Root> = {
  -readonly [Name in keyof Properties & AlwaysSet<S, Properties>]: Infer<Properties[Name], Root>;
} & {
  -readonly [Name in Exclude<keyof Properties, AlwaysSet<S, Properties>>]?: Infer<Properties[Name], Root>;
};

export function resolveRef(schema: Schema, root: Schema): Schema {
  if (schema.$ref === undefined) return schema;
  const definition = root.$defs?.[schema.$ref.replace("#/$defs/", "")];
  if (!definition) throw new Error(`The schema lacks ${schema.$ref}`);
  return definition;
}
