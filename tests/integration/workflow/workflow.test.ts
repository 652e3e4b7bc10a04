import { afterEach, describe, expect, test } from "vitest";
import { exportOf, futureRealm } from "../../support/definitions.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const realm = useRealm({
  ...QUICK_HASHING,
  roles: { realm: [{ name: "clerk" }, { name: "veteran" }] },
  groups: [{ name: "guests" }],
  users: [
    { ...person("gus"), groups: ["/guests"] },
    { ...person("vera"), groups: ["/guests"], realmRoles: ["veteran"] },
    person("mira"),
    person("omar"),
  ],
});
const module = moduleIn("workflow", realm);
const config = moduleIn("realm_config", realm);
const hasWorkflows = await isAtLeast26(7);

const welcome = { name: "welcome", on: "user-created", steps: [{ uses: "grant-role", with: { role: "clerk" } }] };
const idle = {
  name: "idle",
  on: "user-created",
  if: "is-member-of(/guests)",
  concurrency: { "restart-in-progress": "user-authenticated" },
  steps: [{ uses: "disable-user", after: "30d" }],
};

const grantFor = async (username) => (await realm.logIn(username, `${username}-password`)).status;
const idOf = async (username) => (await realm.get(`/users?username=${username}&exact=true`))[0].id;
const rolesOf = async (username) =>
  (await realm.get(`/users/${await idOf(username)}/role-mappings/realm`)).map(({ name }) => name);
const stored = async (own = realm) =>
  (await own.get("/workflows?max=100")).map(({ id, steps, ...rest }) => ({
    ...rest,
    // The server keeps no order in a setting's list.
    steps: steps.map(({ id, ...step }) =>
      step.with?.teams ? { ...step, with: { ...step.with, teams: step.with.teams.toSorted() } } : step,
    ),
  }));
/** The server carries steps out in the background. */
const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 250 });

