import fc from "fast-check";

/** Patterns that try the combining: groups, references, flags, quotes, comments, and the server's separator. */
export const PATTERNS = [
  String.raw`(?!.*(.)\1\1).*`,
  String.raw`(.).*\1`,
  String.raw`(.)(.).*\2?.*\1.*`,
  String.raw`(?<c>.)(?!\k<c>).*`,
  String.raw`.*(?<c>[ab])\k<c>.*`,
  String.raw`(.)\11.*|[^b]*`,
  String.raw`()()()()()()()()()(.).*\10.*`,
  String.raw`(?!.*\Q(a) and \E).*`,
  String.raw`.*\Qa`,
  String.raw`.*[](\\].*|a.*`,
  ".*[a-c&&[^(b]].*",
  String.raw`(?i)A.*|.*\(1`,
  String.raw`(?x) ( ?: a | b | 1 ) (.) .* \1? # not a group: (`,
  String.raw`(?<=^)(?<!x).*\p{L}$`,
  "(?!.* and .*).*",
  ".*( and and |a).*",
  "a.*|.*b",
];

const numbered = (id: string, min: number, max: number) =>
  fc.integer({ min, max }).map((value) => ({ id, value: `${value}` }));
const flag = (id: string) => fc.constant({ id });

/** Rules that a realm or a group may hold together, and that some password can meet. */
export const ruleList = fc.uniqueArray(
  fc.oneof(
    numbered("length", 0, 20),
    numbered("maxLength", 20, 99),
    ...["digits", "upperCase", "lowerCase", "specialChars", "passwordHistory", "passwordAge"].map((id) =>
      numbered(id, 0, 4),
    ),
    numbered("forceExpiredPasswordChange", 1, 400),
    ...["notUsername", "notEmail", "notContainsUsername"].map(flag),
    fc.constantFrom(...PATTERNS).map((value) => ({ id: "regexPattern", value })),
  ),
  { selector: ({ id }) => id, maxLength: 8 },
);

const space = fc.constantFrom("", " ", "\t", "\n  ");
const anyCase = (word: string) => fc.constantFrom(word, word.toLowerCase(), word.toUpperCase());

function spelling({ id, value }) {
  if (value === undefined)
    return fc.tuple(anyCase(id), fc.constantFrom("", "()", "(undefined)")).map((parts) => parts.join(""));
  const padding = id === "regexPattern" ? fc.constant("") : space;
  return fc.tuple(anyCase(id), space, padding).map(([name, gap, pad]) => `${name}${gap}(${pad}${value}${pad})`);
}

/** The rules as a policy string, in any order and spelling. */
export function typedPolicy(rules) {
  // A pattern that ends inside a quote or a comment can end only where the server would end it.
  const isOpenEnded = rules.some(({ value }) => /\\Qa$|#/.test(value ?? ""));
  const separator = fc.constantFrom(" and ", ...(isOpenEnded ? [] : ["\nand ", "  AND\r\n"]));
  return fc
    .shuffledSubarray(rules, { minLength: rules.length })
    .chain((shuffled) => fc.tuple(separator, space, ...shuffled.map(spelling)))
    .map(([between, end, ...texts]) => texts.join(between) + end);
}
