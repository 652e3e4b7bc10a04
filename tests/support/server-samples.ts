import { samples } from "./samples.js";
import { isAtLeast26 } from "./server.js";

/** Those of the modules whose feature the tests' server has. */
export async function offeredByServer(names) {
  const isOffered = await Promise.all(
    names.map((name) => !samples[name].sinceMinor || isAtLeast26(samples[name].sinceMinor)),
  );
  return names.filter((_, index) => isOffered[index]);
}
