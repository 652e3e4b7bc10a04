import { expect, test } from "vitest";
import { parse } from "yaml";
import { documentation } from "../../src/modules/password_policy/documentation.js";
import { environmentFor, localPlay, playbook } from "../support/ansible.js";
import { extensionTest, hasExtension } from "../support/extension.js";
import { usePasswordRealm } from "../support/password-realm.js";

const realm = usePasswordRealm({ groups: [{ name: "admins" }] });

function runExample(name, flags = []) {
  const env = environmentFor(realm.connection);
  return playbook(`examples/${name}.yml`, ["-e", `realm=${realm.name}`, ...flags], { env });
}

async function acceptedOf(passwords, groups = []) {
  const user = await realm.addUser(groups);
  const accepted = [];
  for (const password of passwords) if ((await realm.reset(user, password)) === "accepted") accepted.push(password);
  return accepted;
}

test("the demo's rules are reviewed, applied, and then left alone", async () => {
  const flags = hasExtension ? [] : ["--skip-tags=extension"];
  const review = await runExample("passwords", [...flags, "--check", "--diff", "-vvv"]);
  expect(review.stdout).toContain("\n+  length: 12\n");
  expect(review.output).not.toContain("tall-green-door");
  expect((await realm.get()).passwordPolicy).toBeUndefined();
  expect((await runExample("passwords", flags)).changed).toBe(review.changed);
  expect((await runExample("passwords", flags)).changed).toBe(0);
  const passwords = ["Admin123!", "green-door-77", "tall-green-door7"];
  expect(await acceptedOf(passwords)).toEqual(passwords.slice(1));
  if (hasExtension) expect(await acceptedOf(passwords, [{ path: "/admins" }])).toEqual(passwords.slice(2));
});

test.each([
  [
    "passwords-blacklist",
    ["green-d00r", "дверь-2026"],
    ["door7ab", "green-door", "1234-5678", "greeen-door7", "Password123"],
  ],
  ["passwords-length-only", ["aaaaaaa", "password123"], ["Ab1!xy"]],
  [
    "passwords-two-classes",
    ["greenDoor", "greendoor7", "green-door", "GREEN777", "GREEN-DOOR", "1234-5678"],
    ["Door-77", "greendoor", "GREENDOOR", "12345678", "!?!?-+-+", "зелёнаядверь"],
  ],
])("%s", async (name, good, bad) => {
  expect((await runExample(name)).changed).toBe(1);
  expect(await acceptedOf([...good, ...bad])).toEqual(good);
});

extensionTest("the examples of ansible-doc run", async () => {
  const tasks = parse(documentation.examples).map((task) => {
    const { auth_keycloak_url, auth_username, auth_password, ...options } = task["realmkit.keycloak.password_policy"];
    return { ...task, "realmkit.keycloak.password_policy": { ...options, realm: realm.name } };
  });
  expect((await playbook(localPlay(realm.connection, tasks))).changed).toBe(4);
  expect((await realm.get()).passwordPolicy).toBeUndefined();
});
