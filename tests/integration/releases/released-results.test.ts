// Runs each release's tasks in their order, and holds the results to those that the release gave.
// With RECORD_FROM set to a built checkout, that checkout's modules run, and fill in the results that tasks lack.
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { fixturePath, fixturesIn, readFixture, releases } from "../../releases/fixtures.js";
import { recordResult, runFrom } from "../../releases/record-results.js";
import { departures, shapeOf } from "../../releases/result-shape.js";
import { hasExtension } from "../../support/extension.js";
import { runModule } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const { RECORD_FROM } = process.env;
const run = RECORD_FROM ? (...args) => runFrom(RECORD_FROM, ...args) : runModule;

/** A server that fails the writes whose `METHOD PATH` matches. */
async function serverFailing(pattern) {
  const error = { status: 500, headers: { "content-type": "application/json" }, body: '{"error":"unknown_error"}' };
  const proxy = await startProxy({
    before: ({ isWrite, method, path }) => (isWrite && `${method} ${path}`.match(pattern) ? error : undefined),
  });
  return { auth_keycloak_url: proxy.url };
}

for (const release of releases) {
  describe.each(fixturesIn(release, "results").map((file) => basename(file, ".yml")))(
    `%s of ${release}`,
    async (module) => {
      const file = [release, "results", `${module}.yml`];
      const fixture = readFixture(...file);
      const realm = useRealm(fixture.realm);

      for (const [index, task] of fixture.tasks.entries()) {
        const isTooOld = task.needs_keycloak && !(await isAtLeast26(Number(task.needs_keycloak.split(".")[1])));
        test.skipIf(isTooOld || (task.needs_extension && !hasExtension))(task.name, async () => {
          const connection = {
            ...realm.connection,
            ...(task.server_fails && (await serverFailing(task.server_fails))),
          };
          const result = await run(module, { ...connection, ...task.args }, { check: task.check_mode });
          expect(result.failed, result.msg).toBe(task.fails);
          if (RECORD_FROM && !task.result) {
            task.result = shapeOf(result, realm.name);
            recordResult(fixturePath(...file), index, task.result);
          }
          expect(task.result, "Record this task's result with RECORD_FROM.").toBeDefined();
          expect(departures(task.result, result, realm.name)).toEqual([]);
        });
      }
    },
  );
}
