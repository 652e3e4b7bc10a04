// Only the plan that was reviewed runs.
import { expect, test } from "vitest";
import { futureRealm } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { requestToken } from "../../support/server.js";

const realm = useRealm();
const config = moduleIn("realm_config", realm);
const review = (task) => config.succeed(task, { check: true });

test("a client that appears between review and apply stops the run, and a change elsewhere does not", async () => {
  await realm.post("/clients", { clientId: "old" });
  const task = { definition: { displayName: "Shop", clients: [{ clientId: "ansible" }] }, prune: ["clients"] };
  const { plan_id } = await review(task);

  const id = await realm.post("/clients", { clientId: "unreviewed" });
  const proxy = await startProxy();
  const refused = await config.refuse({ ...task, approved_plan_id: plan_id, auth_keycloak_url: proxy.url });
  expect(proxy.writes()).toEqual([]);
  expect(refused.plan_markdown).toContain("- client unreviewed");
  for (const check of [true, false]) {
    const { msg, plan_id: todays } = await config.refuse({ ...task, approved_plan_id: plan_id }, { check });
    expect(msg).toContain(`approve ${todays}.\nPlan: 0 to create, 1 to change, 2 to remove`);
    expect(msg).toContain("- client unreviewed");
  }

  await realm.delete(`/clients/${id}`);
  await realm.post("/roles", { name: "elsewhere" });
  await realm.put("", { rememberMe: true });
  await config.refuse({ ...task, approved_plan_id: "" });
  expect((await config.succeed({ ...task, approved_plan_id: ` ${plan_id}\n` })).plan_id).toBe(plan_id);
  expect(await realm.client("old")).toBeUndefined();
  expect(await realm.get()).toMatchObject({ displayName: "Shop", rememberMe: true });
  expect((await config.succeed({ ...task, approved_plan_id: "another" })).changed).toBe(false);
});

test("the id tells nothing about a secret, and binds it with password_key", async () => {
  const task = (secret) => ({ definition: { clients: [{ clientId: "till", serviceAccountsEnabled: true, secret }] } });
  const [one, other] = [await review(task("s3cret-one")), await review(task("s3cret-other"))];
  expect(one.plan_id).toBe(other.plan_id);
  expect(one.plan_markdown).not.toContain("s3cret");

  const key = { password_key: "0123456789abcdef" };
  const approval = { ...key, approved_plan_id: (await review({ ...task("s3cret-one"), ...key })).plan_id };
  expect(JSON.stringify(await config.refuse({ ...task("s3cret-other"), ...approval }))).not.toContain("s3cret");
  await config.succeed({ ...task("s3cret-one"), ...approval });
  const login = { grant_type: "client_credentials", client_id: "till", client_secret: "s3cret-one" };
  expect((await requestToken(realm.name, login)).status).toBe(200);
});

test("after a run that broke off, the rest is a new plan", async () => {
  let writes = 0;
  const proxy = await startProxy({
    before: ({ isWrite }) => (isWrite && ++writes === 2 ? { status: 500 } : undefined),
  });
  const definition = { roles: { realm: [{ name: "first" }] }, displayName: "Second" };
  const task = { definition, auth_keycloak_url: proxy.url };
  const approved = { ...task, approved_plan_id: (await review(task)).plan_id };
  expect(await config.run(approved)).toMatchObject({ failed: true, changed: true });
  const { plan_id } = await config.refuse(approved);
  await config.succeed({ ...task, approved_plan_id: plan_id });
  expect([(await realm.get()).displayName, (await realm.get("/roles/first")).name]).toEqual(["Second", "first"]);
});

test("a new realm is created only under its own id", async () => {
  const { realm, config } = futureRealm();
  const definition = { enabled: true, roles: { realm: [{ name: "clerk" }] } };
  const { plan_id } = await config.succeed({ definition }, { check: true });
  await config.refuse({ definition: { ...definition, displayName: "More" }, approved_plan_id: plan_id });
  expect(await realm.exists()).toBe(false);
  expect((await config.succeed({ definition, approved_plan_id: plan_id })).plan_id).toBe(plan_id);
  expect((await realm.get("/roles/clerk")).name).toBe("clerk");
});
