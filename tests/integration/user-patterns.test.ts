import fc from "fast-check";
import { expect, test } from "vitest";
import { combinePatterns } from "../../src/lib/passwords/patterns.js";
import { matchesPortably } from "../../src/lib/passwords/portable-patterns.js";
import { useRealm } from "../support/realm.js";

const realm = useRealm();
const USUAL = String.raw`^(?=.*\d)(?=.*[a-z])(?!.*\s)[\w!#&-]{3,}$`;

test("patterns that only Java understands are left to the server", () => {
  const patterns = [
    "\\p{Lu}.*",
    "(?i)a",
    "[a-z&&[^b]]",
    "[a[b]]",
    "a*+",
    "(?>a)",
    "(a)\\1",
    "[]a]",
    "[^]a]",
    "\\Qa\\E",
    "(a|^){2}",
    "a)(b",
    "\\v",
  ];
  expect(patterns.filter((pattern) => matchesPortably(pattern, "a") !== undefined)).toEqual([]);
  expect([matchesPortably(".", "😀"), matchesPortably(USUAL, "ab1"), matchesPortably(USUAL, "abc")]).toEqual([
    undefined,
    true,
    false,
  ]);
});

test("where a pattern is judged beforehand, the server judges alike", async () => {
  const parts = fc.constantFrom(
    ...String.raw`a b 1 - . .* .* \d \W \s \- \x61 [ab] [^a] [-1] [a-] [ -1] [\d&] [a^] (a|b1) (?:.|) (?=.*1) (?!a) (|^) ^ $ | * + ? +? {2} {1,}`.split(
      / (?!-1)/,
    ),
  );
  const random = fc
    .sample(fc.array(parts, { minLength: 1, maxLength: 4 }), { seed: 3, numRuns: 60 })
    .map((list) => list.join(""));
  const passwords = ["a", "1", "-", "ab1", "a 1", "b1"];
  const id = await realm.post("/users", { username: "probe" });
  const seen = { true: 0, false: 0 };
  for (const pattern of [USUAL, combinePatterns([".*1", "a.*"]), ...random]) {
    if (matchesPortably(pattern, "a") === undefined) continue;
    await realm.put("", {
      passwordPolicy: `hashAlgorithm(pbkdf2-sha256) and hashIterations(1) and regexPattern(${pattern})`,
    });
    for (const value of passwords) {
      const accepted = await realm.put(`/users/${id}/reset-password`, { type: "password", value }).then(
        () => true,
        (error) => (error.message.includes("invalidPasswordRegexPatternMessage") ? false : Promise.reject(error)),
      );
      expect(matchesPortably(pattern, value), `${pattern} on '${value}'`).toBe(accepted);
      seen[accepted]++;
    }
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(10);
});
