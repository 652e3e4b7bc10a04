// Puts a variable in the place of each secret that a gathered definition lacks.
import { type JsonMap, mapOf, mapsIn } from "../../lib/export/records.js";
import type { Schema } from "../../lib/schema/schema.js";
import type { Report } from "../../lib/task/report.js";
import { snakeCase } from "../../lib/util/collections.js";
import { isMap } from "../../lib/util/json.js";
import { formOf, nameOf, propertyOf } from "../files/naming.js";
import { PRUNINGS } from "../options.js";
import { schema as root } from "../schema.js";
import { safeNames } from "./safe-names.js";

/** `list[name].key`, as gathering names a secret of an object. A name may hold any character. */
const IN_OBJECT = /^(\w+)\[(.*)\]\.(.+)$/s;

/** Changes `definition`, and gives each variable's place by its name. */
export function addSecretVariables(definition: JsonMap, secrets: string[], report: Report): Record<string, string> {
  const safe = safeNames(secrets.map(wordsOf), "_");
  const variables: Record<string, string> = {};
  for (const place of secrets) {
    const name = safe(wordsOf(place));
    const [, list, label = "", path = place] = IN_OBJECT.exec(place) ?? [];
    const holder = list === undefined ? definition : objectNamed(definition, list, label);
    if (!holder) {
      report.warn("secret_variables", `${place} gets no variable, since the definition has no such place.`);
      continue;
    }
    // Only the first dot parts keys: those of a free-form map may hold dots themselves.
    const [, key = path, inner] = /^(\w+)\.(.+)$/s.exec(path) ?? [];
    holder[key] = inner === undefined ? `$(${name})` : { ...mapOf(holder[key]), [inner]: `$(${name})` };
    variables[name] = place;
  }
  return variables;
}

/** The place with its keys in snake_case. The object's name stays, so that two places stay distinct. */
function wordsOf(place: string): string {
  const [, list, label, path = ""] = IN_OBJECT.exec(place) ?? [];
  return list === undefined ? snakeCase(place) : `${snakeCase(list)}[${label}].${snakeCase(path)}`;
}

/** `list` is a top-level key, or a word of `prune`. */
function objectNamed(definition: JsonMap, list: string, label: string): JsonMap | undefined {
  const pruning = PRUNINGS.find(({ name }) => name === list);
  const keys = list in definition || !pruning ? [list] : pruning.listOf({ kind: list, name: label });
  let [value, schema]: [unknown, Schema] = [definition, root];
  for (const key of keys) [value, schema] = [mapOf(value)[key], propertyOf(formOf(schema, "object") ?? {}, key).schema];
  const lists = isMap(value) ? Object.values(value) : [value];
  const found = lists.flatMap(mapsIn).filter((one) => nameOf(one, formOf(schema, "array") ?? {})?.label === label);
  return found.length === 1 ? found[0] : undefined;
}
