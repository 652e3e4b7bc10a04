// The definitions that a release gathered are in people's repositories. Today's code makes the same realms of them.
// With RECORD_FROM set to a built checkout, that checkout first gathers those that its release lacks.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Document, parse } from "yaml";
import { exportDifference } from "../../releases/export-difference.js";
import { compactYaml, fixturePath, fixturesIn, readFixture, releases } from "../../releases/fixtures.js";
import { fillIn, withPlaceholders } from "../../releases/placeholders.js";
import { runFrom } from "../../releases/record-results.js";
import { sourceRealms } from "../../releases/source-realms.js";
import { claimsOf } from "../../support/clients.js";
import { comparable, futureRealm, port } from "../../support/definitions.js";
import { person, TestRealm } from "../../support/realm.js";
import { adminRequest, isAtLeast26 } from "../../support/server.js";

const { RECORD_FROM } = process.env;
// A definition leaves out what a new realm of 26.7 has. Older servers have other built-in objects.
const isRecordedVersion = await isAtLeast26(7);

const untouched = new TestRealm();
beforeAll(async () => void (await adminRequest("POST", "/realms", { realm: untouched.name, enabled: true })));
afterAll(untouched.remove);

const ownValues = (realm) => ({ realm: realm.name, port });

async function exportedChanges(realm) {
  const difference = exportDifference(await comparable(untouched), await comparable(realm));
  return withPlaceholders(difference, ownValues(realm));
}

/** The lasting claims of a new member of `groups`, who logs in at the client. */
async function claimsAt(realm, { client_id, groups }) {
  await realm.post("/users", { ...person("ada"), groups });
  const form = { grant_type: "password", client_id, username: "ada", password: "ada-password" };
  const { exp, iat, jti, iss, sub, sid, scope, ...claims } = await claimsOf(realm, form);
  const sortLists = (_key, value) => (Array.isArray(value) ? value.toSorted() : value);
  const sorted = JSON.parse(JSON.stringify({ ...claims, scope: scope.split(" ") }, sortLists));
  return withPlaceholders(sorted, ownValues(realm));
}

/** Release 0.2.0 also gathered the server's default mappers of a provider that omits `usernameLDAPAttribute`. */
function withoutLdapMappers(definition) {
  const copy = structuredClone(definition);
  for (const provider of copy.components?.["org.keycloak.storage.UserStorageProvider"] ?? [])
    if (!provider.config?.usernameLDAPAttribute) delete provider.subComponents;
  return copy;
}

if (RECORD_FROM) {
  const { version } = parse(readFileSync(join(RECORD_FROM, "galaxy.yml"), "utf8"));
  const fileOf = (name) => fixturePath(version, "definitions", `${name}.yml`);
  const runReleased = async (realm, args) => {
    const result = await runFrom(RECORD_FROM, "realm_config", { ...realm.connection, ...args });
    expect(result.failed, result.msg).toBeUndefined();
    return result;
  };

  for (const [name, source] of Object.entries(sourceRealms).filter(([name]) => !existsSync(fileOf(name))))
    test(`recording ${name}`, async () => {
      const [{ realm: original }, { realm: copy }] = [futureRealm(), futureRealm()];
      await runReleased(original, { definition: fillIn(source.definition, ownValues(original)) });
      const { gathered } = await runReleased(original, { state: "gathered" });
      const definition = withPlaceholders(gathered.definition, ownValues(original));
      await runReleased(copy, { definition: fillIn(definition, ownValues(copy)) });

      const exported = await exportedChanges(copy);
      const login = source.login && { ...source.login, claims: await claimsAt(copy, source.login) };
      const document = new Document({ definition, exported, login }, { compat: "yaml-1.1" });
      document.commentBefore = [
        ` A definition that release ${version} gathered. Do not edit.`,
        " `exported` is how the realm that the release made of it differs from a new one, and `login` has a token's claims.",
        " yamllint disable rule:line-length",
      ].join("\n");
      mkdirSync(dirname(fileOf(name)), { recursive: true });
      writeFileSync(fileOf(name), compactYaml(document));
    });
}

for (const release of releases) {
  describe.each(fixturesIn(release, "definitions"))(`%s of ${release}`, (file) => {
    const { definition, exported, login } = readFixture(release, "definitions", file);
    const needsNewerServer = !isRecordedVersion && definition.workflows;

    test.skipIf(needsNewerServer)("makes the same realm, is then quiet with prune, and is gathered again", async () => {
      const { realm, config } = futureRealm();
      const task = { definition: fillIn(definition, ownValues(realm)) };
      await config.succeed(task);
      expect((await config.succeed({ ...task, prune: true })).changes).toEqual([]);
      if (!isRecordedVersion) return;

      expect(await exportedChanges(realm)).toEqual(exported);
      // A definition that names no version leaves out the defaults of 26.7.
      expect((await config.succeed({ ...task, prune: true, exact: true })).changes).toEqual([]);
      const { definition: gathered } = (await config.succeed({ state: "gathered" })).gathered;
      expect(withoutLdapMappers(gathered)).toEqual({ ...withoutLdapMappers(task.definition), defaultsVersion: "26.7" });
      expect((await config.succeed({ definition: gathered, prune: true, exact: true })).changes).toEqual([]);
      if (login) expect(await claimsAt(realm, login)).toEqual(login.claims);
    });
  });
}
