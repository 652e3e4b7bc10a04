import { beforeEach, describe, expect } from "vitest";
import { extensionTest as test } from "../../support/extension.js";
import { PasswordPages } from "../../support/password-pages.js";
import { agedPassword, usePasswordRealm, verdictOn } from "../../support/password-realm.js";

const POLICY = "length(4) and groupPasswordPolicy(passwordPolicy)";
const realm = usePasswordRealm({ registrationAllowed: true });

beforeEach(() => realm.setPolicy(POLICY));

const memberOf = async (policy, fields = {}) => realm.addUser([await realm.addGroup(policy)], fields);

describe("group rules", () => {
  test.each([
    ["length(10)", "too-short", "long-enough", "MinLength"],
    ["maxLength(6)", "too-long", "short", "MaxLength"],
    ["digits(2)", "only-1", "has-12", "MinDigits"],
    ["upperCase(1)", "lower", "Upper", "MinUpperCaseChars"],
    ["lowerCase(1)", "UPPER", "lOWER", "MinLowerCaseChars"],
    ["specialChars", "plain", "spe-cial", "MinSpecialChars"],
    ["notUsername(undefined)", "NAME", "NAME2", "NotUsername"],
    ["notContainsUsername()", "my-NAME-1", "another", "NotContainsUsername"],
    ["notEmail", "NAME@example.com", "another", "NotEmail"],
    ["passwordBlacklist(common.txt)", "password1", "another", "Blacklisted"],
    ["regexPattern((a|b)+) and regexPattern(.*b)", "cccb", "aaab", "RegexPattern"],
  ])("%s works in a group", async (policy, bad, good, key) => {
    const user = await memberOf(policy);
    const [refused, accepted] = [bad, good].map((password) => password.replace("NAME", user.username));

    expect(await realm.reset(user, refused)).toMatchObject({ error: `invalidPassword${key}Message` });
    expect(await realm.reset(user, accepted)).toBe("accepted");
    expect(await realm.passwordGrant(user, accepted)).toBe("logged in");
  });

  test("add to the realm's, and reach nobody outside the group", async () => {
    const member = await memberOf("length(2) and digits(1)");

    expect(await realm.reset(member, "a1")).toMatchObject({ error_description: expect.stringContaining("length 4") });
    expect(await realm.reset(await realm.addUser(), "no-digit")).toBe("accepted");
  });

  test("come from every group and ancestor, and are listed together", async () => {
    const top = await realm.addGroup("length(10)", undefined, "a");
    const leaf = await realm.addGroup("length(6) and length(10)", await realm.addGroup(undefined, top));
    const other = await realm.addGroup(["digits(1)", "upperCase(1)"], undefined, "b");
    const user = await realm.addUser([other, leaf]);

    expect(await realm.reset(user, "seven--")).toEqual({
      error: "invalidPasswordRulesMessage",
      error_description: [
        "• Invalid password: minimum length 10.",
        "• Invalid password: must contain at least 1 numerical digits.",
        "• Invalid password: must contain at least 1 upper case characters.",
      ].join("\n"),
    });
  });

  test("that work only for a realm are ignored", async () => {
    const user = await memberOf("hashIterations(5) and groupPasswordPolicy(passwordPolicy) and digits(1)");

    expect(await realm.reset(user, "no-digit")).toMatchObject({ error: "invalidPasswordMinDigitsMessage" });
    expect(await realm.reset(user, "digit-1")).toBe("accepted");
    const [password] = await realm.get(`/users/${user.id}/credentials`);
    expect(JSON.parse(password.credentialData).hashIterations).toBe(1);
  });

  test.each([
    "length(12",
    "digits(x)",
    "lenght(3)",
    "regexPattern([)",
    "passwordBlacklist",
    "passwordBlacklist(none)",
    "notEmail() AND length(99)",
    "maxAuthAge(5), length(99)",
  ])("the malformed %s refuses every password and no login", async (rule) => {
    const group = await realm.addGroup(`length(5) and ${rule}`);
    const user = await realm.addUser([group], { credentials: [agedPassword("old", 1)] });

    expect(await realm.reset(user, "Long-enough-for-12")).toEqual({
      error: "invalidPasswordGroupPolicyMalformedMessage",
      error_description: expect.stringContaining(`the rule "${rule}" of group ${group.path} is malformed`),
    });
    expect(await realm.passwordGrant(user, "old")).toBe("logged in");
  });
});

