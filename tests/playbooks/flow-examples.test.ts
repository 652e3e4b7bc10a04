import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { root } from "../../build/paths.js";
import { ansibleCommand, environmentFor, localPlay, playbook, yamlFile } from "../support/ansible.js";
import { browserLogin, webClient } from "../support/browser.js";
import { QUICK_HASHING } from "../support/flows.js";
import { currentCode, personWith, REUSABLE_CODES } from "../support/logins.js";
import { useRealm } from "../support/realm.js";

const realm = useRealm({
  ...QUICK_HASHING,
  ...REUSABLE_CODES,
  roles: { realm: [{ name: "admin" }] },
  users: [personWith("mira", { otp: true })],
  clients: [webClient("kiosk"), webClient("web")],
});

/** The page's YAML blocks, for this test's realm. */
function examplesIn(page) {
  const blocks = readFileSync(join(root, page), "utf8").matchAll(/```yaml\n(.*?)```/gs);
  return Array.from(blocks, ([, text]) => parse(text.replace("realm: shop", `realm: ${realm.name}`)));
}

test("the README's flow asks for a password and a code, once for all clients", async () => {
  const { output } = await playbook(localPlay(realm.connection, examplesIn("README.md").at(-1)));
  expect(output).not.toContain("authenticationExecutions[");
  const browser = await browserLogin(realm, "kiosk", "mira");
  expect(browser.loggedIn).toBe(false);
  expect((await browser.submit({ otp: currentCode() })).loggedIn).toBe(true);
  expect((await browser.open(realm, "web")).loggedIn).toBe(true);
});

test.each([true, false])("examples/flows.yml meets its expectations with require_otp=%s", async (require_otp) => {
  const variables = JSON.stringify({ realm: realm.name, require_otp });
  const { changed } = await playbook("examples/flows.yml", ["-e", variables], {
    env: environmentFor(realm.connection),
  });
  expect(changed).toBe(1);
});

test("the manual's expectation fails as the manual says", async () => {
  const tasks = examplesIn("docs/modules/authentication_v2.md")[1];
  const { status, output } = await ansibleCommand("ansible-playbook", [yamlFile(localPlay(realm.connection, tasks))]);
  const shown = /```text\n(.*?)\n```/s.exec(readFileSync(join(root, "docs/modules/authentication_v2.md"), "utf8"))[1];
  expect(status).toBe(2);
  expect(output).toContain(shown.replace("\n", " "));
});
