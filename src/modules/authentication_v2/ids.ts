/** An id in the form of a UUID that is the same for the same `parts`. */
export function derivedId(parts: string[]): string {
  // Loaded here, since a run that changes nothing should not pay for it.
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  const hex = createHash("sha256").update(JSON.stringify(parts)).digest("hex");
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}
