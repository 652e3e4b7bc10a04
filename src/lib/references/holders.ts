// What each sort of object names. The arguments are the server's representations, and may come from a file that nobody
// has checked: whatever has another shape names nothing.

import { normalGroupPath } from "../keycloak/groups.js";
import { BadJson, isMap, parseJson } from "../util/json.js";
import { isMask } from "../util/masks.js";
import type { Reference } from "./reference.js";

/** Reads one name. */
type Reader = (name: string) => Omit<Reference, "path" | "key">;

const plain =
  (kind: string): Reader =>
  (name) => ({ to: { kind, name } });
const client = plain("client");
const clientScope = plain("client scope");
const flow = plain("flow");
const identityProvider = plain("identity provider");
const user = plain("user");
const dottedRole: Reader = (name) => ({ to: { kind: "role", name }, clientSeparator: "." });
const slashedRole: Reader = (name) => ({ to: { kind: "role", name }, clientSeparator: "/" });
const groupPath: Reader = (path) => ({ to: { kind: "group", name: normalGroupPath(path.trim()) } });
const groupName: Reader = (name) => ({ to: { kind: "group", name: `/${name}` }, isGroupName: true });

const STEP_KEYS: [providerId: string, key: string, Reader][] = [
  ["conditional-user-role", "condUserRole", dottedRole],
  ["auth-conditional-otp-form", "forceOtpRole", dottedRole],
  ["auth-conditional-otp-form", "skipOtpRole", dottedRole],
  ["conditional-client-scope", "client_scope", clientScope],
  ["identity-provider-redirector", "defaultProvider", identityProvider],
];

const PROTOCOL_MAPPER_KEYS: [key: string, Reader][] = [
  ["role", dottedRole],
  ["included.client.audience", client],
  ["usermodel.clientRoleMapping.clientId", client],
];

const PROVIDER_MAPPER_KEYS: [types: RegExp, key: string, Reader][] = [
  [/role-idp-mapper$|^hardcoded-ldap-role-mapper$/, "role", dottedRole],
  [/group-idp-mapper$|^hardcoded-ldap-group-mapper$/, "group", groupPath],
  [/^group-ldap-mapper$/, "groups.path", groupPath],
  [/^role-ldap-mapper$/, "client.id", client],
];

/** The condition `client-roles` is not here: it matches any client that has a role of that name. */
const CONDITION_KEYS: [condition: string, key: string, Reader][] = [
  ["client-scopes", "scopes", clientScope],
  ["client-updater-source-roles", "roles", dottedRole],
  ["client-updater-source-groups", "groups", groupName],
  ["identity-provider-alias", "identity_provider_aliases", identityProvider],
];

/** Each key holds a list as JSON text. Without a `field`, the list's items are the names. */
const AUTHORIZATION_KEYS: [type: string, key: string, Reader, field?: string][] = [
  ["role", "roles", slashedRole, "id"],
  ["group", "groups", groupPath, "path"],
  ["client-scope", "clientScopes", clientScope, "id"],
  ["client", "clients", client],
  ["user", "users", user],
];

export function stepCanHaveReferences(providerId: string | undefined): boolean {
  return STEP_KEYS.some(([provider]) => provider === providerId);
}

/** Without a `providerId`, the keys of every provider count. */
export function ofStepConfig(providerId: string | undefined, config: unknown): Reference[] {
  return STEP_KEYS.flatMap(([provider, key, read]) =>
    (providerId ?? provider) === provider ? namedBy(config, "config.", key, read) : [],
  );
}

/** Apart from `ofStepConfig`, since it names a sub-flow of its own flow, which no lookup knows. */
export function ofSubFlowCondition(config: unknown): Reference[] {
  return namedBy(config, "config.", "flow_to_check", flow);
}

export function ofProtocolMapper({ config }: { config?: unknown }): Reference[] {
  return PROTOCOL_MAPPER_KEYS.flatMap(([key, read]) => namedBy(config, "config.", key, read));
}

