// Today's module and extension read the rule for showing password requirements, as a release stored it.
import { describe, expect } from "vitest";
import { readFixture, releasesThatStored } from "../../releases/fixtures.js";
import { extensionTest as test } from "../../support/extension.js";
import { moduleIn } from "../../support/module.js";
import { PasswordPages } from "../../support/password-pages.js";
import { agedPassword, usePasswordRealm } from "../../support/password-realm.js";

describe.each(releasesThatStored("password-requirements.yml"))("release %s", (release) => {
  const { task, stored, gathered } = readFixture(release, "stored/password-requirements.yml");
  const realm = usePasswordRealm();
  const policy = moduleIn("password_policy", realm);

  test("the page lists the requirements, the same task changes nothing, and the rule is gathered", async () => {
    await realm.put("", stored);
    const user = await realm.addUser([], {
      credentials: [agedPassword("old", 1)],
      requiredActions: ["UPDATE_PASSWORD"],
    });
    const pages = new PasswordPages(realm);
    await pages.logIn(user, "old");
    expect(pages.html).toMatch(/id="realmkit-password-requirements".*<li>[^<]*12 characters.*<li>[^<]*2 digits/s);

    expect((await policy.succeed(task)).changes).toEqual([]);
    expect((await policy.succeed({ state: "gathered" })).gathered).toMatchObject(gathered);
  });
});
