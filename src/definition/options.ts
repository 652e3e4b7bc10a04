import { SECTIONS } from "../kinds/index.js";
import type { DefinitionOptions } from "../lib/export/section.js";

export interface Options extends DefinitionOptions {
  definition?: unknown;
  prune?: boolean | string[];
}

export const PRUNINGS = SECTIONS.flatMap(({ pruning }) => pruning ?? []);

/** The words that the option `prune` stands for. */
export function prunedNames({ prune }: Options): string[] {
  if (prune !== true) return prune || [];
  return PRUNINGS.filter(({ isOnlyOnRequest }) => !isOnlyOnRequest).map(({ name }) => name);
}
