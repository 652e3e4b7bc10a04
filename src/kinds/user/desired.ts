import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { inStoredSpelling } from "../../lib/reconcile/spelling.js";
import { childPath } from "../../lib/task/problems.js";
import type { Report } from "../../lib/task/report.js";
import { sortedSet, withoutUndefined } from "../../lib/util/collections.js";
import { desiredCredentials } from "./credentials/desired.js";
import {
  attributeValues,
  type Declared,
  type DesiredUser,
  type Match,
  type Membership,
  membershipKey,
} from "./model.js";
import type { Options, RowOptions } from "./schema.js";
import { handlingOptions, type NameOptions, userOptions } from "./user-options.js";

const OWN_OPTIONS = new Map<string, "username" | "email" | "first_name" | "last_name">([
  ["username", "username"],
  ["email", "email"],
  ["firstName", "first_name"],
  ["lastName", "last_name"],
]);
/** The required actions that the server's import takes in any letter case. */
const UPPER_CASE_ACTION =
  /^(VERIFY_(EMAIL|PROFILE)|UPDATE_(EMAIL|PASSWORD|PROFILE)|CONFIGURE_(TOTP|RECOVERY_AUTHN_CODES)|TERMS_AND_CONDITIONS)$/i;
export const BESIDE_USERS = "cannot stand beside users. Give it in the rows that it is for.";
const CONTROL_CHARACTER = /\p{Cc}/u;

/** The task's users, with every mistake that shows without a server. The single form is a list of one. */
export function desiredUsers(options: Options, report: Report): DesiredUser[] {
  if (options.update_password === "on_change" && options.password_key === undefined)
    report.refuse("password_key", "required with update_password: on_change.");
  for (const option of Object.keys(userOptions).filter(
    (key) => options.users && key in options && !(key in handlingOptions),
  ))
    report.refuse(option, BESIDE_USERS);
  const rows: RowOptions[] = options.users ?? [{ ...options, state: undefined }];
  for (const option of ["client_consents", "verifiable_credentials", "issued_verifiable_credentials"] as const) {
    const text =
      option === "client_consents"
        ? "ignored, since the Admin API cannot give consents. Users are asked at their next login."
        : "ignored. The module does not manage these.";
    const users = rows
      .filter((row) => row[option]?.length)
      .map(({ username = "" }) => ({ kind: "user", name: username }));
    if (users.length > 0) report.warn(option, text, users);
  }
  return rows.map((row, index) =>
    options.users
      ? desiredUser(withFieldsFromAttributes(row), childPath("users", index), options, report)
      : desiredUser(row, "", options, report),
  );
}

export function gathersEveryone({ state, users, username, id, email, service_account_client_id }: Options): boolean {
  return (
    state === "gathered" &&
    [users, username, id, email, service_account_client_id].every((value) => value === undefined)
  );
}

/** The match with the row's values in the spelling that the user has them in. */
export function inSpellingOf(match: Match): Match {
  const { desired, current } = match;
  const { task } = desired.report;
  if (!current || !task.hasFormerSpellings) return match;
  const { record } = current;
  const attributes = [...desired.attributes].map(
    ([name, values]) => [name, inStoredSpelling(values, record.attributes?.[name], task).toSorted()] as const,
  );
  return {
    ...match,
    desired: { ...desired, fields: inStoredSpelling(desired.fields, record, task), attributes: new Map(attributes) },
  };
}

/** An export may have a user's own fields among its attributes. One that contradicts its option stays, and is refused. */
function withFieldsFromAttributes(row: RowOptions): RowOptions {
  if (!row.attributes || Array.isArray(row.attributes)) return row;
  let moved = row;
  for (const [name, option] of OWN_OPTIONS) {
    if (!Object.hasOwn(row.attributes, name)) continue;
    const { [name]: values = [], ...attributes } = moved.attributes as typeof row.attributes;
    const [value, ...more] = [values].flat();
    if (value && more.length === 0 && value === (row[option] ?? value))
      moved = { ...moved, [option]: value, attributes };
  }
  return moved;
}

function desiredUser(row: RowOptions, path: string, options: Options, ofTask: Report): DesiredUser {
  const fields = desiredFields(row, row.email_verified_behavior ?? options.email_verified_behavior);
  const serviceAccountOf = row.service_account_client_id;
  const accountName = serviceAccountOf && `service-account-${serviceAccountOf.toLowerCase()}`;
  const [id, newId] = options.given_in ? [undefined, row.id] : [row.id];
  const name = fields.username ?? accountName ?? (fields.email || id) ?? "";
  const report = ofTask.within(path, path === "" || name === "" ? "" : `user '${name}'`);
  const present = (row.state ?? options.state) !== "absent";

  if (fields.username === "") report.refuse("username", "must not be blank.");
  else if (name === "") report.refuse("username", "required, unless id or service_account_client_id finds the user.");
  for (const field of ["username", "email"] as const) {
    if (CONTROL_CHARACTER.test(fields[field] ?? ""))
      report.refuse(field, "has a line break or another control character.");
  }
  const desired = {
    path,
    name,
    report,
    id,
    newId,
    givenIn: options.given_in,
    serviceAccountOf,
    present,
    force: present && (row.force ?? options.force),
    mustExist: row.must_exist ?? options.must_exist,
    endSessions: row.end_sessions ?? options.end_sessions ?? false,
    invite: row.invite ?? options.invite ?? false,
    createdTimestamp: row.created_timestamp,
    fields,
    attributes: desiredAttributes((present && row.attributes) || [], report),
    memberships: present ? desiredMemberships(row, report) : [],
    links: present ? desiredLinks(row, report) : [],
    credentials: desiredCredentials((present && row.credentials) || [], options, report),
  };
  if (serviceAccountOf !== undefined) checkServiceAccount(desired);
  return desired;
}

