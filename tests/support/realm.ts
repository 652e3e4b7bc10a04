import { randomBytes } from "node:crypto";
import { afterAll, beforeAll } from "vitest";
import { adminRequest, keycloak, requestToken } from "./server.js";

export const CLIENT_SECRET = "s3cret-of-the-service-account";
/** All that a reviewer's account holds. Older servers have no `view-organizations`. */
export const VIEW_ROLES = [
  ...["view-realm", "view-clients", "view-users", "view-identity-providers"],
  ...["view-authorization", "view-organizations"],
];

/** A user who can log in at once, for a realm's `users`. */
export function person(username, password = `${username}-password`) {
  const profile = { email: `${username}@example.org`, emailVerified: true, firstName: username, lastName: "Example" };
  return { username, enabled: true, ...profile, credentials: [{ type: "password", value: password }] };
}

export class TestRealm {
  name = `test-${randomBytes(5).toString("hex")}`;
  /** Options for a module: this realm, and a service account that is admin of it alone. */
  connection;

  async create(representation = {}) {
    await adminRequest("POST", "/realms", { realm: this.name, enabled: true, ...representation });
    this.connection = await this.serviceAccount("ansible", ["realm-admin"]);
    return this;
  }

  exists = () => this.get().then(Boolean, (error) => (error.status === 404 ? false : Promise.reject(error)));
  remove = async () => (await this.exists()) && adminRequest("DELETE", this.path(""));
  get = (path = "") => adminRequest("GET", this.path(path));
  post = (path, body?) => adminRequest("POST", this.path(path), body);
  put = (path, body?) => adminRequest("PUT", this.path(path), body);
  delete = (path, body?) => adminRequest("DELETE", this.path(path), body);

  path(path) {
    return `/realms/${encodeURIComponent(this.name)}${path}`;
  }

  async client(clientId) {
    return (await this.get(`/clients?clientId=${encodeURIComponent(clientId)}`))[0];
  }

  /** Connection options for a new service account with just these realm-management roles. */
  async serviceAccount(clientId, roleNames, fields = {}) {
    const id = await this.post("/clients", {
      clientId,
      secret: CLIENT_SECRET,
      serviceAccountsEnabled: true,
      ...fields,
    });
    await this.grant((await this.get(`/clients/${id}/service-account-user`)).id, roleNames);
    return {
      auth_keycloak_url: keycloak.url,
      auth_realm: this.name,
      auth_client_id: clientId,
      auth_client_secret: CLIENT_SECRET,
      realm: this.name,
    };
  }

  async grant(userId, roleNames) {
    const management = await this.client("realm-management");
    const roles = (await this.get(`/clients/${management.id}/roles`)).filter((role) => roleNames.includes(role.name));
    await this.post(`/users/${userId}/role-mappings/clients/${management.id}`, roles);
  }

  /** A password grant: `status` is 200 when the server lets the user in. */
  logIn(username, password, form = {}) {
    return requestToken(this.name, { grant_type: "password", client_id: "admin-cli", username, password, ...form });
  }
}

/** A realm that lives as long as the enclosing file or `describe`. */
export function useRealm(representation = {}) {
  const realm = new TestRealm();
  beforeAll(async () => void (await realm.create(representation)));
  afterAll(realm.remove);
  return realm;
}
