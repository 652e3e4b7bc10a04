import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ansibleCommand, environmentFor, localPlay, playbook, yamlFile } from "../support/ansible.js";
import { QUICK_HASHING } from "../support/flows.js";
import { useRealm } from "../support/realm.js";
import { sshdPath, useSshd } from "../support/sshd.js";
import { canLogIn, recordOf, SHOP, storedUser } from "../support/users.js";

const realm = useRealm({ ...SHOP, ...QUICK_HASHING });

test("the example: reviewed, applied, and then left alone", async () => {
  const run = (...flags) =>
    playbook("examples/onboard-from-csv.yml", ["-e", `realm=${realm.name}`, ...flags], {
      env: environmentFor(realm.connection),
    });
  expect((await run("--check", "--diff")).stdout).toMatch(/\n\+ +.*\/staff\/finance/);
  expect([(await run()).changed, (await run()).changed]).toEqual([1, 0]);
  expect(await storedUser(realm, "jonas")).toMatchObject({
    enabled: true,
    groups: ["/everyone", "/staff"],
    roles: ["clerk", "customer", "default-roles"],
  });
  expect((await recordOf(realm, "ines")).enabled).toBe(false);
});

test("a vault in a role's files reaches a module that Ansible starts elsewhere, and its passwords show nowhere", async () => {
  // `async` takes the way of a remote host: Ansible copies the module and its arguments, and nothing else.
  const task = { "realmkit.keycloak.user": { users_file: "staff.csv", users_defaults: { enabled: true } } };
  const missing = { "realmkit.keycloak.user": { users_file: "nowhere.csv" }, ignore_errors: true };
  const play = yamlFile(localPlay(realm.connection, [{ import_role: { name: "hr" } }, missing]));
  const role = join(dirname(play), "roles/hr");
  for (const folder of ["files", "tasks"]) mkdirSync(join(role, folder), { recursive: true });
  writeFileSync(join(role, "tasks/main.yml"), JSON.stringify([{ ...task, async: 120, poll: 1 }, task]));
  const secret = "{{ fröm }}-the-vault";
  const text = `\ufeffusername\temail\tfirstName\tlastName\tpassword\r\nvaulted\tv@example.org\tV\tW\t${secret}\r\n`;
  const bytes = Buffer.from(text, "utf16le");
  writeFileSync(join(role, "files/staff.csv"), bytes);
  const unlock = ["--vault-password-file", yamlFile("open sesame")];
  expect((await ansibleCommand("ansible-vault", ["encrypt", join(role, "files/staff.csv"), ...unlock])).status).toBe(0);

  const { changed, output } = await playbook(play, [...unlock, "-vvv", "--diff"]);
  expect(changed).toBe(1);
  expect(await canLogIn(realm, "vaulted", secret)).toBe(true);
  for (const form of ["the-vault", bytes.toString("base64")]) expect(output).not.toContain(form);
  expect(output).toContain("Could not find or access 'nowhere.csv'");
});

describe.runIf(sshdPath)("over SSH", () => {
  const host = useSshd();

  test("the file is the controller's, although the host runs in another folder", async () => {
    const tasks = [{ "realmkit.keycloak.user": { ...realm.connection, users_file: "remote.csv" } }];
    const play = yamlFile([{ hosts: "bastion", gather_facts: false, vars: host, tasks }]);
    writeFileSync(join(dirname(play), "remote.csv"), "username;last_name\nremote;Inês", "latin1");
    await playbook(play, ["-i", "bastion,"]);
    expect((await recordOf(realm, "remote")).lastName).toBe("Inês");
  });
});
