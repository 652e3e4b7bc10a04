// Prepares a gathered definition for a repository.
import { type JsonMap, mapTexts } from "../../lib/export/records.js";
import type { Report } from "../../lib/task/report.js";
import type { ChangeSummary } from "../../lib/task/task.js";
import { escapeVariables } from "../files/variables.js";
import { addSecretVariables } from "./secret-variables.js";
import { splitDefinition } from "./split.js";

export interface AdoptOptions {
  dest?: string;
  secret_variables?: boolean;
  variables?: JsonMap;
}

export interface Adopted {
  definition: JsonMap;
  /** By each variable's name, the place of its secret. */
  variables?: Record<string, string>;
  /** What changes in the folder `dest`. */
  changes: ChangeSummary[];
}

export async function adopt(
  gathered: JsonMap,
  secrets: string[],
  options: AdoptOptions,
  report: Report,
): Promise<Adopted> {
  const { dest, secret_variables: hasSecretVariables } = options;
  const escaped = mapTexts(gathered, escapeVariables) as JsonMap;
  const variables = hasSecretVariables ? addSecretVariables(escaped, secrets, report) : undefined;
  // Only a task that writes files pays for loading the YAML library.
  const changes = dest ? (await import("./write.js")).writeFolder(dest, splitDefinition(escaped), report) : [];
  return { definition: hasSecretVariables || options.variables ? escaped : gathered, variables, changes };
}
