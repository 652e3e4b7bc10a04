// Today's modules know a masked secret by the fingerprint that a release stored beside it.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readFixture, releasesThatStored } from "../../releases/fixtures.js";
import { fillIn } from "../../releases/placeholders.js";
import { deadEnd } from "../../support/loopback.js";
import { moduleIn } from "../../support/module.js";
import { TestRealm } from "../../support/realm.js";

const port = await deadEnd();

const withAnother = (secret, task) => JSON.parse(JSON.stringify(task).replace(secret, "another-secret"));
const withoutFingerprints = (value) =>
  JSON.parse(JSON.stringify(value), (_key, child) =>
    typeof child === "string" && child.startsWith("realmkit:") ? undefined : child,
  );

describe.each(releasesThatStored("fingerprints.yml"))("release %s", (release) => {
  const fixture = fillIn(readFixture(release, "stored/fingerprints.yml"), { port });
  const { password_key, tasks, secrets, stored } = fixture;
  const realm = Object.assign(new TestRealm(), { name: fixture.realm });

  beforeAll(async () => {
    // The name is fixed, so a killed run may have left the realm.
    await realm.remove();
    await realm.create(stored);
  });
  afterAll(realm.remove);

  test.each(Object.keys(tasks))("%s: the same secret is no change, and another is one", async (name) => {
    const module = moduleIn(name, realm);
    const task = { ...tasks[name], password_key };
    expect(await module.succeed(task)).toMatchObject({ changes: [], unverified: [] });
    expect((await module.succeed(withAnother(secrets[name], task), { check: true })).changed).toBe(true);
  });

  test("realm_config knows the same fingerprints", async () => {
    const module = moduleIn("realm_config", realm);
    const task = { definition: withoutFingerprints(stored), password_key };
    expect(await module.succeed(task)).toMatchObject({ changes: [], unverified: [] });
    for (const secret of Object.values(secrets))
      expect((await module.succeed(withAnother(secret, task), { check: true })).changes, secret).toHaveLength(1);
    const rewritten = await module.succeed({ definition: task.definition, rewrite_masked: true }, { check: true });
    expect(rewritten.changes).toHaveLength(3);
  });
});
