// Today's modules spare what a release's interrupted rename left, and finish that rename.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readFixture, releasesThatStored } from "../../releases/fixtures.js";
import { exportOf } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { TestRealm } from "../../support/realm.js";

describe.each(releasesThatStored("interrupted-renames.yml"))("release %s", (release) => {
  const fixture = readFixture(release, "stored/interrupted-renames.yml");
  const realm = Object.assign(new TestRealm(), { name: fixture.realm });
  const config = moduleIn("realm_config", realm);

  beforeAll(async () => {
    // The name and the ids are fixed, so a killed run may have left the realm.
    await realm.remove();
    await realm.create({ ...fixture.stored, attributes: { CreateDefaultClientScopes: "true" } });
  });
  afterAll(realm.remove);

  test("a task without those renames neither removes the stand-ins nor gathers them", async () => {
    const definition = {
      roles: { realm: [{ name: "barred" }] },
      clientScopes: ["vetted", "pay", "payments"].map((name) => ({ name })),
      clients: [{ clientId: "kiosk", defaultClientScopes: ["vetted"] }],
    };
    const task = { definition, exact: ["roles"], prune: ["roles", "client_scopes"] };
    const review = await config.succeed(task, { check: true });
    expect(review.changes).toEqual([]);
    expect(review.warnings).toContainEqual(expect.stringContaining("was interrupted"));
    const pruned = await moduleIn("role", realm).succeed({ roles: ["barred"], prune: true }, { check: true });
    expect(pruned.changes).toEqual([]);
    expect((await config.refuse({ state: "gathered" })).msg).toContain("realmkit-renaming-banned");
  });

  test("the same renames are finished, with prune too", async () => {
    await config.succeed({ definition: fixture.definition, prune: ["roles", "client_scopes"] });
    const exported = await exportOf(realm);
    expect(JSON.stringify(exported)).not.toMatch(/renaming-|"(pay|probe)"/);
    const configs = Object.fromEntries(exported.authenticatorConfig.map(({ alias, config }) => [alias, config]));
    expect(configs).toMatchObject(fixture.configsAfterwards);
  });
});
