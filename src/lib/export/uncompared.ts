import type { DefinitionContext } from "./section.js";

/** Tells once that the account may not read what the definition has under `key`. */
export function leaveUncompared({ unverified, report }: DefinitionContext, key: string, why: string): void {
  if (unverified.includes(key)) return;
  unverified.push(key);
  report.warn(key, `not compared: ${why}`);
}