describe("history that only a group asks for", () => {
  async function verdicts(user, passwords) {
    const answers = [];
    for (const password of passwords) answers.push((await realm.reset(user, password)) === "accepted");
    return answers;
  }
  const historyOf = async (user) =>
    (await realm.get(`/users/${user.id}/credentials`)).filter(({ type }) => type === "password-history");

  test("refuses older passwords, in a subgroup too, and keeps no more than it needs", async () => {
    const user = await realm.addUser([await realm.addGroup(undefined, await realm.addGroup("passwordHistory(3)"))]);

    expect(await verdicts(user, ["first", "second", "third"])).toEqual([true, true, true]);
    expect(await verdicts(user, ["first", "second", "third"])).toEqual([false, false, false]);
    expect(await verdicts(user, ["fourth", "second", "first"])).toEqual([true, false, true]);
    expect(await historyOf(user)).toHaveLength(2);
    expect(await realm.passwordGrant(user, "first")).toBe("logged in");
  });

  test("records people's own changes, and not their refused attempts", async () => {
    const user = await memberOf("passwordHistory(3)", { credentials: [agedPassword("first", 1)] });
    const change = async (from, to) => {
      const pages = new PasswordPages(realm);
      await pages.logIn(user, from, { kc_action: "UPDATE_PASSWORD" });
      return (await pages.choose(to)) === "logged in" ? "changed" : pages.message;
    };

    expect(await change("first", "no")).toContain("minimum length 4");
    expect(await historyOf(user)).toEqual([]);
    expect(await change("first", "second")).toBe("changed");
    expect(await change("second", "first")).toContain("last 3 passwords");
  });

  test("records a password set together with the user", async () => {
    const user = await memberOf("passwordHistory(2)", { credentials: [{ type: "password", value: "first" }] });
    await realm.put(`/users/${user.id}`, { credentials: [{ type: "password", value: "second" }] });

    expect(await verdicts(user, ["first", "third", "first"])).toEqual([false, true, true]);
  });

  test("serves passwordAge", async () => {
    const user = await memberOf("passwordAge(30)", { credentials: [agedPassword("ancient", 31)] });

    expect(await verdicts(user, ["first", "second", "third", "first", "ancient"])).toEqual([
      true,
      true,
      true,
      false,
      true,
    ]);
  });

  test("outlasts a shorter history of the realm's", async () => {
    await realm.setPolicy("passwordHistory(2) and groupPasswordPolicy");
    const user = await memberOf("passwordHistory(4)");

    expect(await verdicts(user, ["1", "2", "3", "4", "1", "5", "1"])).toEqual([
      true,
      true,
      true,
      true,
      false,
      true,
      true,
    ]);
    expect(await historyOf(user)).toHaveLength(3);
  });
});

describe("a new user", () => {
  test("created with groups and a password in one request is held to their rules", async () => {
    const user = realm.newUser([await realm.addGroup(undefined, await realm.addGroup("length(10)"))]);
    const creation = realm.post("/users", { ...user, credentials: [{ type: "password", value: "short" }] });

    expect(await verdictOn(creation)).toMatchObject({ error: "invalidPasswordMinLengthMessage" });
    expect(await realm.get(`/users?username=${user.username}`)).toEqual([]);
  });

  test("is held to the default groups' rules, at registration too", async ({ onTestFinished }) => {
    const group = await realm.addGroup(undefined, await realm.addGroup("length(10) and digits(1)"));
    await realm.put(`/default-groups/${group.id}`);
    onTestFinished(() => realm.delete(`/default-groups/${group.id}`));

    await expect(realm.addUser([], { credentials: [{ type: "password", value: "short-1" }] })).rejects.toThrow(
      "length 10",
    );
    const pages = new PasswordPages(realm);
    expect(await pages.register("newcomer", "short")).toBe("another page");
    expect(pages.message).toMatch(/^• .*length 10.*\n• .*1 numerical digits\.$/);
    expect(await pages.register("newcomer", "long-enough-1")).toBe("logged in");
    expect(await realm.passwordGrant({ username: "newcomer" }, "long-enough-1")).toBe("logged in");
  });
});