test("a server without the feature is named, and has none to gather", async () => {
  const json = (status, body) => ({
    status,
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  const proxy = await startProxy({
    before({ path }) {
      if (path.includes("/workflows")) return json(404, { error: "HTTP 404 Not Found" });
      return path.includes("/serverinfo") ? json(200, { providers: {} }) : undefined;
    },
  });
  const older = { name: "welcome", auth_keycloak_url: proxy.url };
  expect((await module.refuse({ ...welcome, ...older })).msg).toContain("its feature 'workflows'");
  expect((await module.succeed({ ...older, state: "gathered" })).gathered.state).toBe("absent");
});

describe.runIf(hasWorkflows)("workflows", () => {
  afterEach(async () => {
    for (const { id } of await realm.get("/workflows?max=100")) await realm.delete(`/workflows/${id}`);
  });

  test("one with an event reaches new users, and leaves the others alone", async () => {
    const { diff, risks, warnings } = await module.converge(welcome);
    expect(diff.after).toContain("reaches: every user, at the event user-created");
    expect([risks.map(({ risk }) => risk), warnings]).toEqual([["widens_access"], []]);
    await realm.post("/users", person("newcomer"));
    await soon(() => rolesOf("newcomer")).toContain("clerk");
    expect(await rolesOf("mira")).not.toContain("clerk");
  });

  test("its risk names the roles that come with a composite", async () => {
    const steps = [{ uses: "grant-role", with: { role: `default-roles-${realm.name}` } }];
    const { risks } = await module.succeed({ ...welcome, steps }, { check: true });
    expect(risks).toMatchObject([{ reason: expect.stringMatching(/and so gives .*realm role 'offline_access'/) }]);
  });

  test("one with a schedule acts on the very people whom the plan names", async () => {
    const task = { name: "purge", schedule: { after: 1 }, steps: [{ uses: "disable-user" }] };
    const { warnings } = await module.succeed({ ...task, if: "not is-member-of(guests)" }, { check: true });
    const others = (await realm.get("/users/count")) - 2;
    expect(warnings.join()).toContain(`Today that is ${others} users. It also takes admins and service accounts.`);

    const guests = { ...task, if: "is-member-of(/guests) and not has-role(veteran)" };
    expect((await module.refuse({ ...guests, refuse_risks: ["locks_out"] })).msg).toContain("It disables every user");
    expect((await module.succeed(guests)).warnings.join()).toMatch(/Today that is 1 user: 'gus'\.$/);
    await soon(() => grantFor("gus")).toBe(400);
    expect([await grantFor("vera"), await grantFor("mira")]).toEqual([200, 200]);
  });

  test("what the server would store without effect is refused, all at once", async () => {
    const { errors } = await module.refuse({
      name: "slips",
      on: "user-creatd",
      if: "is-member-of(/guest) or has-role",
      schedule: { after: "daily" },
      steps: [
        { uses: "grant-role", with: { role: "realm-management.view-users" } },
        { uses: "join-group", with: { groups: "/guests" } },
        { uses: "add-required-action", with: { action: "webauthn-register" } },
      ],
    });
    const parts = [
      "'user-created'?",
      "'/guests'?",
      "needs a value",
      "no duration",
      "CLIENT_ID/ROLE",
      "does nothing",
      "ignores",
    ];
    expect(parts.filter((part) => !errors.join().includes(part))).toEqual([]);
  });

  test("while someone waits, a delay can change and the steps cannot", async () => {
    await realm.post("/workflows", idle);
    const waiting = await realm.post("/users", { ...person("waiting"), groups: ["/guests"] });
    const pending = () => realm.get(`/workflows/scheduled/${waiting}`);
    await soon(pending).toHaveLength(1);
    await module.converge({ name: "idle", steps: [{ uses: "disable-user", after: "60d" }] });
    expect(await stored()).toEqual([{ ...idle, steps: [{ uses: "disable-user", after: "60d" }] }]);

    const longer = { name: "idle", steps: [{ uses: "notify-user" }, ...idle.steps] };
    expect((await module.succeed(longer, { check: true })).warnings.join()).toContain("Only the server can judge");
    expect((await module.refuse(longer)).msg).toContain("People are waiting");
    expect(await pending()).toHaveLength(1);
    expect((await module.succeed({ name: "idle", state: "absent" })).warnings.join()).toContain("drops the steps");
    expect(await pending()).toEqual([]);
  });

  test("a role's deletion names the workflow, and prune keeps what one refers to", async () => {
    await realm.post("/workflows", welcome);
    const { warnings } = await moduleIn("role", realm).succeed({ name: "clerk", state: "absent" }, { check: true });
    expect(warnings.join()).toContain("pointing at nothing: workflow 'welcome'");
    const { msg } = await config.refuse({
      definition: { workflows: [welcome], groups: [], roles: { realm: [] } },
      prune: ["roles"],
    });
    expect(msg).toContain("role 'clerk' would be removed, but the definition refers to it");
  });

  test("one exact run undoes all drift, past the list's first ten", async () => {
    const fillers = Array.from({ length: 10 }, (_, n) => ({ name: `a${n}`, steps: [{ uses: "notify-user" }] }));
    const tagging = { name: "tag", steps: [{ uses: "set-user-attribute", with: { new: true, teams: ["a", "b"] } }] };
    const workflows = [...fillers, idle, tagging, welcome];
    for (const workflow of workflows) await realm.post("/workflows", workflow);
    const before = await stored();
    const ids = Object.fromEntries((await realm.get("/workflows?max=100")).map(({ name, id }) => [name, id]));
    await realm.delete(`/workflows/${ids.tag}`);
    await realm.put(`/workflows/${ids.idle}`, { ...welcome, name: "idle" });
    await realm.put(`/workflows/${ids.welcome}`, {
      ...idle,
      name: "welcome",
      enabled: false,
      schedule: { after: "9d", "batch-size": 5 },
    });
    await realm.post("/workflows", { ...welcome, name: "stray" });

    const definition = { workflows, groups: [{ name: "guests" }], roles: { realm: [{ name: "clerk" }] } };
    const { changes } = await config.succeed({ definition, prune: true }, { check: true });
    expect(changes.filter(({ kind }) => kind === "workflow").map(({ name }) => name)).toEqual([
      "idle",
      "tag",
      "welcome",
    ]);
    await config.converge({ definition: { workflows }, exact: ["workflows"], prune: ["workflows"] });
    expect(await stored()).toEqual(before);
  });

  test("without exact a faulty entry is skipped, and a misspelt condition is such a fault", async () => {
    const { if: condition, ...rest } = idle;
    const definition = {
      workflows: [{ ...rest, only_for: condition }, { ...welcome, name: "odd", on: "never" }, welcome],
    };
    expect((await config.refuse({ definition, exact: ["workflows"] })).msg).toContain("only_for");
    const { skipped } = await config.succeed({ definition });
    expect(skipped.map(({ name }) => name).sort()).toEqual(["idle", "odd"]);
    expect(await stored()).toEqual([welcome]);
  });

  test("an account that may not read them does not take them for absent", async () => {
    await realm.post("/workflows", welcome);
    const roles = ["manage-realm", "view-clients", "view-users", "view-identity-providers", "view-authorization"];
    const task = { ...(await realm.serviceAccount("manager", roles)), definition: { workflows: [welcome] } };
    const review = await config.succeed({ ...task, prune: ["workflows"] }, { check: true });
    expect([review.changes, review.unverified]).toEqual([[], ["workflows"]]);
    expect((await config.refuse({ ...task, exact: ["workflows"] })).msg).toContain("realm-admin");
  });

  test("a gathered definition carries them, and an export's nameless components are never written", async () => {
    for (const workflow of [idle, welcome]) await realm.post("/workflows", workflow);
    const { definition } = (await config.succeed({ state: "gathered" })).gathered;
    const copy = futureRealm();
    const { workflows, roles, groups } = definition;
    await copy.config.converge({ definition: { workflows, roles, groups, users: [person("listed")] } });
    expect(await stored(copy.realm)).toEqual(await stored());

    await copy.realm.delete(`/workflows/${(await copy.realm.get("/workflows"))[0].id}`);
    const type = "org.keycloak.models.workflow.WorkflowProvider";
    const components = { [type]: (await exportOf(realm)).components[type] };
    const { changed, skipped } = await copy.config.succeed({ definition: { components }, prune: ["workflows"] });
    expect([changed, skipped]).toMatchObject([false, [{ kind: "workflow", name: "(2 without a name)" }]]);
    expect(await stored(copy.realm)).toEqual([welcome]);
  });
});
