import { splitPattern } from "./patterns.js";

// The part of Java's pattern syntax that means the same in JavaScript, for a password of printable ASCII.
const ESCAPED = String.raw`\\[ -/:-@[-\x60{-~]|\\x[0-7][\da-fA-F]`;
const SHORTHAND = String.raw`\\[dDsSwW]`;
const MEMBER = String.raw`(?:[^\\[\]&-]|&(?!&)|${ESCAPED})`;
const CLASS = String.raw`\[(?:\^|(?!\^))-?(?:${MEMBER}(?:-${MEMBER})?|${SHORTHAND})+-?\]`;
const CHARACTER = String.raw`(?:[^\\[\]{}()*+?^$|]|${ESCAPED}|${SHORTHAND}|${CLASS})`;
const REPEAT = String.raw`(?:[*+?]|\{\d{1,3}(?:,\d{0,3})?\})\??`;
// Java counts the empty rounds of a group differently, so a group takes no {n}.
const PORTABLE = new RegExp(String.raw`^(?:${CHARACTER}(?:${REPEAT})?|\((?:\?[:=!])?|\)(?:[*+?]\??)?|[$^|])*$`);
const PRINTABLE_ASCII = /^[ -~]*$/;

/** Whether the whole password matches; undefined where Java, and so the server, might answer otherwise. */
export function matchesPortably(pattern: string, password: string): boolean | undefined {
  const answers = splitPattern(pattern).map((part) => matchesPart(part, password));
  if (answers.includes(false)) return false;
  return answers.includes(undefined) ? undefined : true;
}

function matchesPart(pattern: string, password: string): boolean | undefined {
  if (!PRINTABLE_ASCII.test(pattern + password) || !PORTABLE.test(pattern)) return undefined;
  try {
    // Compiled alone first, since the group around it could balance a stray parenthesis.
    return new RegExp(`^(?:${new RegExp(pattern).source})$`).test(password);
  } catch {
    return undefined;
  }
}
