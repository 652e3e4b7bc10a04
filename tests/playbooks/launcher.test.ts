import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ansibleCommand, environmentFor, localPlay, playbook, scratchFolder, yamlFile } from "../support/ansible.js";
import { browserLogin, webClient } from "../support/browser.js";
import { certificate } from "../support/certificates.js";
import { startProxy } from "../support/proxy.js";
import { CLIENT_SECRET, person, useRealm } from "../support/realm.js";

const MODULE = "realmkit.keycloak.authentication_v2";
const realm = useRealm({ users: [person("mira")], clients: [webClient("kiosk")] });
const descriptionOf = async (alias) =>
  (await realm.get("/authentication/flows")).find((flow) => flow.alias === alias)?.description;
// `async` takes Ansible's ordinary module path; without it the launcher starts Node itself.
const BOTH_PATHS = [{}, { async: 60, poll: 1 }];

test("the example: reviewed, applied, unchanged, then swapped", async () => {
  const run = (...flags) =>
    playbook("examples/flows.yml", ["-e", `realm=${realm.name}`, ...flags], { env: environmentFor(realm.connection) });
  expect((await run("--check", "--diff")).stdout).toContain("+    REQUIRED auth-username-password-form");
  expect(await descriptionOf("shop browser")).toBeUndefined();
  expect([(await run()).changed, (await run()).changed]).toEqual([1, 0]);
  expect((await browserLogin(realm, "kiosk", "mira")).loggedIn).toBe(true);
  expect((await run("-e", "require_otp=true")).changed).toBe(1);
  expect((await browserLogin(realm, "kiosk", "mira")).page).toContain("Mobile Authenticator Setup");
});

test("environment:, check_mode: and feeding back what was gathered", async () => {
  const environment = environmentFor(realm.connection);
  const tasks = [
    { [MODULE]: { alias: "only checked" }, check_mode: true, environment },
    ...BOTH_PATHS.map((path) => ({
      [MODULE]: { alias: "browser", state: "gathered" },
      register: "read",
      environment,
      ...path,
    })),
    { [MODULE]: "{{ read.gathered }}", environment },
  ];
  expect((await playbook(localPlay({ realm: realm.name }, tasks))).changed).toBe(1);
  expect(await descriptionOf("only checked")).toBeUndefined();
});

test("text from the server is never templated", async () => {
  await realm.post("/authentication/flows", {
    alias: "braces",
    description: "{{ 6 * 7 }}",
    providerId: "basic-flow",
    topLevel: true,
  });
  const tasks = BOTH_PATHS.flatMap((path, index) => [
    { [MODULE]: { alias: "braces", state: "gathered" }, register: "read", ...path },
    { [MODULE]: { alias: `copy ${index}`, description: "{{ read.gathered.description }}" }, ...path },
  ]);
  await playbook(localPlay(realm.connection, tasks));
  expect([await descriptionOf("copy 0"), await descriptionOf("copy 1")]).toEqual(["{{ 6 * 7 }}", "{{ 6 * 7 }}"]);
});

test("vaulted strings and YAML dates arrive as text", async () => {
  const [passwordFile, variables] = ["vault-password", "variables.yml"].map((name) => join(scratchFolder(), name));
  writeFileSync(passwordFile, "open sesame");
  const vault = ["--vault-password-file", passwordFile];
  const { stdout } = await ansibleCommand("ansible-vault", [
    "encrypt_string",
    ...vault,
    "--name",
    "secret",
    CLIENT_SECRET,
  ]);
  writeFileSync(variables, `${stdout}\nday: 2030-01-31\n`);
  const tasks = BOTH_PATHS.map((path, index) => ({
    [MODULE]: { alias: `dated ${index}`, description: "{{ day }}", auth_client_secret: "{{ secret }}" },
    ...path,
  }));
  await playbook(localPlay(realm.connection, tasks), [...vault, "-e", `@${variables}`]);
  expect([await descriptionOf("dated 0"), await descriptionOf("dated 1")]).toEqual(["2030-01-31", "2030-01-31"]);
});

test("a missing Node is named, with where to install it, on both paths", async () => {
  const vars = { ansible_node_interpreter: "no-such-node" };
  const tasks = BOTH_PATHS.map((path) => ({ [MODULE]: { alias: "browser" }, vars, ignore_errors: true, ...path }));
  const { stdout } = await ansibleCommand("ansible-playbook", [yamlFile(localPlay(realm.connection, tasks))]);
  const failures = stdout.split("\n").filter((line) => line.startsWith("fatal:"));
  expect(failures).toEqual(
    BOTH_PATHS.map(() =>
      expect.stringContaining("needs Node.js 20 or later on the Ansible controller, and 'no-such-node' is missing"),
    ),
  );
});

test("NODE_EXTRA_CA_CERTS is trusted", async () => {
  const authority = await certificate("Private CA");
  const { url } = await startProxy({ tls: await certificate("server", { issuer: authority }) });
  const task = {
    [MODULE]: { alias: "over TLS", auth_keycloak_url: url },
    environment: { NODE_EXTRA_CA_CERTS: authority.certPath },
  };
  expect((await playbook(localPlay(realm.connection, [task]))).changed).toBe(1);
});

describe("an interpreter that is a wrapper", () => {
  async function runThrough(script, more = {}, keywords = {}) {
    const wrapper = join(scratchFolder(), "node");
    writeFileSync(wrapper, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const task = {
      [MODULE]: { alias: "browser", state: "gathered", ...more },
      vars: { ansible_node_interpreter: wrapper },
      ...keywords,
    };
    return (await ansibleCommand("ansible-playbook", [yamlFile(localPlay(realm.connection, [task]))])).stdout;
  }

  test("may print before the result", async () => {
    expect(await runThrough('echo "Now using node"; seq 50000 >&2; exec node "$@"')).toContain("ok=1");
  });

  test("is not made to parse NODE_EXTRA_CA_CERTS at its start", async () => {
    const script = 'echo "Node would parse [$NODE_EXTRA_CA_CERTS]" >&2; exit 3';
    const environment = { NODE_EXTRA_CA_CERTS: "/company.pem" };
    expect(await runThrough(script, {}, { environment })).toContain("Node would parse []");
  });

  test("that ends without a result fails the task with its status and last words", async () => {
    const moreThanAPipeHolds = { description: "x".repeat(200_000) };
    expect(await runThrough("echo out of memory >&2; exit 3", moreThanAPipeHolds)).toMatch(
      /out of memory.*status 3 and no result/,
    );
  });
});
