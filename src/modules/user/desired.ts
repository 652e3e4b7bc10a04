import { childPath } from "../../lib/ansible/failure.js";
import type { Task } from "../../lib/ansible/task.js";
import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { desiredCredentials } from "./desired-credentials.js";
import {
  attributeValues,
  type Declared,
  type DesiredUser,
  type Membership,
  membershipKey,
  sortedSet,
} from "./model.js";
import type { Options, RowOptions } from "./options.js";
import type { Problems } from "./problems.js";
import { type NameOptions, type UserOptions, userOptions } from "./user-options.js";

type Refuse = (option: string, problem: string) => void;

const OWN_OPTIONS = new Map([
  ["username", "username"],
  ["email", "email"],
  ["firstName", "first_name"],
  ["lastName", "last_name"],
]);
const CONTROL_CHARACTER = /\p{Cc}/u;
const NO_ATTRIBUTES: DesiredUser["attributes"] = new Map();

/** The task's users, with every mistake that shows without a server. The single form is a list of one. */
export function desiredUsers(options: Options, task: Task, problems: Problems): DesiredUser[] {
  const { mistakes } = problems;
  if (options.update_password === "on_change" && options.password_key === undefined) {
    mistakes.add("password_key", "required with update_password: on_change.");
  }
  if (options.users) {
    for (const option of Object.keys(userOptions).filter((key) => key in options)) {
      mistakes.add(option, "cannot stand beside users. Give it in the rows that it is for.");
    }
  }
  const rows: RowOptions[] = options.users ?? [{ ...options, state: undefined }];
  if (rows.some((row) => row.client_consents?.length)) {
    task.warn(
      "client_consents: ignored, since the Admin API cannot give consents. Users are asked at their next login.",
    );
  }
  return rows.map((row, index) => desiredUser(row, options.users ? childPath("users", index) : "", options, problems));
}

export function namesNobody({ username, id, email, service_account_client_id }: UserOptions): boolean {
  return [username, id, email, service_account_client_id].every((value) => value === undefined);
}

export function canBeLookedUp({ name, fields }: DesiredUser): boolean {
  return name !== "" && !CONTROL_CHARACTER.test(name + (fields.email ?? ""));
}

function desiredUser(row: RowOptions, path: string, options: Options, problems: Problems): DesiredUser {
  const fields = desiredFields(row, row.email_verified_behavior ?? options.email_verified_behavior);
  const serviceAccountOf = row.service_account_client_id;
  const accountName = serviceAccountOf && `service-account-${serviceAccountOf.toLowerCase()}`;
  const user = { path, name: fields.username ?? accountName ?? (fields.email || row.id) ?? "" };
  const refuse: Refuse = (option, problem) => problems.refuse(user, option, problem);
  const present = (row.state ?? options.state) !== "absent";
  const force = present && (row.force ?? options.force);

  if (fields.username === "") refuse("username", "must not be blank.");
  else if (user.name === "") refuse("username", "required, unless id or service_account_client_id finds the user.");
  for (const field of ["username", "email"] as const) {
    if (CONTROL_CHARACTER.test(fields[field] ?? "")) refuse(field, "has a line break or another control character.");
  }
  const credentials = desiredCredentials(present ? (row.credentials ?? []) : [], user, options, problems);
  if (serviceAccountOf !== undefined) checkServiceAccount({ ...user, present, force, credentials }, problems);
  return {
    path,
    name: user.name,
    id: row.id,
    serviceAccountOf,
    present,
    force,
    createdTimestamp: row.created_timestamp,
    fields,
    attributes: present && row.attributes ? desiredAttributes(row.attributes, refuse) : NO_ATTRIBUTES,
    memberships: present ? desiredMemberships(row, refuse) : [],
    links: present ? desiredLinks(row, refuse) : [],
    credentials,
  };
}

