import { describe, expect, test } from "vitest";
import { QUICK_HASHING } from "../../support/flows.js";
import { APP, newHolder, rolesInToken } from "../../support/holders.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { names } from "../../support/samples/parts.js";

const range = (length) => Array.from({ length }, (_, index) => index);

describe("one role", () => {
  const realm = useRealm({
    ...QUICK_HASHING,
    clients: [APP, { clientId: "billing" }],
    roles: { realm: [{ name: "clerk" }], client: { billing: [{ name: "approver" }] } },
  });
  const role = moduleIn("role", realm);
  const approver = { name: "approver", client_id: "billing" };

  test("composites reach a token without `composite`, and unlisted ones survive", async () => {
    const { end_state, existing } = await role.converge({ name: "manager", composites: [{ name: "clerk" }] });
    expect([existing, end_state.containerId]).toEqual([{}, (await realm.get()).id]);
    const user = await newHolder(realm, { realmRoles: ["manager"] });
    await role.converge({ name: "manager", composites: [approver] });
    expect(await rolesInToken(realm, user)).toEqual(["billing/approver", "clerk", "manager"]);
    const again = await role.succeed({ name: "manager" });
    expect([again.changed, names(again.end_state.composites)]).toEqual([false, ["approver", "clerk"]]);

    await role.converge({ name: "manager", composites: [{ ...approver, state: "absent" }] });
    expect(await rolesInToken(realm, user)).toEqual(["clerk", "manager"]);
    await role.converge({ name: "manager", composites: { client: { billing: ["approver"] } }, prune: true });
    expect(await rolesInToken(realm, user)).toEqual(["billing/approver", "manager"]);
  });

  test("an update keeps the description and merges the attributes", async () => {
    const task = { name: "auditor", client_id: "billing" };
    await role.succeed({ ...task, description: "Reads", attributes: { a: "x, y", b: [2, 1, 1], c: true, d: [""] } });
    const { existing, end_state } = await role.converge({ ...task, attributes: { c: null, e: "new" } });
    expect(existing.description).toBe("Reads");
    expect(end_state).toMatchObject({ description: "Reads", containerId: (await realm.client("billing")).id });
    expect(end_state.attributes).toEqual({ a: ["x, y"], b: ["2", "1", "1"], d: [""], e: ["new"] });
    await role.converge({ ...task, description: "", attributes: { a: [], e: "new" }, prune: ["attributes"] });
    const { description, attributes } = await realm.get(`/roles-by-id/${end_state.id}`);
    expect([description, attributes]).toEqual([undefined, { e: ["new"] }]);
  });

  test.each(["a/b?c#d%2F", "Clerk", " clerk"])("%j is a role of its own", async (name) => {
    await role.converge({ name, description: "odd" });
    await role.succeed({ name, state: "absent" });
    const left = await realm.get("/roles");
    expect(left.filter((one) => one.name === name || one.description === "odd")).toEqual([]);
    expect(names(left)).toContain("clerk");
  });

  test("what the server would swallow or choke on is refused", async () => {
    const { errors } = await role.refuse({ name: "new", composites: ["clerc", { ...approver, client_id: "biling" }] });
    expect(errors).toEqual([
      "composites.realm: realm role 'clerc' does not exist. Did you mean 'clerk'?",
      "composites.client.biling: client 'biling' does not exist. Did you mean 'billing'?",
    ]);
    const long = "x".repeat(256);
    expect((await role.refuse({ name: "new", description: long, attributes: { a: long } })).errors).toHaveLength(2);
    expect((await role.refuse({ name: `default-roles-${realm.name}`, state: "absent" })).msg).toContain("default role");
    const admin = { name: "view-users", client_id: "realm-management", state: "absent" };
    expect((await role.refuse(admin, { check: true })).msg).toContain("lets nobody delete");
  });

  test("a composite of the default role reaches existing users", async () => {
    const user = await newHolder(realm);
    const task = { name: `default-roles-${realm.name}` };
    await role.converge({ ...task, composites: ["clerk"] });
    expect(await rolesInToken(realm, user)).toEqual(["clerk"]);
    await role.succeed({ ...task, composites: [{ name: "clerk", state: "absent" }] });
  });

  test("manage-realm is enough for realm roles, and hidden composites are not taken for absent", async () => {
    await role.succeed({ name: "mixed", composites: ["clerk", approver] });
    const limited = moduleIn("role", { connection: await realm.serviceAccount("limited", ["manage-realm"]) });
    await limited.converge({ roles: range(12).map((index) => ({ name: `own ${index}`, composites: ["clerk"] })) });
    for (const task of [{ state: "gathered" }, { composites: [{ ...approver, state: "absent" }] }])
      expect((await limited.refuse({ name: "mixed", ...task })).msg).toContain("view-clients");
    const { warnings } = await limited.succeed({ name: "mixed", state: "absent" });
    expect(warnings).toEqual([expect.stringContaining("authorization policies, protocol mappers, identity providers")]);
  });

  test("a built-in role goes only by name, with a warning", async () => {
    const { warnings } = await role.succeed({ name: "offline_access", state: "absent" });
    expect(warnings).toEqual([expect.stringContaining("is built in")]);
    expect(names(await realm.get("/roles"))).not.toContain("offline_access");
  });

  test("manage-clients is enough for client roles", async () => {
    const limited = moduleIn("role", { connection: await realm.serviceAccount("of-clients", ["manage-clients"]) });
    await limited.converge({ name: "lead", client_id: "billing", composites: [approver] });
  });
});

