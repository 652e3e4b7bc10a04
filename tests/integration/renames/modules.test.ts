import { beforeAll, expect, test } from "vitest";
import { exportOf, port } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { killAfterWrite, requestsOfUnchanged, startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { admitted, claimsOf, hasAllConditions, mapper, NEW, OLD, objects, people } from "../../support/renames.js";
import { isAtLeast26 } from "../../support/server.js";

const hasWorkflows = await isAtLeast26(7);
const realm = useRealm();

beforeAll(async () => {
  const definition = { ...objects(OLD), users: people(OLD), groups: [{ name: OLD.group }] };
  Object.assign(definition.clients[1], {
    protocolMappers: [mapper("audience", "oidc-audience-mapper", { "included.client.audience": OLD.client })],
  });
  await moduleIn("realm_config", realm).succeed({ definition });
  const parentId = await realm.post("/components", {
    name: "directory",
    providerId: "ldap",
    providerType: "org.keycloak.storage.UserStorageProvider",
    config: { enabled: ["false"], editMode: ["READ_ONLY"], connectionUrl: [`ldap://127.0.0.1:${port}`] },
  });
  for (const [kind, name] of [
    ["role", OLD.role],
    ["group", `/${OLD.group}`],
  ])
    await realm.post("/components", {
      name: kind,
      parentId,
      providerId: `hardcoded-ldap-${kind}-mapper`,
      providerType: "org.keycloak.storage.ldap.mappers.LDAPStorageMapper",
      config: { [kind]: [name] },
    });
  const policy = (await realm.get("/components")).find(({ providerId }) => providerId === "allowed-client-templates");
  await realm.put(`/components/${policy.id}`, { ...policy, config: { "allowed-client-scopes": [OLD.scope] } });
  const executors = [{ executor: "auth-flow-enforcer", configuration: { "auth-flow-alias": OLD.flow } }];
  if (await isAtLeast26(2)) await realm.put("/client-policies/profiles", { profiles: [{ name: "forced", executors }] });
  const conditions = [{ condition: "client-updater-source-groups", configuration: { groups: [OLD.group] } }];
  await realm.put("/client-policies/policies", { policies: [{ name: "strict", enabled: false, conditions }] });
  if (hasWorkflows)
    await realm.post("/workflows", {
      name: "welcome",
      if: "not has-role(banned) and is-member-of(/staff)",
      steps: [{ uses: "grant-role", with: { role: "shop/orders.blocked" } }],
    });
});

test.each([
  ["role", { name: NEW.role, moved_from: OLD.role, description: "May not log in" }, "Role 'Banned' renamed"],
  ["client", { client_id: NEW.client, moved_from: OLD.client, name: "Store" }, "Client 'store' renamed"],
  [
    "role",
    { client_id: NEW.client, roles: [{ name: NEW.clientRole, moved_from: OLD.clientRole }, "buyer"], prune: true },
    "1 moved",
  ],
  ["clientscope", { name: NEW.scope, moved_from: OLD.scope }, "'unsafe' renamed"],
  ["authentication_v2", { alias: NEW.flow, moved_from: OLD.flow }, "door"],
  ["group", { name: NEW.group, moved_from: OLD.group }, "people"],
])("%s renames %j, and no denial lifts in between", async (module, args, msg) => {
  const seen = new Set();
  const proxy = await startProxy({
    after: async ({ isWrite }) => void (isWrite && seen.add(String(await admitted(realm)))),
  });
  const result = await moduleIn(module, realm).converge({ ...args, auth_keycloak_url: proxy.url });
  expect(result.msg).toContain(msg);
  expect(String(result.warnings)).not.toContain("pointing at nothing");
  expect([...seen]).toEqual(["olga at kiosk"]);
});

test("nothing holds a former name afterwards", async () => {
  expect(JSON.stringify(await exportOf(realm))).not.toMatch(
    /"(banned|shop|risky|gate|\/?staff)["./]|blocked|renaming-/,
  );
  expect(JSON.stringify(await realm.get("/components"))).toContain(`"allowed-client-scopes":["${NEW.scope}"]`);
  expect([(await claimsOf(realm, "olga", "kiosk")).aud].flat()).toContain(NEW.client);
  if (hasWorkflows) {
    const { gathered } = await moduleIn("workflow", realm).succeed({ name: "welcome", state: "gathered" });
    expect(JSON.stringify(gathered)).toMatch(
      /not has-role\(Banned\) and is-member-of\(\/people\).*store\/orders.barred/,
    );
  }
});

