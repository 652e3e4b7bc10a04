import {
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseAllDocuments,
  visit,
  type YAMLMap,
} from "yaml";
import { BadJson, parseJson } from "../../lib/util/json.js";
import { BadDefinition, syntaxError } from "./bad-definition.js";
import { lineFinder, type Parsed, type Steps } from "./lines.js";

/** How much text all aliases together may stand for. A few lines of nested aliases can stand for gigabytes. */
const MAX_ALIASED_MEGABYTES = 16;

const HINTS: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "YAML cannot be indented with tabs.",
  TAG_RESOLVE_FAILED:
    "Tags such as !vault work only where Ansible loads variables. Encrypt the whole file, or pass the value in variables.",
};

/** The library's own check for repeated keys takes quadratic time. */
const OPTIONS = { merge: true, uniqueKeys: false, prettyErrors: false };

export function parseYaml(text: string): Parsed[] {
  // Syntax trees are large and only a problem needs its line, so the text is then parsed again.
  const lineCounter = new LineCounter();
  let again: Document[] | undefined;
  return parseAllDocuments(text, OPTIONS).map((document, index) => ({
    value: valueIn(document, text),
    lineOf: lineFinder((note) => {
      again ??= parseAllDocuments(text, { ...OPTIONS, lineCounter });
      noteLines(again[index]?.contents, [], (steps, { range }) =>
        note(steps, lineCounter.linePos(range?.[0] ?? 0).line),
      );
    }),
  }));
}

/** A map's value counts as standing where its key does. */
function noteLines(node: unknown, steps: Steps, note: (steps: Steps, node: Node) => void): void {
  if (isNode(node)) note(steps, node);
  if (isSeq(node)) for (const [index, item] of node.items.entries()) noteLines(item, [...steps, index], note);
  for (const { key, value } of isMap(node) ? node.items : []) {
    if (!isScalar(key)) continue;
    note([...steps, String(key.source)], key);
    noteLines(value, [...steps, String(key.source)], note);
  }
}

function valueIn(document: Document, text: string): unknown {
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) throw syntaxError(text, problem.pos[0], HINTS[problem.code]);
  let hasAliases = false;
  visit(document, {
    Alias() {
      hasAliases = true;
    },
    Map: (_key, map) => refuseRepeatedKeys(map, text),
    Scalar(_key, node) {
      // As numbers, `007` and `1.10` would lose a digit.
      if (typeof node.value === "number" && node.source !== String(node.value)) node.value = node.source;
    },
  });
  if (hasAliases) resolveAliases(document, text);
  try {
    return parseJson(JSON.stringify(document.toJS()));
  } catch (error) {
    throw new BadDefinition(
      error instanceof BadJson
        ? `it is ${error.message}.`
        : "a YAML alias in it is nested too deep, or << merges what is no map.",
    );
  }
}

function refuseRepeatedKeys({ items }: YAMLMap, text: string): void {
  const seen = new Set<unknown>();
  for (const key of items.map((pair) => pair.key).filter(isScalar)) {
    // Each merge key is a symbol of its own, so a map may have several.
    const name = typeof key.value === "symbol" ? key.value : key.source;
    if (seen.has(name)) throw syntaxError(text, key.range?.[0] ?? 0, "A key is given twice.");
    seen.add(name);
  }
}

/** Puts each alias's node in its place. The library would search all anchors for each, and limit their number. */
function resolveAliases(document: Document, text: string): void {
  const anchors = new Map<string, Node>();
  /** For each node with an anchor, the length of its text with all aliases written out. */
  const sizes = new Map<unknown, number>();
  let aliasedSize = 0;
  visit(document, {
    Node(_key, node, ancestors) {
      // The visit comes back to a node that has just replaced an alias.
      if (sizes.has(node)) return visit.SKIP;
      const [start = 0, end = 0] = node.range ?? [];
      if (!isAlias(node)) {
        if (!node.anchor) return undefined;
        anchors.set(node.anchor, node);
        sizes.set(node, end - start);
        return undefined;
      }
      const target = anchors.get(node.source);
      if (!target || ancestors.includes(target)) throw syntaxError(text, start, "This alias is unknown or circular.");
      const size = sizes.get(target) ?? 0;
      for (const ancestor of ancestors.filter((one) => sizes.has(one)))
        sizes.set(ancestor, (sizes.get(ancestor) ?? 0) + size);
      aliasedSize += size;
      if (aliasedSize > MAX_ALIASED_MEGABYTES * 2 ** 20)
        throw new BadDefinition(`its YAML aliases stand for more than ${MAX_ALIASED_MEGABYTES} MB of text. Use fewer.`);
      return target;
    },
  });
}
