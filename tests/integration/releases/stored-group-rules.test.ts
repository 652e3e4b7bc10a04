// Today's modules and extension read the password rules that release 0.1.0 stored. The last test changes them.
import { beforeAll, expect } from "vitest";
import { readFixture } from "../../releases/fixtures.js";
import { hasExtension, extensionTest as test } from "../../support/extension.js";
import { moduleIn } from "../../support/module.js";
import { PasswordPages } from "../../support/password-pages.js";
import { agedPassword, usePasswordRealm } from "../../support/password-realm.js";

const { task, stored, action, gathered } = readFixture("0.1.0", "stored/group-rules.yml");
const ADMINS = { path: "/staff/admins" };
const GOOD = "Tall-green-door-47";
/** Each breaks one rule: of the realm, of the parent group, or in either value of the group's attribute. */
const BAD = [
  ["Tall-greeen-door-47", /regex pattern/],
  ["Tall-green-door-47T", /regex pattern/],
  ["Tall-47", /minimum length 10/],
  ["Tall-green-door-4", /2 numerical digits/],
  ["Tall-banana-47", /regex pattern/],
  ["Tall salt and pepper 47", /regex pattern/],
  ["Tall-MARCH-47", /regex pattern/],
  ["Tallgreendoor47", /1 special/],
];

const realm = usePasswordRealm({ groups: stored.groups });
const policy = moduleIn("password_policy", realm);

beforeAll(async () => {
  if (!hasExtension) return;
  await realm.put("", { passwordPolicy: stored.passwordPolicy });
  const actions = "/authentication/required-actions";
  const others = (await realm.get(actions)).filter(({ alias }) => alias !== action.alias);
  await realm.post("/authentication/register-required-action", { providerId: action.providerId, name: action.name });
  const { priority } = others.find(({ alias }) => alias === "UPDATE_PASSWORD");
  await realm.put(`${actions}/${action.alias}`, { ...action, priority: priority + 1 });
});

async function expectEnforced() {
  const admin = await realm.addUser([ADMINS]);
  for (const [password, reason] of BAD)
    expect((await realm.reset(admin, password)).error_description, password).toMatch(reason);
  expect(await realm.reset(admin, GOOD)).toBe("accepted");
}

test("the server enforces every rule", () => expectEnforced());

test("the action expires a member's password", async () => {
  const old = { credentials: [agedPassword("old-one", 91)] };
  const [member, other] = [await realm.addUser([ADMINS], old), await realm.addUser([], old)];
  expect(await new PasswordPages(realm).logIn(member, "old-one")).toBe("update password");
  expect(await new PasswordPages(realm).logIn(other, "old-one")).toBe("logged in");
});

test("the minimum lifetime holds, and all unmet rules are shown", async () => {
  const user = await realm.addUser([ADMINS], { credentials: [agedPassword("old-one", 0)] });
  const pages = new PasswordPages(realm);
  await pages.logIn(user, "old-one", { kc_action: "UPDATE_PASSWORD" });
  await pages.choose("Tall-47");
  expect(pages.message).toContain("minimum length 10");
  expect(pages.message).toContain("changed too recently");
});

test("the same task changes nothing, and every rule is gathered", async () => {
  expect((await policy.succeed(task)).changes).toEqual([]);
  expect((await policy.succeed({ state: "gathered" })).gathered).toMatchObject(gathered);
});

test("the user module judges a password by both values of the attribute", async () => {
  const user = { ...realm.newUser([ADMINS]), credentials: [{ type: "password", value: "Tallgreendoor4" }] };
  const { msg } = await moduleIn("user", realm).refuse(user, { check: true });
  expect(msg).toMatch(/at least 2 digits.*at least 1 special/s);
});

test("a task that adds a rule finds the attribute, and keeps the other rules", async () => {
  await policy.converge({ rules: { not_email: true }, groups: [{ ...ADMINS, rules: { lower_case: 3 } }] });
  const admin = await realm.addUser([ADMINS]);
  expect((await realm.reset(admin, GOOD.toUpperCase())).error_description).toContain("3 lower case");
  await expectEnforced();
});
