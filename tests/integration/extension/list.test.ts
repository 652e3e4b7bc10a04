import { beforeAll, describe, expect } from "vitest";
import { launchChromium, submitForm } from "../../support/chromium.js";
import { extensionTest as test } from "../../support/extension.js";
import { PasswordPages } from "../../support/password-pages.js";
import { agedPassword, usePasswordRealm, verdictOn } from "../../support/password-realm.js";

const REALM_RULES = "upperCase(1) and length(12) and digits(2) and groupPasswordPolicy(passwordPolicy)";
const UNMET = [
  "Invalid password: must contain at least 1 upper case characters.",
  "Invalid password: minimum length 12.",
  "Invalid password: must contain at least 2 numerical digits.",
  "Invalid password: must contain at least 1 special characters.",
];
const realm = usePasswordRealm({
  internationalizationEnabled: true,
  supportedLocales: ["en", "de", "ja"],
  defaultLocale: "en",
});
let staff: { id: string; path: string };

beforeAll(async () => {
  staff = await realm.addGroup("specialChars(1) and length(12)");
});

const bulleted = (lines) => lines.map((line) => `• ${line}`).join("\n");
const mustUpdate = { credentials: [agedPassword("old", 1)], requiredActions: ["UPDATE_PASSWORD"] };

test("without showAllUnmetRules, the server names one realm rule as before", async () => {
  await realm.setPolicy(REALM_RULES);
  const refusal = await realm.reset(await realm.addUser(), "short");

  expect(refusal.error).toMatch(/^invalidPasswordMin/);
  expect(UNMET).toContain(refusal.error_description);
});

describe("with showAllUnmetRules", () => {
  beforeAll(() => realm.setPolicy(`${REALM_RULES} and showAllUnmetRules`));

  test("the Admin API lists realm rules as written, then group rules, each once", async () => {
    const user = await realm.addUser([staff]);
    const refusal = { error: "invalidPasswordRulesMessage", error_description: bulleted(UNMET) };
    const credentials = [{ type: "password", value: "short" }];

    expect(await realm.reset(user, "short")).toEqual(refusal);
    expect(await verdictOn(realm.put(`/users/${user.id}`, { credentials }))).toEqual(refusal);
    expect(await verdictOn(realm.post("/users", { ...realm.newUser([staff]), credentials }))).toEqual(refusal);
    expect(await realm.reset(user, "Long-enough-42")).toBe("accepted");
  });

  test("a reused password has an error key of its own", async () => {
    const user = await realm.addUser([await realm.addGroup("passwordHistory(2)")]);
    for (const password of ["Long-enough-42", "Long-enough-43"]) await realm.reset(user, password);

    expect(await realm.reset(user, "Long-enough-42")).toEqual({
      error: "invalidPasswordHistoryRulesMessage",
      error_description: "Invalid password: must not be equal to any of last 2 passwords.",
    });
  });

  test("the list is in the user's language, on the page and from the Admin API", async () => {
    const group = await realm.addGroup("oops", staff);
    const user = await realm.addUser([group], { ...mustUpdate, attributes: { locale: ["de"] } });
    const pages = new PasswordPages(realm);
    await pages.logIn(user, "old");
    await pages.choose("short");

    expect(pages.message).toMatch(/^(• (Ungültiges Passwort|Das Passwort kann nicht).*\n?){5}$/);
    expect((await realm.reset(user, "short")).error_description).toBe(pages.message);
  });

  test("the extension's own messages fall back to English", async () => {
    const user = await realm.addUser([await realm.addGroup("oops")], { attributes: { locale: ["ja"] } });

    expect((await realm.reset(user, "short")).error_description).toMatch(/パスワード.*\n• The password cannot be set/);
  });

  test.each(["keycloak.v2", "keycloak"])("rule values are no markup in the theme %s", async (loginTheme) => {
    const rule = "<b id='x'>{0}&lt;i&gt;";
    await realm.put("", { loginTheme });
    const user = await realm.addUser([await realm.addGroup(rule)], mustUpdate);
    const pages = new PasswordPages(realm);
    await pages.logIn(user, "old");
    await pages.choose("short");
    await realm.put("", { loginTheme: "keycloak.v2" });

    expect(pages.html).toMatch(/(＜|&#xff1c;)b id/);
    expect(pages.html).not.toMatch(/<b id|<i>/);
    expect((await realm.reset(user, "short")).error_description).toContain(`"${rule}"`);
  });

  test("Chromium shows a list on the update-password page, then takes a good password", async ({
    onTestFinished,
    skip,
  }) => {
    const browser = await launchChromium({ onTestFinished, skip });
    const user = await realm.addUser([staff], { ...mustUpdate, username: "mira" });
    const page = await browser.newPage({ viewport: { width: 800, height: 760 }, locale: "en" });

    await page.goto(realm.pageUrl("auth"));
    await submitForm(page, { username: user.username, password: "old" });
    await submitForm(page, { "password-new": "short", "password-confirm": "short" });
    expect(await page.locator(".realmkit-unmet-rules li").allInnerTexts()).toEqual(UNMET);

    await submitForm(page, { "password-new": "Long-enough-42", "password-confirm": "Long-enough-42" });
    expect(await realm.passwordGrant(user, "Long-enough-42")).toBe("logged in");
  });
});
