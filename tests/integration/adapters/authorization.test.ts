import { beforeAll, describe, expect, test } from "vitest";
import { protectedClient, useAuthzRealm } from "../../support/authz.js";
import { moduleIn } from "../../support/module.js";
import { reviewWithoutWrites } from "../../support/proxy.js";

const realm = useAuthzRealm();
let api;
const on = (module) => moduleIn(module, { connection: { ...realm.connection, client_id: api.clientId } });
const stored = async (list, name) => (await api.export())[list].find((one) => one.name === name);

beforeAll(async () => {
  api = await protectedClient(realm);
  await api.succeed({
    resources: [{ name: "invoice", scopes: ["read", "pay"] }, { name: "report" }],
    policies: [{ name: "clerks", type: "role", roles: ["clerk"] }],
  });
});

test("a scope is created, loses what a task omits, and is removed", async () => {
  const scopes = on("authz_authorization_scope");
  const task = { name: "file:delete", display_name: "Delete", icon_uri: "/bin.png" };
  const whole = { name: "file:delete", displayName: "Delete", iconUri: "/bin.png" };
  const { msg, end_state, diff } = await reviewWithoutWrites(scopes, task);
  expect([msg, end_state, diff]).toEqual(["Authorization scope would be created", {}, { before: {}, after: whole }]);
  expect((await scopes.succeed(task)).end_state).toEqual(whole);
  const { id, ...record } = await stored("scopes", task.name);
  expect(record).toEqual(whole);
  const ids = { id: (await api.ids())["scope file:delete"] };
  expect(await scopes.succeed(task)).toMatchObject({ changed: false, end_state: { ...ids, ...whole } });

  const bare = { ...ids, name: task.name, displayName: "", iconUri: "" };
  expect(await scopes.succeed({ name: task.name })).toMatchObject({
    msg: "Authorization scope updated",
    end_state: bare,
    diff: { before: whole, after: bare },
  });
  expect((await stored("scopes", task.name)).displayName).toBeUndefined();

  const absent = { name: task.name, state: "absent" };
  expect((await reviewWithoutWrites(scopes, absent)).msg).toBe("Authorization scope would be removed");
  const removed = await scopes.succeed(absent);
  expect([removed.end_state, removed.diff.after, await stored("scopes", task.name)]).toEqual([{}, {}, undefined]);
  expect((await scopes.succeed(absent)).changed).toBe(false);
});

// A script needs a JAR and a feature that the test server lacks. The type `time` also works without a config.
test("a custom policy is created and removed by name, and never updated", async () => {
  const policies = on("authz_custom_policy");
  const task = { name: "always", policy_type: "time" };
  expect((await reviewWithoutWrites(policies, task)).msg).toBe("Would create custom policy always");
  expect((await policies.succeed(task)).msg).toBe("Custom policy always created");
  expect(await policies.succeed({ ...task, policy_type: "script-other.js" })).toMatchObject({
    changed: false,
    msg: "Custom policy always already exists",
    end_state: { name: "always", type: "script-other.js" },
    warnings: [expect.stringContaining("policy_type: the policy keeps its type 'time'")],
  });
  expect((await stored("policies", "always")).type).toBe("time");

  expect((await reviewWithoutWrites(policies, { ...task, state: "absent" })).msg).toBe(
    "Would remove custom policy always",
  );
  expect((await policies.succeed({ ...task, state: "absent" })).msg).toBe("Custom policy always removed");
  expect(await stored("policies", "always")).toBeUndefined();
  expect((await policies.refuse({ ...task, policy_type: "script-missing.js" })).msg).toMatch(
    /^policy_type: the server has no policy type 'script-missing.js'/,
  );
});

