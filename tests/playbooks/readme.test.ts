import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { root } from "../../build/paths.js";
import { playbook } from "../support/ansible.js";
import { futureRealm } from "../support/definitions.js";
import { folderWith } from "../support/files.js";
import { asServerAdmin, isAtLeast26 } from "../support/server.js";

const { auth_keycloak_url, auth_username, auth_password } = asServerAdmin;
const env = { KEYCLOAK_URL: auth_keycloak_url, KEYCLOAK_USER: auth_username, KEYCLOAK_PASSWORD: auth_password };

// On an older server, `exact` also brings a few defaults to those of 26.7.
test.skipIf(!(await isAtLeast26(7)))("the README's files and task print the README's plan", async () => {
  const { realm, config } = futureRealm();
  const readme = readFileSync(join(root, "README.md"), "utf8").replaceAll(/(?<=realm:? )shop/g, realm.name);
  const [file, play, plan] = Array.from(readme.matchAll(/```(?:yaml|diff)\n(.*?)```/gs), ([, block]) => block);
  const users = ["mira", "omar"].map((username) => ({ username, groups: ["/support"] }));
  const beforeTheCommit = parse(file.replace(", manage-users", ""));
  await config.succeed({ definition: { ...beforeTheCommit, users, registrationAllowed: true } });

  const folder = folderWith({ "realm/shop.yml": file, "site.yml": play });
  const { output } = await playbook(join(folder, "site.yml"), ["--check", "--diff"], { env });
  expect(output).toContain(`@@\n${plan}\nchanged:`);
});
