// Changes that someone could make to a realm through the Admin API. They come from the records that the server gives, and
// from the admin client's description of those, so they reach fields that the modules know nothing of.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { claim, port } from "./definitions.js";

/** Ids, secrets, generated keys and what the server maintains, which no definition brings back. */
const NOT_RESET = new RegExp(
  `^(${[
    "id|_id|internalId|containerId|parentId|realm|keycloakVersion|username|createdTimestamp|notBefore|registeredNodes",
    "secret|password|clientSecret|bindCredential|registrationAccessToken|saml\\.signing\\..*|saml\\.artifact\\.binding\\.identifier",
    "realm_client|client\\.secret\\.creation\\.time|providerType|identityProviderAlias|federationLink|origin",
    // Turning it on adds a client that nobody can delete.
    "adminPermissionsEnabled",
  ].join("|")})$`,
);
/** The server takes these as empty too, and then cannot find the object again. */
const NAMES = ["name", "alias", "clientId"];
/** Most texts take any ending. The others take one of these. */
const CHOICES = [
  "none",
  "hotp",
  "HmacSHA256",
  "LINEAR",
  "PERMISSIVE",
  "AFFIRMATIVE",
  "NEGATIVE",
  "ENABLED",
  "saml",
  "UNSYNCED",
];
const OF_TYPE = { string: "drift", boolean: true, number: 77, "string[]": ["drift"] };

const clientFolder = dirname(createRequire(import.meta.url).resolve("@keycloak/keycloak-admin-client"));

/** A value for each plain field that a representation may have. */
function possibleFields(representation) {
  const text = readFileSync(join(clientFolder, "defs", `${representation}Representation.d.ts`), "utf8");
  const own = /export default interface .*?\n\}/s.exec(text)[0];
  const fields = [...own.matchAll(/^ {4}(\w+)\?: (string|boolean|number|string\[\]);/gm)];
  return Object.fromEntries(fields.map(([, key, type]) => [key, OF_TYPE[type]]));
}

function otherValues(value) {
  if (typeof value === "boolean") return [!value];
  if (typeof value === "number") return [value + 1];
  if (value === "true" || value === "false") return [String(value === "false")];
  if (/^-?\d+$/.test(value)) return [String(Number(value) + 1)];
  return [`${value}x`, ...CHOICES.filter((choice) => choice !== value)];
}

/** Each edit is the path of a value in `record`, with values to try there until the server takes one. */
function editsOf(record, path = []) {
  return Object.entries(record).flatMap(([key, value]) => {
    const at = [...path, key];
    if (NOT_RESET.test(key) || value === null) return [];
    if (typeof value !== "object")
      return [
        { at, values: otherValues(value) },
        ...(typeof value === "string" && !NAMES.includes(key) ? [{ at, values: [""] }] : []),
      ];
    if (!Array.isArray(value)) return [...editsOf(value, at), { at: [...at, "drift"], values: ["1", ["1"]] }];
    if (value.some((item) => typeof item === "object")) return editsOf(value, at);
    return {
      at,
      values: [
        ...(value.length === 1 ? otherValues(value[0]).map((other) => [other]) : []),
        [...value.slice(1), "drift"],
        value.slice(1),
      ],
    };
  });
}

const ifRefused = (error) => (error.status >= 400 ? undefined : Promise.reject(error));

/** Every record of the realm that a PUT changes: `path`, and the name of its `representation` in the admin client. */
async function recordsIn(realm) {
  const records = [{ path: "", representation: "realm" }, { path: "/users/profile" }];
  const add = async (list, pathOf, representation?) => {
    const items = await realm.get(list);
    records.push(...items.map((item) => ({ path: pathOf(item), representation })));
    return items;
  };
  const addMappers = (owner) =>
    add(`${owner}/protocol-mappers/models`, ({ id }) => `${owner}/protocol-mappers/models/${id}`);
  const addRoles = (owner) => add(`${owner}/roles`, ({ id }) => `/roles-by-id/${id}`, "role");
  const addGroups = async (list) => {
    for (const { id } of await add(list, (group) => `/groups/${group.id}`, "group"))
      await addGroups(`/groups/${id}/children`);
  };

  await addRoles("");
  await addGroups("/groups");
  await add("/authentication/required-actions", ({ alias }) => `/authentication/required-actions/${alias}`);
  for (const { id } of await add("/client-scopes", (scope) => `/client-scopes/${scope.id}`, "clientScope"))
    await addMappers(`/client-scopes/${id}`);
  for (const client of (await realm.get("/clients")).filter(({ clientId }) => clientId !== "realm-management")) {
    const path = `/clients/${client.id}`;
    records.push({ path, representation: "client" });
    await Promise.all([addMappers(path), addRoles(path)]);
    if (client.serviceAccountsEnabled)
      records.push({ path: `/users/${(await realm.get(`${path}/service-account-user`)).id}`, representation: "user" });
    if (!client.authorizationServicesEnabled) continue;
    const server = `${path}/authz/resource-server`;
    records.push({ path: server });
    await add(`${server}/resource`, ({ _id }) => `${server}/resource/${_id}`);
    await add(`${server}/policy`, ({ id, type }) => `${server}/policy/${type}/${id}`);
  }
  const providers = "/identity-provider/instances";
  for (const { alias } of await add(providers, (one) => `${providers}/${one.alias}`, "identityProvider"))
    await add(`${providers}/${alias}/mappers`, ({ id }) => `${providers}/${alias}/mappers/${id}`);
  for (const { id } of await add(
    "/components?type=org.keycloak.storage.UserStorageProvider",
    (one) => `/components/${one.id}`,
  ))
    await add(`/components?parent=${id}`, (mapper) => `/components/${mapper.id}`);
  return [...records, { path: "/client-policies/profiles" }, { path: "/client-policies/policies" }];
}