test("a rename is refused where it could lift a denial unseen, or would end the task's own login", async () => {
  const client = moduleIn("client", realm);
  const narrow = await realm.serviceAccount("narrow", ["manage-clients"]);
  expect((await client.refuse({ ...narrow, client_id: "mall", moved_from: NEW.client })).msg).toContain(
    "would lift a denial",
  );
  expect((await client.refuse({ client_id: "robot", moved_from: "ansible" })).msg).toContain("logs in through client");
  const misread = await moduleIn("role", realm).refuse({ name: "kiosk.banned", moved_from: NEW.role });
  expect(misread.msg).toContain("takes for role 'banned' of client 'kiosk'");
});

test.skipIf(!hasAllConditions)("a rename is refused where its stand-in's name would be too long", async () => {
  const name = "x".repeat(255);
  await moduleIn("role", realm).succeed({ name, moved_from: "guest" });
  expect((await moduleIn("role", realm).refuse({ name: "guest", moved_from: name })).msg).toContain("longer than 255");
});

test("a rename that is done only looks up its two names and the markers, and does not search the realm", async () => {
  for (const [module, args, moved_from, extra] of [
    ["role", { name: NEW.role }, OLD.role, 3],
    ["group", { name: NEW.group }, OLD.group, 2],
  ] as const) {
    const costOf = async (task) => (await requestsOfUnchanged(moduleIn(module, realm), task)).length;
    expect(await costOf({ ...args, moved_from }), module).toBeLessThanOrEqual((await costOf(args)) + extra);
  }
});

const groupOfMapper = async () => (await realm.get("/components?name=group"))[0].config.group;

test("the next run finishes a group's rename that was killed before anything followed", async () => {
  const group = moduleIn("group", realm);
  const args = { name: "crew", moved_from: NEW.group };
  // The client policy gets both names, then comes the marker, and then the rename.
  await killAfterWrite(3, ({ url, signal }) => group.run({ ...args, auth_keycloak_url: url }, { signal }));
  expect(await realm.get("/group-by-path/crew")).toMatchObject({ name: "crew" });
  expect(await groupOfMapper()).toEqual([`/${NEW.group}`]);
  await group.succeed(args);
  expect(await groupOfMapper()).toEqual(["/crew"]);
  expect(await realm.get("/roles?search=renaming")).toEqual([]);
});

test("an account that only manages groups renames one as in 0.2.0, and is told what did not follow", async () => {
  const group = moduleIn("group", realm);
  const viewer = await realm.serviceAccount("viewer", ["manage-users", "view-realm"]);
  const args = { ...viewer, name: "team", moved_from: "crew" };
  const renamed = await group.succeed(args);
  expect(renamed.changes.map(({ kind }) => kind)).toEqual(["group"]);
  expect(renamed.warnings).toContainEqual(expect.stringMatching(/directory.* still has a former name/));
  expect(await groupOfMapper()).toEqual(["/crew"]);
  const again = await group.succeed(args);
  expect([again.changed, again.warnings ?? []]).toEqual([false, []]);

  const blind = await realm.serviceAccount("blind", ["manage-users"]);
  const unseen = await group.succeed({ ...blind, name: "crew", moved_from: "team" });
  expect(unseen.warnings).toContainEqual(expect.stringContaining("which the account may not read"));
  expect(await realm.get("/group-by-path/crew")).toMatchObject({ name: "crew" });
});

test.skipIf(!hasWorkflows)("an account that may not read workflows is told so only where there are some", async () => {
  const roles = ["manage-realm", "manage-users", "view-clients", "view-authorization", "view-identity-providers"];
  const account = await realm.serviceAccount("no-workflows", roles);
  const role = moduleIn("role", realm);
  await role.succeed({ name: "temp" });
  const warningsOf = async (args) =>
    ((await role.succeed({ ...account, ...args }, { check: true })).warnings ?? []).join();
  const tasks = [
    { name: "casual", moved_from: "temp" },
    { name: "temp", state: "absent" },
  ];
  for (const args of tasks)
    expect(await warningsOf(args)).toMatch(/ in workflows, which the account may not read.* for workflows realm-admin/);
  await moduleIn("workflow", realm).succeed({ name: "welcome", state: "absent" });
  for (const args of tasks) expect(await warningsOf(args)).toBe("");
});
