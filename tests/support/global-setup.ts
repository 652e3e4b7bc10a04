import { bundleModules } from "../../build/bundle.js";
import { createAnsibleHome } from "../../build/setup/ansible.js";
import { keycloakForTests } from "../../build/setup/keycloak.js";
import { ansibleTools } from "../../build/setup/python.js";

export default async function setup({ provide }) {
  const [{ stop, ...keycloak }, tools] = await Promise.all([keycloakForTests(), ansibleTools(), bundleModules()]);
  const home = createAnsibleHome();
  provide("keycloak", keycloak);
  provide("ansible", { tools, home: home.folder });
  return async () => {
    home.remove();
    await stop();
  };
}
