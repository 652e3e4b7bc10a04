import { beforeEach, describe, expect } from "vitest";
import { launchChromium, submitForm } from "../../support/chromium.js";
import { extensionTest as test } from "../../support/extension.js";
import { moduleIn } from "../../support/module.js";
import { PasswordPages } from "../../support/password-pages.js";
import { agedPassword, usePasswordRealm } from "../../support/password-realm.js";
import { isAtLeast26 } from "../../support/server.js";

const realm = usePasswordRealm({
  internationalizationEnabled: true,
  supportedLocales: ["en", "de", "ja", "sv"],
  defaultLocale: "en",
  registrationAllowed: true,
});
const passwordPolicy = moduleIn("password_policy", realm);
const mustUpdate = { credentials: [agedPassword("old", 1)], requiredActions: ["UPDATE_PASSWORD"] };

const memberOf = async (policies, fields = {}) =>
  realm.addUser(await Promise.all(policies.map((policy) => realm.addGroup(policy))), { ...mustUpdate, ...fields });

async function pageOf(user, parameters = {}) {
  const pages = new PasswordPages(realm);
  expect(await pages.logIn(user, "old", parameters)).toBe("update password");
  return pages;
}

function requirementsOn({ html }) {
  const box = /id="realmkit-password-requirements".*?<\/div>/s.exec(html)?.[0];
  return box && Array.from(box.matchAll(/<li>(.*?)<\/li>/g), ([, text]) => text);
}

describe("where the realm and groups have the same rule, a refusal names the strictest", () => {
  describe.each(["", " and showAllUnmetRules"])("under groupPasswordPolicy%s", (listing) => {
    test.each([
      ["length", [10, 16, 12], "short", "minimum length 16."],
      ["length", [16, 10, 12], "short", "minimum length 16."],
      ["maxLength", [8, 6, 7], "far-too-long", "maximum length 6."],
      ["digits", [1, 2, 3], "none", "must contain at least 3 numerical digits."],
      ["upperCase", [1, 3, 2], "none", "must contain at least 3 upper case characters."],
      ["lowerCase", [1, 3, 2], "NONE", "must contain at least 3 lower case characters."],
      ["specialChars", [1, 3, 2], "none", "must contain at least 3 special characters."],
      ["passwordHistory", [2, 5, 3], "old", "must not be equal to any of last 5 passwords."],
    ])("%s of %j", async (id, values, password, message) => {
      const [ofRealm, ...ofGroups] = values.map((value) => `${id}(${value})`);
      await realm.setPolicy("groupPasswordPolicy");
      const user = await memberOf(ofGroups);
      await realm.setPolicy(`${ofRealm} and groupPasswordPolicy${listing}`);

      expect((await realm.reset(user, password)).error_description).toBe(`Invalid password: ${message}`);
    });

    test("minimumPasswordLifetime", async () => {
      await realm.setPolicy(`minimumPasswordLifetime(2) and groupPasswordPolicy${listing}`);
      const user = await memberOf(["minimumPasswordLifetime(8)", "minimumPasswordLifetime(5)"], {
        requiredActions: [],
      });
      const pages = await pageOf(user, { kc_action: "UPDATE_PASSWORD" });
      await pages.choose("another");

      expect(pages.message).toBe("The password was changed too recently. You can change it again in 7 days.");
    });
  });

  test("at registration, by the default groups", async ({ onTestFinished }) => {
    await realm.setPolicy("length(10) and groupPasswordPolicy");
    const group = await realm.addGroup("length(16)");
    await realm.put(`/default-groups/${group.id}`);
    onTestFinished(() => realm.delete(`/default-groups/${group.id}`));
    const pages = new PasswordPages(realm);
    await pages.register("newcomer", "short");

    expect(pages.message).toBe("Invalid password: minimum length 16.");
    expect(pages.html).not.toMatch(/value: 10\b/);
  });
});

