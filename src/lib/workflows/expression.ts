// The language of a workflow's events and conditions, as in `has-role(clerk) and not is-member-of(/staff)`.

/** An event or a condition. */
export interface Term {
  name: string;
  argument?: string;
}

export type Expression = Term | { not: Expression } | { operator: "and" | "or"; operands: Expression[] };

export class BadExpression extends Error {}

/** The server's limits. */
const MAX_LENGTH = 2048;
const MAX_DEPTH = 10;
/** Beyond this many terms, trying every combination takes too long. */
const MAX_COMPARED_TERMS = 12;

const TOKEN =
  /(?<keyword>(?:and|or|not)(?![\p{L}\d_/-])|[()])|(?<name>[\p{L}_][\p{L}\d_/-]*)(?:\s*\((?<argument>(?:\\.|[^\\)])*)\))?|(?<stray>\S)/gisu;

type Token = string | Term;

/** The characters that the server drops without a word. Among them is `!`, so `!has-role(a)` means `has-role(a)`. */
export function strayCharacters(text: string): string[] {
  return [...new Set([...text.matchAll(TOKEN)].flatMap(({ groups }) => groups?.stray ?? []))];
}

export function parseExpression(text: string): Expression {
  if (text.length > MAX_LENGTH) throw new BadExpression(`it is longer than ${MAX_LENGTH} characters`);
  const tokens = tokensOf(text);
  const takes = (keyword: string): boolean => tokens[0] === keyword && tokens.shift() !== undefined;
  const unexpected = (expected: string): BadExpression => {
    const [token] = tokens;
    const place = token === undefined ? "at its end" : `before '${typeof token === "string" ? token : token.name}'`;
    return new BadExpression(`${expected} is missing ${place}`);
  };

  function chain(operator: "and" | "or", depth: number): Expression {
    const next = (): Expression => (operator === "or" ? chain("and", depth) : operand(depth));
    const first = next();
    const operands = [first];
    while (takes(operator)) operands.push(next());
    return operands.length === 1 ? first : { operator, operands };
  }

  function operand(depth: number): Expression {
    if (takes("not")) return { not: operand(depth) };
    if (takes("(")) {
      if (depth === MAX_DEPTH) throw new BadExpression(`it has more than ${MAX_DEPTH} levels of parentheses`);
      const inner = chain("or", depth + 1);
      if (!takes(")")) throw unexpected("')'");
      return inner;
    }
    if (typeof tokens[0] !== "object") throw unexpected("a name");
    return tokens.shift() as Term;
  }

  const expression = chain("or", 0);
  if (tokens.length > 0) throw unexpected("'and' or 'or'");
  return expression;
}

/** `text` with another argument in each term for which `replace` gives one. All else stays as it was written. */
export function replaceArguments(text: string, replace: (term: Term) => string | undefined): string {
  return text.replace(TOKEN, (written) => {
    const [token] = tokensOf(written);
    const argument = typeof token === "object" ? replace(token) : undefined;
    return argument === undefined
      ? written
      : `${written.slice(0, written.indexOf("("))}(${argument.replace(/[\\)]/g, "\\$&")})`;
  });
}

function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].flatMap(({ groups: { keyword, name, argument } = {} }): Token[] => {
    if (keyword) return [keyword.toLowerCase()];
    return name ? [{ name, argument: argument?.replace(/\\([\\)])/g, "$1") || undefined }] : [];
  });
}

/** Undefined for no text, and for one that cannot be read. */
export function expressionIn(text: unknown): Expression | undefined {
  try {
    return typeof text === "string" ? parseExpression(text) : undefined;
  } catch (error) {
    if (error instanceof BadExpression) return undefined;
    throw error;
  }
}

export function termsOf(expression?: Expression): Term[] {
  if (!expression) return [];
  if ("not" in expression) return termsOf(expression.not);
  return "operands" in expression ? expression.operands.flatMap(termsOf) : [expression];
}

export function holds(expression: Expression, isTrue: (term: Term) => boolean): boolean {
  if ("not" in expression) return !holds(expression.not, isTrue);
  if (!("operands" in expression)) return isTrue(expression);
  return expression.operands[expression.operator === "and" ? "every" : "some"]((one) => holds(one, isTrue));
}

export function termText({ name, argument }: Term): string {
  return argument === undefined ? name : `${name}(${argument})`;
}

/** Whether `other` is sure to hold wherever `one` does. */
export function implies(one: Expression, other: Expression): boolean {
  const terms = [...new Set([one, other].flatMap(termsOf).map(termText))];
  if (terms.length > MAX_COMPARED_TERMS) return JSON.stringify(one) === JSON.stringify(other);
  return Array.from({ length: 2 ** terms.length }).every((_, combination) => {
    const isTrue = (term: Term): boolean => (combination & (1 << terms.indexOf(termText(term)))) !== 0;
    return !holds(one, isTrue) || holds(other, isTrue);
  });
}
