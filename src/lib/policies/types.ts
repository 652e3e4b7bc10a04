import type { PolicyOptions } from "./options.js";

/** How a value stands in the server's `config`, where everything is text. */
type Form = "text" | "flag" | "list";

export interface Field {
  option: keyof PolicyOptions;
  key: string;
  form: Form;
}

/** Each has a second option, `NAME_end`, that makes it a range. */
export const TIME_RANGES = [
  { option: "year", key: "year", least: 1, most: 9999 },
  { option: "month", key: "month", least: 1, most: 12 },
  { option: "day_month", key: "dayMonth", least: 1, most: 31 },
  { option: "hour", key: "hour", least: 0, most: 23 },
  { option: "minute", key: "minute", least: 0, most: 59 },
] as const;

export const TIME_PARTS = TIME_RANGES.flatMap(({ option }) => [option, `${option}_end` as const]);

const field = (option: Field["option"], key: string, form: Form = "text"): Field => ({ option, key, form });

export const APPLIED_POLICIES = field("policies", "applyPolicies", "list");

/** The types that have options of their own. Any other takes a raw `config`. */
export const POLICY_TYPES = new Map<string, Field[]>([
  ["role", [field("roles", "roles", "list"), field("fetch_roles", "fetchRoles", "flag")]],
  ["group", [field("groups", "groups", "list"), field("groups_claim", "groupsClaim")]],
  ["user", [field("users", "users", "list")]],
  ["client", [field("clients", "clients", "list")]],
  ["client-scope", [field("client_scopes", "clientScopes", "list")]],
  [
    "time",
    [
      field("not_before", "nbf"),
      field("not_on_or_after", "noa"),
      ...TIME_RANGES.flatMap(({ option, key }) => [field(option, key), field(`${option}_end`, `${key}End`)]),
    ],
  ],
  [
    "regex",
    [
      field("target_claim", "targetClaim"),
      field("pattern", "pattern"),
      field("target_context_attributes", "targetContextAttributes", "flag"),
    ],
  ],
  ["aggregate", [APPLIED_POLICIES]],
]);

/** `Client_Scope` gives `client-scope`. A provider's own id stays as it is. */
export function normalType(type: string): string {
  const spelled = type.trim().toLowerCase().replace(/[_ ]/, "-");
  return POLICY_TYPES.has(spelled) || spelled === "js" ? spelled : type;
}

export function optionsOfType(type: string): string[] {
  const own = POLICY_TYPES.get(type)?.map(({ option }) => option) ?? ["policies", "config"];
  return ["name", "type", "state", "description", "logic", "decision_strategy", ...own];
}