describe("showPasswordRequirements", () => {
  const POLICY = "length(10) and groupPasswordPolicy and showPasswordRequirements";
  beforeEach(() => realm.setPolicy(POLICY));

  test("password_policy turns it on and off, and it needs no group rules", async () => {
    await realm.setPolicy("length(10)");
    const user = await memberOf([]);
    expect(requirementsOn(await pageOf(user))).toBeUndefined();

    const { requirements } = await passwordPolicy.converge({ rules: { show_password_requirements: true } });
    expect(requirements).toEqual(["The password must have at least 10 characters."]);
    expect(requirementsOn(await pageOf(user))).toEqual(["At least 10 characters"]);

    await passwordPolicy.converge({ rules: { show_password_requirements: false } });
    expect(requirementsOn(await pageOf(user))).toBeUndefined();
  });

  test("words every rule of the person's groups and their parents, the strictest of each", async () => {
    const parent = await realm.addGroup("length(16) and maxLength(40) and notUsername and passwordHistory(3)");
    const child = await realm.addGroup(undefined, parent);
    const counts = { max_length: 50, upper_case: 1, lower_case: 2, digits: 3, special_chars: 1, password_age: 30 };
    const others = { not_contains_username: true, not_email: true, password_blacklist: "common.txt" };
    const rules = { ...counts, ...others, regex_pattern: [".*a.*", "[^<]*"], minimum_password_lifetime: 1 };
    await passwordPolicy.succeed({ groups: [{ path: child.path, rules }] });

    expect(requirementsOn(await pageOf(await realm.addUser([child], mustUpdate)))).toEqual([
      "At least 16 characters",
      "At most 40 characters",
      "At least 1 upper-case letter",
      "At least 2 lower-case letters",
      "At least 3 digits",
      "At least 1 special character",
      "Does not contain your username",
      "Not your email address",
      "None of your last 3 passwords",
      "No password that you set in the last 30 days",
      "Not on the list of forbidden passwords",
      "Matches the pattern .*a.*",
      "Matches the pattern [^&lt;]*",
    ]);
    expect(requirementsOn(await pageOf(await memberOf([])))).toEqual(["At least 10 characters"]);
  });

  test("shows no box where nothing is asked, and none at registration", async () => {
    const pages = new PasswordPages(realm);
    await pages.open(realm.pageUrl("registrations"));
    expect([pages.html.includes("password-confirm"), requirementsOn(pages)]).toEqual([true, undefined]);

    await realm.setPolicy("length(0) and passwordHistory(-1) and showPasswordRequirements");
    expect(requirementsOn(await pageOf(await memberOf([])))).toBeUndefined();
  });

  test.each(["keycloak.v2", "keycloak"])("a change by choice shows them in %s, after a refusal too", async (theme) => {
    await realm.put("", { loginTheme: theme });
    const user = await memberOf(["digits(1)"], { requiredActions: [] });
    const pages = await pageOf(user, { kc_action: "UPDATE_PASSWORD" });
    const before = requirementsOn(pages);
    await pages.choose("short");
    await realm.put("", { loginTheme: "keycloak.v2" });

    expect(before).toEqual(["At least 10 characters", "At least 1 digit"]);
    expect(requirementsOn(pages)).toEqual(before);
    expect(await pages.choose("long-enough-1")).toBe("logged in");
  });

  test("tells of a malformed rule, which is no markup", async () => {
    const pages = await pageOf(await memberOf(["<b>{0}$1"]));

    expect(requirementsOn(pages)[1]).toContain("the rule &quot;&lt;b&gt;{0}$1&quot; of group");
  });

  test.each([
    ["de", /^Mindestens 10 Zeichen$/],
    ["ja", /^最小10/],
    ["sv", /^minsta längd är 10/i],
  ])("speaks the user's language: %s", async (locale, wording) => {
    const pages = await pageOf(await memberOf([], { attributes: { locale: [locale] } }));

    expect(requirementsOn(pages)).toEqual([expect.stringMatching(wording)]);
  });

  test("takes the realm's own words, and not those of its default language for another", async ({ onTestFinished }) => {
    await realm.post("/localization/ja", { passwordRequirementMinDigits: "数字{0}個" });
    await realm.put("", { defaultLocale: "de" });
    onTestFinished(() => realm.put("", { defaultLocale: "en" }));
    const pages = await pageOf(await memberOf(["digits(2)"], { attributes: { locale: ["ja"] } }));

    expect(requirementsOn(pages)).toEqual([expect.stringMatching(/^最小10/), "数字2個"]);
  });

  test("Chromium shows them before the first try, in the chosen language", async ({ onTestFinished, skip }) => {
    const browser = await launchChromium({ onTestFinished, skip });
    const user = await memberOf(["length(16) and digits(2)"]);
    await realm.setPolicy(`${POLICY} and upperCase(1) and notUsername and showAllUnmetRules`);
    const page = await browser.newPage({ viewport: { width: 800, height: 900 }, locale: "en" });
    const shown = () => page.locator("#realmkit-password-requirements li:visible").allInnerTexts();
    const chooseLanguage = (label) =>
      Promise.all([page.waitForEvent("load"), page.selectOption("#login-select-toggle", { label })]);
    const pictures = [];

    await page.goto(realm.pageUrl("auth"));
    await submitForm(page, { username: user.username, password: "old" });
    expect(await shown()).toEqual([
      "At least 16 characters",
      "At least 1 upper-case letter",
      "At least 2 digits",
      "Not your username",
    ]);
    pictures.push(await page.locator("main").screenshot());

    // Not every older stock theme checks a password while it is typed on this page.
    if (await isAtLeast26(7)) {
      await page.fill("#password-new", "short");
      await page.keyboard.press("Tab");
      expect(await page.innerText("#input-error-container-password-new")).toContain("minimum length 16.");
    }
    await submitForm(page, { "password-new": "short-1", "password-confirm": "short-1" });
    expect(await page.locator(".realmkit-unmet-rules li").allInnerTexts()).toEqual([
      "Invalid password: minimum length 16.",
      "Invalid password: must contain at least 1 upper case characters.",
      "Invalid password: must contain at least 2 numerical digits.",
    ]);
    pictures.push(await page.locator("main").screenshot());

    await chooseLanguage((await page.locator("option", { hasText: "Deutsch" }).textContent()).trim());
    expect(await shown()).toContain("Mindestens 16 Zeichen");
    await submitForm(page, { "password-new": "Tall-green-door-47", "password-confirm": "Tall-green-door-47" });
    expect(await realm.passwordGrant(user, "Tall-green-door-47")).toBe("logged in");

    const sheet = await browser.newPage({ viewport: { width: 1200, height: 900 } });
    const images = pictures.map((picture) => `<img src="data:image/png;base64,${picture.toString("base64")}">`);
    const style = "display: inline-flex; align-items: start; gap: 16px; padding: 16px; background: #ddd";
    await sheet.setContent(`<main style="${style}">${images.join("")}</main>`);
    await sheet.locator("main").screenshot({ path: ".work/unmet-rules.png" });
  });
});
