import { bundleModules } from "../../build/bundle.js";
import { buildExtension } from "../../build/extension.js";
import { createAnsibleHome } from "../../build/setup/ansible.js";
import { keycloakForTests } from "../../build/setup/keycloak.js";
import { ansibleTools } from "../../build/setup/python.js";

export default async function setup({ provide }) {
  // Our own server builds it as it starts. Without that, two test files could race to build it.
  if (process.env.KEYCLOAK_URL) await buildExtension("the server extension's JAR");
  const [{ stop, ...keycloak }, tools] = await Promise.all([keycloakForTests(), ansibleTools(), bundleModules()]);
  const home = createAnsibleHome();
  provide("keycloak", keycloak);
  provide("ansible", { tools, home: home.folder });
  return async () => {
    home.remove();
    await stop();
  };
}
