import { describe, expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { canLogIn, complete, password, recordOf, SHOP, storedUser, totp } from "../../support/users.js";

describe("a list", () => {
  const realm = useRealm({
    ...SHOP,
    passwordPolicy: "length(8)",
    users: ["ada", "bob", "cyd"].map((name) => person(name)),
  });
  const users = moduleIn("user", realm);

  test("is checked whole, with every wrong row named and nothing written", async () => {
    const list = [
      complete("fine"),
      { username: "FINE" },
      { username: "twin", email: "Fine@example.org" },
      { username: "lost", groups: ["/gone"] },
      { username: "lost2", groups: ["/gone"] },
      { username: "weak", credentials: password("short") },
      { username: "thief", email: "ada@example.org" },
    ];
    const pathsOf = async (task) => (await users.refuse(task)).errors.map((error) => error.split(":")[0]).sort();
    expect(await pathsOf({ users: list, enabled: true })).toEqual(["enabled", "users[1].username"]);
    expect(await pathsOf({ users: list.with(1, { username: "finer" }) })).toEqual([
      "users[2].email",
      "users[3].groups[0]",
      "users[4].groups[0]",
      "users[5].credentials[0].value",
      "users[6].email",
    ]);
    expect(await recordOf(realm, "fine")).toBeUndefined();
  });

  test("is finished when the server refuses a row, and fails with a result per user", async () => {
    const body = JSON.stringify({ field: "username", errorMessage: "a-custom-validator" });
    const proxy = await startProxy({
      before: (request) => (request.body.includes('"odd"') ? { status: 400, body } : undefined),
    });
    const list = [{ username: "odd" }, { username: "good", realm_roles: ["clerk"] }, { username: "ada" }];
    const result = await users.run({ auth_keycloak_url: proxy.url, users: list, concurrency: 1 });
    expect(result).toMatchObject({
      failed: true,
      changed: true,
      msg: expect.stringContaining("Cannot create user 'odd'"),
    });
    expect(result.users).toEqual([
      {
        username: "odd",
        changed: false,
        outcome: "failed",
        failed: true,
        msg: expect.stringContaining("a-custom-validator"),
      },
      { username: "good", id: (await recordOf(realm, "good")).id, changed: true, outcome: "created" },
      { username: "ada", id: (await recordOf(realm, "ada")).id, changed: false, outcome: "unchanged" },
    ]);
    expect(result.changes.map(({ name }) => name)).toEqual(["good", "good: clerk"]);
  });

  test("skips the remaining rows once the server has given out", async () => {
    const proxy = await startProxy({ before: ({ isWrite }) => (isWrite ? "hang" : undefined) });
    const list = ["one", "two"].map((username) => ({ username }));
    const result = await users.run({
      auth_keycloak_url: proxy.url,
      users: list,
      concurrency: 1,
      connection_timeout: 2,
    });
    expect(result.users.map(({ outcome }) => outcome)).toEqual(["failed", "skipped"]);
  });

  test("can hand an email from one user to another", async () => {
    const heirs = [
      { username: "heir", email: "bob@example.org" },
      { username: "heir2", email: "cyd@example.org" },
    ];
    await users.converge({
      users: [...heirs, { username: "bob", state: "absent" }, { username: "cyd", email: "c@example.org" }],
    });
    expect((await recordOf(realm, "heir2")).email).toBe("cyd@example.org");
  });

  test("takes the users of another realm's export", async () => {
    const exported = [
      {
        id: "0d5a4a3c-6f0e-4d0b-8d55-0c8f4d8f1b11",
        username: "moved",
        firstName: "M",
        lastName: "V",
        email: "moved@example.org",
        emailVerified: true,
        enabled: true,
        createdTimestamp: 1700000000000,
        totp: true,
        credentials: [
          {
            id: "5c1f0b0e-1",
            type: "password",
            userLabel: "My password",
            createdDate: 1700000000001,
            // PBKDF2-SHA-256 of "exported".
            secretData:
              '{"value":"wd6DVlrSezLEZuiqOQTmT17XWt5IfnMX+WjFv7RhD/A=","salt":"c2FsdHNhbHQ=","additionalParameters":{}}',
            credentialData: '{"hashIterations":1000,"algorithm":"pbkdf2-sha256","additionalParameters":{}}',
          },
          { id: "5c1f0b0e-2", type: "password-history", secretData: "{}", credentialData: "{}" },
          {
            id: "5c1f0b0e-3",
            type: "otp",
            createdDate: 1700000000002,
            secretData: '{"value":"exported-secret"}',
            credentialData: '{"subType":"totp","digits":6,"counter":0,"period":30,"algorithm":"HmacSHA1"}',
          },
        ],
        disableableCredentialTypes: [],
        requiredActions: [],
        federatedIdentities: [{ identityProvider: "github", userId: "77", userName: "moved" }],
        realmRoles: ["default-roles-elsewhere", "clerk"],
        clientRoles: { billing: ["payer"] },
        clientConsents: [{ clientId: "kiosk", grantedClientScopes: ["email"], createdDate: 1, lastUpdatedDate: 1 }],
        notBefore: 0,
        groups: ["/staff/finance"],
      },
      {
        id: "other",
        username: "service-account-billing",
        serviceAccountClientId: "billing",
        credentials: [],
        realmRoles: ["customer"],
      },
    ];
    const { warnings } = await users.converge({ users: exported });
    expect(warnings).toEqual([expect.stringMatching(/^client_consents/), expect.stringMatching(/^id/)]);
    expect(await canLogIn(realm, "moved", "exported", { totp: totp("exported-secret") })).toBe(true);
    expect(await storedUser(realm, "moved")).toMatchObject({
      createdTimestamp: 1700000000000,
      groups: ["/everyone", "/staff/finance"],
      roles: ["billing/payer", "clerk", "default-roles"],
      links: ["github:77"],
    });
    expect((await storedUser(realm, "service-account-billing")).roles).toContain("customer");
  });

  test("is gathered without secrets, and feeding that back changes nothing", async () => {
    await users.succeed({
      username: "ada",
      groups: ["admins"],
      realm_roles: ["clerk"],
      required_actions: ["VERIFY_EMAIL"],
    });
    const exclusive = ["groups", "realm_roles", "client_roles", "attributes", "federated_identities"];
    const all = (await users.succeed({ state: "gathered" })).gathered;
    const ada = (await users.succeed({ state: "gathered", username: "ADA" })).gathered;
    expect(ada).toMatchObject({
      first_name: "ada",
      groups: ["/admins"],
      realm_roles: ["clerk"],
      required_actions: ["VERIFY_EMAIL"],
    });
    expect(all.users.map((user) => ({ realm: all.realm, ...user }))).toContainEqual(ada);
    expect(JSON.stringify(all)).not.toMatch(/credential|secret/);
    const account = (await users.succeed({ state: "gathered", service_account_client_id: "billing" })).gathered;
    for (const gathered of [all, ada, account, { users: [ada] }])
      expect((await users.succeed({ ...gathered, exclusive })).changes).toEqual([]);
    expect((await users.succeed({ state: "gathered", username: "nobody" })).gathered).toEqual({
      realm: realm.name,
      username: "nobody",
      state: "absent",
    });
  });
});

describe("a thousand users", () => {
  const realm = useRealm(SHOP);
  const users = moduleIn("user", realm);

  test("cost two writes each when new, at most 50 requests when unchanged, and no paging for a few of them", async () => {
    const list = Array.from({ length: 1000 }, (_, index) =>
      complete(`user${index}`, { groups: ["staff"], realm_roles: ["clerk"] }),
    );
    let [underWay, most] = [0, 0];
    const proxy = await startProxy({
      before({ isWrite }) {
        if (isWrite) most = Math.max(most, ++underWay);
      },
      after({ isWrite }) {
        if (isWrite) underWay--;
      },
    });
    const run = async (rows) => {
      proxy.requests.length = 0;
      return users.succeed({ auth_keycloak_url: proxy.url, users: rows });
    };
    expect((await run(list)).msg).toBe(`Users in realm '${realm.name}': 1000 created`);
    expect([proxy.writes().length, most]).toEqual([2000, 4]);
    expect(proxy.requests.length).toBeLessThan(2020);
    expect(await storedUser(realm, "user999")).toMatchObject({
      groups: ["/everyone", "/staff"],
      roles: ["clerk", "default-roles"],
    });

    expect((await run(list)).msg).toBe(`Users in realm '${realm.name}': 1000 unchanged`);
    expect(proxy.requests.length).toBeLessThanOrEqual(50);

    expect((await run(list.slice(990))).msg).toBe(`Users in realm '${realm.name}': 10 unchanged`);
    expect(proxy.requests.filter(({ path }) => /first=[1-9]/.test(path))).toEqual([]);
  });
});
