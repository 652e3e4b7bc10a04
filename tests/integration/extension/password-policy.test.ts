import { beforeEach, expect } from "vitest";
import { extensionTest as test } from "../../support/extension.js";
import { moduleIn } from "../../support/module.js";
import { PasswordPages } from "../../support/password-pages.js";
import { agedPassword, usePasswordRealm } from "../../support/password-realm.js";

const realm = usePasswordRealm();
const passwordPolicy = moduleIn("password_policy", realm);

beforeEach(() => realm.setPolicy("length(4)"));

test("the server enforces declared group rules as the module's samples foretell, until they are removed", async () => {
  const parent = await realm.addGroup();
  const child = await realm.addGroup(undefined, parent);
  const member = await realm.addUser([child]);
  const samples = [
    { password: "short-1", accepted: false },
    { password: "without-a-digit", accepted: false },
    { password: "long-enough-1", accepted: true },
  ];
  await passwordPolicy.converge({
    group_attribute: "rules",
    groups: [
      { path: parent.path, rules: { length: 10, password_history: 3 } },
      { path: child.path, policy: "digits(1)" },
    ],
    expect: samples.map((sample) => ({ ...sample, groups: [child.path] })),
  });

  for (const { password, accepted } of samples) {
    expect((await realm.reset(member, password)) === "accepted", password).toBe(accepted);
  }
  expect(await realm.reset(member, "long-enough-2")).toBe("accepted");
  expect(await realm.reset(member, "long-enough-1")).toMatchObject({ error: "invalidPasswordHistoryMessage" });

  await passwordPolicy.converge({ groups: [{ path: parent.path, state: "absent" }] });
  expect(await realm.reset(member, "short-1")).toBe("accepted");
  expect(await realm.reset(member, "no-digit")).toMatchObject({ error: "invalidPasswordMinDigitsMessage" });
});

test("a declared group expiry makes a member choose a new password at login", async () => {
  const group = await realm.addGroup();
  const old = { credentials: [agedPassword("old-one", 91)] };
  const [member, other] = [await realm.addUser([group], old), await realm.addUser([], old)];
  await passwordPolicy.converge({ groups: [{ path: group.path, rules: { force_expired_password_change: 90 } }] });
  const pages = new PasswordPages(realm);

  expect(await realm.passwordGrant(other, "old-one")).toBe("logged in");
  expect(await pages.logIn(member, "old-one")).toBe("update password");
  expect(await pages.choose("new-one")).toBe("logged in");
});

test("the extension's realm rules are declared, and taken out as the manual says", async () => {
  const user = await realm.addUser([], { credentials: [agedPassword("old-one", 0)] });
  await passwordPolicy.converge({ rules: { minimum_password_lifetime: 3, show_all_unmet_rules: true }, groups: [] });
  const pages = new PasswordPages(realm);
  await pages.logIn(user, "old-one", { kc_action: "UPDATE_PASSWORD" });
  await pages.choose("no");
  expect(pages.message).toContain("• Invalid password: minimum length 4.");
  expect(pages.message).toContain("• The password was changed too recently. You can change it again in 3 days.");

  await passwordPolicy.succeed({
    rules: { group_password_policy: false, minimum_password_lifetime: false, show_all_unmet_rules: false },
  });
  expect((await realm.get()).passwordPolicy).not.toMatch(/group|minimum|showAll/);
});

test.each([
  "hashAlgorithm(argon2)",
  "hashIterations(5)",
  "maxAuthAge(5)",
  "recoveryCodesWarningThreshold(1)",
  "groupPasswordPolicy(x)",
  "showAllUnmetRules",
  "showPasswordRequirements",
])("%s, which the extension would ignore, is refused in a group", async (policy) => {
  const group = await realm.addGroup();

  expect((await passwordPolicy.refuse({ groups: [{ path: group.path, policy }] })).msg).toMatch(/groups\[0\].*realm/);
  expect((await realm.get(`/groups/${group.id}`)).attributes).toEqual({});
});

test("declaring a group's policy mends a malformed one", async () => {
  const group = await realm.addGroup("length(12");
  const member = await realm.addUser([group]);
  await passwordPolicy.converge({ groups: [{ path: group.path, policy: "length(12)" }] });

  expect(await realm.reset(member, "twelve-chars")).toBe("accepted");
});
