// The tests' own way to the server. It shares no code with the modules, so that it can judge them.
import { inject } from "vitest";

export const keycloak = inject("keycloak");

/** Connection options for the server's own admin. */
export const asServerAdmin = {
  auth_keycloak_url: keycloak.url,
  auth_realm: "master",
  auth_username: keycloak.username,
  auth_password: keycloak.password,
};

export async function requestToken(realm, form, url = keycloak.url) {
  const response = await fetch(`${url}/realms/${encodeURIComponent(realm)}/protocol/openid-connect/token`, {
    method: "POST",
    body: new URLSearchParams(form),
  });
  const isJson = response.headers.get("content-type")?.includes("json");
  return { status: response.status, ...(isJson ? await response.json() : { page: await response.text() }) };
}

let adminToken = { value: "", renewAt: 0 };

async function serverAdminToken() {
  if (Date.now() > adminToken.renewAt) {
    const { username, password } = keycloak;
    const answer = await requestToken("master", { grant_type: "password", client_id: "admin-cli", username, password });
    if (answer.status !== 200) throw new Error(`The test server refused its admin: ${JSON.stringify(answer)}`);
    adminToken = { value: answer.access_token, renewAt: Date.now() + (answer.expires_in * 1000) / 2 };
  }
  return adminToken.value;
}

/** A request under /admin that must succeed. Gives the answer's JSON, else the id that it created. */
export async function adminRequest(method, path, body?) {
  // While another test file deletes its realm, the server can trip over the admin's roles for it. It then rolls back.
  return sendAsAdmin(method, path, body).catch(async (error) => {
    if (error.status !== 500) throw error;
    await new Promise((resolve) => setTimeout(resolve, 250));
    return sendAsAdmin(method, path, body);
  });
}

async function sendAsAdmin(method, path, body) {
  const response = await fetch(`${keycloak.url}/admin${path}`, {
    method,
    headers: {
      authorization: `Bearer ${await serverAdminToken()}`,
      accept: "application/json, */*;q=0.5",
      "content-type": typeof body === "string" ? "text/plain" : "application/json",
    },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
  const text = await response.text();
  if (!response.ok)
    throw Object.assign(new Error(`${method} ${path}: ${response.status} ${text}`), { status: response.status });
  return text ? JSON.parse(text) : response.headers.get("location")?.split("/").pop();
}

/** Whether the server is Keycloak 26.`minor` or later. */
export async function isAtLeast26(minor) {
  const { systemInfo } = await adminRequest("GET", "/serverinfo");
  const [major, ownMinor] = systemInfo.version.split(".").map(Number);
  return major > 26 || ownMinor >= minor;
}
