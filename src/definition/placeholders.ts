// Text that stands for a value which the definition does not have.

import { SECTIONS } from "../kinds/index.js";
import { type JsonMap, mapTexts, mapValues } from "../lib/export/records.js";
import { enclosingPaths } from "../lib/task/problems.js";
import type { Report } from "../lib/task/report.js";
import { isVaultReference, MASK } from "../lib/util/masks.js";

/** What the server's import at start-up fills in from the environment, or a task that has `variables`. */
const VARIABLE = /\$\{(env[.:][^}]+|[A-Z][A-Z\d_]*(:[^}]*)?)\}|\$\((env:[^)]+\)|[A-Za-z_][\w.-]*(\)|(?=:-)))/;
/** What Ansible fills in when it renders a template. The lookup `file` renders nothing. */
const EXPRESSION = /\{\{.*\}\}|\{%.*%\}/s;
const ONLY_PLACEHOLDER = /^(\$[{(].*[})]|\{[{%].*[%}]\})$/s;
/** Free-form maps hold secrets too, which no schema marks. */
const SECRET_KEY = /(secret|secret\.key|password|bindCredential)(\[0\])?$/i;
const TEMPLATE_KEYS = SECTIONS.flatMap(({ templateKeys = [] }) => templateKeys);
const ADVICE = "To fill it in, write $(name) or $(env:NAME), and give the task the option variables.";

export function isPlaceholder(text: string): boolean {
  return ONLY_PLACEHOLDER.test(text.trim()) && !isVaultReference(text);
}

/**
 * A copy with a mask for each placeholder that stands for a secret. Stored as it is written, it would become a secret that
 * anyone can guess. The `filledTexts` came from variables, and are no placeholders.
 */
export function withoutPlaceholders(
  definition: JsonMap,
  secretPaths: ReadonlySet<string>,
  report: Report,
  filledTexts?: ReadonlySet<string>,
): JsonMap {
  const settle = (text: string, path: string): string => {
    if (!/[${]/.test(text) || filledTexts?.has(text)) return text;
    const warn = (problem: string): void => report.warn(path, `${problem} ${ADVICE}`);
    const variable = VARIABLE.exec(text)?.[0];
    if (!SECRET_KEY.test(path) && !enclosingPaths(path).some((one) => secretPaths.has(one))) {
      if (variable) warn(`${variable} is stored as it is written.`);
    } else if (isPlaceholder(text)) {
      warn("this placeholder counts as a mask, and is not stored as the secret.");
      return MASK;
    } else if (variable || EXPRESSION.test(text))
      warn("a part of this secret looks like a variable, and is stored as it is written.");
    return text;
  };
  return mapValues(definition, (value, key) => (TEMPLATE_KEYS.includes(key) ? value : mapTexts(value, settle, key)));
}
