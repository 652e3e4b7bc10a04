import { randomUUID } from "node:crypto";
import { beforeEach, describe, expect, test } from "vitest";
import { browserLogin, webClient } from "../support/browser.js";
import { killDuringCommit, startMissingNodes } from "../support/cluster.js";
import { aliasesIn, configured, exportRealm, hasRole, QUICK_HASHING, step, subFlow } from "../support/flows.js";
import { moduleIn } from "../support/module.js";
import { person, useRealm } from "../support/realm.js";
import { canLogIn, complete, password, storedUser } from "../support/users.js";

const CLERK_ID = randomUUID();
const realm = useRealm({
  ...QUICK_HASHING,
  roles: { realm: [{ name: "banned" }, { name: "clerk", id: CLERK_ID }] },
  groups: [{ name: "staff" }],
  users: [person("mira"), { ...person("mallory"), realmRoles: ["banned"] }],
  clients: [webClient("web")],
});

let nodes;
beforeEach(async () => {
  nodes = await startMissingNodes();
});

// Each node caches what is about to change, so that the survivor has something to be wrong about.
async function cacheRealm() {
  for (const node of nodes) expect((await fetch(`${node}/realms/${realm.name}`)).status).toBe(200);
}

async function cacheUsers(task) {
  for (const node of nodes)
    await moduleIn("user", realm).succeed({ ...task, auth_keycloak_url: node }, { check: true });
}

describe("a swap finishes when a node dies as it commits", () => {
  const flows = moduleIn("authentication_v2", realm);
  const version = (name) => ({
    alias: "guarded",
    bindings: { realm: ["browser"] },
    authenticationExecutions: [
      subFlow("password", "REQUIRED", [step("auth-username-password-form")]),
      subFlow("ban", "CONDITIONAL", [
        hasRole("is banned", "banned"),
        configured("deny-access-authenticator", "denial", { denyErrorMessage: `Denied after ${name}` }),
      ]),
    ],
  });

  test.each([
    ["a new sub-flow", { write: "INSERT ON authentication_flow", when: "NOT new.top_level" }],
    ["a new step, slowly", { write: "INSERT ON authentication_execution", nth: 2, lingers: true }],
    ["a step's config", { write: "INSERT ON authenticator_config", lingers: true }],
    ["the new binding", { write: "UPDATE ON realm", when: "new.browser_flow <> old.browser_flow" }],
    ["the old flow's deletion", { write: "DELETE ON authentication_flow", when: "old.top_level" }],
  ])("%s", async (name, moment) => {
    await flows.succeed(version("nothing"));
    const aliases = aliasesIn(await exportRealm(realm));
    const task = version(name.replace(/\W/g, ""));

    const result = await killDuringCommit(moment, () => flows.run(task), cacheRealm);

    expect((await browserLogin(realm, "web", "mira")).loggedIn).toBe(true);
    expect(result.failed, result.msg).toBeUndefined();
    expect((await browserLogin(realm, "web", "mallory")).page).toContain(`Denied after ${name.replace(/\W/g, "")}`);
    expect((await flows.succeed(task)).changes).toEqual([]);
    // The database must agree with what the survivor has said so far.
    await realm.post("/clear-realm-cache");
    expect(aliasesIn(await exportRealm(realm))).toEqual(aliases);
    expect((await flows.succeed(task)).changes).toEqual([]);
  });
});

describe("a list of users finishes when a node dies as it commits", () => {
  const users = moduleIn("user", realm);

  test.each([
    ["user", { write: "INSERT ON user_entity", nth: 7, lingers: true }],
    ["role", { write: "INSERT ON user_role_mapping", nth: 7, when: `new.role_id = '${CLERK_ID}'`, lingers: true }],
  ])("a new %s", async (kind, moment) => {
    const names = Array.from({ length: 20 }, (_, index) => `${kind}-${index}`);
    const rest = (name) => ({ groups: ["/staff"], realm_roles: ["clerk"], credentials: password(`${name}-password`) });
    const task = { users: names.map((name) => complete(name, rest(name))) };
    await cacheUsers(task);

    const result = await killDuringCommit(moment, () => users.run(task));

    expect(result.failed, result.msg).toBeUndefined();
    expect(result.users.map(({ outcome }) => outcome)).toEqual(names.map(() => "created"));
    for (const name of names) {
      expect(await storedUser(realm, name)).toMatchObject({ groups: ["/staff"], roles: ["clerk", "default-roles"] });
      expect(await canLogIn(realm, name, `${name}-password`)).toBe(true);
    }
    expect((await users.succeed(task)).changes).toEqual([]);
  });

  test("a leaver's lockout", async () => {
    await users.succeed(complete("leaver", { credentials: password("leaver-password") }));
    const task = { users: [{ username: "leaver", enabled: false }] };
    await cacheUsers(task);

    const moment = { write: "UPDATE ON user_entity", when: "NOT new.enabled" };
    const result = await killDuringCommit(moment, () => users.run(task));

    expect(result.failed, result.msg).toBeUndefined();
    expect((await realm.logIn("leaver", "leaver-password")).error_description).toBe("Account disabled");
    expect((await users.succeed(task)).changes).toEqual([]);
  });
});
