import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { localPlay, playbook, scratchFolder } from "../support/ansible.js";

test("progress is displayed while the module runs, and not under no_log", async () => {
  const [node, log] = ["node", "ansible.log"].map((name) => join(scratchFolder(), name));
  // Stands in for a module. Where it was asked for progress, it ends only once Ansible has logged its line.
  const script = `#!/bin/sh
    if grep -q '"showProgress": true'; then
      echo "realmkit progress: $STEP" >&2
      until grep -q "] $STEP" ${log}; do sleep 0.1; done
    else
      echo "realmkit progress: unasked" >&2
    fi
    echo '{"changed": false}'`;
  writeFileSync(node, script, { mode: 0o755 });
  const task = (STEP) => ({
    "realmkit.keycloak.realm": {},
    vars: { ansible_node_interpreter: node },
    environment: { STEP },
    timeout: 60,
  });
  const tasks = [task("3 of 9 steps"), { ...task("hidden"), no_log: true }];
  const { stdout } = await playbook(localPlay({}, tasks), [], { env: { ANSIBLE_LOG_PATH: log } });
  expect(stdout.match(/^\[localhost\] .*/gm)).toEqual(["[localhost] 3 of 9 steps"]);
});
