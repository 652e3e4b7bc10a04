// What a header means.

import { rowOptions } from "../../../kinds/user/schema.js";
import { exportOptions } from "../../../kinds/user/user-options.js";
import type { Schema } from "../../../lib/schema/schema.js";
import { didYouMean } from "../../../lib/util/suggest.js";

export interface Column {
  /** An option of a row, or else `password`, `temporary_password`, `temporary` or `ignore`. */
  name: string;
  /** The attribute, client or identity provider that the column is for. */
  key?: string;
  kind: "text" | "flag" | "list" | "password";
}

const KINDS: Record<string, Column["kind"]> = { boolean: "flag", array: "list" };

const COLUMNS: Column[] = [
  ...Object.entries<Schema>(rowOptions)
    // A sheet's column with one of these names would mean something else.
    .filter(([name]) => name !== "realm" && !(name in exportOptions))
    .map(
      ([name, { type = "" }]): Column => ({ name, kind: name === "client_roles" ? "list" : (KINDS[type] ?? "text") }),
    ),
  { name: "password", kind: "password" },
  { name: "temporary_password", kind: "password" },
  { name: "temporary", kind: "flag" },
  { name: "ignore", kind: "text" },
];

/** Other headers for a column, as `normalHeader` spells them. */
const SYNONYMS: Record<string, RegExp> = {
  username: /^(user|(user)?log[io]n(name)?|account(name)?|samaccountname|uid)$/,
  email: /^((work|business|primary)?e?mail(address)?)$/,
  first_name: /^(givenname|forename|first)$/,
  last_name: /^(surname|familyname|last|sn)$/,
  enabled: /^((is|account)?(active|enabled)|status)$/,
  email_verified: /^(verified|emailconfirmed)$/,
  groups: /^(group(s|paths?|names?)?|memberof)\d*$/,
  realm_roles: /^(realm)?roles?\d*$/,
  client_roles: /^clientroles?\d*$/,
  required_actions: /^requiredactions?\d*$/,
  password: /^(initial|first)password$/,
  temporary_password: /^temppassword$/,
  temporary: /^(password(is)?temporary|mustchangepassword)$/,
};

/** Headers such as `attributes.department` or `Client roles: billing`. */
const KEYED_HEADER = /^([\w -]+?)\s*[.:[]\s*(.+?)\]?$/s;
const KEYED_COLUMNS: [RegExp, Column][] = [
  [/^attr(ibutes?)?$/, { name: "attributes", kind: "text" }],
  [/^clientroles?$/, { name: "client_roles", kind: "list" }],
  [/^federatedidentit(y|ies)$/, { name: "federated_identities", kind: "text" }],
];

/** The same for `E-Mail`, `email*` and `Email (required)`. */
export function normalHeader(header: string): string {
  return header
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\((s|required|optional|y(es)?\/no?)\)|[^\p{L}\p{N}]/gu, "");
}

export function columnFor(header: string): Column | undefined {
  const [, prefix = "", key] = KEYED_HEADER.exec(header.trim()) ?? [];
  const keyed = KEYED_COLUMNS.find(([pattern]) => pattern.test(normalHeader(prefix)));
  if (keyed) return { ...keyed[1], key };
  const typed = normalHeader(header);
  return COLUMNS.find(({ name }) => typed === name.replaceAll("_", "") || SYNONYMS[name]?.test(typed));
}

export function namesUser({ name }: Column): boolean {
  return ["username", "email", "id", "service_account_client_id"].includes(name);
}

/** Whether a column's name is also a word that a person's row may hold. */
export function isOrdinaryValue(cell: string): boolean {
  return /^(user|account|active|enabled|verified|temporary|first|last)$/.test(normalHeader(cell));
}

export function nearestColumn(header: string): string {
  const names = COLUMNS.map(({ name }) => name);
  return didYouMean(header, names);
}
