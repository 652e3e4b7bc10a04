// Users who show, by their tokens, what roles and groups really give.
import { randomBytes } from "node:crypto";
import { expect } from "vitest";
import { CLIENT_SECRET, person } from "./realm.js";

/** The client that issues the tokens. Put it among the realm's `clients`. */
export const APP = { clientId: "app", secret: CLIENT_SECRET, directAccessGrantsEnabled: true };

/** A new user with these roles and groups. Gives the username. */
export async function newHolder(realm, { realmRoles = [], clientRoles = {}, groups = [] } = {}) {
  const username = `user-${randomBytes(4).toString("hex")}`;
  const id = await realm.post("/users", { ...person(username), groups });
  const roles = await Promise.all(realmRoles.map((name) => realm.get(`/roles/${encodeURIComponent(name)}`)));
  if (roles.length > 0) await realm.post(`/users/${id}/role-mappings/realm`, roles);
  for (const [clientId, names] of Object.entries(clientRoles)) {
    const [client] = await realm.get(`/clients?clientId=${clientId}`);
    const own = (await realm.get(`/clients/${client.id}/roles`)).filter(({ name }) => names.includes(name));
    await realm.post(`/users/${id}/role-mappings/clients/${client.id}`, own);
  }
  return username;
}

/** The roles in a new token of the user's, those of clients as `CLIENT/ROLE`, without the realm's built-in defaults. */
export async function rolesInToken(realm, username) {
  const login = { client_id: APP.clientId, client_secret: CLIENT_SECRET };
  const { access_token } = await realm.logIn(username, `${username}-password`, login);
  expect(access_token).toBeDefined();
  const { realm_access, resource_access = {} } = JSON.parse(Buffer.from(access_token.split(".")[1], "base64url"));
  const ofClients = Object.entries(resource_access).flatMap(([id, { roles }]) => roles.map((role) => `${id}/${role}`));
  const isBuiltIn = (role) => /^(account\/|default-roles-|offline_access$|uma_authorization$)/.test(role);
  return [...(realm_access?.roles ?? []), ...ofClients].filter((role) => !isBuiltIn(role)).sort();
}
