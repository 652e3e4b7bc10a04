// Runs each release's tasks in their order, and holds the results to those that the release gave.
// With RECORD_FROM set to a built checkout, that checkout's modules run, and fill in the results that tasks lack.
//
// Beside `tasks`, a file may have:
// - `realm`: what the realm holds at the start. Without it the tasks create the realm, as the server's admin.
// - `directory`: the usernames in an LDAP directory, which listens on `<port>`.
// - `recorded_fields`: the fields of `end_state` and `existing` to record, where the rest depends on the server's version.
//
// A file is named after the module that its tasks run. Beside `name` and `args`, a task may have:
// - `module`: another module to run, so that several share one realm.
// - `free_keys`: the keys, at any depth, of which only the type is recorded, such as a generated secret.
import { basename } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { fixturePath, fixturesIn, readFixture, releases } from "../../releases/fixtures.js";
import { fillIn, withPlaceholders } from "../../releases/placeholders.js";
import { recordResult, runFrom } from "../../releases/record-results.js";
import { departures, shapeOf } from "../../releases/result-shape.js";
import { hasExtension } from "../../support/extension.js";
import { deadEnd } from "../../support/loopback.js";
import { runModule } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { TestRealm, useRealm } from "../../support/realm.js";
import { asServerAdmin, isAtLeast26 } from "../../support/server.js";
import { personEntry, Slapd } from "../../support/slapd.js";

const unusedPort = await deadEnd();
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

function useMissingRealm() {
  const realm = new TestRealm();
  realm.connection = { ...asServerAdmin, realm: realm.name };
  afterAll(realm.remove);
  return realm;
}

function useDirectory(usernames) {
  const directory = new Slapd();
  beforeAll(async () => void (await directory.create(usernames.map((username) => personEntry(username)))));
  afterAll(() => directory.remove());
  return directory;
}

function withOnlyFields(result, fields) {
  const only = (record) => record && Object.fromEntries(Object.entries(record).filter(([key]) => fields.includes(key)));
  return { ...result, end_state: only(result.end_state), ...(result.existing && { existing: only(result.existing) }) };
}

for (const release of releases) {
  describe.each(fixturesIn(release, "results").map((file) => basename(file, ".yml")))(
    `%s of ${release}`,
    async (module) => {
      const file = [release, "results", `${module}.yml`];
      const fixture = readFixture(...file);
      const realm = fixture.realm
        ? useRealm(fillIn(fixture.realm, { realm: "", port: unusedPort }))
        : useMissingRealm();
      const directory = fixture.directory && useDirectory(fixture.directory);

      for (const [index, task] of fixture.tasks.entries()) {
        const isTooOld = task.needs_keycloak && !(await isAtLeast26(Number(task.needs_keycloak.split(".")[1])));
        test.skipIf(task.needs_extension && !hasExtension)(task.name, async ({ skip }) => {
          const connection = {
            ...realm.connection,
            ...(task.server_fails && (await serverFailing(task.server_fails))),
          };
          const own = { realm: realm.name, port: directory ? new URL(directory.url).port : unusedPort };
          const args = { ...connection, ...fillIn(task.args, own) };
          const result = withPlaceholders(await run(task.module ?? module, args, { check: task.check_mode }), own);
          // An older server gives another result. The task still runs, since the next ones build on it.
          skip(Boolean(isTooOld));
          expect(result.failed, result.msg).toBe(task.fails);
          if (RECORD_FROM && !task.result) {
            const fields = fixture.recorded_fields;
            task.result = shapeOf(fields ? withOnlyFields(result, fields) : result, task.free_keys);
            recordResult(fixturePath(...file), index, task.result);
          }
          expect(task.result, "Record this task's result with RECORD_FROM.").toBeDefined();
          expect(departures(task.result, result)).toEqual([]);
        });
      }
    },
  );
}
