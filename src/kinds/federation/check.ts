// What the server would refuse halfway, or store and then trip over. Only a component that a task changes is judged.

import type { PlainComponent } from "../../lib/parts/component.js";
import type { Config } from "../../lib/parts/provider-mappers.js";
import type { Report } from "../../lib/task/report.js";
import { PASSWORD_KEY } from "./keys.js";

const ATTRIBUTE_KEYS = ["user.model.attribute", "ldap.attribute"];

const REQUIRED_KEYS = new Map([
  ["ldap", ["editMode"]],
  ["user-attribute-ldap-mapper", ATTRIBUTE_KEYS],
  ["certificate-ldap-mapper", ATTRIBUTE_KEYS],
  ["full-name-ldap-mapper", ["ldap.full.name.attribute"]],
  ["group-ldap-mapper", ["groups.dn", "mode"]],
  ["role-ldap-mapper", ["roles.dn", "mode"]],
  ["hardcoded-attribute-mapper", ["user.model.attribute", "attribute.value"]],
  ["hardcoded-ldap-attribute-mapper", ["ldap.attribute.name", "ldap.attribute.value"]],
  ["hardcoded-ldap-group-mapper", ["group"]],
  ["hardcoded-ldap-role-mapper", ["role"]],
]);

/** A rule for a key of one type of component. It is asked only where the key has a value. */
type Rule = [type: string, key: string, holds: (value: string, config: Config) => boolean, problem: string];

const FILTER = [
  (value: string) => /^\s*\(.*\)\s*$/s.test(value),
  "must stand in parentheses, as in (ou=sales).",
] as const;
const MODE = [
  (value: string) => /^(READ_ONLY|LDAP_ONLY|IMPORT)$/.test(value),
  "must be one of READ_ONLY, LDAP_ONLY, IMPORT.",
] as const;

const RULES: Rule[] = [
  [
    "ldap",
    "connectionUrl",
    (value) => /^(\s*ldaps?:\/\/[^\s,]+)+\s*$/i.test(value),
    "must be addresses that start with ldap:// or ldaps://, with spaces between them.",
  ],
  ["ldap", "customUserSearchFilter", ...FILTER],
  [
    "ldap",
    "startTls",
    (value, { connectionPooling }) => value !== "true" || connectionPooling !== "true",
    "needs connectionPooling to be false.",
  ],
  [
    "ldap",
    "validatePasswordPolicy",
    (value, { editMode }) => value !== "true" || editMode === "WRITABLE",
    "needs editMode to be WRITABLE.",
  ],
  [
    "ldap",
    "importEnabled",
    (value, { editMode }) => value !== "false" || editMode !== "UNSYNCED",
    "must be true where editMode is UNSYNCED.",
  ],
  [
    "full-name-ldap-mapper",
    "write.only",
    (value, config) => value !== "true" || config["read.only"] !== "true",
    "needs read.only to be false.",
  ],
  ["group-ldap-mapper", "groups.ldap.filter", ...FILTER],
  ["group-ldap-mapper", "mode", ...MODE],
  [
    "group-ldap-mapper",
    "membership.attribute.type",
    (value, config) => value !== "UID" || config["preserve.group.inheritance"] !== "true",
    "UID needs preserve.group.inheritance to be false.",
  ],
  ["role-ldap-mapper", "roles.ldap.filter", ...FILTER],
  ["role-ldap-mapper", "mode", ...MODE],
  [
    "role-ldap-mapper",
    "roles.dn",
    (_value, config) => config["use.realm.roles.mapping"] === "true" || "client.id" in config,
    "also needs client.id, or use.realm.roles.mapping set to true.",
  ],
];

export function checkConfig({ type, config }: PlainComponent, report: Report): void {
  for (const key of REQUIRED_KEYS.get(type) ?? [])
    if (!config[key]) report.refuse(`config.${key}`, `required for '${type}'.`);
  for (const [ownType, key, holds, problem] of RULES)
    if (ownType === type && config[key] && !holds(String(config[key]), config)) report.refuse(`config.${key}`, problem);
  for (const key of type === "ldap" || type.includes("-ldap-") ? Object.keys(config) : [])
    if (Array.isArray(config[key])) report.warn(`config.${key}`, "the server reads only one of these values.");
  if (type !== "ldap") return;

  const lacking = ["connectionUrl", "usersDn", "usernameLDAPAttribute"].filter((key) => !config[key]);
  if (lacking.length > 0) report.warn("config", `nobody can log in from a directory without ${lacking.join(", ")}.`);
  if (config.bindDn && config.authType === "none")
    report.warn(
      "config.authType",
      "this is none, so the server binds anonymously and ignores bindDn. Set it to simple.",
    );
}

export function warnOfMissingPassword(before: PlainComponent | undefined, after: PlainComponent, report: Report): void {
  // Without authType, the server binds as bindDn.
  const lacksPassword = ({ type, config }: PlainComponent): boolean =>
    type === "ldap" && !config[PASSWORD_KEY] && (config.authType ? config.authType === "simple" : "bindDn" in config);
  if (lacksPassword(after) && !(before && lacksPassword(before)))
    report.warn(`config.${PASSWORD_KEY}`, "none is stored, so the server cannot bind to the directory.");
}

export function checkFitsProvider({ type, config }: PlainComponent, provider: PlainComponent, report: Report): void {
  if (type === "full-name-ldap-mapper" && config["write.only"] === "true" && provider.config.editMode !== "WRITABLE")
    report.refuse("config.write.only", "needs the provider's editMode to be WRITABLE.");
}
