import fc from "fast-check";
import { expect, test } from "vitest";
import { matchesPortably } from "../../../src/lib/passwords/match-pattern.js";
import { combinePatterns } from "../../../src/lib/passwords/patterns.js";
import { isSurelyValid, patternProblem } from "../../../src/lib/patterns/analyse.js";
import { FAULTY, VALID } from "../../support/java-patterns.js";
import { useRealm } from "../../support/realm.js";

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

test("the server refuses the patterns that we refuse, and takes those that we are sure of", async () => {
  const pieces = String.raw`a z 1 - # && ( ) [ ] { | * ? {2} {2,1} [a-z] (a) (?<n>a) (?<=a) (?x) (?i) \ \d \1 \k<n> \x4 \Q \E \p{L}`;
  const piece = fc.constantFrom(" ", ...pieces.split(" "));
  const random = fc.sample(fc.string({ unit: piece, minLength: 1, maxLength: 5 }), { seed: 5, numRuns: 200 });
  const seen = { true: 0, false: 0 };
  for (const pattern of new Set([...FAULTY.map(([faulty]) => faulty), ...VALID, ...random])) {
    const isSure = isSurelyValid(pattern);
    // The server trims a rule's value.
    if (pattern !== pattern.trim() || !(isSure || patternProblem(pattern))) continue;
    const accepted = await realm.put("", { passwordPolicy: `regexPattern(${pattern})` }).then(
      () => true,
      (error) => (error.message.includes("Not a valid regular expression") ? false : Promise.reject(error)),
    );
    expect(accepted, pattern).toBe(isSure);
    seen[accepted]++;
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(50);
});