/** What a row must not ask of a service account. */
export function checkServiceAccount({ present, force, credentials: { password }, report }: DesiredUser): void {
  if (force || !present)
    report.refuse(force ? "force" : "state", "a service account comes and goes with its client's settings.");
  if (password)
    report.refuse(password.option, "a service account logs in with its client's secret or key, and has no password.");
}

function desiredFields(row: RowOptions, behavior: Options["email_verified_behavior"]): DesiredUser["fields"] {
  const unlessBlank = (text?: string): string | undefined => (text?.trim() === "" ? "" : text);
  const actionId = (action: string): string => (UPPER_CASE_ACTION.test(action) ? action.toUpperCase() : action);
  return withoutUndefined({
    username: row.username?.trim().toLowerCase(),
    email: row.email?.trim().toLowerCase(),
    firstName: unlessBlank(row.first_name),
    lastName: unlessBlank(row.last_name),
    enabled: row.enabled,
    emailVerified: row.email_verified ?? (behavior === "compatibility" ? false : undefined),
    federationLink: row.federation_link,
    requiredActions: row.required_actions && sortedSet(row.required_actions.map(actionId)),
  });
}

function desiredAttributes(given: NonNullable<RowOptions["attributes"]>, report: Report): Map<string, string[]> {
  const attributes = new Map<string, string[]>();
  const add = (option: string, name: string, values: string[]): void => {
    if (OWN_OPTIONS.has(name))
      report.refuse(option, `'${name}' is no attribute. Use the option ${OWN_OPTIONS.get(name)}.`);
    else if (attributes.has(name)) report.refuse(option, `'${name}' is listed twice. Give all of its values at once.`);
    else if (name.trim() === "") report.refuse(option, "an attribute needs a name.");
    else attributes.set(name, attributeValues(values));
  };
  if (!Array.isArray(given)) {
    for (const [name, values] of Object.entries(given)) add(childPath("attributes", name), name, [values].flat());
    return attributes;
  }
  for (const [index, { name, values, state }] of given.entries()) {
    const option = childPath("attributes", index);
    if (state === "present" && !values) report.refuse(`${option}.values`, "required, unless the attribute is absent.");
    add(option, name, state === "present" ? (values ?? []) : []);
  }
  return attributes;
}

function desiredMemberships(row: RowOptions, report: Report): Declared<Membership>[] {
  const clientRoles = row.client_roles ? "client_roles" : "application_roles";
  const declared = new Map<string, Declared<Membership>>();
  const add = (kind: Membership["kind"], entries: NameOptions = [], clientId?: string): void => {
    const list = clientId === undefined ? kind : childPath(clientRoles, clientId);
    for (const [index, entry] of entries.entries()) {
      const { name, state } = typeof entry === "string" ? { name: entry, state: "present" } : entry;
      const option = childPath(list, index);
      const present = state === "present";
      const membership = { kind, name: kind === "groups" ? normalGroupPath(name) : name, clientId, option, present };
      const earlier = declared.get(membershipKey(membership));
      if (!earlier) declared.set(membershipKey(membership), membership);
      else if (earlier.present !== present) report.refuse(option, `'${name}' is listed as both present and absent.`);
    }
  };
  add("groups", row.groups);
  add("realm_roles", row.realm_roles);
  for (const [clientId, roles] of Object.entries(row[clientRoles] ?? {})) add("client_roles", roles, clientId);
  return [...declared.values()];
}

function desiredLinks(row: RowOptions, report: Report): DesiredUser["links"] {
  const list = row.federated_identities ? "federated_identities" : "social_links";
  const providers = new Set<string>();
  return (row[list] ?? []).map(({ provider, user_id, username, state }, index) => {
    const option = childPath(list, index);
    const present = state === "present";
    if (present && user_id === undefined) report.refuse(`${option}.user_id`, "required, unless the link is absent.");
    if (providers.has(provider))
      report.refuse(option, `'${provider}' is listed twice. A user has one link per provider.`);
    providers.add(provider);
    return { option, present, identityProvider: provider, userId: user_id, userName: username || undefined };
  });
}