/** Changes the fields of one record that `chooses` picks, one PUT each, and tells which the server took. */
async function editRecord(realm, { path, representation }, chooses) {
  const first = await realm.get(path).catch(ifRefused);
  if (!first) return [];
  const unset = Object.entries(representation ? possibleFields(representation) : {}).filter(([key]) => !(key in first));
  const edits = [
    ...editsOf(first),
    ...unset.flatMap(([key, value]) => (NOT_RESET.test(key) ? [] : { at: [key], values: [value] })),
  ];
  // A renamed realm keeps its default role's old name, so any name of that role is the realm's own.
  const isManaged = ({ at }) => !(at[0] === "name" && first.name?.startsWith("default-roles-"));
  // Keycloak 26.4 takes a provider's new alias, and leaves its mappers behind under the old one.
  const orphansMappers = ({ at }) => representation === "identityProvider" && at[0] === "alias";
  const done = [];
  for (const { at, values } of edits.filter(chooses).filter((edit) => isManaged(edit) && !orphansMappers(edit))) {
    const record = await realm.get(path).catch(ifRefused);
    const holder = at.slice(0, -1).reduce((value, key) => value?.[key], record);
    for (const value of holder ? values : []) {
      holder[at.at(-1)] = value;
      if (!(await realm.put(path, record).then(() => true, ifRefused))) continue;
      done.push(`${first.clientId ?? first.name ?? first.alias ?? path}: ${at.join(".")} = ${JSON.stringify(value)}`);
      break;
    }
  }
  return done;
}

/** Each takes the realm and a function that picks one of a list. */
const ADDITIONS_AND_REMOVALS = {
  "delete a client scope": async (realm, pick) =>
    realm.delete(`/client-scopes/${pick(await realm.get("/client-scopes")).id}`),
  "delete a client": async (realm, pick) => realm.delete(`/clients/${pick(await ownClients(realm)).id}`),
  "delete a role": async (realm, pick) => realm.delete(`/roles-by-id/${(await someRole(realm, pick)).id}`),
  "delete a group": async (realm, pick) => realm.delete(`/groups/${pick(await realm.get("/groups")).id}`),
  "delete a provider": (realm) => realm.delete("/identity-provider/instances/partner"),
  "delete a component": async (realm, pick) =>
    realm.delete(
      `/components/${pick((await realm.get("/components")).filter(({ providerType }) => /storage|userprofile/.test(providerType))).id}`,
    ),
  "unregister an action": async (realm, pick) =>
    realm.delete(`/authentication/required-actions/${pick(await realm.get("/authentication/required-actions")).alias}`),
  "add a client": (realm) => realm.post("/clients", { clientId: "drift", serviceAccountsEnabled: true }),
  "add a scope": (realm) => realm.post("/client-scopes", { name: "drift", protocol: "openid-connect" }),
  "add a role": async (realm, pick) =>
    realm.post(`${pick(["", ...(await ownClients(realm)).map(({ id }) => `/clients/${id}`)])}/roles`, {
      name: "drift",
    }),
  "add a subgroup": async (realm, pick) =>
    realm.post(`/groups/${pick(await realm.get("/groups")).id}/children`, { name: "drift" }),
  "add a provider": (realm) =>
    realm.post("/identity-provider/instances", {
      alias: "drift",
      providerId: "oidc",
      config: { tokenUrl: `http://127.0.0.1:${port}` },
    }),
  "add a provider's mapper": (realm) =>
    realm.post("/identity-provider/instances/partner/mappers", {
      name: "drift",
      identityProviderAlias: "partner",
      identityProviderMapper: "hardcoded-attribute-idp-mapper",
      config: {},
    }),
  "add a text": (realm, pick) => realm.put(`/localization/${pick(["en", "de"])}/drift`, "text"),
  "remove the texts": (realm) => realm.delete("/localization/en"),
  "copy and bind a flow": async (realm) => {
    await realm.post("/authentication/flows/direct%20grant/copy", { newName: "drift" });
    await realm.put("", { directGrantFlow: "drift" });
  },
  "add a mapper": async (realm, pick) =>
    realm.post(`${await someOwner(realm, pick)}/protocol-mappers/models`, claim("drift", "1")),
  "remove a mapper": async (realm, pick) => {
    const mappers = `${await someOwner(realm, pick)}/protocol-mappers/models`;
    await realm.delete(`${mappers}/${pick(await realm.get(mappers))?.id}`);
  },
  "link a scope": async (realm, pick) =>
    realm.put(`${await someScopeList(realm, pick)}/${pick(await realm.get("/client-scopes")).id}`),
  "unlink a scope": async (realm, pick) => {
    const list = await someScopeList(realm, pick);
    await realm.delete(`${list}/${pick(await realm.get(list))?.id}`);
  },
  "give a role": async (realm, pick) => {
    const role = await someRole(realm, pick, true);
    await realm.post(await someRoleList(realm, pick, role), [role]);
  },
  "take a role": async (realm, pick) => {
    const list = await someRoleList(realm, pick, {});
    await realm.delete(list, await realm.get(list));
  },
  "toggle a group": async (realm, pick) => {
    const group = pick(await realm.get("/groups")).id;
    const path = pick([`/default-groups/${group}`, `/users/${await accountId(realm)}/groups/${group}`]);
    await pick([realm.put, realm.delete])(path);
  },
};

