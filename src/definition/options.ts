import { SECTIONS } from "../kinds/index.js";
import type { DefinitionOptions } from "../lib/export/section.js";
import type { Expect } from "./expect/schema.js";

export interface Options extends DefinitionOptions {
  definition?: unknown;
  /** The texts of the definition that came from variables. */
  filledTexts?: ReadonlySet<string>;
  /** No plan follows the checks. */
  isRendering?: boolean;
  prune?: boolean | string[];
  approved_plan_id?: string;
  exact?: boolean | string[];
  expect?: Expect;
  take_over_from?: string[];
}

export const PRUNINGS = SECTIONS.flatMap(({ pruning }) => pruning ?? []);

export const EXACT_NAMES = ["settings", ...PRUNINGS.map(({ name }) => name)];

/** The realm's settings have no owner, so an owner resets them only by naming them. */
export function exactNames({ exact, owner }: Options): string[] {
  if (exact !== true) return exact || [];
  return owner === undefined ? EXACT_NAMES : PRUNINGS.map(({ name }) => name);
}

/** The words that the option `prune` stands for. */
export function prunedNames({ prune, exact }: Options): string[] {
  if (prune !== true) return prune || [];
  return PRUNINGS.filter(({ isOnlyOnRequest, needsExact }) => !isOnlyOnRequest && (exact === true || !needsExact)).map(
    ({ name }) => name,
  );
}
