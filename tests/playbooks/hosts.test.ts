import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { executablePath, mainModuleNames, moduleNames } from "../../build/paths.js";
import { capture } from "../../build/setup/commands.js";
import { buildStandalone, STANDALONE_BINARY } from "../../build/single-executable.js";
import { ansibleCommand, become, localPlay, playbook, publicFolder, yamlFile } from "../support/ansible.js";
import { moduleIn } from "../support/module.js";
import { TestRealm } from "../support/realm.js";
import { SECRET, samples } from "../support/samples.js";
import { offeredByServer } from "../support/server-samples.js";
import { sshdPath, useSshd } from "../support/sshd.js";

if (!sshdPath) console.warn("Left out: the tests over SSH, since sshd is not installed.");

const offeredModules = await offeredByServer(mainModuleNames());
const realms = Object.fromEntries(offeredModules.map((name) => [name, new TestRealm()]));
let version = 0;

beforeAll(async () => {
  for (const [name, realm] of Object.entries(realms)) await realm.create(samples[name].realm);
});
afterAll(async () => {
  for (const realm of Object.values(realms)) await realm.remove();
});

/** All modules share the launcher, so these two stand for the others. */
const SOME_MODULES = ["authentication_v2", "user"];

/** A task for each of `modules` that changes something. */
function changingTasks(keywords = {}, args = {}, modules = SOME_MODULES) {
  version++;
  return modules.map((name) => ({
    [`realmkit.keycloak.${name}`]: { ...realms[name].connection, ...samples[name].task(version), ...args },
    ...keywords,
  }));
}

async function expectLastVersionApplied(modules = SOME_MODULES) {
  for (const name of modules)
    expect((await moduleIn(name, realms[name]).succeed(samples[name].task(version))).changes).toEqual([]);
}

/** At -vvv with --diff: each task changes something, and no secret shows. */
async function expectChangesQuietly(plays, flags = [], modules = SOME_MODULES) {
  const { changed, output } = await playbook(plays, [...flags, "-vvv", "--diff"]);
  expect(changed).toBe(plays[0].tasks.length);
  expect(output).not.toMatch(SECRET);
  await expectLastVersionApplied(modules);
  return output;
}

const asynchronously = { async: 120, poll: 1 };

test("on the controller, every module runs, and no secret shows at -vvv, on success or failure", async () => {
  await expectChangesQuietly(localPlay({}, changingTasks({}, {}, offeredModules)), [], offeredModules);
  const failing = [{ auth_client_secret: "s3cret-but-wrong" }, { no_such_option: "s3cret" }].flatMap((args) =>
    changingTasks({ ignore_errors: true }, args),
  );
  // Newer ansible-core quotes the playbook's lines around a failure, so secrets belong in variables.
  const variables = { tasks: failing.map((task) => Object.values(task)[0]) };
  const tasks = failing.map((task, index) => ({ ...task, [Object.keys(task)[0]]: `{{ tasks[${index}] }}` }));
  const { output } = await playbook(localPlay({}, tasks), ["-vvv", "--diff", "-e", `@${yamlFile(variables)}`]);
  expect(output).toContain(`ignored=${failing.length}`);
  expect(output).toContain("Invalid client or Invalid client credentials");
  expect(output).toContain("no_such_option: unknown option");
  expect(output).not.toMatch(SECRET);
});

