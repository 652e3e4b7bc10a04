import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { buildArchive } from "../../build/archive.js";
import { canBuildJava, extensionJar } from "../../build/extension.js";
import { root } from "../../build/paths.js";
import { findProgram } from "../../build/setup/commands.js";
import { ansibleCommand, playbook, scratchFolder, yamlFile } from "../support/ansible.js";

const JAR_NAME = basename(extensionJar);

/** The two places of a server that the role reads; `build` leaves in them what `kc.sh build` does. */
function serverFolder() {
  const home = scratchFolder();
  const record = join(home, "lib/quarkus/quarkus-application.dat");
  for (const folder of ["providers", "lib/quarkus"]) mkdirSync(join(home, folder), { recursive: true });
  const build = () => writeFileSync(record, `\0${readdirSync(join(home, "providers")).join("\0")}`);
  build();
  return { home, record, build, jar: join(home, "providers", JAR_NAME) };
}

/** The collection as a git install leaves it: sources, and no JAR. */
function gitInstall() {
  const collections = scratchFolder();
  const filter = (path) => path !== extensionJar && basename(path) !== "target";
  for (const part of ["galaxy.yml", "roles", "extension"]) {
    cpSync(join(root, part), join(collections, "ansible_collections/realmkit/keycloak", part), {
      recursive: true,
      filter,
    });
  }
  return { ANSIBLE_COLLECTIONS_PATH: collections };
}

function play(variables) {
  const report = { "ansible.builtin.debug": { msg: "due: {{ extension_rebuild_due | to_json }}" } };
  const roles = [{ role: "realmkit.keycloak.extension", ...variables }];
  return [{ hosts: "localhost", gather_facts: false, roles, tasks: [report] }];
}

async function install(variables, flags = [], options = {}) {
  const { changed, stdout } = await playbook(play(variables), flags, options);
  const due = JSON.parse(/"due: (\w+)"/.exec(stdout)[1]);
  expect(stdout).toContain(due ? "A rebuild and restart are due" : "No rebuild is due");
  return { changed, due };
}

async function failure(variables, options = {}) {
  const { status, output } = await ansibleCommand("ansible-playbook", [yamlFile(play(variables))], options);
  expect(status, output).toBe(2);
  return output;
}

test("a rebuild is due from the copy until the server is built with that JAR", async () => {
  const server = serverFolder();
  const variables = { extension_keycloak_home: server.home, extension_jar: join(scratchFolder(), "mine.jar") };
  writeFileSync(variables.extension_jar, "first");

  expect(await install(variables)).toEqual({ changed: 1, due: true });
  expect(statSync(server.jar).mode & 0o777).toBe(0o644);
  // A later build that did not include the JAR does not count.
  utimesSync(server.record, new Date(), new Date());
  expect(await install(variables)).toEqual({ changed: 0, due: true });
  server.build();
  expect(await install(variables)).toEqual({ changed: 0, due: false });

  writeFileSync(variables.extension_jar, "upgrade");
  expect(await install(variables, ["--check"])).toEqual({ changed: 1, due: true });
  expect(readFileSync(server.jar, "utf8")).toBe("first");
  expect(await install(variables)).toEqual({ changed: 1, due: true });
  expect(readFileSync(server.jar, "utf8")).toBe("upgrade");
});

const javaTest = test.runIf(canBuildJava("the role's tests with a real JAR"));

javaTest("from the archive, it installs the JAR that came with it", async () => {
  const server = serverFolder();
  const env = { ANSIBLE_HOME: scratchFolder() };
  await ansibleCommand("ansible-galaxy", ["collection", "install", await buildArchive(scratchFolder())], { env });
  const { stdout } = await playbook(play({ extension_keycloak_home: server.home }), [], { env });

  expect(stdout).not.toContain("Maven");
  expect(readFileSync(server.jar).equals(readFileSync(extensionJar))).toBe(true);
});

javaTest("after a git install, it builds the JAR", async () => {
  const server = serverFolder();

  expect(await install({ extension_keycloak_home: server.home }, [], { env: gitInstall() })).toEqual({
    changed: 1,
    due: true,
  });
  expect(readFileSync(server.jar).includes("realmkit/keycloak/GroupPolicy.class")).toBe(true);
});

test("after a git install without Maven, it says what to do", async () => {
  const server = serverFolder();
  const PATH = scratchFolder();
  for (const name of ["sh", "mkdir", "chmod", "rm", "sleep"]) symlinkSync(findProgram(name), join(PATH, name));

  const output = await failure({ extension_keycloak_home: server.home }, { env: { ...gitInstall(), PATH } });
  expect(output).toContain("Install a JDK (17 or later) and Maven on the controller");
  expect(existsSync(server.jar)).toBe(false);
});

test("a folder without a server is refused", async () => {
  const home = scratchFolder();

  expect(await failure({ extension_keycloak_home: home })).toContain(`${home}/providers is not a folder`);
  expect(readdirSync(home)).toEqual([]);
});
