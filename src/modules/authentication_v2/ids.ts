import { createHash } from "node:crypto";

/** An id in the form of a UUID that is the same for the same `parts`. */
export function derivedId(parts: string[]): string {
  const hex = createHash("sha256").update(JSON.stringify(parts)).digest("hex");
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}
