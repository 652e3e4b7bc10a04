// The ways to do a kind of work. Each gives `{ seconds, megabytes }`, and throws unless the work was really done.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { executablePath } from "../../build/paths.js";
import { ansibleEnvironment } from "../../build/setup/ansible.js";
import { capture } from "../../build/setup/commands.js";
import { bareClient } from "./bare-client.js";

// Node cannot ask for a child's peak memory. This is that of the largest process in the command's tree.
const MEASURE = `import json, resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.call(sys.argv[1:])
seconds = time.perf_counter() - start
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps({"seconds": seconds, "megabytes": peak}))
sys.exit(status)`;

export function contenders({ keycloak, tools, home, earlierCheckout }) {
  const env = ansibleEnvironment(tools, home);
  const connection = (url, realm, account = keycloak) => ({
    auth_keycloak_url: url,
    auth_realm: account.realm ?? "master",
    auth_username: account.username,
    auth_password: account.password,
    realm,
  });

  async function measure(command, input = undefined, variables = {}) {
    const { status, stdout, stderr } = await capture(join(tools, "python"), ["-c", MEASURE, ...command], {
      env: { ...env, ...variables },
      input,
    });
    if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${(stdout + stderr).slice(-3000)}`);
    return { stdout, ...JSON.parse(stdout.trimEnd().split("\n").pop()) };
  }

  async function play(tasks, changes) {
    const file = join(home, "bench.yml");
    writeFileSync(file, JSON.stringify([{ hosts: "localhost", gather_facts: false, tasks }]));
    const result = await measure([join(tools, "ansible-playbook"), file]);
    if (!result.stdout.includes(`changed=${changes ? tasks.length : 0} `))
      throw new Error(`Unexpected changes:\n${result.stdout.slice(-3000)}`);
    return result;
  }

  async function runFirstTask(executable, { tasks: [args], changes, account }, url, realm) {
    const result = await measure(
      [process.execPath, executable],
      JSON.stringify({ ...connection(url, realm, account?.(realm)), ...args }),
      // The launcher keeps this from Node too.
      { NODE_EXTRA_CA_CERTS: undefined },
    );
    if (!result.stdout.startsWith(`{"changed":${changes}`))
      throw new Error(`Unexpected result: ${result.stdout.slice(0, 3000)}`);
    return result;
  }

  const tasksOf = (module, list, url, realm) =>
    list.map((args) => ({ [module]: { ...connection(url, realm), ...args } }));

  return {
    debug: () => play([{ "ansible.builtin.debug": { msg: "Hello" } }], false),

    oneFile: ({ module, wholeTasks, changes }, url, realm) =>
      play(tasksOf(`realmkit.keycloak.${module}`, wholeTasks, url, realm), changes),

    playbook: (work, url, realm) =>
      play(tasksOf(`realmkit.keycloak.${work.module}`, work.tasks, url, realm), work.changes),

    async legacy({ legacyModule, legacyTasks, legacyScale, changes }, url, realm) {
      const tasks = legacyTasks.flatMap(({ module = legacyModule, ...args }) =>
        tasksOf(`community.general.${module}`, [args], url, realm),
      );
      if (!legacyScale) return play(tasks, changes);
      const modules = [...new Set(tasks.flatMap(Object.keys))];
      const loops = modules.map((module) => ({
        [module]: "{{ item }}",
        loop: tasks.flatMap((task) => task[module] ?? []),
      }));
      const result = await play(loops, changes);
      return { ...result, seconds: result.seconds * legacyScale };
    },

    executable: (work, url, realm) => runFirstTask(executablePath(work.module), work, url, realm),

    exact: ({ module, exactTasks, changes }, url, realm) =>
      runFirstTask(executablePath(module), { tasks: exactTasks, changes }, url, realm),

    earlier: (work, url, realm) =>
      runFirstTask(join(earlierCheckout, "plugins/modules", work.module), work, url, realm),

    async floor(work, url, realm) {
      const start = performance.now();
      await work.floor(() => bareClient(url, work.account?.(realm) ?? keycloak), realm);
      return { seconds: (performance.now() - start) / 1000 };
    },
  };
}
