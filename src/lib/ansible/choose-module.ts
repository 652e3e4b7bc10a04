import { Failure } from "../task/problems.js";
import { failAtOnce } from "./run.js";

/** The standalone binary's start: `realmkit-keycloak MODULE [ARGUMENTS_FILE]`. */
export function startChosenModule(starters: ReadonlyMap<string, () => Promise<void>>): void {
  const [name = ""] = process.argv.splice(2, 1);
  const start = starters.get(name);
  if (start) return void start();
  const message =
    `The first argument must name one of this binary's modules: ${[...starters.keys()].join(", ")}. ` +
    "After an upgrade of the collection, build the binary again with 'npm run build:standalone'.";
  failAtOnce(new Failure(message));
}
