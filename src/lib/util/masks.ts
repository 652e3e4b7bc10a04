// What stands in the place of a secret, and is none itself.

export const MASK = "**********";
/** What community.general's results show in place of a client's secret. */
export const NO_LOG = "no_log";

export function isMask(value: string): boolean {
  return value === MASK || value === NO_LOG;
}

/** The server shows such a reference as it was written. */
export function isVaultReference(value: string): boolean {
  return /^\$\{vault\.[^}]+\}$/.test(value);
}