const ownClients = async (realm) =>
  (await realm.get("/clients")).filter(({ clientId }) => clientId !== "realm-management");
const accountId = async (realm) =>
  (await realm.get(`/clients/${(await realm.client("billing"))?.id}/service-account-user`)).id;

async function someRole(realm, pick, mayBeAdmin = false) {
  const clients = mayBeAdmin ? await realm.get("/clients") : await ownClients(realm);
  const lists = await Promise.all(
    ["", ...clients.map(({ id }) => `/clients/${id}`)].map((owner) => realm.get(`${owner}/roles`)),
  );
  return pick(pick(lists.filter((list) => list.length > 0)));
}

async function someOwner(realm, pick) {
  const [clients, scopes] = [await ownClients(realm), await realm.get("/client-scopes")];
  return pick([...clients.map(({ id }) => `/clients/${id}`), ...scopes.map(({ id }) => `/client-scopes/${id}`)]);
}

async function someScopeList(realm, pick) {
  const owner = pick(["/default-", `/clients/${pick(await ownClients(realm)).id}/`]);
  return `${owner}${pick(["default", "optional"])}-client-scopes`;
}

/** A list that can hold `role`: a role's composites, or the roles of a group, a service account, a client or a scope. */
async function someRoleList(realm, pick, { clientRole, containerId }) {
  const ending = clientRole ? `clients/${containerId}` : "realm";
  return pick([
    async () => `/roles-by-id/${pick(await realm.get("/roles")).id}/composites`,
    async () => `/groups/${pick(await realm.get("/groups")).id}/role-mappings/${ending}`,
    async () => `/users/${await accountId(realm)}/role-mappings/${ending}`,
    async () => `${await someOwner(realm, pick)}/scope-mappings/${ending}`,
  ])();
}

/**
 * Edits `records` records, each in about `share` of its fields, and adds or removes `others` things. `random` gives the next
 * of a seeded row of whole numbers. Without `editsTexts`, it edits only switches and numbers. Tells what was done.
 */
export async function drift(target, random, { records, share, others, editsTexts = true }) {
  const realm = { ...target, client: (id) => target.client(id), get: (path) => target.get(path).then(withSortedLists) };
  const pick = (list) => list[random() % list.length];
  const done = [];
  const all = await recordsIn(realm);
  // A realm has many mappers and few providers, so the sort of record is picked first.
  const sorts = [...new Set(all.map(sortOf))].map((sort) => all.filter((record) => sortOf(record) === sort));
  const chooses = ({ values }) => random() % 100 < share * 100 && (editsTexts || /^(true|false|\d+)$/.test(values[0]));
  for (let count = 0; count < records; count++) done.push(...(await editRecord(realm, pick(pick(sorts)), chooses)));
  for (let count = 0; count < others; count++) {
    const [name, change] = pick(Object.entries(ADDITIONS_AND_REMOVALS));
    if (
      await change(realm, pick).then(
        () => true,
        (error) => (error instanceof TypeError ? undefined : ifRefused(error)),
      )
    )
      done.push(name);
  }
  return done;
}

const sortOf = ({ path }) => path.replace(/[\da-f-]{36}|(?<=actions\/|instances\/)[\w-]+/g, "ID");

/** The server orders many lists by their random ids, and a seed must pick the same things in every run. */
function withSortedLists(value) {
  const nameOf = (item) => String(item?.clientId ?? item?.alias ?? item?.name ?? item);
  return JSON.parse(JSON.stringify(value), (_key, child) =>
    Array.isArray(child) ? child.toSorted((one, other) => nameOf(one).localeCompare(nameOf(other))) : child,
  );
}
