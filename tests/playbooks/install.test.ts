import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, beforeEach, describe, expect, inject, onTestFinished, test } from "vitest";
import { buildArchive } from "../../build/archive.js";
import { moduleNames, modulePath, root } from "../../build/paths.js";
import { findProgram, run } from "../../build/setup/commands.js";
import { ansibleCommand, environmentFor, localPlay, playbook, scratchFolder, yamlFile } from "../support/ansible.js";
import { useRealm } from "../support/realm.js";
import { sshdPath, useSshd } from "../support/sshd.js";

const realm = useRealm();

/** Installs into an Ansible home of its own, and gives the options that run commands there, away from the checkout. */
async function install(source) {
  const home = scratchFolder();
  // npm may need the extra certificates to reach its registry.
  const options = { cwd: home, env: { ANSIBLE_HOME: home, NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS } };
  const { status, output } = await ansibleCommand("ansible-galaxy", ["collection", "install", source], options);
  expect(status, output).toBe(0);
  return { options, folder: join(home, "collections/ansible_collections/realmkit/keycloak") };
}

const flowAliases = async () => (await realm.get("/authentication/flows")).map(({ alias }) => alias);

describe("from the archive", () => {
  let installed;
  beforeAll(async () => {
    installed = await install(await buildArchive(scratchFolder()));
  });

  test("it holds the executables and their licences, and no sources", () => {
    const licences = readFileSync(join(installed.folder, "THIRD_PARTY_LICENSES.txt"), "utf8");
    for (const name of ["@keycloak/keycloak-admin-client", "ajv", "url-template", "jose"])
      expect(licences).toContain(`\n${name} `);
    expect(readdirSync(installed.folder)).not.toContain("src");
    expect(readdirSync(join(installed.folder, "plugins/modules"))).toEqual(expect.arrayContaining(moduleNames()));
  });

  test("an ad-hoc call with key=value arguments", async () => {
    const steps = '[{"providerId": "auth-cookie", "requirement": "required"}]';
    const args = [
      "localhost",
      "-m",
      "realmkit.keycloak.authentication_v2",
      "-a",
      `realm=${realm.name} alias=adhoc validate_certs=yes connection_timeout=30 authenticationExecutions='${steps}'`,
    ];
    const options = { ...installed.options, env: { ...installed.options.env, ...environmentFor(realm.connection) } };
    expect((await ansibleCommand("ansible", args, options)).output).toContain("localhost | CHANGED");
    expect((await ansibleCommand("ansible", args, options)).output).toContain("localhost | SUCCESS");
    expect(await realm.get("/authentication/flows/adhoc/executions")).toMatchObject([
      { providerId: "auth-cookie", requirement: "REQUIRED" },
    ]);
  });

  test("a playbook with the old module name and module_defaults", async () => {
    const tasks = [{ "realmkit.keycloak.keycloak_authentication_v2": { alias: "from archive" } }];
    const { changed, output } = await playbook(localPlay(realm.connection, tasks), [], installed.options);
    expect(changed).toBe(1);
    expect(output).not.toContain("building");
    expect(await flowAliases()).toContain("from archive");
  });

  test("ansible-doc has every module's page", async () => {
    const names = moduleNames().map((name) => `realmkit.keycloak.${name}`);
    const pages = JSON.parse((await ansibleCommand("ansible-doc", ["--json", ...names], installed.options)).stdout);
    for (const name of names) {
      expect(pages[name]).toMatchObject({
        doc: { options: { auth_keycloak_url: { aliases: ["url"] } } },
        examples: expect.stringContaining(name),
        return: { changes: {} },
      });
    }
    const { status, output } = await ansibleCommand(
      "ansible-doc",
      [...names, "realmkit.keycloak.keycloak_user"],
      installed.options,
    );
    expect(status, output).toBe(0);
    expect(output).not.toMatch(/\[WARNING\]|\[ERROR\]/);
  });
});

