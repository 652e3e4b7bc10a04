import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { root } from "../paths.js";

export interface AnsibleHome {
  folder: string;
  remove(): void;
}

/** A throwaway home for Ansible in which the checkout is the installed collection. */
export function createAnsibleHome(): AnsibleHome {
  const folder = mkdtempSync(join(tmpdir(), "realmkit-ansible-"));
  const namespace = join(folder, "collections/ansible_collections/realmkit");
  mkdirSync(namespace, { recursive: true });
  symlinkSync(root, join(namespace, "keycloak"));
  writeFileSync(
    join(folder, "ansible.cfg"),
    "[defaults]\nlocalhost_warning = false\n[inventory]\ninventory_unparsed_warning = false\n",
  );
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

/** This process's environment, less the user's own Ansible and Keycloak settings. */
export function neutralEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(ANSIBLE|KEYCLOAK)_/.test(name)));
}

export function ansibleEnvironment(tools: string, home: string): NodeJS.ProcessEnv {
  return {
    ...neutralEnvironment(),
    PATH: tools + delimiter + process.env.PATH,
    ANSIBLE_HOME: home,
    ANSIBLE_CONFIG: join(home, "ansible.cfg"),
    // ansible-core's own import of DSA would put a warning on top of every run.
    PYTHONWARNINGS: "ignore:DSA is deprecated",
    LC_ALL: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8",
  };
}
