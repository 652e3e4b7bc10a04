// What a definition declares, or a directory makes, survives `prune`.
import { describe, expect, onTestFinished, test } from "vitest";
import { exportOf, futureRealm } from "../../support/definitions.js";
import { groupMapper, roleMapper } from "../../support/directory.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";
import { groupEntry, personEntry, ROLES, Slapd } from "../../support/slapd.js";

const FEDERATIONS = "org.keycloak.storage.UserStorageProvider";
const LDAP_MAPPERS = "org.keycloak.storage.ldap.mappers.LDAPStorageMapper";
const CHECK = { check: true };
const removedBy = ({ changes }) => changes.filter(({ action }) => action === "delete").map(({ name }) => name);

describe("a definition that may be incomplete", () => {
  const realm = useRealm({ clients: [{ clientId: "shop" }], roles: { realm: [{ name: "clerk" }] } });
  const config = moduleIn("realm_config", realm);

  test.each([
    [{ apps: [{ clientId: "shop" }], clients: [] }, "definition.apps"],
    [{ clients: [{ clientId: "other", related: '[{"clientId": "shop"}]' }] }, "definition.clients[0].related"],
    [
      { clients: [], components: { [`${FEDERATIONS}s`]: [{ name: "people" }] } },
      `definition.components.${FEDERATIONS}s`,
    ],
  ])("nothing is removed while a part of %j is not read", async (definition, path) => {
    const { errors } = await config.refuse({ definition, prune: ["clients"] });
    expect(errors).toEqual([expect.stringContaining(`${path}: this is not read`)]);
  });

  test("a key that is not read stays a warning where nothing is removed, or it holds no objects", async () => {
    const roles = { realm: [{ name: "clerk" }] };
    const kept = await config.succeed({ definition: { holograms: ["a"], roles }, prune: ["roles"] });
    expect([kept.changes, kept.skipped.map(({ name }) => name)]).toEqual([[], ["holograms"]]);
    const plain = await config.succeed({ definition: { holograms: true, clients: [] }, prune: ["clients"] }, CHECK);
    expect(removedBy(plain)).toEqual(["shop"]);
  });

  test.each([
    ["{}", true],
    ["clients:\n", true],
    ["realm: shop\ndisplayName: Cut sho", true],
    ["clients: []", false],
  ])("%j removes every client, with a warning unless it says so", async (definition, warns) => {
    const result = await config.succeed({ definition, prune: ["clients"] }, CHECK);
    expect(removedBy(result)).toEqual(["shop"]);
    expect(result.warnings.some((one) => one.includes("has no clients, which removes 1 client"))).toBe(warns);
  });

  test.each([
    ["exportClients=false&exportGroupsAndRoles=true", "clients"],
    ["exportClients=true&exportGroupsAndRoles=false", "roles"],
  ])("an export with %s is refused", async (query, list) => {
    const definition = await realm.post(`/partial-export?${query}`);
    expect((await config.refuse({ definition, prune: true })).errors).toEqual([
      expect.stringContaining(`prune: this export has no ${list} at all`),
    ]);
  });
});

describe("planning and pruning read a name alike", () => {
  const realm = useRealm({
    ...QUICK_HASHING,
    users: [person("mira"), person("ben"), person("leaver")],
    groups: [
      { name: "ops", subGroups: [{ name: "lead" }] },
      { name: "ops/lead" },
      { name: "dev" },
      { name: "dev/lead" },
    ],
  });
  const config = moduleIn("realm_config", realm);

  test("a username with spaces or capitals", async () => {
    const definition = { users: [{ username: " Mira " }, { username: "BEN\t" }] };
    expect(removedBy(await config.converge({ definition, prune: ["users"] }))).toEqual(["leaver"]);
    for (const name of ["mira", "ben"]) expect((await realm.logIn(name, `${name}-password`)).status).toBe(200);
  });

  test("a group with a slash in its name, in one run", async () => {
    await config.converge({ definition: { groups: [{ name: "ops/lead" }] }, prune: ["groups"] });
    expect((await exportOf(realm)).groups).toEqual([expect.objectContaining({ name: "ops/lead", subGroups: [] })]);
  });
});

test("the groups and roles that a directory's mappers make are spared, until their federation goes", async () => {
  const entries = [personEntry("ada"), groupEntry("admins", ["ada"]), groupEntry("auditor", ["ada"], ROLES)];
  const directory = await new Slapd().create(entries);
  onTestFinished(() => directory.remove());
  const { realm, config } = futureRealm();
  const mapper = (name, { providerId, ...settings }) => ({ name, providerId, config: settings });
  const people = { name: "people", providerId: "ldap", config: directory.config() };
  const mappers = [
    mapper("groups", { ...groupMapper("READ_ONLY"), "groups.path": "/ldap" }),
    mapper("roles", roleMapper("READ_ONLY")),
  ];
  const declared = { enabled: true, groups: [{ name: "ldap" }], roles: { realm: [] } };
  const withPeople = (federation) => ({ ...declared, components: { [FEDERATIONS]: federation ? [federation] : [] } });
  await config.succeed({ definition: { ...withPeople(people), groups: [{ name: "ldap" }, { name: "old" }] } });
  const [{ id: parentId }] = await realm.get(`/components?type=${FEDERATIONS}`);
  for (const { config: settings, ...one } of mappers) {
    const lists = Object.fromEntries(Object.entries(settings).map(([key, value]) => [key, [String(value)]]));
    const id = await realm.post("/components", { ...one, parentId, providerType: LDAP_MAPPERS, config: lists });
    await realm.post(`/user-storage/${parentId}/mappers/${id}/sync?direction=fedToKeycloak`);
  }

  const result = await config.converge({ definition: withPeople(people), prune: true });
  expect(removedBy(result)).toEqual(["/old"]);
  expect(result.skipped.map(({ name }) => name)).toEqual(["/ldap/admins", "auditor"]);
  const without = await config.succeed({ definition: withPeople(), prune: true }, CHECK);
  expect(removedBy(without)).toEqual(["people", "/ldap/admins", "auditor"]);
});

test.skipIf(!(await isAtLeast26(2)))("an export that hides groups from the account is refused", async () => {
  const { realm } = futureRealm();
  await realm.create({ adminPermissionsEnabled: true, groups: [{ name: "hidden" }] });
  const config = moduleIn("realm_config", realm);
  const limited = await realm.serviceAccount("limited", ["manage-realm", "view-clients", "query-groups"]);
  expect((await config.refuse({ ...limited, state: "gathered" })).msg).toContain("Cannot export all of realm");
  expect((await config.succeed({ state: "gathered" })).gathered.definition.groups).toEqual([{ name: "hidden" }]);
});
