import { expect, test } from "vitest";
import { combinePatterns, splitPattern } from "../../src/lib/passwords/patterns.js";
import { isPortable, isSurelyValid, patternProblem } from "../../src/lib/patterns/analyse.js";
import { FAULTY, FOR_JAVA_TO_TELL, VALID } from "../support/java-patterns.js";

test.each(FAULTY)("%j is refused: %s", (pattern, words) => {
  expect(patternProblem(pattern)).toContain(words);
  expect([isSurelyValid(pattern), isPortable(pattern)]).toEqual([false, false]);
});

test.each(VALID)("%j is surely valid", (pattern) => {
  expect([patternProblem(pattern), isSurelyValid(pattern)]).toEqual([undefined, true]);
});

test.each(FOR_JAVA_TO_TELL)("%j is left to Java", (pattern) => {
  expect([patternProblem(pattern), isSurelyValid(pattern)]).toEqual([undefined, false]);
});

test("nesting that may overflow Java's stack is left to Java", () => {
  const pattern = "(".repeat(1200) + ")".repeat(1200);
  expect([patternProblem(pattern), isSurelyValid(pattern)]).toEqual([undefined, false]);
});

test("only what JavaScript reads alike is portable", () => {
  const portable = ["[-a]", "[a-]", "[a&b}]", "a--b", String.raw`(?!\d{2,3}?)\x41\.`];
  const others = ["[a-c-e]", "[+--]", "[a&&b]", "a]", "a}", "(a){2}", "é", "(?x)a", String.raw`\x80`, String.raw`\h`];
  expect([...portable, ...others].filter(isPortable)).toEqual(portable);
});

test("a combined pattern keeps the text that servers already hold", () => {
  const list = [String.raw`(?x) (a) [(] \1{1, 2} # (`, String.raw`([]()]{2})\1\Q(`, String.raw`~(b)\1`];
  const stored = [
    String.raw`(?=(?:(?x) (a) [(] \1{1, 2} # (`,
    String.raw`)\z)(?=(?:([]()]{2})\2\Q(\E)\z)(?=(?:~(b)\3)\z)(?s:.*)`,
  ].join("\n");
  expect(combinePatterns(list)).toBe(stored);
  expect(splitPattern(stored)).toEqual([`${list[0]}\n`, String.raw`${list[1]}\E`, list[2]]);
});
