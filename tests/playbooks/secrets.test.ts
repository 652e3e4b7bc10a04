import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { ansibleMasksSecrets, become, localPlay, playbook, yamlFile } from "../support/ansible.js";
import { configured } from "../support/flows.js";
import { moduleIn } from "../support/module.js";
import { CLIENT_SECRET, person, useRealm } from "../support/realm.js";
import { SECRET } from "../support/samples.js";
import { sshdPath, useSshd } from "../support/sshd.js";

const realm = useRealm({ users: [person("owner", "password")] });
const masks = await ansibleMasksSecrets();
const withPassword = (value) => ({ username: "mira", credentials: [{ type: "password", value }] });

function hidesSecrets(hostOf, keywords) {
  test("a looped password is masked where Ansible can, and no result holds a secret", async () => {
    const looped = (item, more) => ({
      "realmkit.keycloak.user": { ...withPassword("{{ item }}"), ...more },
      loop: [`{{ ${item} }}`],
      ignore_errors: true,
      register: item.replace("password", "result"),
      ...keywords,
    });
    const tasks = [
      looped("good_password", {}),
      looped("bad_password", { enabled: "perhaps" }),
      // Ansible masks only what it prints, so this shows what the results really hold.
      {
        "ansible.builtin.assert": {
          that: [
            "good_result is succeeded",
            "bad_result is failed",
            "CLIENT not in ([good_result, bad_result] | to_json)",
          ],
        },
        vars: { CLIENT: "{{ connection.auth_client_secret }}" },
      },
    ];
    const variables = { connection: realm.connection, good_password: "looped-one", bad_password: "looped-two" };
    const { output } = await playbook(
      [{ ...localPlay("{{ connection }}", tasks)[0], hosts: "target" }],
      ["-vvv", "-e", `@${yamlFile(variables)}`, "-i", yamlFile({ all: { hosts: { target: hostOf() } } })],
    );
    expect(output).toContain("enabled: must be true or false.");
    const items = [...output.matchAll(/^(?:ok|changed|failed): .*\(item=(.*?)\)/gm)].map(([, item]) => item);
    expect(items).toEqual(masks ? ["$REDACTED$", "$REDACTED$"] : ["looped-one", "looped-two"]);
    expect(output.includes("looped-")).toBe(!masks);
    expect(output).not.toMatch(SECRET);
    expect(output).not.toContain("_ansible_new_secrets");
  });
}

const local = {
  ansible_connection: "local",
  ansible_node_interpreter: process.execPath,
  ansible_python_interpreter: join(inject("ansible").tools, "python"),
};
describe("started directly", () => hidesSecrets(() => local, {}));
describe("with async", () => hidesSecrets(() => local, { async: 60, poll: 1 }));
describe.skipIf(!sshdPath)("over SSH with become", () => {
  const host = useSshd();
  hidesSecrets(() => host, become);
});

test("a mask or a vault reference in a secret's place garbles no output", async () => {
  const texts = ["**********", "no_log", `\${vault.app}`];
  const tasks = [
    ...texts.map((secret) => ({ "realmkit.keycloak.client": { client_id: "app", secret }, check_mode: true })),
    { "ansible.builtin.debug": { msg: texts.join(" ") } },
  ];
  const { output } = await playbook(localPlay(realm.connection, tasks));
  expect(output).toContain(texts.join(" "));
  expect(output).toContain("PLAY RECAP **********");
});

test("an executable reports the task's secrets only when the launcher asks, and never its tokens", async () => {
  const flows = moduleIn("authentication_v2", realm);
  const step = configured("deny-access-authenticator", "config", { token: "s3cret-of-a-step", flag: true });
  const task = { alias: "flow", authenticationExecutions: [step] };
  expect(JSON.stringify(await flows.succeed(task))).not.toMatch(SECRET);
  const reported = await flows.succeed({ ...task, _ansible_realmkit: { reportSecrets: true } });
  expect(reported._ansible_new_secrets).toEqual([CLIENT_SECRET, "s3cret-of-a-step"]);
});

test.each(["password", "invalid", "admin"])("the server's refusal gives no hint at the password '%s'", async (word) => {
  await realm.grant((await realm.get("/users?username=owner"))[0].id, ["manage-users"]);
  await realm.put("", { passwordPolicy: "length(12)" });
  // Without view-realm the module cannot judge the password itself, so the server does.
  const login = { auth_client_id: "admin-cli", auth_client_secret: null, auth_username: "owner" };
  const users = moduleIn("user", realm);
  try {
    const refused = await users.run({ ...login, auth_password: "password", ...withPassword(word), username: "new" });
    expect(refused.msg).toContain("HTTP 400: (not shown, since it may repeat a secret)");
    expect(refused.msg).not.toMatch(/\*|Invalid/);
  } finally {
    await realm.put("", { passwordPolicy: "" });
  }
  const unknown = await users.run({ ...login, auth_username: "nobody", auth_password: word, username: "mira" });
  expect(unknown.msg).toContain(word === "invalid" ? "(not shown" : "invalid_grant: Invalid user credentials");
});
