// Makes a wanted flow fit the realm: its masks, and the aliases that other flows hold.
import type { Config } from "../../../lib/flows/model.js";
import { MASK } from "../../../lib/util/masks.js";
import { sameConfig } from "../flow/compare.js";
import { nameKey } from "../flow/names.js";
import type { Edit } from "./edits.js";
import { mapSteps, stepsOf, type Tree } from "./tree.js";

export interface Fitted {
  flow: Tree;
  /** The places of the values that the definition has only as a mask, and the server not at all. */
  lost: string[];
  /** The places of the values that the server masks, and that are not written. */
  unverified: string[];
}

/** `foreign` are the name keys that other flows hold. */
export function fitted(stored: Tree, wanted: Tree, foreign: ReadonlySet<string>, rewritesMasked: boolean): Fitted {
  const before = stepsOf(stored);
  const [lost, unverified]: [string[], string[]] = [[], []];
  const fitConfig = (config: Config, old: Config | undefined): Config => {
    const placeOf = (key: string): string => `authenticatorConfig[${config.alias}].config.${key}`;
    const entries = Object.entries(config.values).flatMap(([key, value]) => {
      const kept = value === MASK ? old?.values[key] : value;
      if (kept === undefined) lost.push(placeOf(key));
      return kept === undefined ? [] : [[key, kept]];
    });
    const isTaken = foreign.has(nameKey({ kind: "config", alias: config.alias }));
    const alias = isTaken ? (old?.alias ?? `${config.alias} of ${stored.alias}`) : config.alias;
    const fitting = { alias, values: Object.fromEntries(entries) };
    if (!old || !sameConfig(old, fitting)) return fitting;
    const masked = Object.keys(old.values).filter((key) => old.values[key] === MASK);
    if (rewritesMasked && masked.some((key) => fitting.values[key] !== MASK)) return fitting;
    unverified.push(...masked.sort().map(placeOf));
    return old;
  };
  const flow = mapSteps(wanted, (step) => {
    const { config, subFlow } = step;
    const old = before[step.position];
    const isTaken = subFlow && foreign.has(nameKey({ kind: "flow", alias: subFlow.alias }));
    return {
      ...step,
      config: config && fitConfig(config, old?.config),
      subFlow: isTaken && old?.subFlow ? { ...subFlow, alias: old.subFlow.alias } : subFlow,
    };
  });
  return { flow, lost, unverified };
}

/** An import can put a sub-flow or a config into several flows. Gives the alias of one that `edits` would change for all. */
export function sharedAmong(stored: Tree, edits: Edit[], foreign: ReadonlySet<string>): string | undefined {
  const isEdited = (position: number, what?: Edit["do"]): boolean =>
    edits.some((edit) => edit.position === position && (what ?? edit.do) === edit.do);
  const touched = stepsOf(stored).flatMap(({ position, config, subFlow }) => [
    ...(config && isEdited(position, "configure") ? [{ kind: "config" as const, alias: config.alias }] : []),
    ...(subFlow && (isEdited(position, "label") || subFlow.steps.some((step) => isEdited(step.position)))
      ? [{ kind: "flow" as const, alias: subFlow.alias }]
      : []),
  ]);
  return touched.find((name) => foreign.has(nameKey(name)))?.alias;
}
