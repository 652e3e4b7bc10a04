import { isDeepStrictEqual } from "node:util";
import type { Schema } from "../schema/schema.js";
import { camelCase, snakeCase, sortedSet, withoutEmpty } from "../util/collections.js";
import { isMask, NO_LOG } from "../util/masks.js";
import { didYouMean } from "../util/suggest.js";
import type { Difference } from "./change.js";
import { type Field, flagText } from "./fields.js";
import type { Context } from "./kind.js";
import { mayBeSecret } from "./secret-keys.js";

type Values = Record<string, unknown>;
type TextMap = Record<string, string>;

/**
 * The plain fields of one kind of record, by the server's keys. It compares, merges, shows and gathers them.
 * A field's option is its key in snake_case, with the key as an alias.
 */
export class Table<Rec extends object> {
  private readonly fields: [key: string, field: Field, option: string][];

  constructor(fields: Record<string, Field>) {
    this.fields = Object.entries(fields).map(([key, field]) => [key, field, snakeCase(key)]);
  }

  /** For a module's schema. Their values are read through `declared`, so they add nothing to the options' type. */
  get options(): Record<never, Schema> {
    const entries = this.fields.map(([key, { schema }, option]) => [
      option,
      { ...schema, ...(option !== key && { aliases: [key, ...(schema.aliases ?? [])] }) },
    ]);
    return Object.fromEntries(entries);
  }

  /** What the server gives a new record. */
  get initial(): Rec {
    return this.record((_key, field) => field.initial ?? field.unset);
  }

  fieldOf(key: string): Field | undefined {
    return this.fields.find(([own]) => own === key)?.[1];
  }

  /** The fields that a task gives. A mask, as results show a secret, stands for the secret that the server has. */
  declared(options: object): Rec {
    return this.record((_key, field, option) =>
      mapSecrets(field, (options as Values)[option], (value) => (isMask(value) ? undefined : value)),
    );
  }

  /** `stored` as `declared` leaves it. Its keys that are not in the table stay. */
  merge<Stored extends Rec>(stored: Stored, declared: Rec): Stored {
    const merged = this.record((key, field) => {
      const [old, value] = [(stored as Values)[key], (declared as Values)[key]];
      if (value === undefined || field.form !== "map")
        return field.form === "set" ? value && normal(field, value) : value;
      const own = Object.entries(value as TextMap)
        .filter(([name]) => !field.serversKeys?.includes(name))
        .map(([name, text]) => [name, field.flagKeys?.test(name) ? flagText(text, (old as TextMap)?.[name]) : text]);
      const entries = Object.entries({ ...(old as TextMap), ...Object.fromEntries(own) });
      return Object.fromEntries(
        entries.filter(([name, text]) => text !== "" || text === (old as TextMap | undefined)?.[name]),
      );
    });
    return { ...stored, ...merged };
  }

  /**
   * `declared`, with what a new record has in place of all that it omits, and with empty text for the other keys of a
   * `stored` map. Secrets are never reset, nor what the server maintains, nor a field that its version lacks.
   */
  withDefaults(declared: object, stored: object, base: Rec = this.initial): Values {
    return this.record((key, field) => {
      const [given, held, usual] = [declared, stored, base].map((one) => (one as Values)[key]);
      // A revocation time only moves forward.
      if (field.isMaintained) return Number(given) < Number(held) ? held : given;
      if (field.schema.secret || (field.form === "scalar" && held === undefined)) return given;
      if (field.form !== "map") return given ?? usual;
      const others = Object.entries(
        normal(
          field,
          mapSecrets(field, held, () => undefined),
        ) as TextMap,
      );
      const blanks = others.flatMap(([name, text]) => (isMask(text) ? [] : [[name, ""]]));
      return { ...Object.fromEntries(blanks), ...(usual as TextMap), ...(given as TextMap) };
    }) as Values;
  }

  /** The fields that differ, as an update must send them. Empty when there is nothing to write. */
  changes(before: Rec, after: Rec): Rec {
    return this.record((key, field) => {
      const [old, value] = [(before as Values)[key], (after as Values)[key]];
      if (old === value || isDeepStrictEqual(normal(field, old), normal(field, value))) return undefined;
      if (field.form !== "map") return value ?? field.unset;
      const removed = Object.keys(old ?? {}).map((name) => [name, field.removedAs ?? null]);
      return { ...Object.fromEntries(removed), ...(value as TextMap) };
    });
  }

  /** As `changes`, but a map has only its keys that differ. Laid over a newer record, it keeps what others wrote there. */
  edits(before: Rec, after: Rec): Rec {
    const changed = this.changes(before, after) as Values;
    return this.record((key, field) => {
      if (field.form !== "map" || !changed[key]) return changed[key];
      const old = (before as Record<string, TextMap>)[key] ?? {};
      return Object.fromEntries(Object.entries(changed[key]).filter(([name, text]) => text !== old[name]));
    });
  }

  /**
   * A record that comes or goes is shown by its `declared` fields, and by all that set it apart from `base`.
   * `notes` replace the text for a hidden secret.
   */
  difference(
    before: Rec | undefined,
    after: Rec | undefined,
    { declared = {} as Rec, base = this.initial, notes = {} as TextMap } = {},
  ): Difference {
    const secretsBefore = new Map<string, string>();
    const view = (record: Rec, hide: (value: string, path: string) => string): object =>
      this.asOptions(
        before && after
          ? this.record((key, field) => normal(field, (record as Values)[key]))
          : this.beyond(base, record, declared),
        hide,
      );
    const hideBefore = (value: string, path: string): string => secretsBefore.set(path, value) && "(hidden)";
    const hideAfter = (value: string, path: string): string =>
      notes[path] ?? ((secretsBefore.get(path) ?? value) === value ? "(hidden)" : "(hidden, changed)");
    return {
      before: before && withoutEmpty(view(before, hideBefore)),
      after: after && withoutEmpty(view(after, hideAfter)),
    };
  }

