const words = (text: TemplateStringsArray) => text.raw.join("").trim().split(/\s+/);
const saying = (problem: string, patterns: string[]) => patterns.map((pattern) => [pattern, problem]);

/** Patterns that Java refuses, each with words from our reason. */
export const FAULTY = [
  ...saying("'(' that is never closed", ["(a", "(?x)(a # )", "(\\Q)"]),
  ...saying("'[' that is never closed", ["[a", "[]", "[^]", "[a[b]", "(?x)[a#]"]),
  ...saying("')' at character 6 that closes nothing", ["abcde)", "\\Q(\\E)"]),
  ...saying("lone backslash", ["a\\"]),
  ...saying("minimum exceeds its maximum", ["a{2,1}", "(?x) a {2, 1}"]),
  ...saying("counts beyond", words`a{2147483648} a{1,2147483648}`),
  ...saying("starts no repetition", words`a{ a{,2} a{1 a{1,2,3} {x} \b{x}`.concat("a{1, 2}")),
  ...saying("nothing to repeat", words`*a a** a+++ a{2}* (+) a|? (?i)* \Q\E*`.concat("(?x) * a")),
  ...saying("runs backwards", words`[z-a] [\x42-A] [\0102-A] [a-\t] [😀-a] []-A]`.concat("(?x)[z - a]")),
  ...saying("does not end in a single character", words`[a-\d] [a-\p{L}]`),
  ...saying("nothing on either side", ["[&&]"]),
  ...saying("unknown escape", words`\y \E [\i]`.concat("(?x) a \\y")),
  ...saying("inside a class", words`[\b] [\R] (a)[\1]`),
  ...saying("is not written like", words`\x4 \xZZ \x{} \u12 \0 \08 \c \k \ka \p \p{} \p{L \pX \N`),
  ...saying("beyond the last Unicode character", words`\x{110000}`),
  ...saying("unknown flag", words`(?g)a (?i-q:a)`),
  ...saying("unknown kind of group", words`(?P<n>a) (?#note) (?|a) (?i-s-m)`),
  ...saying("group name", words`(?<1a>x) (?<a_b>x) (?<>x)`),
  ...saying("two groups named 'n'", words`(?<n>a)|(?<n>b)`),
  ...saying("no earlier group", words`\k<n> \k<n>(?<n>a)`),
];

export const VALID = [
  ...words`
    ^(?=.*\d)(?!.*\s)[\w!#&-]{3,}$ (?i)^.+@example\.org$ (?i:a)b*+(?>c)\p{L}{2,} (.)\1 \9 (?<n>a\k<n>)
    \p{Lu}\P{Alpha}\p{Punct}\pL\p{IsLatin}\p{javaDigit} \Q(*\E[a-z&&[^b]]{1,3}+ []{]\{[^$][#-$][\x20-\x7e]
    [\d-a][a-c-e][a-][a-[b]] [\uD83D\uDE00-\x{1F601}] \0377\cA\e\h\R\X\b{g} (?<!a|bc?)(?<=\d{1,3})
    {2} a{2}{3} ^* a]} (?) (?U-i)a (?<\Qn\E>a) a\Q\E*`,
  "(?x) a # (",
  "(?x) ( a | b ) {1, 2} ? # why?\r\n \\x41 - [ a - z ]",
  "(?x: a )#(b)",
];

export const FOR_JAVA_TO_TELL = [
  ...words`\p{Nope} \p{IsEmoji} \N{COMMA} (?<=a*) (?<=(a|bc){2}) (a)(?<=\1) [a&&] [\d1&&]`,
  "\\N{LINE FEED (LF)}",
  "(?x)\\x 4 1",
  "(?x)( ?:a)",
  "(?x)[ ^]",
  "(?x i)a",
  "(?x)[\\uD83D\\ uDE00-a]",
  "(?xd)#\r(",
];
