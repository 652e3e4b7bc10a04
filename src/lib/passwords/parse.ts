import { scanPattern } from "../patterns/analyse.js";
import { looseName } from "../util/suggest.js";
import { PATTERN, type Rule } from "./rules.js";
import { SEPARATOR } from "./stored.js";

export interface TypedPolicy {
  /** With ids and values as they were typed. */
  rules: Rule[];
  problems: string[];
}

/** Reads a policy string as people type it: with any spacing and letter case, but with none of the server's guessing. */
export function parsePolicy(text: string): TypedPolicy {
  const rules: Rule[] = [];
  const problems: string[] = [];
  let rest = text.trim();
  while (rest !== "") {
    const [head = "", id] = /^([^\s(),]+)\s*/.exec(rest) ?? [];
    if (id === undefined || id.toLowerCase() === "and") {
      problems.push(`a rule's name is missing before '${excerpt(rest)}'.`);
      rest = afterNextSeparator(rest.slice(head.length));
      continue;
    }
    rest = rest.slice(head.length);
    const end = rest.startsWith("(") ? closingParenthesis(id, rest) : -1;
    if (end === undefined) {
      problems.push(`the rule '${id}' lacks its closing parenthesis.`);
      rest = afterNextSeparator(rest);
      continue;
    }
    rules.push(end < 0 ? { id } : { id, value: rest.slice(1, end) });
    rest = rest.slice(end + 1).trimStart();
    if (/^and$/i.test(rest)) problems.push(`no rule follows the 'and' after '${id}'.`);
    else if (rest !== "" && !/^and\s/i.test(rest))
      problems.push(`'and' must follow the rule '${id}', not '${excerpt(rest)}'.`);
    rest = afterNextSeparator(rest);
  }
  return { rules, problems };
}

/** `text` starts with the opening one. */
function closingParenthesis(id: string, text: string): number | undefined {
  if (looseName(id) === looseName(PATTERN)) {
    const { end } = scanPattern(text, 1);
    if (end < text.length) return end;
    // A quote, a comment or a fault runs over the parenthesis: end the pattern where the server would.
    const [rule = ""] = text.split(SEPARATOR);
    return rule.trimEnd().endsWith(")") ? rule.trimEnd().length - 1 : undefined;
  }
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "(") depth++;
    else if (text[index] === ")" && --depth === 0) return index;
  }
  return undefined;
}

function afterNextSeparator(text: string): string {
  const separator = /(?:^|\s)and\s+/i.exec(text);
  return separator ? text.slice(separator.index + separator[0].length) : "";
}

function excerpt(text: string): string {
  return /^\S{1,30}/.exec(text)?.[0] ?? "";
}
