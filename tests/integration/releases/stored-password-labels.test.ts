// Today's module knows a password by the label that release 0.1.0 gave it.
import { afterAll, beforeAll, expect, test } from "vitest";
import { readFixture } from "../../releases/fixtures.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { person, TestRealm } from "../../support/realm.js";
import { canLogIn } from "../../support/users.js";

const { password_key, users } = readFixture("0.1.0", "stored/password-labels.yml");
const [lasting, temporary, imported] = users;

// The users' ids are fixed, and unique across a server. The fixed name lets a run remove what a killed one left.
const realm = Object.assign(new TestRealm(), { name: "test-stored-password-labels" });
const module = moduleIn("user", realm);
const passwordOf = async ({ id }) =>
  (await realm.get(`/users/${id}/credentials`)).find(({ type }) => type === "password");
const restoreLabel = async (user) =>
  realm.put(`/users/${user.id}/credentials/${(await passwordOf(user)).id}/userLabel`, user.label);

const declare = ({ username }, credential) => ({
  username,
  password_key,
  update_password: "on_change",
  credentials: [{ type: "password", ...credential }],
});

beforeAll(async () => {
  await realm.remove().catch((error) => {
    if (error.status !== 404) throw error;
  });
  await realm.create({
    ...QUICK_HASHING,
    users: users.map(({ id, username, requiredActions, declared: { value, secret_data, credential_data } }) => ({
      ...person(username),
      id,
      requiredActions,
      credentials: [{ type: "password", value, secretData: secret_data, credentialData: credential_data }],
    })),
  });
  for (const user of users) await restoreLabel(user);
});
afterAll(realm.remove);

test.each([
  ["in clear text", lasting, lasting.declared.value],
  ["as a hash", imported, "from-an-export"],
])("a password that was given %s is no change, and another is one", async (_form, user, password) => {
  const before = await passwordOf(user);
  expect((await module.succeed(declare(user, user.declared))).changed).toBe(false);
  expect(await passwordOf(user)).toEqual(before);
  expect(await canLogIn(realm, user.username, password)).toBe(true);

  await module.converge(declare(user, { value: "another-password" }));
  expect(await canLogIn(realm, user.username, "another-password")).toBe(true);
  expect(await canLogIn(realm, user.username, password)).toBe(false);
});

test("a temporary password is not taken for a lasting one, and is known to be the current one", async () => {
  const { id, username, declared } = temporary;
  // With earlier passwords under a history rule, only the label tells which one is current.
  const setPassword = (value) => realm.put(`/users/${id}/reset-password`, { value, temporary: true });
  await setPassword("an-earlier-one");
  await realm.put("", { passwordPolicy: `${QUICK_HASHING.passwordPolicy} and passwordHistory(3)` });
  await setPassword(declared.value);
  await restoreLabel(temporary);
  expect(await canLogIn(realm, username, declared.value)).toBe(false);

  await module.converge(declare(temporary, { value: declared.value }));
  expect(await canLogIn(realm, username, declared.value)).toBe(true);
});
