import { expect } from "vitest";
import { extensionTest, hasExtension } from "../../support/extension.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { canLogIn, complete, KEY, password, storedUser } from "../../support/users.js";

const rules = (policy) => ({ attributes: { passwordPolicy: [policy] } });
const realm = useRealm({
  passwordPolicy: hasExtension ? "length(4) and groupPasswordPolicy(passwordPolicy)" : "",
  groups: [
    { name: "everyone", ...rules("digits(1)") },
    { name: "admins", ...rules("length(12)"), subGroups: [{ name: "root", ...rules("upperCase(1)") }] },
    { name: "quiet", ...rules("regexPattern(\\P{Punct}*)") },
  ],
  defaultGroups: ["/everyone"],
});
const users = moduleIn("user", realm);
const onChange = { update_password: "on_change", password_key: KEY };

extensionTest("a new user's password meets the rules of its groups, their parents and the default groups", async () => {
  const { msg } = await users.refuse(
    { username: "fresh", groups: ["/admins/root"], credentials: password("weak") },
    { check: true },
  );
  for (const group of ["/everyone", "/admins", "/admins/root"]) expect(msg).toContain(`(group ${group})`);
  await users.converge(complete("fresh", { groups: ["/admins/root"], credentials: password("Long-enough-1") }));
  expect((await users.refuse({ username: "fresh", ...onChange, credentials: password("Short-1") })).msg).toContain(
    "(group /admins)",
  );
  await users.converge({ username: "fresh", ...onChange, exclusive: ["groups"], credentials: password("short-1") });
  expect(await canLogIn(realm, "fresh", "short-1")).toBe(true);
});

extensionTest("joining a stricter group needs a password that meets its rules", async () => {
  const task = complete("climber", { credentials: password("short-1"), ...onChange });
  await users.succeed(task);
  expect((await users.refuse({ ...task, groups: ["admins"] })).msg).toContain("at least 12 characters (group /admins)");
  expect((await storedUser(realm, "climber")).groups).toEqual(["/everyone"]);
  const kept = await users.succeed({ ...task, groups: ["admins"], update_password: "on_create" }, { check: true });
  expect(kept.warnings).toEqual([expect.stringContaining("the password stays")]);

  const shouting = await users.run({ ...task, groups: ["quiet"], credentials: password("shout-1!") });
  expect(shouting).toMatchObject({ failed: true, msg: expect.stringContaining("Cannot set the password") });
  expect(await canLogIn(realm, "climber", "shout-1!")).toBe(false);
  expect((await storedUser(realm, "climber")).groups).toEqual(["/everyone"]);
});
