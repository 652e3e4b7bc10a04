// A plan as its reviewer reads it. The diff, the comment and the id are all made from this.
import { SECTIONS } from "../../kinds/index.js";
import { type Address, actionBetween, type Change, titleOf } from "../../lib/reconcile/change.js";
import { type Block, blocksOf } from "../../lib/reconcile/diff.js";
import type { RiskSummary } from "../../lib/reconcile/risk.js";
import { camelCase, groupBy, tally } from "../../lib/util/collections.js";
import { counted } from "../../lib/util/wording.js";

export interface Counts {
  created: number;
  changed: number;
  removed: number;
}

export interface Outline {
  realm: string;
  counts: Counts;
  risks: RiskSummary[];
  /** For each object, its own block and those of its parts. What is removed comes first. */
  objects: Block[][];
}

const DIFF_KEYS = new Map(SECTIONS.flatMap(({ diffKeys = {} }) => Object.entries(diffKeys)));

export function outlineOf(realm: string, changes: Change[], risks: RiskSummary[]): Outline {
  const byObject = groupBy(blocksOf(changes, definitionKeys), ({ at }) => titleOf(at.owner ?? at));
  const objects = [...byObject.values()].map((blocks) => blocks.sort((one, other) => rank(one) - rank(other)));
  objects.sort((one, other) => Number(isRemoved(other)) - Number(isRemoved(one)));
  return { realm, counts: countObjects(changes), risks, objects };
}

/** An object comes before its parts, and its removed parts last. */
function rank({ at, after }: Block): number {
  if (!at.owner) return 0;
  return after ? 1 : 2;
}

export function isRemoved([first]: Block[]): boolean {
  return first?.after === undefined && !first?.at.owner;
}

/** A change has its values under a module's options. */
function definitionKeys({ kind }: Address, keys: string[]): string[] {
  const renamed = DIFF_KEYS.get(kind) ?? {};
  if (renamed === "unchanged") return keys;
  for (const length of [2, 1]) {
    const option = keys.slice(0, length).join(".");
    if (Object.hasOwn(renamed, option)) return [String(renamed[option]), ...keys.slice(length)];
  }
  return keys.map((key, index) => (index === 0 ? camelCase(key) : key));
}

/** An object's first change tells its fate. A part, such as a mapper, counts as a change of its owner. */
export function countObjects(changes: Change[]): Counts {
  const actions = new Map<string, string>();
  for (const { at, before, after } of changes.filter((change) => change.before ?? change.after)) {
    const object = titleOf(at.owner ?? at);
    if (!actions.has(object)) actions.set(object, at.owner ? "update" : actionBetween(before, after));
  }
  const counts = tally(actions.values());
  return { created: counts.get("create") ?? 0, changed: counts.get("update") ?? 0, removed: counts.get("delete") ?? 0 };
}

/** As in `2 to create, 1 to change, 0 to remove; 1 risk`. */
export function totalsOf({ counts, risks }: Outline): string {
  const marked = risks.length === 0 ? "no risk marked" : counted(risks.length, "risk");
  return `${counts.created} to create, ${counts.changed} to change, ${counts.removed} to remove; ${marked}`;
}
