import fc from "fast-check";
import { expect, test } from "vitest";
import { judge } from "../../../src/lib/passwords/judge.js";
import { readPolicy } from "../../../src/lib/passwords/stored.js";
import { moduleIn } from "../../support/module.js";
import { PATTERNS, ruleList, typedPolicy } from "../../support/password-arbitraries.js";
import { usePasswordRealm } from "../../support/password-realm.js";
import { isAtLeast26 } from "../../support/server.js";

const seed = 20_260_704;
const realm = usePasswordRealm();
const policy = moduleIn("password_policy", realm);

const namesIgnoreCase = await isAtLeast26(2);

const SERVER_KEYS = {
  length: "invalidPasswordMinLengthMessage",
  max_length: "invalidPasswordMaxLengthMessage",
  digits: "invalidPasswordMinDigitsMessage",
  upper_case: "invalidPasswordMinUpperCaseCharsMessage",
  lower_case: "invalidPasswordMinLowerCaseCharsMessage",
  special_chars: "invalidPasswordMinSpecialCharsMessage",
  not_username: "invalidPasswordNotUsernameMessage",
  not_email: "invalidPasswordNotEmailMessage",
  not_contains_username: "invalidPasswordNotContainsUsernameMessage",
};

/** Sets each password, and gives how many the server accepted and refused with our verdict certain. */
async function compareVerdicts(text, user, passwords) {
  await realm.setPolicy(text);
  const tally = { accepted: 0, refused: 0 };
  for (const password of passwords) {
    const { unmet, unchecked } = judge({ ...user, password }, readPolicy(text), { namesIgnoreCase });
    const answer = await realm.reset(user, password);
    const context = JSON.stringify({ text, password, username: user.username });
    if (answer === "accepted") expect(unmet, context).toEqual([]);
    else
      expect(
        [...unmet, ...unchecked].map(({ rule }) => SERVER_KEYS[rule]),
        context,
      ).toContain(answer.error);
    if (unchecked.length === 0) tally[answer === "accepted" ? "accepted" : "refused"]++;
  }
  return tally;
}

test.each([
  "length(4) and maxLength(5)",
  "digits(1)",
  "upperCase(1)",
  "lowerCase(1)",
  "specialChars(2)",
  "length(3) and upperCase(1) and lowerCase(1) and specialChars(1)",
])("verdicts under %s agree with the server beyond ASCII", async (text) => {
  const anyUnit = fc.integer({ min: 0x21, max: 0xd7ff }).map((code) => String.fromCharCode(code));
  const tricky = fc.constantFrom(..."aZ7٣９²Ⅷⅷ ⒶªǅßİΣ中\u0301\u00a0😀𝐀𝐚𝟕𐐀\ua7c0\u10fc\u0295");
  const password = fc.string({ unit: fc.oneof(tricky, tricky, anyUnit), minLength: 1, maxLength: 6 });
  const passwords = fc.sample(
    password.filter((sample) => !/^ +$/.test(sample)),
    { seed, numRuns: 60 },
  );
  const tally = await compareVerdicts(text, await realm.addUser(), passwords);
  expect(Math.min(tally.accepted, tally.refused)).toBeGreaterThan(2);
});

test("verdicts on usernames and emails agree with the server beyond ASCII", async () => {
  const names = ["Straße", "İris", "kısa", "ΟΔΟΣ1α", "σοφός", "𐐀ǆᾳk"];
  // An import takes names that the default user profile refuses.
  const users = names.map((username, index) => ({ username, email: `${username}${index}@example.org`, enabled: true }));
  await realm.post("/partialImport", { users });
  const created = await realm.get("/users");
  const lookalikes = { k: "\u212a", s: "ſ", i: "ı", ı: "i", İ: "i", ς: "σ", ǆ: "ǅ", ᾳ: "ᾼ", ß: "ẞ" };
  const variantOf = (name) =>
    fc
      .tuple(...[...name].map((c) => fc.constantFrom(c, c.toLowerCase(), c.toUpperCase(), lookalikes[c] ?? c)))
      .map((characters) => characters.join(""));
  for (const text of ["notUsername and notEmail", "notContainsUsername"]) {
    const total = { accepted: 0, refused: 0 };
    for (const [index, user] of users.entries()) {
      const { id } = created.find(({ email }) => email?.endsWith(`${index}@example.org`));
      const password = fc
        .tuple(
          fc.oneof(variantOf(user.username), variantOf(user.email), fc.constant(user.username.toLowerCase())),
          fc.constantFrom("", "", "x"),
        )
        .map((parts) => parts.join(""));
      const tally = await compareVerdicts(text, { ...user, id }, fc.sample(password, { seed, numRuns: 14 }));
      total.accepted += tally.accepted;
      total.refused += tally.refused;
    }
    expect(Math.min(total.accepted, total.refused)).toBeGreaterThan(10);
  }
});

test("a list of patterns accepts exactly what each of them accepts alone", async () => {
  const user = await realm.addUser();
  const passwords = ["aba", "aaa", "abba", "aa1a", "a(a) and a", "b and a", "bb1", "(1(1", "abab", "Aca"];
  const acceptedNow = async () => {
    const accepted = [];
    for (const password of passwords) if ((await realm.reset(user, password)) === "accepted") accepted.push(password);
    return accepted;
  };
  const alone = new Map();
  for (const pattern of PATTERNS) {
    // Escaped in another way than the module's, so that the server judges the module's.
    const plain = pattern.replace("(a) and \\E", "(a)\\E and ").replaceAll(" and", "\\x20and");
    await realm.setPolicy(`regexPattern(${plain})`);
    alone.set(pattern, await acceptedNow());
  }
  const lists = fc.sample(fc.shuffledSubarray(PATTERNS, { minLength: 2, maxLength: 4 }), { seed, numRuns: 12 });
  const acceptingFirst = PATTERNS.filter((pattern) => alone.get(pattern).includes("abba"));
  expect(acceptingFirst.length).toBeGreaterThan(12);
  for (const list of [...lists, acceptingFirst, PATTERNS]) {
    await policy.succeed({ rules: { regex_pattern: list } });
    const expected = passwords.filter((password) => list.every((pattern) => alone.get(pattern).includes(password)));
    expect(await acceptedNow(), list.join("\n")).toEqual(expected);
  }
});

test("the server keeps a policy as the module reports it, and neither a respelling nor gathering changes it", async () => {
  const spellings = ruleList.chain((rules) => fc.tuple(fc.constant(rules), typedPolicy(rules), typedPolicy(rules)));
  for (const [rules, first, second] of fc.sample(spellings, { seed, numRuns: 10 })) {
    const result = await policy.succeed({ policy: first });
    const stored = (await realm.get()).passwordPolicy ?? "";
    expect(result.policy).toBe(stored);
    const texts = rules.map(({ id, value }) => (value === undefined ? id : `${id}(${value})`));
    expect(
      stored
        .split(" and ")
        .filter(Boolean)
        .map((text) => text.replaceAll(/(\\E)?\\x61(\\Q)?/g, "a"))
        .sort(),
    ).toEqual(texts.sort());
    expect((await policy.succeed({ policy: second })).changes).toEqual([]);
    const { gathered } = await policy.succeed({ state: "gathered" });
    expect((await policy.succeed(gathered)).changes).toEqual([]);
  }
});