/** What a row must not ask of a service account. */
export function checkServiceAccount(
  row: Pick<DesiredUser, "path" | "name" | "present" | "force" | "credentials">,
  problems: Problems,
): void {
  const {
    present,
    force,
    credentials: { password },
  } = row;
  if (force || !present)
    problems.refuse(row, force ? "force" : "state", "a service account comes and goes with its client's settings.");
  if (password)
    problems.refuse(
      row,
      password.option,
      "a service account logs in with its client's secret or key, and has no password.",
    );
}

function desiredFields(row: RowOptions, behavior: Options["email_verified_behavior"]): DesiredUser["fields"] {
  const unlessBlank = (text?: string): string | undefined => (text?.trim() === "" ? "" : text);
  const fields = {
    username: row.username?.trim().toLowerCase(),
    email: row.email?.trim().toLowerCase(),
    firstName: unlessBlank(row.first_name),
    lastName: unlessBlank(row.last_name),
    enabled: row.enabled,
    emailVerified: row.email_verified ?? (behavior === "compatibility" ? false : undefined),
    federationLink: row.federation_link,
    requiredActions: row.required_actions && sortedSet(row.required_actions),
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

function desiredAttributes(given: NonNullable<RowOptions["attributes"]>, refuse: Refuse): Map<string, string[]> {
  const attributes = new Map<string, string[]>();
  const add = (option: string, name: string, values: string[]): void => {
    if (OWN_OPTIONS.has(name)) refuse(option, `'${name}' is no attribute. Use the option ${OWN_OPTIONS.get(name)}.`);
    else if (attributes.has(name)) refuse(option, `'${name}' is listed twice. Give all of its values at once.`);
    else if (name.trim() === "") refuse(option, "an attribute needs a name.");
    else attributes.set(name, attributeValues(values));
  };
  if (!Array.isArray(given)) {
    for (const [name, values] of Object.entries(given)) add(childPath("attributes", name), name, [values].flat());
    return attributes;
  }
  for (const [index, { name, values, state }] of given.entries()) {
    const option = childPath("attributes", index);
    if (state === "present" && !values) refuse(`${option}.values`, "required, unless the attribute is absent.");
    add(option, name, state === "present" ? (values ?? []) : []);
  }
  return attributes;
}

function desiredMemberships(row: RowOptions, refuse: Refuse): Declared<Membership>[] {
  const declared = new Map<string, Declared<Membership>>();
  const add = (kind: Membership["kind"], entries: NameOptions = [], clientId?: string): void => {
    for (const [index, entry] of entries.entries()) {
      const { name, state } = typeof entry === "string" ? { name: entry, state: "present" } : entry;
      const option = childPath(clientId === undefined ? kind : childPath(kind, clientId), index);
      const present = state === "present";
      const membership = { kind, name: kind === "groups" ? normalGroupPath(name) : name, clientId, option, present };
      const earlier = declared.get(membershipKey(membership));
      if (!earlier) declared.set(membershipKey(membership), membership);
      else if (earlier.present !== present) refuse(option, `'${name}' is listed as both present and absent.`);
    }
  };
  add("groups", row.groups);
  add("realm_roles", row.realm_roles);
  for (const [clientId, roles] of Object.entries(row.client_roles ?? {})) add("client_roles", roles, clientId);
  return [...declared.values()];
}

function desiredLinks({ federated_identities = [] }: RowOptions, refuse: Refuse): DesiredUser["links"] {
  const providers = new Set<string>();
  return federated_identities.map(({ provider, user_id, username, state }, index) => {
    const option = childPath("federated_identities", index);
    const present = state === "present";
    if (present && user_id === undefined) refuse(`${option}.user_id`, "required, unless the link is absent.");
    if (providers.has(provider)) refuse(option, `'${provider}' is listed twice. A user has one link per provider.`);
    providers.add(provider);
    return { option, present, identityProvider: provider, userId: user_id, userName: username || undefined };
  });
}