/** For a mapper of an identity provider or of a user federation. */
export function ofProviderMapper(type: string | undefined, config: unknown): Reference[] {
  // The console leaves a client's id behind in a mapper of realm roles, which ignores it.
  if (String(fieldOf(config, "use.realm.roles.mapping")) === "true") return [];
  return PROVIDER_MAPPER_KEYS.flatMap(([types, key, read]) =>
    namedBy(config, "config.", key, types.test(type ?? "") ? read : (name) => ({ ...read(name), isGuess: true })),
  ).filter(({ to }) => to.kind !== "group" || (to.name !== "/" && organizationGroupOf(config) === undefined));
}

/** The path of a mapper's group, if that is not the realm's but one of its provider's organization. */
export function organizationGroupOf(config: unknown): string | undefined {
  if (fieldOf(config, "groupType") !== "ORGANIZATION") return undefined;
  return namedBy(config, "config.", "group", groupPath)[0]?.to.name;
}

export function ofIdentityProvider(provider: unknown): Reference[] {
  return ["firstBrokerLoginFlowAlias", "postBrokerLoginFlowAlias"].flatMap((key) => namedBy(provider, "", key, flow));
}

export function ofClientPolicies(realm: { clientPolicies?: unknown; clientProfiles?: unknown }): Reference[] {
  return [
    ...inItems(realm.clientPolicies, "policies", ofClientPolicy, "clientPolicies."),
    ...inItems(realm.clientProfiles, "profiles", ofClientProfile, "clientProfiles."),
  ];
}

export function ofClientPolicy(policy: unknown): Reference[] {
  return inItems(policy, "conditions", (item) =>
    CONDITION_KEYS.flatMap(([condition, key, read]) =>
      item.condition === condition ? namedBy(item.configuration, "configuration.", key, read) : [],
    ),
  );
}

export function ofClientProfile(profile: unknown): Reference[] {
  return inItems(profile, "executors", ({ executor, configuration }) =>
    executor === "auth-flow-enforcer" ? namedBy(configuration, "configuration.", "auth-flow-alias", flow) : [],
  );
}

export function ofRegistrationPolicy(config: unknown): Reference[] {
  return namedBy(config, "config.", "allowed-client-scopes", clientScope);
}

export function ofUserProfile(profile: unknown): Reference[] {
  return inItems(profile, "attributes", ofProfileAttribute);
}

export function ofProfileAttribute(attribute: unknown): Reference[] {
  return ["required", "selector"].flatMap((rule) =>
    namedBy(fieldOf(attribute, rule), `${rule}.`, "scopes", clientScope),
  );
}

/** For a policy as an export has it, with names in place of ids. Without a `type`, the keys of every type count. */
export function ofAuthorizationPolicy(policy: { type?: unknown; config?: unknown }): Reference[] {
  return AUTHORIZATION_KEYS.flatMap(([type, key, read, field]) => {
    if ((policy.type ?? type) !== type) return [];
    const names = listInJson(fieldOf(policy.config, key)).map((item) => (field ? fieldOf(item, field) : item));
    return namedBy({ [key]: names }, "config.", key, read);
  });
}

/** The references under `key`, which holds one name or a list of them. */
function namedBy(holder: unknown, prefix: string, key: string, read: Reader): Reference[] {
  const values = [fieldOf(holder, key)].flat();
  const names = values.flatMap((value) =>
    typeof value === "string" || typeof value === "number" ? String(value) : [],
  );
  return names
    .filter((name) => name !== "" && !isMask(name))
    .map((name) => ({ path: prefix + key, key, ...read(name) }));
}

/** The references of each map in the list under `key`. */
function inItems(
  holder: unknown,
  key: string,
  referencesOf: (item: Record<string, unknown>) => Reference[],
  prefix = "",
): Reference[] {
  return [fieldOf(holder, key)].flat().flatMap((item, index) => {
    const references = isMap(item) ? referencesOf(item) : [];
    return references.map((reference) => ({ ...reference, path: `${prefix}${key}[${index}].${reference.path}` }));
  });
}

function fieldOf(holder: unknown, key: string): unknown {
  return isMap(holder) ? holder[key] : undefined;
}

function listInJson(text: unknown): unknown[] {
  try {
    return [typeof text === "string" ? parseJson(text) : text].flat();
  } catch (error) {
    if (error instanceof BadJson) return [];
    throw error;
  }
}
