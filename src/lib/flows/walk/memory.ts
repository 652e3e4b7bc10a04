import { progress } from "./conditions.js";
import { type Node, nodesOf } from "./tree.js";
import { knowing, merged, type Way } from "./way.js";

/** More ways than this at one step arise only where many different conditions each come up again later. */
const MAX_WAYS = 256;

/** Keeps a fact on a way only as long as a later step reads it, so that ways which differ in no other can merge. */
export class Memory {
  /** Set once facts had to go early. Ways may then combine verdicts that no login can. */
  hasOverflowed = false;
  private readonly lastReadAt = new Map<string, number>();
  private readonly readAt = new Map<number, string[]>();
  private readonly pinned = new Set<string>();

  willRead(facts: string[], position: number): void {
    this.readAt.set(position, facts);
    for (const fact of facts) this.lastReadAt.set(fact, Math.max(position, this.lastReadAt.get(fact) ?? 0));
  }

  pin(facts: string[]): void {
    for (const fact of facts) this.pinned.add(fact);
  }

  initialFacts(): Map<string, boolean> {
    return new Map([...this.lastReadAt.keys()].filter(progress.includes).map((fact) => [fact, false]));
  }

  /** Makes `fact` true, if anything reads it. */
  note(way: Way, fact: string): Way {
    return this.lastReadAt.has(fact) ? knowing(way, fact, true) : way;
  }

  /** For a way that goes back to `position`. What it has forgotten doing since then, it can do again. */
  rewound(way: Way, position: number): Way {
    const undone = [...this.initialFacts()].filter(([fact]) => (this.lastReadAt.get(fact) ?? 0) >= position);
    return { ...way, facts: new Map([...undone, ...way.facts]) };
  }

  /** The distinct ways among those that have come as far as `position`. */
  settle(ways: Way[], position: number): Way[] {
    const keeping = (way: Way, isNeeded: (fact: string) => boolean): Way => ({
      ...way,
      facts: new Map([...way.facts].filter(([fact]) => this.pinned.has(fact) || isNeeded(fact))),
    });
    const isAhead = (fact: string): boolean => (this.lastReadAt.get(fact) ?? 0) >= position;
    const trimmed = (way: Way): Way => {
      const awaited = new Set(way.waiting.flatMap(({ node }) => this.readWithin(node)));
      return keeping(way, (fact) => isAhead(fact) || awaited.has(fact));
    };
    const distinct = merged(ways.map(trimmed));
    if (distinct.length <= MAX_WAYS) return distinct;
    this.hasOverflowed = true;
    return merged(distinct.map((way) => ({ ...keeping(way, () => false), waiting: [] })));
  }

  private readWithin(node: Node): string[] {
    return nodesOf(node).flatMap(({ position }) => this.readAt.get(position) ?? []);
  }
}
