import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { playbook, scratchFolder } from "../support/ansible.js";
import { useRealm } from "../support/realm.js";
import { isAtLeast26 } from "../support/server.js";

const realm = useRealm();

test.runIf(await isAtLeast26(7))(
  "the key `on`, which Ansible reads as true, works in a definition, and quoted in a task",
  async () => {
    const file = join(scratchFolder(), "workflows.yml");
    writeFileSync(
      file,
      `
- hosts: localhost
  gather_facts: false
  module_defaults:
    realmkit.keycloak.workflow: &connection ${JSON.stringify(realm.connection)}
    realmkit.keycloak.realm_config: *connection
  tasks:
    - realmkit.keycloak.workflow:
        name: a
        "on": user-created
        steps: [{uses: notify-user}]
    - realmkit.keycloak.realm_config:
        definition:
          workflows:
            - name: b
              on: user-authenticated
              steps: [{uses: notify-user}]
`,
    );
    await playbook(file);
    expect((await realm.get("/workflows")).map(({ on }) => on)).toEqual(["user-created", "user-authenticated"]);
  },
);
