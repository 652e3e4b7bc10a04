import { createHash } from "node:crypto";
import { tally } from "../../lib/util/collections.js";

const LONGEST = 80;
/** Windows has no file of these names, whatever its extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/**
 * Gives a function that turns each of `names` into lowercase letters, digits and `separator`. Those that would be
 * alike, or empty, end in a digest of the name.
 */
export function safeNames(names: readonly string[], separator: "-" | "_"): (name: string) => string {
  const plain = (name: string): string => {
    const words = name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .slice(0, LONGEST)
      .match(/[a-z\d]+/g);
    return words?.join(separator) ?? "";
  };
  const counts = tally([...new Set(names)].map(plain));
  return (name) => {
    const stem = plain(name);
    if (stem !== "" && !DEVICE.test(stem) && counts.get(stem) === 1) return stem;
    // No plain name has two separators in a row.
    const digest = createHash("sha256").update(name, "utf16le").digest("hex").slice(0, 10);
    return `${stem || "x"}${separator}${separator}${digest}`;
  };
}
