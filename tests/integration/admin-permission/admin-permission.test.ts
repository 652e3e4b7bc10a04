import { beforeAll, describe, expect, test } from "vitest";
import { requestsOf, rulesPath, userPath } from "../../support/admin-permissions.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const isCurrent = await isAtLeast26(7);
const canTurnOff = await isAtLeast26(5);
const CHECK = { check: true };
const newPassword = { type: "password", value: "a-new-password" };

describe.runIf(await isAtLeast26(4))("a help desk", () => {
  const realm = useRealm({
    roles: { realm: [{ name: "supporter" }, { name: "vip" }], client: { billing: [{ name: "approver" }] } },
    clients: [{ clientId: "billing" }],
    groups: [
      { name: "help-desk", realmRoles: ["supporter"] },
      { name: "customers", subGroups: [{ name: "gold" }] },
    ],
    users: [
      { ...person("helen"), groups: ["/help-desk"] },
      { ...person("victor"), clientRoles: { "realm-management": ["view-users"] } },
      { username: "carla", enabled: true, groups: ["/customers/gold"] },
      { username: "boss", enabled: true },
    ],
  });
  const module = moduleIn("admin_permission", realm);
  const policies = [{ name: "desk", type: "role", roles: ["supporter"] }];
  const customers = {
    name: "customers",
    resource_type: "groups",
    resources: ["customers"],
    scopes: ["view-members", "manage-members"],
    policies: ["desk"],
  };
  const everyone = { name: "everyone", resource_type: "users", scopes: ["view"], policies: ["desk"] };
  const onUser = (admin, scope, resource, decision) => ({ admin, resource_type: "users", resource, scope, decision });
  let helen, carla, boss;

  beforeAll(async () => {
    helen = await requestsOf(realm, "helen");
    [carla, boss] = [await userPath(realm, "carla"), await userPath(realm, "boss")];
  });

  test("a wrong expectation leaves admin permissions off, where the server can bear that, and admins as they were", async () => {
    const result = await module.run({
      policies,
      permissions: [customers],
      expect: [onUser("helen", "view", "carla", "deny")],
    });
    expect(result).toMatchObject({ failed: true, rolled_back: true });
    expect(result.msg).toContain("gets permit, not deny: permission 'customers' permits (policy 'desk' permits)");
    expect([(await realm.get()).adminPermissionsEnabled, await helen("GET", carla)]).toEqual([!canTurnOff, 403]);
    expect(result.msg).toContain(canTurnOff ? "The previous permissions are back" : "Admin permissions stay on");
    expect(await (await requestsOf(realm, "victor"))("GET", carla)).toBe(200);
    expect(await realm.get(`${await rulesPath(realm)}/policy`)).toEqual([]);
  });

  test("gets what is declared by name, and `expect` agrees with its real requests", async () => {
    const approver = { name: "approver", client: "billing" };
    const onRole = (resource, decision) => ({
      admin: "helen",
      resource_type: "roles",
      resource,
      scope: "map-role",
      decision,
    });
    const { risks, expectations } = await module.converge({
      policies,
      permissions: [
        customers,
        { name: "give", resource_type: "Users", resources: ["Carla"], scopes: ["map-roles"], policies: ["desk"] },
        { name: "appoint", resource_type: "roles", resources: [approver], scopes: ["map-role"], policies: ["desk"] },
        { name: "billing", resource_type: "clients", resources: ["billing"], scopes: ["view"], policies: ["desk"] },
      ],
      expect: [
        onUser("helen", "view", "carla", "permit"),
        onUser("helen", "reset-password", "carla", "permit"),
        onUser("helen", "view", "boss", "deny"),
        onUser("helen", "manage", null, "deny"),
        // The server's own evaluation denies this, since it leaves admin roles out.
        onUser("victor", "view", "boss", "permit"),
        onUser("victor", "manage", "boss", "deny"),
        onRole(approver, "permit"),
        onRole("vip", "deny"),
      ],
    });
    expect(expectations.map(({ status }) => status)).toEqual(Array(8).fill("met"));
    expect(risks).toContainEqual({
      risk: "widens_access",
      kind: "admin permission",
      name: "billing",
      reason: "More admins can get 'view' on client 'billing'.",
    });

    const [victor, { id }] = [await requestsOf(realm, "victor"), await realm.client("billing")];
    expect([
      await helen("GET", carla),
      await helen("PUT", `${carla}/reset-password`, newPassword),
      await helen("GET", boss),
      await helen("POST", "/users", { username: "stranger" }),
      await victor("GET", boss),
      await victor("PUT", boss, { firstName: "B" }),
      await helen("POST", `${carla}/role-mappings/clients/${id}`, await realm.get(`/clients/${id}/roles`)),
      await helen("POST", `${carla}/role-mappings/realm`, [await realm.get("/roles/vip")]),
      await helen("GET", `/clients/${id}`),
    ]).toEqual([200, 204, 403, 403, 200, 403, 204, 403, 200]);
  });

  test("an empty or missing list never widens a permission, and all_resources goes both ways", async () => {
    await module.succeed({ permissions: [{ ...everyone, resources: ["carla"] }] });
    for (const resources of [[], null]) {
      const { errors } = await module.refuse({ permissions: [{ ...everyone, resources }] });
      expect(errors).toEqual([expect.stringMatching(/^permissions\[0\]\.resources: needs at least one/)]);
    }
    const mistyped = await module.refuse({ permissions: [{ ...everyone, resources: ["carl"] }] });
    expect(mistyped.msg).toContain("user 'carl' does not exist. Did you mean 'carla'?");
    const widened = { permissions: [{ ...everyone, all_resources: true }] };
    await module.refuse({ ...widened, refuse_risks: ["widens_access"] });
    expect(await helen("GET", boss)).toBe(403);
    await module.succeed(widened);
    expect(await helen("GET", boss)).toBe(200);
    expect((await module.succeed({ permissions: [{ ...everyone, resources: ["carla"] }] })).risks).toEqual([]);
    expect(await helen("GET", boss)).toBe(403);
  });

  test("a permission that changes its type keeps nothing of the old one", async () => {
    await module.succeed({ permissions: [{ ...everyone, all_resources: true }] });
    await module.succeed({ permissions: [{ ...everyone, resource_type: "clients", resources: ["account"] }] });
    const account = `/clients/${(await realm.client("account")).id}`;
    expect([await helen("GET", boss), await helen("GET", account)]).toEqual([403, 200]);
  });

  test("a second permission on an object is warned of, and `expect` takes it back", async () => {
    const task = {
      policies: [{ name: "boss", type: "user", users: ["boss"] }],
      permissions: [{ ...customers, name: "also", policies: ["boss"] }],
    };
    const { warnings, risks } = await module.succeed(task, CHECK);
    expect(warnings).toContainEqual(expect.stringContaining("so an admin must pass each of them"));
    expect(risks).toMatchObject([{ risk: "locks_out", name: "also" }]);
    const guarded = await module.run({ ...task, expect: [onUser("helen", "view", "carla", "permit")] });
    expect([guarded.rolled_back, await helen("GET", carla)]).toEqual([true, 200]);
    await module.succeed(task);
    expect(await helen("GET", carla)).toBe(403);

    const inUse = await module.refuse({ policies: [{ name: "boss" }], state: "absent" });
    expect(inUse.msg).toContain("admin permission 'also' needs it");
    const removal = await module.succeed({ ...task, state: "absent" });
    expect(removal.risks).toMatchObject([{ risk: "widens_access", name: "also" }]);
    expect(await helen("GET", carla)).toBe(200);
  });

  test.runIf(isCurrent)("a permission on all users denies other scopes too, which is told", async () => {
    const { warnings, risks, expectations } = await module.succeed({
      policies: [{ name: "boss", type: "user", users: ["boss"] }],
      permissions: [{ ...everyone, name: "all", all_resources: true, scopes: ["impersonate"], policies: ["boss"] }],
      expect: [onUser("helen", "view", "carla", "deny")],
    });
    expect(await helen("GET", carla)).toBe(403);
    expect(expectations[0].reason).toContain("permission 'all' denies");
    expect(warnings).toContainEqual(expect.stringContaining("'all' and 'customers' all decide"));
    expect(risks).toContainEqual(expect.objectContaining({ risk: "locks_out", name: "all" }));
    await module.succeed({ permissions: [{ name: "all" }], state: "absent" });
  });

  test("a policy that changes its type still decides for the permissions that the task does not name", async () => {
    await module.succeed({ policies: [{ name: "desk", type: "user", users: ["boss"] }] });
    expect(await helen("GET", carla)).toBe(403);
    await module.succeed({ policies: [{ name: "desk", type: "group", groups: ["/help-desk"] }] });
    expect(await helen("GET", carla)).toBe(200);
  });

  test("deleting a permission's only object is warned of", async () => {
    const { warnings } = await moduleIn("group", realm).succeed({ name: "customers", state: "absent" }, CHECK);
    expect(warnings).toContainEqual(expect.stringContaining("admin permissions that name nothing else: 'customers'"));
  });

  test("a viewer gathers the same, and too few rights are not taken for `off`", async () => {
    const { gathered } = await module.succeed({ state: "gathered" });
    expect(JSON.stringify(gathered)).not.toMatch(/[\da-f]{8}-[\da-f]{4}-/);
    const viewer = await realm.serviceAccount("viewer", ["view-realm", "view-users", "view-clients"]);
    expect((await module.succeed({ ...viewer, ...gathered, prune: true }, CHECK)).changes).toEqual([]);
    const blind = await realm.serviceAccount("blind", ["view-clients", "view-authorization"]);
    expect((await module.refuse({ ...blind, state: "gathered" })).msg).toContain("view-realm");
  });

  test("turning them on again is a risk, since it revives what was suspended", async () => {
    const turnedOff = await moduleIn("realm", realm).succeed({ admin_permissions_enabled: false });
    expect(String(turnedOff.warnings).includes("HTTP 500")).toBe(!canTurnOff);
    expect(await helen("GET", carla)).toBe(canTurnOff ? 403 : 500);
    const { gathered, warnings } = await module.succeed({ state: "gathered" });
    expect([gathered.permissions, warnings]).toEqual([[], [expect.stringContaining("suspended")]]);
    const { risks } = await module.succeed({ policies: [{ name: "unused", type: "time" }] });
    expect(risks.map(({ name }) => name)).toContain("customers");
    expect(await helen("GET", carla)).toBe(200);
  });
});

describe("a server without the feature", () => {
  const module = moduleIn("admin_permission", useRealm());

  test("is told which version it needs", async () => {
    const withoutFeatures = { status: 200, headers: { "content-type": "application/json" }, body: '{"features": []}' };
    const proxy = await startProxy({
      before: ({ path }) => (path.includes("/serverinfo") ? withoutFeatures : undefined),
    });
    const { msg } = await module.refuse({ policies: [{ name: "always", type: "time" }], auth_keycloak_url: proxy.url });
    expect(msg).toContain("Keycloak 26.2 or later");
  });
});
