// Text that stands for a value which the definition does not have.

import { type Loose, mapOf, mapTexts } from "../lib/export/records.js";
import { isVaultReference, MASK } from "../lib/reconcile/masked.js";
import type { Report } from "../lib/task/report.js";

/** What the server's import at start-up, or keycloak-config-cli, fills in from the environment. */
const VARIABLE = /\$\{(env[.:][^}]+|[A-Z][A-Z\d_]*(:[^}]*)?)\}|\$\(env:[^)]+\)/;
const SECRET_PATH = /^(?!localizationTexts\.).*(secret|password|bindCredential(\[0\])?|credentials\[\d+\]\.value)$/is;
/** Mappers of identity providers have templates of their own, such as `${ALIAS}.${CLAIM.sub}`. */
const TEMPLATE_PATH = /^identityProviderMappers\[/;
const ADVICE = "Fill it in with a template, through lookup('ansible.builtin.template').";

/** Gives a copy. */
export function withoutPlaceholders(given: Loose, report: Report): Loose {
  const definition = mapTexts(given, (text, path) =>
    text.includes("$") ? settled(text, path, report) : text,
  ) as Loose;
  // The module `realm` knows no secrets among its attributes, and would store the mask.
  const attributes = mapOf(definition.attributes);
  for (const key of Object.keys(attributes).filter((one) => attributes[one] === MASK)) delete attributes[key];
  return definition;
}

/** Stored as it stands, a variable's name would become a secret that anyone can guess. */
function settled(text: string, path: string, report: Report): string {
  const variable = VARIABLE.exec(text)?.[0];
  const warn = (problem: string): void => report.warn(`definition.${path}`, `${problem} ${ADVICE}`);
  if (!SECRET_PATH.test(path)) {
    if (variable && !TEMPLATE_PATH.test(path)) warn(`${variable} is stored as it is written.`);
  } else if (/^\$[{(].*[})]$/.test(text.trim()) && !isVaultReference(text)) {
    warn("this placeholder counts as a mask, and is not stored as the secret.");
    return MASK;
  } else if (variable) warn("a part of this secret looks like a variable, and is stored as it is written.");
  return text;
}
