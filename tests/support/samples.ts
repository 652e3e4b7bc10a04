// One small but real task per module, in samples/NAME.ts, for the tests that every module must pass.
// The unit tests load the samples too, so a sample may import nothing that needs a server.
import { mainModuleNames } from "../../build/paths.js";

/** Secrets of the samples themselves. They all match this, as the connection's do. */
export const SECRET = /s3cret/;

/**
 * `kind` is the kind that the module manages.
 * `sinceMinor` is the first Keycloak 26.x that has the kind, if 26.0 lacks it.
 * `realm` is what the task needs. `task(n)` declares version n: each differs from the one before.
 * `observe(realm)` reads from the server all that the task may touch, without ids.
 * `subject` is the least that names what the task manages, for `state: gathered` and `state: absent`.
 * `beforeAbsent` is a task that must run before that can be removed, if there is one.
 * The others are lists of `[options, message]`, whose options are added to `task(1)`. They run in the realm of
 * recorded-realm/contents.ts:
 * - `withoutServer`: mistakes that take no request to find.
 * - `refused`: what the run would refuse, or the server would. Check mode must foretell it.
 * - `typos`: a mistyped name of each kind that the module refers to, with the name that was meant.
 * `refusedOnceApplied` is like `refused`, but runs on a real server after the task. It is for what that realm cannot hold.
 */
export const samples = Object.fromEntries(
  await Promise.all(mainModuleNames().map(async (name) => [name, (await import(`./samples/${name}.ts`)).default])),
);

/** A copy of `task` for each of its values, with one of no option's type in that place, as `[path, copy]`. */
export function withWrongTypes(task) {
  const placesIn = (value) =>
    typeof value === "object"
      ? Object.keys(value).flatMap((key) => [[key], ...placesIn(value[key]).map((rest) => [key, ...rest])])
      : [];
  return placesIn(task).map((place) => {
    const spoilt = structuredClone(task);
    place.slice(0, -1).reduce((value, key) => value[key], spoilt)[place.at(-1)] = [[[]]];
    return [place.join("."), spoilt];
  });
}
