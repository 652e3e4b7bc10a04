// Today's realm_config knows whose an object is from the marks that a release stored.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readFixture, releasesThatStored } from "../../releases/fixtures.js";
import { moduleIn } from "../../support/module.js";
import { TestRealm } from "../../support/realm.js";

const withoutIds = (value) =>
  JSON.parse(JSON.stringify(value), (key, child) => (key === "id" || key === "internalId" ? undefined : child));
const namesOf = ({ changes }, action) => changes.flatMap((change) => (change.action === action ? change.name : []));

describe.each(releasesThatStored("owners.yml"))("release %s", (release) => {
  const { realm: name, stored } = readFixture(release, "stored/owners.yml");
  const realm = Object.assign(new TestRealm(), { name });
  const review = (task) => moduleIn("realm_config", realm).succeed(task, { check: true });
  const prune = [
    "clients",
    "client_scopes",
    "roles",
    "groups",
    "flows",
    "identity_providers",
    "client_policies",
    "users",
  ];

  beforeAll(async () => {
    // The name and the ids are fixed, so a killed run may have left the realm.
    await realm.remove();
    await realm.create(stored);
  });
  afterAll(realm.remove);

  test("marks by id keep an owner's run quiet, and let only that owner prune", async () => {
    const definition = withoutIds(stored);
    definition.clients.pop();
    delete definition.roles.client.half;
    expect((await review({ owner: "payments", definition, prune })).changes).toEqual([]);
    expect((await review({ definition: {}, prune })).changes).toEqual([]);
    const flows = stored.authenticationFlows.map(({ alias }) => alias);
    expect(namesOf(await review({ owner: "payments", definition: {}, prune }), "delete").sort()).toEqual(
      ["billing", "invoices", "clerk", "/teams", "bank", "strict", "later", "mira", ...flows].sort(),
    );
  });

  test("marks by name stay with their owner, and delete nothing", async () => {
    const result = await review({ owner: "killed", definition: {}, prune });
    expect([namesOf(result, "release"), namesOf(result, "delete")]).toEqual([["half", "half: use"], []]);

    const { id, ...flow } = stored.authenticationFlows[1];
    await realm.delete(`/authentication/flows/${id}`);
    await realm.post("/authentication/flows", flow);
    expect((await review({ definition: {}, prune })).changes).toEqual([]);
  });
});
