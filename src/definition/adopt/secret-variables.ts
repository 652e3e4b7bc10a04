// Puts a variable in the place of each secret that a gathered definition lacks.
import { type JsonMap, mapOf, mapsIn } from "../../lib/export/records.js";
import type { Schema } from "../../lib/schema/schema.js";
import type { Report } from "../../lib/task/report.js";
import { snakeCase } from "../../lib/util/collections.js";
import { formOf, nameOf, propertyOf } from "../files/naming.js";
import { PRUNINGS } from "../options.js";
import { schema as root } from "../schema.js";
import { safeNames } from "./safe-names.js";

/** `list[name].key`, as gathering names a secret of an object. A name may hold any character. */
const IN_OBJECT = /^(\w+)\[(.*)\]\.(.+)$/s;

interface Located<Value = unknown> {
  value: Value;
  schema: Schema;
}

/** Changes `definition`, and gives each variable's place by its name. */
export function addSecretVariables(definition: JsonMap, secrets: string[], report: Report): Record<string, string> {
  const safe = safeNames(secrets.map(wordsOf), "_");
  const variables: Record<string, string> = {};
  for (const place of secrets) {
    const name = safe(wordsOf(place));
    if (put(`$(${name})`, { value: definition, schema: root }, place)) variables[name] = place;
    else report.warn("secret_variables", `${place} gets no variable. Put one into the definition yourself.`);
  }
  return variables;
}

/** The place with its keys in snake_case. The object's name stays, so that two places stay distinct. */
function wordsOf(place: string): string {
  const [, list, label, path = ""] = IN_OBJECT.exec(place) ?? [];
  return list === undefined ? snakeCase(place) : `${snakeCase(list)}[${label}].${snakeCase(path)}`;
}

/** False if `place` leads to no single object. */
function put(text: string, holder: Located<JsonMap>, place: string): boolean {
  const [, key = "", rest = ""] = /^(\w*)(.*)$/s.exec(place) ?? [];
  if (!rest.startsWith("[")) {
    // Only the first dot parts keys: those of a free-form map may hold dots themselves.
    holder.value[key] = rest === "" ? text : { ...mapOf(holder.value[key]), [rest.slice(1)]: text };
    return true;
  }
  const matches = listsUnder(holder, key).flatMap(({ value, schema }) => {
    const list = formOf(schema, "array") ?? {};
    return mapsIn(value).flatMap((record, index) => {
      const names = [nameOf(record, list)?.label ?? index, record.name];
      const head = names.map((name) => `[${name}].`).find((one) => rest.startsWith(one));
      return head ? { item: { value: record, schema: list.items ?? {} }, head } : [];
    });
  });
  // One name may be the start of another, up to its bracket.
  const [best, next] = matches.sort((one, other) => other.head.length - one.head.length);
  return best !== undefined && best.head !== next?.head && put(text, best.item, rest.slice(best.head.length));
}

/** `key` may also be a word of `prune`, or lead to a map of lists. */
function listsUnder(holder: Located<JsonMap>, key: string): Located[] {
  const pruning = holder.schema === root && !(key in holder.value) && PRUNINGS.find(({ name }) => name === key);
  const found = (pruning ? pruning.listOf({ kind: key, name: "" }) : [key]).reduce<Located>(childOf, holder);
  return Array.isArray(found.value) ? [found] : Object.keys(mapOf(found.value)).map((one) => childOf(found, one));
}

function childOf({ value, schema }: Located, key: string): Located {
  return { value: mapOf(value)[key], schema: propertyOf(formOf(schema, "object") ?? {}, key).schema };
}
