import type { Node } from "./walk/tree.js";

/** Something in a flow that the server takes, but that is surely not meant. */
export interface Finding {
  /** The step that it is about. */
  node: Node;
  path: string;
  /** Names the step, since the path is left out for a task that declares no steps. */
  problem: string;
}

export function configPath({ path }: Node, key: string): string {
  return `${path}.authenticationConfig.config.${key}`;
}
