import { beforeEach, describe, expect } from "vitest";
import { extensionTest as test } from "../../support/extension.js";
import { moduleIn } from "../../support/module.js";
import { usePasswordRealm } from "../../support/password-realm.js";

const KEY = "a-key-of-sixteen-characters";
const realm = usePasswordRealm();
const userModule = moduleIn("user", realm);

beforeEach(() =>
  realm.setPolicy("groupPasswordPolicy(passwordPolicy) and minimumPasswordLifetime(1) and showAllUnmetRules"),
);

const password = (value) => ({ credentials: [{ type: "password", value }] });
const findUser = (username) => realm.get(`/users?exact=true&username=${username}`);

// The module can judge a length itself; a blacklist is left to the server.
describe.each([
  ["length(12)", /at least 12 characters \(group \//],
  ["passwordBlacklist(common.txt)", /Invalid password: password is (not allowed|blacklisted)/],
])("under a parent group's %s", (rule, refusal) => {
  const strictGroup = async () => realm.addGroup(undefined, await realm.addGroup(rule));

  test("no user is created with a password that breaks it", async () => {
    const user = realm.newUser([await strictGroup()]);

    expect((await userModule.refuse({ ...user, ...password("password1") })).msg).toMatch(refusal);
    expect(await findUser(user.username)).toEqual([]);
    await userModule.converge({ ...user, ...password("is-long-enough") });
    expect(await realm.passwordGrant(user, "is-long-enough")).toBe("logged in");
  });

  test("a user who joins the group does not get such a password in the same task", async () => {
    const user = await realm.addUser([], password("the-old-password"));
    const joining = { username: user.username, groups: [(await strictGroup()).path], update_password: "always" };

    expect(await userModule.run({ ...joining, ...password("password1") })).toMatchObject({
      failed: true,
      msg: expect.stringMatching(refusal),
    });
    expect(await realm.passwordGrant(user, "the-old-password")).toBe("logged in");
    await userModule.succeed({ ...joining, ...password("is-long-enough") });
    expect(await realm.passwordGrant(user, "is-long-enough")).toBe("logged in");
  });

  test("a user who leaves the group is free of it in the same task", async () => {
    const group = await strictGroup();
    const user = await realm.addUser([group]);
    await userModule.converge({
      username: user.username,
      groups: [{ name: group.path, state: "absent" }],
      ...password("password1"),
    });

    expect(await realm.passwordGrant(user, "password1")).toBe("logged in");
  });

  test("a default group counts for a new user", async ({ onTestFinished }) => {
    const group = await strictGroup();
    await realm.put(`/default-groups/${group.id}`);
    onTestFinished(() => realm.delete(`/default-groups/${group.id}`));
    const user = realm.newUser([]);

    expect((await userModule.refuse({ ...user, ...password("password1") })).msg).toMatch(refusal);
    expect(await findUser(user.username)).toEqual([]);
  });
});

test("a malformed group rule lets no password through", async () => {
  const user = realm.newUser([await realm.addGroup("length(12")]);

  expect((await userModule.refuse({ ...user, ...password("is-long-enough") })).msg).toContain("length(12");
  expect(await findUser(user.username)).toEqual([]);
});

test("rotation passes the minimum lifetime, and a group's history refuses a return", async () => {
  const user = realm.newUser([await realm.addGroup("passwordHistory(3)")]);
  const declare = (value) => ({ ...user, ...password(value), update_password: "on_change", password_key: KEY });
  await userModule.converge(declare("the-first-one"));
  await userModule.converge(declare("the-second-one"));

  expect((await userModule.refuse(declare("the-first-one"))).msg).toMatch(/password_?history/i);
  expect(await realm.passwordGrant(user, "the-second-one")).toBe("logged in");
});
