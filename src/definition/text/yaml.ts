import { LineCounter, parseDocument, visit, type YAMLError } from "yaml";
import { BadJson, parseJson } from "../../lib/util/json.js";
import { BadDefinition } from "./bad-definition.js";

/** A comment, or a map whose first key has double quotes. */
const START_OF_JSON = /^[\s[]*(\/[/*]|\{\s*["/])/;

/** This also takes JSON in which a template has written `True` or a bare word. */
export function parseYaml(text: string): unknown {
  const lineCounter = new LineCounter();
  // The library does not take a lone carriage return for a line end, as YAML does.
  const document = parseDocument(text.replace(/\r\n?/g, "\n"), { merge: true, lineCounter });
  const isJson = START_OF_JSON.test(text);
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) throw new BadDefinition(explain(problem));
  visit(document, {
    Scalar(_key, node) {
      // YAML reads a comment or a missing comma as bare text, which swallows the setting after it.
      if (isJson && node.type === "PLAIN" && /[\s"]|^\/[/*]/.test(node.source ?? ""))
        throw new BadDefinition(explain({ linePos: [lineCounter.linePos(node.range?.[0] ?? 0)] }));
      // As numbers, `007` and `1.10` would lose a digit.
      if (typeof node.value === "number" && node.source !== String(node.value)) node.value = node.source;
    },
  });
  try {
    return parseJson(JSON.stringify(document.toJS()));
  } catch (error) {
    throw new BadDefinition(
      error instanceof BadJson
        ? `it is ${error.message}.`
        : "a YAML alias in it is unknown, circular or used too often.",
    );
  }
}

function explain({ code, linePos }: Partial<YAMLError>): string {
  const hints: Partial<Record<YAMLError["code"], string>> = {
    DUPLICATE_KEY: "A key is given twice.",
    MULTIPLE_DOCS: "It holds more than one YAML document.",
    TAB_AS_INDENT: "YAML cannot be indented with tabs.",
    TAG_RESOLVE_FAILED: "Tags such as !vault work only in a definition that Ansible loads as variables.",
  };
  const hint = (code && hints[code]) ?? "Check its quotes, commas, brackets, comments and indentation.";
  return `this text is not valid JSON or YAML (line ${linePos?.[0].line}, column ${linePos?.[0].col}). ${hint}`;
}