describe.skipIf(!sshdPath)("over SSH", () => {
  const host = useSshd();
  const inventory = (more = {}) => ["-i", yamlFile({ all: { hosts: { target: { ...host, ...more } } } })];
  const onTarget = (tasks) => [{ hosts: "target", gather_facts: false, tasks }];
  const failureOf = async (tasks, variables) =>
    (await ansibleCommand("ansible-playbook", [yamlFile(onTarget(tasks.slice(0, 1))), ...inventory(variables)])).output;

  test("plainly, with become, with async, and delegated to the controller", async () => {
    const tasks = [{}, become, asynchronously, { delegate_to: "localhost" }].flatMap((keywords) =>
      changingTasks(keywords),
    );
    const output = await expectChangesQuietly(onTarget(tasks), inventory());
    expect(output).toMatch(/SSH: EXEC.*AnsiballZ_authentication_v2/);
  });

  test("delegated from the controller, in a loop, with no_log, and in check mode", async () => {
    const looped = changingTasks({ delegate_to: "target", loop: [1, 2], no_log: true, register: "looped" }).flatMap(
      (task) => [
        task,
        { "ansible.builtin.assert": { that: "looped.results | map(attribute='changed') | list == [true, false]" } },
      ],
    );
    const checked = changingTasks({ delegate_to: "target", check_mode: true });
    version--;
    const { changed, output } = await playbook(localPlay({}, [...looped, ...checked]), [...inventory(), "-vvv"]);
    expect(changed).toBe(2 * SOME_MODULES.length);
    expect(output).toContain("the output has been hidden");
    await expectLastVersionApplied();
  });

  test("a host without Node is named", async () => {
    const output = await failureOf(changingTasks(), { ansible_node_interpreter: "no-such-node" });
    expect(output).toMatch(/needs Node.js 20 or later on the host target.*delegate_to: localhost/);
  });

  describe("with delegate_to, the variables are those of the host that runs the task", () => {
    const wrong = [{ ansible_node_interpreter: "no-such-node" }, { realmkit_standalone_dir: "/no/such/folder" }];

    test.each(wrong)("not the play's host's %j", async (variables) => {
      // Ansible polls a delegated job with the Python of the play's host.
      const python = { ansible_python_interpreter: host.ansible_python_interpreter };
      const hosts = {
        idle: { ...variables, ...python },
        target: host,
        localhost: { ansible_connection: "local", ...python },
      };
      const tasks = ["target", "localhost"].flatMap((delegate_to) =>
        [{}, asynchronously].map((keywords) => changingTasks({ delegate_to, ...keywords })[0]),
      );
      const { changed } = await playbook(
        [{ hosts: "idle", gather_facts: false, tasks }],
        ["-i", yamlFile({ all: { hosts } })],
      );
      expect(changed).toBe(tasks.length);
    });

    test("the delegate's own Node, from a template of its own variables", async () => {
      const folder = publicFolder();
      const wrapper = `#!/bin/sh\necho "\${0##*/}" >> ${folder}/log\nexec ${process.execPath} "$@"\n`;
      for (const name of ["remote", "local"]) writeFileSync(join(folder, name), wrapper, { mode: 0o755 });
      const ansible_node_interpreter = `${folder}/{{ flavour }}`;
      const hosts = {
        idle: { flavour: "missing" },
        target: { ...host, ansible_node_interpreter, flavour: "remote" },
        localhost: { ansible_connection: "local", ansible_node_interpreter, flavour: "local" },
      };
      const task = changingTasks({ delegate_to: "{{ item }}", loop: ["target", "localhost"] })[0];
      await playbook([{ hosts: "idle", gather_facts: false, tasks: [task] }], ["-i", yamlFile({ all: { hosts } })]);
      expect(readFileSync(join(folder, "log"), "utf8")).toBe("remote\nlocal\n");
    });

    test("the delegate's own standalone folder", async () => {
      const play = localPlay({}, changingTasks({ delegate_to: "target" }).slice(0, 1));
      const flags = inventory({ realmkit_standalone_dir: "/no/such/folder" });
      const { output } = await ansibleCommand("ansible-playbook", [yamlFile(play), ...flags]);
      expect(output).toContain("/no/such/folder/realmkit-keycloak is missing or cannot run on the host target");
    });
  });

  test("a folder with a binary for each module, as 0.1.0 built them, still serves", async () => {
    const folder = publicFolder();
    for (const name of SOME_MODULES) {
      const script = readFileSync(executablePath(name), "utf8").replace(/^#!.*/, `#!${process.execPath}`);
      writeFileSync(join(folder, name), script, { mode: 0o755 });
    }
    const bare = { environment: { PATH: folder }, vars: { realmkit_standalone_dir: folder } };
    const tasks = [become, asynchronously, { delegate_to: "localhost" }].flatMap((keywords) =>
      changingTasks({ ...bare, ...keywords }),
    );
    await expectChangesQuietly(onTarget(tasks), inventory({ ansible_node_interpreter: undefined }));
  });

  describe("with the standalone binary and no node on the PATH", () => {
    // Not in the scratch folder, which the user that we become cannot enter.
    let folder;
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), "realmkit-binaries-"));
      chmodSync(folder, 0o755);
      await buildStandalone(folder);
      // Left from before an upgrade, and not to be used.
      writeFileSync(join(folder, "user"), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
    });
    afterAll(() => rmSync(folder, { recursive: true }));

    test("on the host, with become and async, and on the controller; only a stub is copied", async () => {
      const bare = { environment: { PATH: folder }, vars: { realmkit_standalone_dir: folder } };
      const tasks = [become, asynchronously, { delegate_to: "localhost" }].flatMap((keywords) =>
        changingTasks({ ...bare, ...keywords }),
      );
      const output = await expectChangesQuietly(onTarget(tasks), inventory({ ansible_node_interpreter: undefined }));
      const copied = [...output.matchAll(/Using module file \S+\/(\S+)/g)]
        .map(([, file]) => file)
        .filter((file) => !file.startsWith("async_"));
      expect(new Set(copied)).toEqual(new Set(["realmkit_standalone"]));
    });

    test("it is one file, which by itself takes the module's name first", async () => {
      expect(readdirSync(folder).sort()).toEqual(["THIRD_PARTY_LICENSES.txt", STANDALONE_BINARY, "user"]);
      const input = '{"realm": "shop", "no_such_option": 1}';
      const messageFor = async (...args) =>
        JSON.parse((await capture(join(folder, STANDALONE_BINARY), args, { input })).stdout).msg;
      expect(await messageFor("client_authz")).toContain("client_id: required.");
      for (const name of moduleNames()) expect(await messageFor(name)).toContain("no_such_option: unknown option");
      expect(await messageFor("no_such_module")).toContain(`this binary's modules: ${moduleNames().join(", ")}.`);
    });

    test.each([{}, asynchronously])("a missing binary is named %j", async (keywords) => {
      const output = await failureOf(changingTasks(keywords), { realmkit_standalone_dir: join(folder, "elsewhere") });
      expect(output).toMatch(/elsewhere\/realmkit-keycloak is missing or cannot run on the host target/);
    });
  });
});
