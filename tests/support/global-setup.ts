import AdminClient from "@keycloak/keycloak-admin-client";
import { buildExtension } from "../../build/extension.js";
import { createAnsibleHome } from "../../build/setup/ansible.js";
import { keycloakForTests } from "../../build/setup/keycloak.js";
import { ansibleTools } from "../../build/setup/python.js";

/** Settings that save our own server's CPU time. One in a container does not see them. */
const SERVER_TUNING = {
  // By default the heap starts at 64 MB and ends at 512, and collecting it competes with the tests for the cores.
  JAVA_OPTS_KC_HEAP: "-Xms2g -Xmx2g -Xmn1g",
  JAVA_OPTS_APPEND: "-XX:-UseG1GC -XX:+UseSerialGC -XX:MetaspaceSize=256m",
  // As in production. In development mode, the server loads the theme and parses its templates for every page.
  KC_SPI_THEME__CACHE_THEMES: "true",
  KC_SPI_THEME__CACHE_TEMPLATES: "true",
  // In KB. A hash then takes a hundredth of the usual work.
  KC_SPI_PASSWORD_HASHING__ARGON2__MEMORY: "64",
};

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
  else for (const [name, value] of Object.entries(SERVER_TUNING)) process.env[name] ??= value;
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
