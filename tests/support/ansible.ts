import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { expect, inject, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { root } from "../../build/paths.js";
import { ansibleEnvironment } from "../../build/setup/ansible.js";
import { capture } from "../../build/setup/commands.js";

const { tools, home } = inject("ansible");

/** A new folder outside the checkout, removed when the tests end. */
export function scratchFolder() {
  return mkdtempSync(join(home, "scratch-"));
}

/** A folder for the current test that other users can enter, unlike a scratch folder. */
export function publicFolder() {
  const folder = mkdtempSync(join(tmpdir(), "realmkit-public-"));
  chmodSync(folder, 0o755);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

// Root can become anyone; other users can count only on themselves, where sudo is not called.
export const become = { become: true, become_user: process.getuid() === 0 ? "nobody" : userInfo().username };

/** Whether this is ansible-core 2.22 or later, which masks the secrets that a module registers. */
export async function ansibleMasksSecrets() {
  const [, major, minor] = /core (\d+)\.(\d+)/.exec((await ansibleCommand("ansible", ["--version"])).stdout);
  return Number(major) > 2 || Number(minor) >= 22;
}

/** Runs `ansible`, `ansible-playbook` and the like, with the checkout as the collection. `changed` sums the recap. */
export async function ansibleCommand(command, args, { env = {}, cwd = root } = {}) {
  // Node would parse the extra certificates anew in every task.
  const environment = {
    ...ansibleEnvironment(tools, home),
    ANSIBLE_NOCOLOR: "1",
    NODE_EXTRA_CA_CERTS: undefined,
    ...env,
  };
  const { status, stdout, stderr } = await capture(join(tools, command), args, { env: environment, cwd });
  const changed = [...stdout.matchAll(/ changed=(\d+) +unreachable/g)].reduce(
    (sum, [, count]) => sum + Number(count),
    0,
  );
  return { status, stdout, output: stdout + stderr, changed };
}

/** Runs a playbook that must succeed: a path in the checkout, or plays as data. */
export async function playbook(plays, flags = [], options = {}) {
  const finished = await ansibleCommand(
    "ansible-playbook",
    [typeof plays === "string" ? plays : yamlFile(plays), ...flags],
    options,
  );
  expect(finished.status, finished.output).toBe(0);
  return finished;
}

export function yamlFile(content) {
  const file = join(scratchFolder(), "file.yml");
  writeFileSync(file, stringify(content, { version: "1.1", aliasDuplicateObjects: false }));
  return file;
}

/** Like `yamlFile`, but each text `<<YAML>>` is written bare, for values that JavaScript lacks, such as `1.0`. */
export function yamlFileWithLiterals(content) {
  const file = yamlFile(content);
  writeFileSync(file, readFileSync(file, "utf8").replace(/"?<<(.+?)>>"?/g, "$1"));
  return file;
}

/** One play on localhost, with `connection` as the defaults of the action group. */
export function localPlay(connection, tasks) {
  return [
    {
      hosts: "localhost",
      gather_facts: false,
      module_defaults: { "group/realmkit.keycloak.keycloak": connection },
      tasks,
    },
  ];
}

/** A realm's connection options as the variables that the example playbooks rely on. */
export function environmentFor({ auth_keycloak_url, auth_realm, auth_client_id, auth_client_secret }) {
  return {
    KEYCLOAK_URL: auth_keycloak_url,
    KEYCLOAK_AUTH_REALM: auth_realm,
    KEYCLOAK_CLIENT_ID: auth_client_id,
    KEYCLOAK_CLIENT_SECRET: auth_client_secret,
  };
}