describe("a permission", () => {
  const task = { name: "paying", permission_type: "scope", scopes: ["pay"] };

  test("decides who gets a scope, and keeps what a task omits", async () => {
    const [permissions, info] = [on("authz_permission"), on("authz_permission_info")];
    const whole = { ...task, description: "Who pays", decision_strategy: "AFFIRMATIVE", resources: ["invoice"] };
    const created = await permissions.converge({ ...whole, policies: ["clerks"] });
    const ids = await api.ids();
    expect(created.risks).toMatchObject([{ risk: "widens_access" }]);
    expect(created.end_state).toEqual({
      name: "paying",
      description: "Who pays",
      type: "scope",
      decisionStrategy: "AFFIRMATIVE",
      logic: "POSITIVE",
      resources: [ids["resource invoice"]],
      scopes: [ids["scope pay"]],
      policies: [ids["policy clerks"]],
    });
    expect(await api.who("invoice#pay")).toEqual(["mira"]);
    const id = ids["policy paying"];
    expect(await permissions.succeed(task)).toMatchObject({ changed: false, end_state: { ...created.end_state, id } });
    expect((await info.succeed({ name: "paying" })).queried_state).toMatchObject({ id, description: "Who pays" });

    expect((await on("authz_authorization_scope").refuse({ name: "pay", state: "absent" })).msg).toContain(
      "name: scope 'pay' would be deleted, but permission 'paying' needs it.",
    );
    const otherType = { name: "paying", permission_type: "resource", state: "absent" };
    expect((await permissions.refuse(otherType)).msg).toContain("'paying' is a scope permission");
    await permissions.refuse({ ...task, policies: [], refuse_risks: ["locks_out"] });
    const emptied = await permissions.succeed({ ...task, policies: [], resources: [] });
    expect(emptied.end_state).toMatchObject({ policies: [], resources: [], description: "Who pays" });
    expect(await api.who("invoice#pay")).toEqual([]);

    expect((await permissions.succeed({ ...task, state: "absent" })).end_state).toEqual({});
    expect((await info.succeed({ name: "paying" })).queried_state).toBe(false);
  });

  test("guards a whole resource", async () => {
    const report = { name: "reports", permission_type: "resource", resources: ["report"], policies: ["clerks"] };
    await on("authz_permission").succeed(report);
    expect(await api.who("report")).toEqual(["mira"]);
  });

  test.each([
    [{ permission_type: null }, ["missing required arguments"]],
    [
      { scopes: [], resources: ["one", "two"] },
      [
        "Scopes need to defined when permission type is set to scope!",
        "Only one resource can be defined for a scope permission!",
      ],
    ],
    [
      { permission_type: "resource" },
      [
        "A resource need to defined when permission type is set to resource!",
        "Scopes cannot be defined when permission type is set to resource!",
      ],
    ],
    [{ policies: ["clerk"] }, ["policies: Unable to find authorization policy with name 'clerk'. Did you mean"]],
  ])("is refused with %j", async (options, sentences) => {
    const { msg } = await on("authz_permission").refuse({ ...task, ...options });
    for (const sentence of sentences) expect(msg).toContain(sentence);
  });

  test("may name what an earlier task creates, in check mode", async () => {
    const early = { ...task, scopes: ["refund"], resources: ["order"], policies: ["managers"] };
    const { changes, warnings } = await reviewWithoutWrites(on("authz_permission"), early);
    expect(changes).toEqual([{ action: "create", kind: "permission", name: "paying" }]);
    expect(warnings.filter((text) => text.includes("unless an earlier task creates it"))).toHaveLength(3);
  });
});

test("no adapter creates the client or turns its authorization on", async () => {
  const scopes = on("authz_authorization_scope");
  // The nodes of a cluster list a client's scopes in different orders.
  const clients = async () =>
    (await realm.get("/clients")).map((client) => ({
      ...client,
      defaultClientScopes: client.defaultClientScopes.toSorted(),
      optionalClientScopes: client.optionalClientScopes.toSorted(),
    }));
  const before = await clients();
  expect((await scopes.refuse({ client_id: "kiosc", name: "read", state: "absent" })).msg).toContain("'kiosk'");
  expect((await scopes.refuse({ client_id: "kiosk", name: "read" })).msg).toContain("has authorization turned off");
  expect(await reviewWithoutWrites(scopes, { client_id: "kiosk", name: "read" })).toMatchObject({
    changed: true,
    warnings: [expect.stringContaining("unless an earlier task turns it on")],
  });
  expect((await scopes.succeed({ client_id: "kiosk", name: "read", state: "absent" })).changed).toBe(false);
  expect(await clients()).toEqual(before);
});
