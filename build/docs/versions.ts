/** Orders versions such as `0.9.0` and `0.10.0`: negative when `one` is the earlier. */
export function compareVersions(one: string, other: string): number {
  return one.localeCompare(other, "en", { numeric: true });
}
