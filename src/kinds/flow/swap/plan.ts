import { allSteps, type Flow, referredSubFlow } from "../../../lib/flows/model.js";
import type { Binding } from "../bindings/model.js";
import { sameSteps } from "../flow/compare.js";
import { innerNames, nameKey } from "../flow/names.js";
import type { TemporaryNames } from "./temporary-names.js";

/** Flows are named by the alias that they have when the operation runs. */
export type Operation =
  | { do: "build"; flow: Flow }
  | { do: "bind"; bindings: Binding[]; to: string }
  | { do: "delete"; alias: string }
  /** Gives a flow the aliases and description of `as`, which has the same steps. */
  | { do: "relabel"; alias: string; as: Flow };

export interface Situation {
  names: TemporaryNames;
  main?: Flow;
  temporary?: Flow;
  partials: Flow[];
  /** What points at any of those flows. */
  users: Binding[];
  /** The name keys that other flows hold. */
  foreignNames: string[];
  /** Whether to build the flow anew although no difference can be seen. */
  rewrite: boolean;
}

/**
 * The writes that lead from any situation, an interrupted swap included, to `desired` alone. After each of them, every
 * binding points at a whole flow.
 */
export function planOperations(situation: Situation, desired: Flow): Operation[] {
  const { names, users } = situation;
  const operations: Operation[] = situation.partials.map(({ alias }) => ({ do: "delete", alias }));
  const replace = (old: Flow, successor: Flow, bindings: Binding[]): void => {
    if (bindings.length > 0) operations.push({ do: "bind", bindings, to: successor.alias });
    operations.push({ do: "delete", alias: old.alias });
  };

  let [live, spare] = chooseSurvivor(situation, desired);
  if (!live) return [...operations, { do: "build", flow: desired }];
  const usersOfSpare = users.filter(({ flow }) => flow === spare?.alias);
  if (spare) replace(spare, live, usersOfSpare);

  // Up to three builds: one that frees aliases which the desired flow needs, one under temporary aliases, and the final one.
  for (let mustBuild = situation.rewrite; mustBuild || !canRelabel(live, desired, situation); mustBuild = false) {
    const successor = successorOf(live, desired, situation);
    operations.push({ do: "build", flow: successor });
    replace(live, successor, users);
    live = successor;
  }
  if (live.alias !== names.alias || live.description !== desired.description) {
    operations.push({ do: "relabel", alias: live.alias, as: desired });
  }
  return operations;
}

/** Of two whole flows, keeps the one that is already right, else the one that a swap had begun to move to. */
function chooseSurvivor({ main, temporary, users }: Situation, desired: Flow): [Flow?, Flow?] {
  if (!main || !temporary) return [main ?? temporary];
  const keepMain = sameSteps(main, desired) || !users.some(({ flow }) => flow === temporary.alias);
  return keepMain ? [main, temporary] : [temporary, main];
}

/** Client policies and sub-flow conditions hold aliases, and would point at nothing after a rename. */
function canRelabel(live: Flow, desired: Flow, { names, users }: Situation): boolean {
  if (live.alias === names.alias) return sameSteps(live, desired);
  const isReferredTo =
    users.some(({ kind }) => kind === "client_profile") ||
    allSteps(live).some(({ step }) => referredSubFlow(step) !== undefined);
  return !isReferredTo && sameSteps(names.removeSuffix(live), desired);
}

function successorOf(live: Flow, desired: Flow, { names, foreignNames }: Situation): Flow {
  const held = new Set(innerNames(live).map(nameKey));
  const alias = live.alias === names.alias ? names.temporary : names.alias;
  if (alias === names.alias && !innerNames(desired).some((name) => held.has(nameKey(name)))) return desired;
  return { ...names.addSuffix(desired, [...held, ...foreignNames]), alias };
}