describe("from git", () => {
  let installed;
  beforeAll(async () => {
    // A repository of the working tree, so that uncommitted work is tested too.
    const repository = join(scratchFolder(), "keycloak");
    mkdirSync(repository);
    const files = (
      await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root })
    ).split("\0");
    for (const file of files.filter((name) => name && existsSync(join(root, name))))
      cpSync(join(root, file), join(repository, file));
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
    for (const command of [["init"], ["add", "."], [...identity, "commit", "-m", "Test"]])
      await run("git", command, { cwd: repository });
    installed = await install(`git+file://${repository}`);
  });

  const hosts = ["one", "two", "three", "four"];
  const play = (more = {}) => [
    {
      ...localPlay(realm.connection, [
        { "realmkit.keycloak.keycloak_authentication_v2": { alias: "git {{ inventory_hostname }}" } },
      ])[0],
      hosts: "all",
      connection: "local",
      ...more,
    },
  ];
  const flags = ["-i", hosts.join(), "--forks", "4"];
  const executables = () => moduleNames().map((name) => join(installed.folder, "plugins/modules", name));

  test("without Node, it says what to install and where", async () => {
    const file = yamlFile(play({ environment: { PATH: inject("ansible").tools } }));
    const { output } = await ansibleCommand("ansible-playbook", [file, ...flags], installed.options);
    expect(output).toContain("Install Node.js 20 or later, with npm, on the Ansible controller.");
  });

  test("parallel forks build once, and say so; under umask 077 everyone can read the executables", async () => {
    const umask = process.umask(0o077);
    onTestFinished(() => void process.umask(umask));
    const first = await playbook(play(), flags, installed.options);
    expect(first.output.match(/building the modules/g)).toHaveLength(1);
    expect(await flowAliases()).toEqual(expect.arrayContaining(hosts.map((host) => `git ${host}`)));
    expect(existsSync(join(installed.folder, "node_modules"))).toBe(false);
    expect(executables().map((file) => statSync(file).mode & 0o777)).toEqual(moduleNames().map(() => 0o755));

    const second = await playbook(play(), flags, installed.options);
    expect(second.changed).toBe(0);
    expect(second.output).not.toContain("building");
  });

  describe("with Node only in ansible_node_interpreter", () => {
    let PATH;
    let ansible_node_interpreter;
    // These tests are about which Node builds, so one module to build is enough.
    beforeAll(() => {
      for (const name of moduleNames().filter((module) => module !== "authentication_v2"))
        rmSync(join(installed.folder, "src", `${modulePath(name, "main")}.ts`));
    });
    beforeEach(() => {
      for (const executable of executables()) rmSync(executable, { force: true });
      PATH = scratchFolder();
      for (const name of ["npm", "sh", "bash"]) symlinkSync(findProgram(name), join(PATH, name));
      ansible_node_interpreter = join(scratchFolder(), "node-wrapper");
      const wrapper = `#!/bin/sh\necho "Now using node"\nexec ${process.execPath} "$@"\n`;
      writeFileSync(ansible_node_interpreter, wrapper, { mode: 0o755 });
    });

    test("it builds", async () => {
      const { output } = await playbook(
        play({ environment: { PATH }, vars: { ansible_node_interpreter } }),
        ["-i", "one,"],
        installed.options,
      );
      expect(output).toContain("building the modules");
    });

    describe.skipIf(!sshdPath)("for a task over SSH", () => {
      const host = useSshd();

      test("it builds with localhost's interpreter", async () => {
        const hosts = { far: host, localhost: { ansible_connection: "local", ansible_node_interpreter } };
        const plays = play({ hosts: "far", connection: "ssh", environment: { PATH } });
        const { output } = await playbook(plays, ["-i", yamlFile({ all: { hosts } })], installed.options);
        expect(output).toContain("building the modules");
        expect(await flowAliases()).toContain("git far");
      });
    });
  });
});
