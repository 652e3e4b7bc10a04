// The objects that a definition or an export has, and those that it refers to.

import { mention } from "../effects/mentions.js";
import { normalGroupPath } from "../keycloak/groups.js";
import type { Address } from "../reconcile/change.js";
import { plainPath } from "../reconcile/group-paths.js";
import { linkList } from "../reconcile/links.js";
import { Coercion } from "../schema/coerce.js";
import { BadJson, isMap, parseJson } from "../util/json.js";
import { FEDERATION_TYPE } from "./new-realm.js";
import { inCamelCase, type Loose, mapOf, mapsIn, textsIn } from "./records.js";

const named = (kind: Address["kind"], names: unknown, client?: string): Address[] =>
  textsIn(names).map((name) => ({ kind, name: kind === "groups" ? normalGroupPath(name) : name, client }));

const valuesOf = (list: unknown, key: string): string[] =>
  mapsIn(list).flatMap((record) => String(record[key] ?? "") || []);

/** The names in a list as a module reads it: also numbers, text with commas, and entries that are not `absent`. */
function namesIn(list: unknown): string[] {
  const items = [new Coercion(linkList).apply(list ?? [], linkList, { path: "" })].flat();
  return textsIn(items.map((item) => (isMap(item) && item.state !== "absent" ? item.name : item)));
}

export function keyOf({ kind, client = "", name }: Address): string {
  return JSON.stringify([kind, client, kind === "users" ? name.toLowerCase() : name]);
}

/** A group needs its parents. */
export function withAncestors(reference: Address): Address[] {
  const { kind, name } = reference;
  const cut = kind === "groups" ? name.lastIndexOf("/") : 0;
  return cut > 0 ? [reference, ...withAncestors({ kind, name: name.slice(0, cut) })] : [reference];
}

/** Every group at any depth, each before its subgroups. */
export function allGroups(groups: unknown, parent = ""): (Loose & { path: string })[] {
  return mapsIn(groups).flatMap((group) => {
    const isByName = group.name !== undefined && (parent !== "" || !group.path);
    const path = isByName ? `${parent}/${group.name}` : plainPath(normalGroupPath(String(group.path)));
    return [{ ...group, path }, ...allGroups(group.subGroups, path)];
  });
}

export function allRoles({ roles }: Loose): (Loose & { client?: string })[] {
  const { realm, client } = mapOf(roles);
  const ofClients = Object.entries(mapOf(client)).flatMap(([id, list]) =>
    mapsIn(list).map((role) => ({ ...role, client: id })),
  );
  return [...mapsIn(realm), ...ofClients];
}

export function objectsIn(realm: Loose): Address[] {
  const { clients, clientScopes, authenticationFlows, identityProviders, groups, users } = realm;
  const withAccount = mapsIn(clients).filter((client) => client.serviceAccountsEnabled || client.authorizationSettings);
  const subFlows = mapsIn(authenticationFlows).flatMap((flow) => valuesOf(flow.authenticationExecutions, "flowAlias"));
  return [
    ...named("clients", valuesOf(clients, "clientId")),
    ...named("client_scopes", valuesOf(clientScopes, "name")),
    ...named(
      "flows",
      valuesOf(authenticationFlows, "alias").filter((alias) => !subFlows.includes(alias)),
    ),
    ...named("identity_providers", valuesOf(identityProviders, "alias")),
    ...named("groups", valuesOf(allGroups(groups), "path")),
    ...allRoles(realm).flatMap(({ name, client }) => named("roles", String(name), client)),
    ...named("users", valuesOf(users, "username")),
    ...named(
      "users",
      withAccount.map(({ clientId }) => `service-account-${clientId}`),
    ),
  ];
}

export function rolesNamedBy(realmRoles: unknown, clientRoles: unknown): Address[] {
  const ofClients = Object.entries(mapOf(clientRoles)).flatMap(([id, names]) => [
    ...named("clients", id),
    ...named("roles", namesIn(names), id),
  ]);
  return [...named("roles", namesIn(realmRoles)), ...ofClients];
}

