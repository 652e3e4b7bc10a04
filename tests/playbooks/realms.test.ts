import { expect, test } from "vitest";
import { playbook, yamlFile } from "../support/ansible.js";
import { browserLogin, webClient } from "../support/browser.js";
import { person, useRealm } from "../support/realm.js";
import { keycloak } from "../support/server.js";

const realms = Object.fromEntries(
  ["shop", "partners", "staff"].map((host) => [
    host,
    useRealm({ users: [person("mira")], clients: [webClient("web")] }),
  ]),
);

test("the example inventory configures a realm per host, over forks", async () => {
  const names = {
    realms: { hosts: Object.fromEntries(Object.entries(realms).map(([host, { name }]) => [host, { realm: name }])) },
  };
  const flags = ["-i", "examples/realms/inventory.yml", "-i", yamlFile(names), "--forks", "3"];
  const env = { KEYCLOAK_URL: keycloak.url, KEYCLOAK_USER: keycloak.username, KEYCLOAK_PASSWORD: keycloak.password };
  const run = async () => (await playbook("examples/realms/playbook.yml", flags, { env })).changed;
  expect([await run(), await run()]).toEqual([3, 0]);
  for (const [host, realm] of Object.entries(realms)) {
    expect((await browserLogin(realm, "web", "mira")).loggedIn, host).toBe(host !== "staff");
  }
});
