import fc from "fast-check";
import { expect, test } from "vitest";
import { betweenWrites, INVOICES, protectedClient, USERS, useAuthzRealm } from "../../support/authz.js";
import { randomModel } from "../../support/authz-models.js";
import { killAfterWrite, startProxy } from "../../support/proxy.js";

const realm = useAuthzRealm();

const only = (name, ...users) => ({ name, type: "user", users });

/** Deleting any part of OLD before NEW is whole would let someone in whom both keep out. */
const OLD = {
  enforcement_mode: "permissive",
  decision_strategy: "unanimous",
  resources: [
    { name: "site", uris: ["/*"] },
    { name: "admin", uris: ["/admin/*"], scopes: ["read", "purge"] },
    { name: "invoice", scopes: ["read", "approve"] },
  ],
  policies: [only("mira", "mira"), only("retyped", "omar"), { name: "inner", type: "aggregate", policies: ["mira"] }],
  permissions: [
    { name: "admin only", resources: ["admin"], policies: ["inner"] },
    { name: "read", resources: ["invoice"], scopes: ["read"], policies: ["retyped"] },
    { name: "approve", resources: ["invoice"], scopes: ["approve"], policies: ["mira"] },
  ],
  prune: true,
};
const NEW = {
  enforcement_mode: "permissive",
  resources: [OLD.resources[0], { name: "back office", uris: ["/admin/*"], scopes: ["read"] }, OLD.resources[2]],
  policies: [{ name: "retyped", type: "role", roles: ["clerk"] }],
  permissions: [
    { name: "back office only", resources: ["back office"], policies: ["retyped"] },
    OLD.permissions[1],
    { name: "approve", resources: ["invoice"], policies: ["retyped"] },
  ],
  prune: true,
};
const ASKED = ["/admin/users", "admin#read", "#purge", "back office#read", "invoice#read", "invoice#approve"];

/** Applies `args` and gives the grants, seen after any write, that neither the first nor the last state has. */
async function widenings(api, args, asked) {
  const allowed = await api.access(asked);
  const seen = [];
  const proxy = await startProxy(betweenWrites(async () => void seen.push(...(await api.access(asked)))));
  const result = await api.run({ ...args, auth_keycloak_url: proxy.url });
  const after = await api.access(asked);
  return { result, after, wider: seen.filter((grant) => !allowed.includes(grant) && !after.includes(grant)) };
}

test.each([
  ["pruning and changing types", NEW],
  [
    "a scope permission that overrides denials",
    {
      ...NEW,
      decision_strategy: "affirmative",
      permissions: [{ name: "all", scopes: ["read"], policies: ["retyped"] }, ...NEW.permissions],
      policies: [{ name: "retyped", type: "time" }],
    },
  ],
])("no write widens access: %s", async (_title, model) => {
  const api = await protectedClient(realm);
  await api.succeed(OLD);
  const admin = (await api.ids())["resource admin"];
  const { result, after, wider } = await widenings(api, model, [...ASKED, admin, `${admin}#read`]);
  expect(result.failed, result.msg).toBeUndefined();
  expect(after).toContain("mira /admin/users");
  expect(wider).toEqual([]);
});

test("changing a policy's type relinks the permissions that the task does not name", async () => {
  const api = await protectedClient(realm);
  await api.succeed(INVOICES);
  const { "policy clerks": _clerks, "policy staff": _staff, ...others } = await api.ids();
  await api.converge({ policies: [only("clerks", "guest"), only("staff", "guest", "mira")] });
  expect(await api.access(["invoice#read", "invoice#approve"])).toEqual([
    "mira invoice#read",
    "guest invoice#read",
    "guest invoice#approve",
  ]);
  expect(await api.ids()).toEqual({
    ...others,
    "policy clerks": expect.any(String),
    "policy staff": expect.any(String),
  });
});

