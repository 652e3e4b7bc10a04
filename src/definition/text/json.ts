// A definition's JSON may have comments, trailing commas, and what a template writes: `True`, 'text' and bare words.
import { visit } from "jsonc-parser";
import stripJsonComments from "strip-json-comments";
import { BadJson, parseJson } from "../../lib/util/json.js";
import { BadDefinition, syntaxError } from "./bad-definition.js";
import { lineFinder, type Parsed, type Steps } from "./lines.js";

const PUNCTUATION = /[\s,:[\]{}]+/;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/;
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/;
const LITERAL = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?=[\s,\]}]|\/[/*])/;
const HASH_COMMENT = /#.*/;
const SINGLE_QUOTED = /'[^'\n]*(?:''[^'\n]*)*'/;
/** It may have a colon within it, as a URL has. */
const BARE_WORD = /[^\s"',:[\]{}!&*](?:[^\s",:[\]{}]|:(?![\s"',[\]{}]))*/;

const anyOf = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join("|");
/** Many tokens in one match, for speed. */
const SOUND_TOKENS = `(?:${anyOf(PUNCTUATION, STRING, COMMENT, LITERAL)}){1,500}`;
/** Its group has a token that is no JSON. */
const TOKEN = new RegExp(`${SOUND_TOKENS}|(${anyOf(HASH_COMMENT, SINGLE_QUOTED, BARE_WORD)})`, "g");

/** With a comment, or a map whose first key has double quotes. `{realm: shop}` is YAML, and so are maps with `---` between them. */
export function startsLikeJson(text: string): boolean {
  return /^[\s[]*(\/[/*]|\{\s*["/])/.test(text) && !/\}\s*\n---\s/.test(text);
}

export function parseLenientJson(text: string): Parsed {
  const json = text.replace(TOKEN, (token, foreign?: string) => (foreign ? asJson(foreign) : token));
  try {
    const value = parseJson(stripJsonComments(json, { trailingCommas: true }));
    return { value, lineOf: lineFinder((note) => noteLines(json, note)) };
  } catch (error) {
    if (!(error instanceof BadJson)) throw error;
    if (error.offset === undefined) throw new BadDefinition(`it is ${error.message}.`);
    if (error.repeatedKey) throw syntaxError(json, error.offset, `A key is given twice: ${error.repeatedKey}.`);
    throw syntaxError(json, error.offset, /[\]}]\s*$/.test(text) ? undefined : "It may have been cut short.");
  }
}

function noteLines(json: string, note: (steps: Steps, line: number) => void): void {
  const onValue = (_offset: number, _length: number, line: number, _column: number, steps: () => Steps): void =>
    note(steps(), line + 1);
  visit(json, {
    onObjectBegin: onValue,
    onArrayBegin: onValue,
    onLiteralValue: (_value, ...place) => onValue(...place),
    onObjectProperty: (key, _offset, _length, line, _column, steps) => note([...steps(), key], line + 1),
  });
}

/** The token means what it does in YAML. */
function asJson(token: string): string {
  if (token.startsWith("#")) return "";
  if (token.startsWith("'")) return JSON.stringify(token.slice(1, -1).replaceAll("''", "'"));
  if (/^(True|TRUE|False|FALSE|Null|NULL)$/.test(token)) return token.toLowerCase();
  return token === "~" ? "null" : JSON.stringify(token);
}
