// The checks know a place as `clients[3].secret`. People know it by its file, its line and the object's name.
import { pathAsTyped } from "../../lib/schema/option-path.js";
import type { Address } from "../../lib/task/address.js";
import { describeProblem, enclosingPaths, type Problem } from "../../lib/task/problems.js";
import { groupBy } from "../../lib/util/collections.js";
import { schema as root } from "../schema.js";
import { formOf, propertyOf } from "./naming.js";
import { exportedAs, nodeOfObject } from "./objects.js";
import { childOrigin, describeOrigin, type Origin } from "./origin.js";
import { type Node, namedPath } from "./tree.js";

const WITHIN_DEFINITION = /^definition(\.|$)/;
/** A place that a problem's text names, up to its last index. */
const MENTIONED = /(?<![\w.])(?:definition\.)?([a-z][\w.-]*\[\d+\](?:\.[\w.-]+\[\d+\])*)/gi;
const MOST_ORIGINS = 10;

interface Place {
  /** As in `clients[billing].secret`. */
  path: string;
  /** Undefined for a top-level key that nobody wrote. */
  origin?: Origin;
}

export class Places {
  private readonly items = new Map<Node, Node[]>();

  /** `option` stands for the definition as a whole. */
  constructor(
    private readonly tree: Node,
    private readonly option: string,
  ) {}

  /** The problem with its file and line in the place of its option. */
  locate(problem: Problem): Problem {
    const text = problem.text.replace(MENTIONED, (mention, path: string) => {
      const place = this.placeOf(path);
      return place.origin ? place.path : mention;
    });
    const others = this.whereAll(problem.about);
    if (!WITHIN_DEFINITION.test(problem.path)) return { ...problem, text: text + others };
    const { path, origin } = this.placeOf(problem.path.replace(WITHIN_DEFINITION, ""));
    // The path is then that of a whole list, whose first file may have none of those objects.
    const head = [origin && others === "" ? describeOrigin(origin) : this.option, path, problem.subject];
    return { ...problem, path: "", subject: head.filter(Boolean).join(": "), text: text + others };
  }

  /** `path` starts at the definition. */
  placeOf(path: string): Place {
    let [node, named, rest] = [this.tree, "", path];
    while (rest !== "") {
      const [child, step, index] = this.childAt(node, rest) ?? [];
      if (!child) break;
      [named, rest] = [namedPath(named, node, child, index), rest.slice(step?.length).replace(/^\./, "")];
      node = child;
    }
    if (node === this.tree) return { path, origin: exportedAs(this.tree, path)?.origin };
    const tail = this.asTyped(node, /^(\[|$)/.test(rest) ? rest : `.${rest}`);
    return { path: named + tail, origin: childOrigin(node.origin, ...tail.split(/[.[\]]/).filter(Boolean)) };
  }

  /** The child with which `path` starts, that start, and the child's index in a list. */
  private childAt(node: Node, path: string): [Node | undefined, string, number?] | undefined {
    const { form, schema, children } = node;
    if (!children) return undefined;
    if (form === "list") {
      const items = this.items.get(node) ?? [...children.values()];
      this.items.set(node, items);
      const [step, index] = /^\[(\d+)\]/.exec(path) ?? [];
      if (step) return [items[Number(index)], step, Number(index)];
      // Some kinds name an item themselves, as in `policies['clerks']`.
      for (const item of items) {
        const named = [`['${item.label}']`, `[${item.label}]`].find((one) => path.startsWith(one));
        if (named) return [item, named];
      }
      return undefined;
    }
    const childFor = (typed: string): Node | undefined =>
      children.get(propertyOf(formOf(schema, "object") ?? {}, typed).key);
    // A key may hold dots itself, so the longest that fits counts.
    const key = enclosingPaths(path).find(childFor);
    return key === undefined ? undefined : [childFor(key), key];
  }

  private asTyped({ value, schema }: Node, tail: string): string {
    return pathAsTyped(`value${tail}`, { value }, { properties: { value: schema } }, root).slice("value".length);
  }

  private whereAll(about: (string | Address)[] = []): string {
    const lines = new Set<string>();
    for (const one of about) {
      const found =
        typeof one === "string" ? this.placeOf(one.replace(WITHIN_DEFINITION, "")) : nodeOfObject(this.tree, one);
      if (found?.origin) lines.add(describeOrigin(found.origin));
      if (lines.size === MOST_ORIGINS) break;
    }
    return lines.size > 0 ? ` See ${[...lines].join("; ")}.` : "";
  }
}

/** Problems with one text become one, which is about all their objects. */
export function joinAlike(problems: Problem[]): Problem[] {
  return [...groupBy(problems, describeProblem).values()].map((alike) =>
    alike.length === 1 ? alike[0] : { ...alike[0], about: alike.flatMap(({ about = [] }) => about) },
  );
}