test.each([
  ["a change", OLD, NEW],
  ["turning authorization on", { state: "absent" }, INVOICES],
])("after a kill at each write of %s, the next run finishes", async (_title, from, to) => {
  const api = await protectedClient(realm);
  await api.succeed(to);
  const expected = [await api.snapshot(), await api.access(ASKED), (await api.record()).attributes];
  for (let count = 1; ; count++) {
    await api.succeed(from);
    const { killed, failed, msg } = await killAfterWrite(count, ({ url, signal }) =>
      api.run({ ...to, auth_keycloak_url: url }, { signal }),
    );
    expect(failed, msg).toBeUndefined();
    if (killed) await api.succeed(to);
    expect([await api.snapshot(), await api.access(ASKED), (await api.record()).attributes], `write ${count}`).toEqual(
      expected,
    );
    if (!killed) return expect(count).toBeGreaterThan(3);
  }
});

test("what a killed run retired is cleared up by a task that prunes nothing", async () => {
  const api = await protectedClient(realm);
  await api.succeed(OLD);
  await killAfterWrite(1, ({ url, signal }) => api.run({ ...NEW, auth_keycloak_url: url }, { signal }));
  const { changes } = await api.converge({});
  expect(new Set(changes.map(({ action, kind }) => `${action} ${kind}`))).toEqual(new Set(["delete leftover"]));
  expect(JSON.stringify(await api.export())).not.toContain("retired");
});

test("a lost answer to every write duplicates nothing", async () => {
  const [api, model] = [await protectedClient(realm), await protectedClient(realm)];
  await model.succeed(NEW);
  const lost = new Set();
  const proxy = await startProxy({
    after({ isWrite, path, body }) {
      if (!isWrite || lost.has(path + body)) return undefined;
      lost.add(path + body);
      return "drop";
    },
  });
  for (const args of [OLD, NEW]) await api.succeed({ ...args, auth_keycloak_url: proxy.url });
  expect(await api.snapshot()).toEqual(await model.snapshot());
});

test("a deletion that the server fumbles once is repeated", async () => {
  const api = await protectedClient(realm);
  await api.succeed({ scopes: ["spare"] });
  const proxy = await startProxy({
    before: ({ method }) => (method === "DELETE" && proxy.writes().length === 2 ? { status: 500 } : undefined),
  });
  await api.succeed({ prune: true, auth_keycloak_url: proxy.url });
  expect(proxy.writes().map(({ method }) => method)).toEqual(["POST", "DELETE", "DELETE"]);
  expect(await api.ids()).toEqual({});
});

test("a random model over a random model is exact, safe, tested truly, and can be undone", async () => {
  const asked = ["r1", "r2", "r3"].flatMap((name) => [name, `${name}#read`, `${name}#write`]);
  const api = await protectedClient(realm);
  const { AUTHZ_SEED = 6, AUTHZ_MODELS = 8 } = process.env;
  await api.succeed({});
  for (const model of fc.sample(randomModel, {
    seed: Number(AUTHZ_SEED),
    numRuns: Number(AUTHZ_MODELS),
    unbiased: true,
  })) {
    const story = JSON.stringify(model);
    const args = { ...model, prune: true };
    const fresh = await protectedClient(realm);
    await fresh.succeed(args);
    const grants = await fresh.access(asked);
    const decisions = model.resources.flatMap(({ name: resource, scopes }) =>
      USERS.flatMap((user) =>
        [undefined, ...scopes].map((scope) => {
          const granted = grants.includes(`${user} ${resource}${scope ? `#${scope}` : ""}`);
          return { user, resource, scope, client: "app", decision: granted ? "permit" : "deny" };
        }),
      ),
    );

    const before = [await api.snapshot(), await api.ids(), await api.access(asked)];
    const opposite = { ...decisions[0], decision: decisions[0].decision === "deny" ? "permit" : "deny" };
    const undone = await api.run({ ...args, expect: [opposite] });
    expect(undone.rolled_back, undone.msg + story).toBe(true);
    expect([await api.snapshot(), await api.ids(), await api.access(asked)], story).toEqual(before);

    const { result, after, wider } = await widenings(api, args, asked);
    expect(result.failed, result.msg + story).toBeUndefined();
    expect({ wider, after }, story).toEqual({ wider: [], after: grants });
    expect(await api.snapshot(), story).toEqual(await fresh.snapshot());
    expect((await api.succeed({ ...args, expect: decisions })).changes, story).toEqual([]);
  }
});
