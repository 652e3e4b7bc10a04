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
}

export const PRUNINGS = SECTIONS.flatMap(({ pruning }) => pruning ?? []);

export const EXACT_NAMES = ["settings", ...PRUNINGS.map(({ name }) => name)];

export function exactNames({ exact }: Options): string[] {
  return exact === true ? EXACT_NAMES : exact || [];
}

/** The words that the option `prune` stands for. */
export function prunedNames({ prune, exact }: Options): string[] {
  if (prune !== true) return prune || [];
  return PRUNINGS.filter(({ isOnlyOnRequest, needsExact }) => !isOnlyOnRequest && (exact === true || !needsExact)).map(
    ({ name }) => name,
  );
}
