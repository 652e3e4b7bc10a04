import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { executablePath } from "../../build/paths.js";
import { capture } from "../../build/setup/commands.js";
import { startRelay } from "./relay.js";

const ROUNDS = 31;

/** Milliseconds from starting each executable to its first request, and from starting an empty script to its end. */
export async function startUpTimes(keycloak, home, tasks, { env, login }) {
  const empty = join(home, "empty.cjs");
  writeFileSync(empty, "");
  const relay = await startRelay(keycloak.url);
  const times = Object.fromEntries(["empty script", ...Object.keys(tasks)].map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of Object.keys(times)) {
      const input = JSON.stringify({
        auth_keycloak_url: relay.url,
        realm: "master",
        state: "gathered",
        ...login,
        ...tasks[name],
      });
      relay.count = 0;
      const start = performance.now();
      await capture(process.execPath, [tasks[name] ? executablePath(name) : empty], { input, env });
      if (tasks[name] && relay.count === 0) throw new Error(`${name} sent no request.`);
      times[name].push((tasks[name] ? relay.firstAt : performance.now()) - start);
    }
  }
  relay.close();
  return times;
}
