import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { judge } from "../../src/lib/passwords/judge.js";
import { parsePolicy } from "../../src/lib/passwords/parse.js";
import { combinePatterns, escapeSeparator, splitPattern } from "../../src/lib/passwords/patterns.js";
import { readPolicy, rulesForMember } from "../../src/lib/passwords/stored.js";
import { patternProblem } from "../../src/lib/patterns/analyse.js";
import { PATTERNS } from "../support/password-arbitraries.js";

const seeded = { seed: 20_260_704, numRuns: 500 };

describe("typed policies", () => {
  test("a pattern may hold parentheses and the separator", () => {
    expect(parsePolicy("regexPattern((a) and [)]\\)) and digits")).toEqual({
      rules: [{ id: "regexPattern", value: "(a) and [)]\\)" }, { id: "digits" }],
      problems: [],
    });
  });

  test.each([
    ["length(12 and digits(1)", "the rule 'length' lacks its closing parenthesis."],
    ["length(12))", "'and' must follow the rule 'length', not ')'."],
    ["length(12) digits(1)", "'and' must follow the rule 'length', not 'digits(1)'."],
    ["length(12), digits(1)", "'and' must follow the rule 'length', not ','."],
    ["length 12", "'and' must follow the rule 'length', not '12'."],
    ["length(12) and ", "no rule follows the 'and' after 'length'."],
    ["and length(12)", "a rule's name is missing before 'and'."],
    ["(12)", "a rule's name is missing before '(12)'."],
  ])("%s", (text, problem) => {
    expect(parsePolicy(text).problems).toEqual([problem]);
  });

  test("any text gives rules or a problem", () => {
    const piece = fc.constantFrom("length", "regexPattern", "(", ")", " and ", "and", " ", "\\", "[", ",", "1");
    fc.assert(
      fc.property(fc.string({ unit: piece }), (text) => {
        const { rules, problems } = parsePolicy(text);
        expect(rules.length + problems.length > 0).toBe(text.trim() !== "");
      }),
      seeded,
    );
  });
});

describe("patterns", () => {
  test("back-references are renumbered, and clashing names changed", () => {
    expect(combinePatterns(["(?<c>a)\\k<c>", "(?<c>b)\\k<c>\\11"])).toBe(
      "(?=(?:(?<c>a)\\k<c>)\\z)(?=(?:(?<c2>b)\\k<c2>(?:\\2)1)\\z)(?s:.*)",
    );
  });

  test("a forward reference that would need two digits is not guessed at", () => {
    expect(combinePatterns(["()".repeat(9), "(\\2|(a))+"])).toBeUndefined();
  });

  test("a combined list is shown as the list", () => {
    const list = ["(.)(.)\\2.*", "(?!.*(.)\\1\\1).*", ".*\\p{L}.*"];
    expect(splitPattern(combinePatterns(list))).toEqual(list);
    expect(splitPattern("(?=(?:a)\\z)b")).toEqual(["(?=(?:a)\\z)b"]);
  });

  test("combining ignores order, leaves no separator, and survives splitting", () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(PATTERNS, { minLength: 1 }), (list) => {
        const combined = combinePatterns(list);
        expect(combinePatterns(list.toReversed())).toBe(combined);
        expect(combined).not.toContain(" and ");
        expect(escapeSeparator(combined)).toBe(combined);
        expect(patternProblem(combined)).toBeUndefined();
        expect(combinePatterns(splitPattern(combined))).toBe(combined);
      }),
      seeded,
    );
  });

  test.each([
    ["(a", "has a '(' that is never closed"],
    ["[a", "has a '[' that is never closed"],
    ["a)(b", "has a ')' at character 2 that closes nothing"],
    ["a\\", "ends in a lone backslash"],
  ])("%s is invalid", (pattern, problem) => {
    expect(patternProblem(pattern)).toBe(problem);
  });
});

describe("judging", () => {
  const names = (findings) => findings.map(({ rule }) => rule);

  test("rules for the server alone are unchecked, and rules about the past do not apply", () => {
    const rules = readPolicy(
      "regexPattern(x) and passwordBlacklist(a) and ownRule(1) and passwordHistory(3) and passwordAge",
    );
    const { unmet, unchecked } = judge({ password: "x" }, rules);
    expect([names(unmet), names(unchecked)]).toEqual([[], ["regex_pattern", "password_blacklist", "own_rule"]]);
  });

  test("a letter that only newer Javas know is unchecked where it decides", () => {
    const { unmet, unchecked } = judge(
      { password: "\ua7c0a" },
      readPolicy("upperCase(1) and lowerCase(1) and digits(2)"),
    );
    expect([names(unmet), names(unchecked)]).toEqual([["digits"], ["upper_case"]]);
  });

  test("groups add rules only under the realm's rule, and a malformed one refuses everything", () => {
    const groups = [{ path: "/a", attributes: { own: ["length(4) and hashIterations(0)", "digits(1"] } }];
    expect(rulesForMember(readPolicy("length(2)"), groups)).toHaveLength(1);
    const { unmet } = judge(
      { password: "1" },
      rulesForMember(readPolicy("length(2) and groupPasswordPolicy(own)"), groups),
    );
    expect(unmet.map(({ rule, group }) => [rule, group])).toEqual([
      ["length", undefined],
      ["length", "/a"],
      ["malformed", "/a"],
    ]);
  });
});
