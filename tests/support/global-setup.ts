import AdminClient from "@keycloak/keycloak-admin-client";
import { buildExtension } from "../../build/extension.js";
import { createAnsibleHome } from "../../build/setup/ansible.js";
import { keycloakForTests } from "../../build/setup/keycloak.js";
import { ansibleTools } from "../../build/setup/python.js";

/** Hundreds of tasks log in as this admin. The server hashes the password anew at the next login. */
async function hashAdminPasswordQuickly({ url, username, password }) {
  const admin = new AdminClient({ baseUrl: url });
  await admin.auth({ grantType: "password", clientId: "admin-cli", username, password });
  await admin.realms.update(
    { realm: "master" },
    { passwordPolicy: "hashAlgorithm(pbkdf2-sha256) and hashIterations(1)" },
  );
}

export default async function setup({ provide }) {
  // Our own server builds it as it starts. Without that, two test files could race to build it.
  if (process.env.KEYCLOAK_URL) await buildExtension("the server extension's JAR");
  const [{ stop, ...keycloak }, tools] = await Promise.all([keycloakForTests(), ansibleTools()]);
  if (!process.env.KEYCLOAK_URL) await hashAdminPasswordQuickly(keycloak);
  const home = createAnsibleHome();
  provide("keycloak", keycloak);
  provide("ansible", { tools, home: home.folder });
  return async () => {
    home.remove();
    await stop();
  };
}
