import { distance } from "fastest-levenshtein";
import type { Loose } from "../../../lib/export/records.js";
import type { Report } from "../../../lib/task/report.js";
import { looseName } from "../../../lib/util/suggest.js";

const SECTIONS = [
  ...["roles", "groups", "users", "federatedUsers", "organizations", "clients", "clientScopes", "scopeMappings"],
  ...["clientScopeMappings", "authenticationFlows", "authenticatorConfig", "requiredActions", "identityProviders"],
  ...["identityProviderMappers", "components", "userProfile"],
];

/** The top-level keys that are not the realm's own settings. */
export const NOT_SETTINGS = ["id", "realm", "keycloakVersion", "defaultRole", ...SECTIONS];

const OTHER_NAMES = new Map([
  ["flows", "authenticationFlows"],
  ["scopes", "clientScopes"],
  ["federations", "components"],
  ["userfederations", "components"],
]);

/** An unknown key is only skipped. Were it a misspelt section, `prune` would remove all that it declares. */
export function checkSections(definition: Loose, report: Report): void {
  for (const key of Object.keys(definition).filter((one) => !NOT_SETTINGS.includes(one))) {
    const typed = looseName(key);
    const meant =
      OTHER_NAMES.get(typed) ?? SECTIONS.find((one) => distance(typed, looseName(one)) <= (one.length > 6 ? 2 : 1));
    if (meant) report.refuse(`definition.${key}`, `unknown key. Did you mean '${meant}'?`);
    if (key === "definition" || key === "gathered")
      report.refuse(`definition.${key}`, "unknown key. Of a gathering's result, give only gathered.definition.");
  }
}
