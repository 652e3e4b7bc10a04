// What `exact` makes of the settings that a definition omits.
import { allGroups } from "../../../lib/export/objects.js";
import { type JsonMap, mapOf, mapsIn, mapValues, textsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { isEmpty } from "../../../lib/util/collections.js";
import { MIRRORED_ATTRIBUTES, table } from "../fields.js";
import { withoutConfigCliState } from "./config-cli.js";

export function fillRealmDefaults(context: DefinitionContext): void {
  if (context.isExact("settings")) fillSettings(context);
  if (context.isExact("client_policies")) fillClientPolicies(context.definition);
}

function fillSettings({ definition, stored, own, report, isOthers }: DefinitionContext): void {
  const given = { ...definition };
  const defaultGroups = allGroups(definition.groups).filter(({ record }) => record.default);
  const paths = new Set([
    ...defaultGroups.map(({ names }) => `/${names.join("/")}`),
    ...textsIn(stored.record.defaultGroups).filter((name) => isOthers({ kind: "group", name })),
  ]);
  if (paths.size > 0) definition.defaultGroups ??= [...paths];
  if (own) definition.enabled ??= stored.record.enabled;
  else if (definition.enabled === undefined && stored.record.enabled)
    report.warn(
      "enabled",
      "it is omitted, and a new realm is disabled, so exact disables this one. Add enabled: true.",
    );
  // With shared emails, a new realm's login by email is not possible.
  if (definition.duplicateEmailsAllowed) definition.loginWithEmailAllowed ??= false;

  Object.assign(definition, table.withDefaults(definition, withoutConfigCliState(stored.record)));
  // An attribute that stands for a field declares that field.
  for (const key of Object.keys(mapOf(given.attributes))) {
    const field = MIRRORED_ATTRIBUTES[key] ?? key;
    if (table.fieldOf(field)?.form === "scalar") definition[field] = given[field];
  }
  // Without a mail server, its secrets have no use.
  if (isEmpty(given.smtpServer)) definition.smtpServer = mapValues(stored.record.smtpServer, () => "");
  definition.localizationTexts = {
    ...mapValues(stored.record.localizationTexts, () => ({})),
    ...mapOf(given.localizationTexts),
  };
}

function fillClientPolicies({ clientProfiles, clientPolicies }: JsonMap): void {
  for (const profile of mapsIn(mapOf(clientProfiles).profiles ?? clientProfiles)) profile.executors ??= [];
  for (const policy of mapsIn(mapOf(clientPolicies).policies ?? clientPolicies)) {
    policy.enabled ??= false;
    policy.conditions ??= [];
    policy.profiles ??= [];
  }
}
