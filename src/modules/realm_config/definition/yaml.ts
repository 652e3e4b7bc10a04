import { parseDocument, visit, type YAMLError } from "yaml";
import { BadJson, parseJson } from "../../../lib/ansible/json.js";
import { BadDefinition } from "./loose.js";

/** YAML also takes JSON with trailing commas. */
export function parseYaml(text: string): unknown {
  // The library does not take a lone carriage return for a line end, as YAML does.
  const document = parseDocument(text.replace(/\r\n?/g, "\n"), { merge: true });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) throw new BadDefinition(explain(problem));
  visit(document, {
    Scalar(_key, node) {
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

function explain({ code, linePos }: YAMLError): string {
  const hints: Partial<Record<YAMLError["code"], string>> = {
    DUPLICATE_KEY: "A key is given twice.",
    MULTIPLE_DOCS: "It holds more than one YAML document.",
    TAB_AS_INDENT: "YAML cannot be indented with tabs.",
    TAG_RESOLVE_FAILED: "Tags such as !vault work only in a definition that Ansible loads as variables.",
  };
  const hint = hints[code] ?? "Check its quotes, commas, brackets and indentation.";
  return `this text is not valid JSON or YAML (line ${linePos?.[0].line}, column ${linePos?.[0].col}). ${hint}`;
}
