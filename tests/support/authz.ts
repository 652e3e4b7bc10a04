import { randomBytes } from "node:crypto";
import { expect } from "vitest";
import { moduleIn } from "./module.js";
import { CLIENT_SECRET, person, useRealm } from "./realm.js";
import { keycloak } from "./server.js";

const confidential = { secret: CLIENT_SECRET, directAccessGrantsEnabled: true };

/** A realm with people to ask about. `app` and `kiosk` issue their tokens. */
export function useAuthzRealm() {
  return useRealm({
    accessTokenLifespan: 3600,
    roles: {
      realm: [{ name: "clerk" }, { name: "customer" }, { name: "app/approver" }],
      client: { app: [{ name: "approver" }], "https://partner/api": [{ name: "a/b" }] },
    },
    groups: [{ name: "staff", subGroups: [{ name: "finance" }] }, { name: "in/out" }],
    clients: ["app", "kiosk", "https://partner/api"].map((clientId) => ({ clientId, ...confidential })),
    users: [
      { ...person("mira"), realmRoles: ["clerk"], clientRoles: { app: ["approver"] }, groups: ["/staff/finance"] },
      { ...person("omar"), realmRoles: ["customer", "app/approver"], groups: ["/staff"] },
      person("guest"),
    ],
  });
}

export const USERS = ["mira", "omar", "guest"];

const tokens = new Map();

/** Whether a real UMA grant gives `permission`, such as `invoice#read`, to the user. */
export async function isGranted(
  realm,
  audience,
  user,
  permission,
  { client = "app", claims = undefined, form = {} } = {},
) {
  const key = JSON.stringify([realm.name, user, client]);
  const login = { client_id: client, client_secret: CLIENT_SECRET };
  if (!tokens.has(key)) tokens.set(key, realm.logIn(user, `${user}-password`, login));
  const { access_token } = await tokens.get(key);
  expect(access_token).toBeDefined();
  const pushed = claims && {
    claim_token: Buffer.from(JSON.stringify(claims)).toString("base64url"),
    claim_token_format: "urn:ietf:params:oauth:token-type:jwt",
  };
  const response = await fetch(`${keycloak.url}/realms/${realm.name}/protocol/openid-connect/token`, {
    method: "POST",
    headers: { authorization: `Bearer ${access_token}` },
    body: new URLSearchParams({
      grant_type: "urn:ietf:params:oauth:grant-type:uma-ticket",
      response_mode: "decision",
      audience,
      permission,
      ...pushed,
      ...form,
    }),
  });
  const answer = await response.text();
  expect([200, 400, 403], answer).toContain(response.status);
  return response.status === 200;
}

/** A new client in `realm`, with shorthands for the module on it and for what the server then does. */
export async function protectedClient(realm, fields = {}) {
  const clientId = `api-${randomBytes(4).toString("hex")}`;
  const id = await realm.post("/clients", { clientId, ...confidential, ...fields });
  const path = `/clients/${id}/authz/resource-server`;
  const granted = (user, permission, options = {}) => isGranted(realm, clientId, user, permission, options);
  const client = {
    ...moduleIn("client_authz", { connection: { ...realm.connection, client_id: clientId } }),
    id,
    clientId,
    granted,
    record: () => realm.get(`/clients/${id}`),
    export: () => realm.get(`${path}/settings`),
    import: (body) => realm.post(`${path}/import`, body),

    async who(permission, options = {}) {
      const answers = await Promise.all(USERS.map((user) => granted(user, permission, options)));
      return USERS.filter((_user, index) => answers[index]);
    },

    /** All grants among `permissions`, as `USER PERMISSION`. One that starts with a slash is asked for as a URI. */
    async access(permissions) {
      const grants = [];
      for (const permission of permissions) {
        const byUri = { permission_resource_format: "uri", permission_resource_matching_uri: "true" };
        const users = await client.who(permission, { form: permission.startsWith("/") ? byUri : {} });
        grants.push(...users.map((user) => `${user} ${permission}`));
      }
      return grants;
    },

    /** Every object's id, under `KIND NAME`. */
    async ids() {
      const kinds = ["scope", "resource", "policy"];
      const lists = await Promise.all(kinds.map((kind) => realm.get(`${path}/${kind}?max=-1`)));
      return Object.fromEntries(
        lists.flatMap((list, index) => list.map((one) => [`${kinds[index]} ${one.name}`, one.id ?? one._id])),
      );
    },

    /** The server's export with every list sorted, also those in JSON text. */
    snapshot: async () => sorted(await client.export()),
  };
  return client;
}

function sorted(value) {
  if (typeof value === "string" && /^\[.*\]$/.test(value)) return sorted(JSON.parse(value));
  if (Array.isArray(value))
    return value.map(sorted).sort((one, other) => JSON.stringify(one).localeCompare(JSON.stringify(other)));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, sorted(value[key])]),
  );
}

/** Proxy hooks that let one write through at a time, and wait for `look` after each. */
export function betweenWrites(look) {
  let turn = Promise.resolve();
  const releases = new Map();
  return {
    async before(request) {
      if (!request.isWrite) return;
      const previous = turn;
      turn = new Promise((release) => releases.set(request, release));
      await previous;
    },
    async after(request) {
      if (request.isWrite) await look(request).finally(releases.get(request));
    },
  };
}

export const INVOICES = {
  scopes: ["read", "approve"],
  resources: [{ name: "invoice", type: "urn:billing:invoice", uris: ["/invoices/*"], scopes: ["read", "approve"] }],
  policies: [
    { name: "clerks", type: "role", roles: ["clerk", { name: "approver", client: "app", required: true }] },
    { name: "staff", type: "group", groups: [{ path: "/staff", extend_children: true }] },
    { name: "this century", type: "time", year: 2000, year_end: 2099 },
    { name: "clerks at work", type: "aggregate", policies: ["clerks", "this century"] },
  ],
  permissions: [
    { name: "read invoices", resources: ["invoice"], policies: ["staff"] },
    { name: "approve invoices", resources: ["invoice"], scopes: ["approve"], policies: ["clerks at work"] },
  ],
};
