// Judges admin permissions by what the server answers to an admin's own requests.
import { keycloak } from "./server.js";

/** Gives a function that makes a request as that admin, and gives its status. */
export async function requestsOf(realm, username) {
  const { access_token } = await realm.logIn(username, `${username}-password`);
  return async (method, path, body?) => {
    const response = await fetch(`${keycloak.url}/admin${realm.path(path)}`, {
      method,
      headers: { authorization: `Bearer ${access_token}`, "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    await response.text();
    return response.status;
  };
}

export async function userPath(realm, username) {
  return `/users/${(await realm.get(`/users?exact=true&username=${username}`))[0].id}`;
}

export async function rulesPath(realm) {
  return `/clients/${(await realm.get()).adminPermissionsClient.id}/authz/resource-server`;
}
