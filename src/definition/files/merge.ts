// Objects merge by name, and maps by key. The fragments of one entry are equals, and a later entry overrides an earlier one.
import { isDeepStrictEqual } from "node:util";
import { Coercion } from "../../lib/schema/coerce.js";
import type { Problem } from "../../lib/task/problems.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { schema as root } from "../schema.js";
import { formOf } from "./naming.js";
import { describeOrigin, type Fragment, problemAt } from "./origin.js";
import { type Node, namedPath, treeOf } from "./tree.js";

/** Chooses between two nodes that do not merge. */
type Settle = (earlier: Node, later: Node, path: string) => Node | undefined;

interface Rules {
  settle: Settle;
  /** Whether a list of bare names takes the place of any earlier list. */
  replaces: boolean;
}

export function mergeEntries(entries: Fragment[][], problems: Problem[]): Node {
  const refuse = ({ origin }: Node, path: string, text: string): void =>
    void problems.push(problemAt("mistake", `${describeOrigin(origin)}: ${path}`, text));

  const amongEquals: Settle = (earlier, later, path) => {
    if (!isSame(earlier, later))
      refuse(
        later,
        path,
        `differs from ${describeOrigin(earlier.origin)}. Give it once, or put the one that is to win into a later entry of definition_files.`,
      );
    return earlier;
  };
  const overriding: Settle = (earlier, later, path) => {
    if (earlier.form === "drop") return earlier;
    if (later.form === "drop") return undefined;
    // Replacing a list with a map of the same objects would lose them without a word.
    if (earlier.form !== later.form && !mayBePlain(later))
      refuse(later, path, `has another form in ${describeOrigin(earlier.origin)}, so the two cannot be merged.`);
    return later;
  };
  const mergeAll = (trees: Node[], rules: Rules): Node =>
    trees.reduce((earlier, later) => merged(earlier, later, "", rules) ?? earlier);

  const tree = mergeAll(
    entries.map((fragments) => mergeAll(fragments.map(treeOf), { settle: amongEquals, replaces: false })),
    { settle: overriding, replaces: true },
  );
  removeDrops(tree, "", refuse);
  return tree;
}

/** It changes `earlier`. */
function merged(earlier: Node, later: Node, path: string, rules: Rules): Node | undefined {
  // Null counts as omitted.
  if (later.value === null) return earlier;
  if (earlier.value === null) return later;
  const isPlainList = later.value && (earlier.value || rules.replaces);
  if (!earlier.children || !later.children || earlier.form !== later.form || isPlainList)
    return rules.settle(earlier, later, path);
  earlier.value = undefined;
  for (const [key, child] of later.children) {
    const other = earlier.children.get(key);
    const result = other ? merged(other, child, namedPath(path, later, child), rules) : child;
    if (result) earlier.children.set(key, result);
    else earlier.children.delete(key);
  }
  return earlier;
}

/** `"300"` is the same as `300`, and `yes` as `true`. */
function isSame(one: Node, other: Node): boolean {
  const meaningOf = ({ value, schema }: Node): unknown =>
    new Coercion(root).apply(value, schema, { path: "", spelling: "json" });
  return (
    one.form === other.form &&
    (isDeepStrictEqual(one.value, other.value) || isDeepStrictEqual(meaningOf(one), meaningOf(other)))
  );
}

function mayBePlain({ schema }: Node): boolean {
  return (["string", "boolean", "integer"] as const).some((type) => formOf(schema, type));
}

/** A drop that is still there has met nothing, so its name may be misspelt. */
function removeDrops(node: Node, path: string, refuse: (node: Node, path: string, text: string) => void): void {
  const children = [...(node.children ?? [])];
  for (const [index, [key, child]] of children.entries()) {
    if (child.form === "value") continue;
    const own = namedPath(path, node, child, index);
    removeDrops(child, own, refuse);
    if (child.form !== "drop") continue;
    const others = children.flatMap(([, { form, label }]) => (form !== "drop" && label) || []);
    refuse(child, own, `no earlier entry has it, so there is nothing to drop.${didYouMean(child.label ?? "", others)}`);
    node.children?.delete(key);
  }
}
