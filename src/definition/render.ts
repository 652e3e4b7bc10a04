// A definition as its checks without a server leave it.
import { SECTIONS } from "../kinds/index.js";
import { type JsonMap, mapTexts, mapValues } from "../lib/export/records.js";
import type { Skip } from "../lib/export/section.js";
import { mayBeSecret } from "../lib/reconcile/secret-keys.js";
import { enclosingPaths } from "../lib/task/problems.js";
import type { Report } from "../lib/task/report.js";
import { isVaultReference, MASK } from "../lib/util/masks.js";
import type { Checked } from "./check.js";
import { reportSkipped, unknownSetting } from "./skipped.js";

const TEMPLATE_KEYS = SECTIONS.flatMap(({ templateKeys = [] }) => templateKeys);
/** The key of such a list is a client's id, which may well end in `token`. */
const ROLES_OF_CLIENT = /(^|\.)(clientRoles|client)\.[^[]*\[\d+\]$/;
/** Parts of an export that the schema does not look into may hold credentials too. */
const IN_CREDENTIAL = /\.credentials\[\d+\]\.(value|secretData|hashedSaltedValue)/;

export interface Rendered {
  /** With a mask in the place of each secret. */
  definition: JsonMap;
  /** The paths of those masks. */
  secrets: string[];
  skipped: Skip[];
}

export function renderDefinition(checked: Checked, report: Report): Rendered {
  const secrets: string[] = [];
  const isSecret = (text: string, path: string): boolean =>
    enclosingPaths(path).some((one) => checked.secretPaths?.has(one)) ||
    IN_CREDENTIAL.test(path) ||
    (mayBeSecret(path.replace(/\[\d+\]$/, ""), text) && !ROLES_OF_CLIENT.test(path));
  const hide = (text: string, path: string): string => {
    if (text === "" || isVaultReference(text) || !isSecret(text, path)) return text;
    secrets.push(path);
    return MASK;
  };
  const definition = mapValues(checked.definition, (value, key) =>
    // A map of texts has keys such as `password`, and no secret.
    TEMPLATE_KEYS.includes(key) && !Array.isArray(value) ? value : mapTexts(value, hide, key),
  );
  closeGaps(definition);
  const skips = [...checked.unknownKeys.map(unknownSetting), ...checked.skippedEntries];
  return { definition, secrets, skipped: reportSkipped(skips, report) };
}

/** A skipped entry has left a `null` in its list. */
function closeGaps(definition: JsonMap): void {
  for (const { list } of SECTIONS.flatMap(({ skippable }) => skippable?.(definition) ?? []))
    while (Array.isArray(list) && list.includes(null)) list.splice(list.indexOf(null), 1);
}