/** Flows are left to their bindings. */
export function referencesIn(definition: Loose): Address[] {
  const realm = inCamelCase(definition);
  const [clients, users] = [mapsIn(realm.clients).map(inCamelCase), mapsIn(realm.users).map(inCamelCase)];
  const mappings = [
    ...mapsIn(realm.scopeMappings).map((mapping): Loose => ({ ...mapping, realmRoles: mapping.roles })),
    ...Object.entries(mapOf(realm.clientScopeMappings)).flatMap(([id, list]) =>
      mapsIn(list).map((mapping): Loose => ({ ...mapping, clientRoles: { [id]: mapping.roles } })),
    ),
  ];
  const scopeLists = [
    ...[realm.defaultDefaultClientScopes, realm.defaultOptionalClientScopes, valuesOf(mappings, "clientScope")],
    ...clients.flatMap((client) => [client.defaultClientScopes, client.optionalClientScopes]),
  ];
  return [
    ...[...allGroups(realm.groups), ...users, ...mappings].flatMap((one) =>
      rolesNamedBy(one.realmRoles, one.clientRoles),
    ),
    ...allRoles(realm).flatMap(({ composites }) => rolesNamedBy(mapOf(composites).realm, mapOf(composites).client)),
    ...named("roles", namesIn(realm.defaultRoles)),
    ...mentionedIn(realm),
    ...named("client_scopes", scopeLists.flatMap(namesIn)),
    ...named("groups", [realm.defaultGroups, ...users.map(({ groups }) => groups)].flatMap(namesIn)),
    ...named("clients", [
      ...valuesOf(mappings, "client"),
      ...valuesOf(users, "serviceAccountClientId"),
      ...Object.keys(mapOf(mapOf(realm.roles).client)),
    ]),
    ...named("identity_providers", valuesOf(realm.identityProviderMappers, "identityProviderAlias")),
    ...named(
      "identity_providers",
      users.flatMap((user) => valuesOf(user.federatedIdentities, "identityProvider")),
    ),
    ...clients.flatMap((client) => mapsIn(mapOf(client.authorizationSettings).policies).flatMap(membersOf)),
  ];
}

/** What the configs of steps and mappers name, with a client's role as `CLIENT.ROLE`. */
function mentionedIn(realm: Loose): Address[] {
  const federations = mapsIn(mapOf(realm.components)[FEDERATION_TYPE]);
  const holders = [
    realm.authenticatorConfig,
    realm.identityProviderMappers,
    ...[...mapsIn(realm.clients), ...mapsIn(realm.clientScopes)].map(({ protocolMappers }) => protocolMappers),
    ...federations.flatMap(({ subComponents }) => Object.values(mapOf(subComponents))),
  ];
  const asClientRoles = (role: string): Address[] =>
    [...role.matchAll(/\./g)].flatMap(({ index }) =>
      rolesNamedBy([], { [role.slice(0, index)]: [role.slice(index + 1)] }),
    );
  return holders.flatMap(mapsIn).flatMap(({ config }) => {
    const { roles, groupPaths } = mention("", mapOf(config) as Record<string, string>);
    return [...named("roles", roles), ...textsIn(roles).flatMap(asClientRoles), ...named("groups", groupPaths)];
  });
}

export function scopesNamedBy(profile: unknown): Address[] {
  return mapsIn(mapOf(profile).attributes).flatMap(({ required, selector }) =>
    named("client_scopes", [mapOf(required).scopes, mapOf(selector).scopes].flat()),
  );
}

/** A policy's config holds its members as JSON text, and a client's role as `CLIENT/ROLE`. */
function membersOf({ config }: Loose): Address[] {
  const list = (key: string): unknown => {
    try {
      return parseJson(String(mapOf(config)[key] ?? "[]"));
    } catch (error) {
      if (error instanceof BadJson) return [];
      throw error;
    }
  };
  const roles = valuesOf(list("roles"), "id");
  return [
    ...named("roles", roles),
    ...roles.flatMap((role) =>
      role.includes("/") ? named("roles", role.replace(/.*\//, ""), role.replace(/\/[^/]*$/, "")) : [],
    ),
    ...named("groups", valuesOf(list("groups"), "path")),
    ...named("client_scopes", valuesOf(list("clientScopes"), "id")),
    ...named("clients", list("clients")),
    ...named("users", list("users")),
  ];
}