  /** The record as options, without secrets and without what `base` has too. */
  gather(record: Rec, base: Rec = this.initial): Values {
    return this.asOptions(this.beyond(base, record), () => undefined);
  }

  /** For a result. A secret that the server masks keeps its mask. */
  withoutSecrets<Stored extends Rec>(record: Stored, mask = NO_LOG): Stored {
    return { ...record, ...this.record((key, field) => mapSecrets(field, (record as Values)[key], () => mask)) };
  }

  /** Warns of the names in `changed` that the server does not offer, such as a mistyped theme. */
  async warnOfUnoffered({ api, report }: Context, before: Rec, changed: Rec): Promise<void> {
    for (const [key, { offeredAs, hasCamelKeys }, option] of this.fields) {
      const keysIn = (record: Rec): string[] => Object.keys((hasCamelKeys && (record as Values)[key]) || {});
      for (const name of keysIn(changed).filter(
        (one) => /^[a-z]+(_[a-z]+)+$/.test(one) && !keysIn(before).includes(one),
      ))
        report.warn(`${option}.${name}`, `the server stores this key, but reads only '${camelCase(name)}'.`);
      const namesIn = (record: Rec): string[] => [(record as Values)[key] ?? []].flat().map(String);
      const added = namesIn(changed).filter((name) => name !== "" && !namesIn(before).includes(name));
      const offered = offeredAs && added.length > 0 ? await api.serverInfo.offered(offeredAs) : undefined;
      for (const name of offered ? added.filter((one) => !offered.includes(one)) : [])
        report.warn(
          snakeCase(key),
          `the server has no '${name}'. It stores the name, which has no effect until that is installed.${didYouMean(name, offered ?? [])}`,
        );
    }
  }

  /** Call with a record read back after a write: the server takes some fields without a word, and ignores them. */
  warnOfIgnored({ report }: Context, stored: Rec, declared: Rec): void {
    const shown = this.withoutSecrets(stored);
    for (const key of Object.keys(this.changes(shown, this.withoutSecrets(this.merge(stored, declared)))))
      report.warn(
        snakeCase(key),
        "the server did not store this as it was given, so the next run will try again. It may need a feature that is off.",
      );
  }

  /** The fields of `record` that differ from `base` or are `declared`. Of a map, it gives such keys. */
  private beyond(base: Rec, record: Rec, declared = {} as Rec): Rec {
    return this.record((key, field) => {
      const [usual, value] = [base, record].map((one) => normal(field, (one as Values)[key]));
      const [own, given] = [record, declared].map((one) => (one as Values)[key]);
      // A field that an older server lacks is no deviation.
      if (field.form === "scalar" && own === undefined) return undefined;
      if (isDeepStrictEqual(usual, value) && given === undefined) return undefined;
      if (field.form !== "map") return value;
      const blanked = Object.keys(usual as TextMap).filter((name) => (own as TextMap | undefined)?.[name] === "");
      const entries = [...Object.entries(value as TextMap), ...blanked.map((name) => [name, ""])];
      return Object.fromEntries(
        entries.filter(([name = "", text]) => (usual as TextMap)[name] !== text || name in Object(given)),
      );
    });
  }

  private asOptions(record: Rec, hide: (value: string, path: string) => string | undefined): Values {
    const entries = this.fields.map(([key, field]) => {
      const value = mapSecrets(field, (record as Values)[key], (secret, name) =>
        hide(secret, snakeCase(key) + (name ? `.${name}` : "")),
      );
      return [snakeCase(key), field.form === "map" && Object.keys(value ?? {}).length === 0 ? undefined : value];
    });
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  private record(read: (key: string, field: Field, option: string) => unknown): Rec {
    const record: Values = {};
    for (const [key, field, option] of this.fields) {
      const value = read(key, field, option);
      if (value !== undefined) record[key] = value;
    }
    return record as Rec;
  }
}

/** One spelling for all that mean the same to the server. */
function normal({ form, unset, serversKeys }: Field, given: unknown): unknown {
  const value = given ?? unset;
  if (form === "set") return sortedSet((value as string[]).filter((member) => member !== ""));
  if (form !== "map") return value;
  const entries = Object.entries(value as TextMap).filter(
    ([key, text]) => text !== "" && text !== null && !serversKeys?.includes(key),
  );
  return Object.fromEntries(entries.sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** The field's value with each secret in it replaced, or left out where `replace` gives undefined. */
function mapSecrets(
  { schema, mayHoldSecrets }: Field,
  value: unknown,
  replace: (secret: string, key?: string) => string | undefined,
): unknown {
  if (!value) return value;
  if (schema.secret) return replace(String(value));
  if (!schema.properties && !mayHoldSecrets) return value;
  const isSecret = (key: string, text: string): boolean | undefined =>
    schema.properties?.[key]?.secret || (mayHoldSecrets && mayBeSecret(key, text));
  const entries = Object.entries(value).map(([key, text]) => [
    key,
    text && isSecret(key, text) ? replace(text, key) : text,
  ]);
  return Object.fromEntries(entries.filter(([, text]) => text !== undefined));
}