describe("many roles", () => {
  const clients = [APP, { clientId: "billing", serviceAccountsEnabled: true, authorizationServicesEnabled: true }];
  const [realm, other] = [useRealm({ ...QUICK_HASHING, clients }), useRealm({ clients })];
  const role = moduleIn("role", realm);
  /** Each holds the next, and the last the first. */
  const ring = (prefix, length) =>
    range(length).map((index) => ({ name: `${prefix} ${index}`, composites: [`${prefix} ${(index + 1) % length}`] }));

  test.each([3, 120])("%i that hold each other are created, and then found without a write", async (length) => {
    const roles = [...ring(`of ${length}`, length), { name: `sign ${length}`, client_id: "billing" }];
    roles[1].composites.push({ name: `sign ${length}`, client_id: "billing" });
    roles[2].attributes = { team: ["a", "b"] };
    const { msg } = await role.converge({ roles });
    expect(msg).toBe(`Roles in realm '${realm.name}': ${length + 1} created`);
    const user = await newHolder(realm, { realmRoles: [roles[0].name] });
    expect(await rolesInToken(realm, user)).toHaveLength(length + 1);
  });

  test("a large task reads one export, and creates by one import", async () => {
    const proxy = await startProxy();
    const task = { auth_keycloak_url: proxy.url, roles: ring("bulk", 20) };
    for (const _ of [1, 2]) await role.succeed(task);
    const paths = proxy.requests.flatMap(({ path }) => /\/admin\/realms\/[^/]+\/([^?]*)/.exec(path)?.[1] ?? []);
    const reads = ["groups/count", "partial-export", "roles"];
    expect(paths.sort()).toEqual([...reads, "partialImport", ...reads].sort());
  });

  test("a viewer gathers and reviews the same as an admin", async () => {
    const viewer = moduleIn("role", { connection: await realm.serviceAccount("v", ["view-realm", "view-clients"]) });
    const { gathered } = await role.succeed({ state: "gathered" });
    expect((await viewer.succeed({ state: "gathered" })).gathered).toEqual(gathered);
    expect((await viewer.succeed({ ...gathered, prune: true }, { check: true })).changes).toEqual([]);
  });

  test("what is gathered fills another realm, and leaves out the untouched built-in roles", async () => {
    const copy = moduleIn("role", other);
    expect((await copy.succeed({ state: "gathered" })).gathered.roles).toEqual({});
    await role.succeed({ name: "offline_access", description: "Stays logged in" });
    const { roles } = (await role.succeed({ state: "gathered" })).gathered;
    expect(names(roles.realm)).toContain("offline_access");
    await copy.converge({ roles });
    expect((await copy.succeed({ state: "gathered" })).gathered.roles).toEqual(roles);
  });

  test("the server's export changes nothing, and an admin role of another version only warns", async () => {
    const { roles } = await realm.post("/partial-export?exportClients=true&exportGroupsAndRoles=true");
    roles.client["realm-management"].push({ name: "view-future" });
    const { changes, warnings } = await role.succeed({ roles, prune: true });
    expect([changes, warnings]).toEqual([[], [expect.stringContaining("role 'view-future': it differs")]]);
  });

  test("in a realm that does not exist yet, the built-in roles count as there", async () => {
    const { roles } = await other.post("/partial-export?exportClients=true&exportGroupsAndRoles=true");
    const builtIn = { realm: roles.realm.filter(({ name }) => name === "uma_authorization"), client: roles.client };
    builtIn.client.billing = [{ name: "new" }];
    const { changes } = await role.succeed({ realm: "no-such-realm", roles: builtIn }, { check: true });
    expect(changes).toEqual([{ action: "create", kind: "role", name: "billing: new" }]);
  });

  test("prune deletes only where the task lists roles, and nothing built in", async () => {
    const billing = `/clients/${(await realm.client("billing")).id}/roles`;
    const before = names(await realm.get("/roles"));
    await role.converge({ roles: [{ name: "sign 3", client_id: "billing" }], prune: true });
    expect([names(await realm.get(billing)), names(await realm.get("/roles"))]).toEqual([
      ["sign 3", "uma_protection"],
      before,
    ]);
    const needy = { roles: [{ name: "kept", composites: ["bulk 0"] }], prune: true };
    expect((await role.refuse(needy)).msg).toContain("this task deletes the realm role 'bulk 0'");
    await role.succeed({ roles: { realm: ["kept"], client: { account: [] } }, prune: ["roles"] });
    const builtIn = [`default-roles-${realm.name}`, "offline_access", "uma_authorization"];
    expect(names(await realm.get("/roles"))).toEqual([...builtIn, "kept"].sort());
    expect(await realm.get(`/clients/${(await realm.client("account")).id}/roles`)).not.toEqual([]);
  });

  test("every mistake in a list comes at once", async () => {
    const { errors } = await role.refuse({ description: "x", roles: [{ name: "a" }, { name: "a" }] });
    expect(errors).toEqual([
      expect.stringContaining("description: does not go with roles"),
      "roles[1].name: role 'a': the realm role 'a' is listed twice.",
    ]);
  });
});
