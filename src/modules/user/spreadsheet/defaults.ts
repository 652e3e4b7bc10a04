// Fills what a row leaves empty from `users_defaults`.

import { rowOptions } from "../../../kinds/user/schema.js";
import type { Schema } from "../../../lib/schema/schema.js";
import { childPath } from "../../../lib/task/problems.js";
import { isMap, parsedIfJson } from "../../../lib/util/json.js";
import type { Row } from "./model.js";

type Options = Record<string, unknown>;

const OLDER_NAMES: Record<string, string[]> = {
  client_roles: ["application_roles", "applicationRoles"],
  federated_identities: ["social_links", "socialLinks"],
};
/** All that matters for a user who is to be deleted. */
const FOR_ABSENT_USERS = ["state", "must_exist"];

/** `defaults` has been coerced, and so uses no aliases. The row has not, and keeps its own names and indexes. */
export function withDefaults(row: Row, defaults: Options, taskState: unknown): Row {
  const given = parsedIfJson(row.options);
  if (!isMap(given)) return row;
  const options = { ...given };
  const inherited = new Map<string, string>();
  const state = isBlank(given.state) ? (defaults.state ?? taskState) : given.state;
  const isAbsent = String(state).trim().toLowerCase() === "absent";
  for (const [name, fallback] of Object.entries(defaults)) {
    if (isAbsent && !FOR_ABSENT_USERS.includes(name)) continue;
    const keys = [name, ...((rowOptions as Record<string, Schema>)[name]?.aliases ?? []), ...(OLDER_NAMES[name] ?? [])];
    const key = keys.find((one) => !isBlank(options[one]));
    if (key === undefined) {
      for (const blank of keys) delete options[blank];
      options[name] = fallback;
      inherited.set(name, name);
    } else if (name === "attributes" || name === "client_roles") {
      options[key] = withEntries(name, parsedIfJson(options[key]), fallback, inherited);
    } else if (name === "credentials") {
      options[key] = withPasswordParts(parsedIfJson(options[key]), fallback);
    }
  }
  // `temporary` alone only says how a password would be set. In a written row it stays, and is a mistake.
  if (Array.isArray(options.credentials) && (row.columns || inherited.has("credentials")))
    options.credentials = options.credentials.filter((entry) => !isOnlyTemporary(entry));
  return { ...row, options, inherited };
}

/** Each attribute, and each client, has a default of its own. */
function withEntries(name: string, own: unknown, fallback: unknown, inherited: Map<string, string>): unknown {
  const entries = Array.isArray(fallback)
    ? fallback.filter(isMap).map((one) => [String(one.name), one.state === "absent" ? [] : one.values] as const)
    : Object.entries(isMap(fallback) ? fallback : {});
  if (Array.isArray(own)) {
    const lacking = entries.filter(([key]) => !own.some((one) => isMap(one) && String(one.name) === key));
    for (const [index, [key]] of lacking.entries())
      inherited.set(childPath(name, own.length + index), childPath(name, key));
    return [...own, ...lacking.map(([key, values]) => ({ name: key, values: [values].flat() }))];
  }
  if (!isMap(own)) return own;
  const lacking = entries.filter(([key]) => !Object.hasOwn(own, key) || isBlank(own[key]));
  for (const [key] of lacking) inherited.set(childPath(name, key), childPath(name, key));
  return { ...own, ...Object.fromEntries(lacking) };
}

/** A row may give a password and leave `temporary` to the default, or the reverse. */
function withPasswordParts(own: unknown, fallback: unknown): unknown {
  const usual = [fallback].flat().find(isPassword);
  if (!usual || !Array.isArray(own)) return own;
  return own.map((entry) => {
    if (isOnlyTemporary(entry)) return { ...usual, ...entry };
    return isPassword(entry) && isBlank(entry.temporary) ? { ...entry, temporary: usual.temporary } : entry;
  });
}

function isPassword(entry: unknown): entry is Options {
  return isMap(entry) && String(entry.type ?? "password").toLowerCase() === "password" && entry.state !== "absent";
}

function isOnlyTemporary(entry: unknown): entry is Options {
  return isPassword(entry) && Object.keys(entry).every((key) => ["type", "state", "temporary"].includes(key));
}

function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === "string" && value.trim() === "");
}
