const LONG_LIST_BYTES = 50_000;
const WORTH_OPTIMISING_BYTES = 1_000_000;

/** Each step walks a long list once, and keeps what it makes. Collecting early costs more than it saves, and so does optimising. */
export function tuneForLongLists(argumentBytes: number): void {
  if (argumentBytes <= LONG_LIST_BYTES) return;
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  setFlagsFromString("--semi-space-growth-factor=16");
  if (argumentBytes < WORTH_OPTIMISING_BYTES) setFlagsFromString("--no-opt");
}
