import { describe, expect, onTestFinished, test } from "vitest";
import { claim, futureRealm } from "../../support/definitions.js";
import { addDirectory, roleMapper } from "../../support/directory.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { deadEnd } from "../../support/loopback.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm, VIEW_ROLES } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";
import { groupEntry, personEntry, ROLES, Slapd } from "../../support/slapd.js";

const realm = useRealm({
  ...QUICK_HASHING,
  clients: [{ clientId: "billing", publicClient: true, directAccessGrantsEnabled: true }],
  roles: {
    realm: [{ name: "clerk" }, { name: "vault" }, { name: "lead", composite: true, composites: { realm: ["vault"] } }],
  },
  groups: [{ name: "ops", realmRoles: ["vault"], subGroups: [{ name: "night" }] }, { name: "sales" }],
  users: [
    { ...person("probe"), realmRoles: ["clerk"] },
    { ...person("olga"), groups: ["/ops/night"] },
    { ...person("hidden"), realmRoles: ["lead"] },
    { ...person("gone"), enabled: false },
  ],
});
const config = moduleIn("realm_config", realm);
const isRecent = await isAtLeast26(7);

const vault = (only) => ({ holders: [{ role: "vault", only }] });
const TODAY = { groups: ["/ops"], users: ["hidden"] };
const othersIn = ({ expectations }) => expectations.holders[0].others.map(({ kind, name }) => `${kind} ${name}`).sort();
const statusesIn = ({ expectations }) => [...expectations.holders, ...expectations.tokens].map(({ status }) => status);

async function tokenOf(username, own = realm) {
  const { access_token } = await own.logIn(username, `${username}-password`, { client_id: "billing" });
  return JSON.parse(Buffer.from(access_token.split(".")[1], "base64url"));
}

describe("holders", () => {
  test("it finds a person whom no definition lists, before any write", async () => {
    expect((await tokenOf("hidden")).realm_access.roles).toContain("vault");
    const result = await config.refuse({ definition: { displayName: "New" }, expect: vault({ groups: ["/ops"] }) });
    expect(result.errors).toEqual([
      "expect.holders[0]: others would hold realm role 'vault': user 'hidden' holds realm role 'lead', which includes realm role 'vault'.",
    ]);
    expect([result.plan_markdown.includes("New"), (await realm.get()).displayName]).toEqual([true, undefined]);
  });

  test("it is met by a list of all holders, a listed composite, or a plan that takes the role away", async () => {
    const admins = { role: "realm-admin", client: "realm-management", only: { service_accounts: ["ansible"] } };
    const holders = [admins, ...vault(TODAY).holders, ...vault({ groups: "ops", roles: "lead" }).holders];
    expect((await config.succeed({ definition: {}, expect: { holders } })).msg).toMatch(/Expectations: 3 met$/);
    const definition = { groups: [], roles: { realm: [{ name: "vault" }] } };
    const task = { definition, prune: ["groups", "roles"], expect: vault({}) };
    expect(statusesIn(await config.succeed(task, { check: true }))).toEqual(["met"]);
  });

  test("it shows every way that a plan opens, and each can be allowed", async () => {
    const url = `http://127.0.0.1:${await deadEnd()}`;
    const hardcoded = {
      name: "all",
      protocol: "openid-connect",
      protocolMapper: "oidc-hardcoded-role-mapper",
      config: { role: "vault" },
    };
    const definition = {
      defaultGroups: ["/ops/night"],
      groups: [{ name: "sales", realmRoles: ["lead"] }],
      clients: [{ clientId: "robot", serviceAccountsEnabled: true, protocolMappers: [hardcoded] }],
      users: [
        { username: "newcomer", realmRoles: ["vault"] },
        { serviceAccountClientId: "robot", realmRoles: ["lead"] },
      ],
      identityProviders: [
        { alias: "partner", providerId: "oidc", config: { clientId: "a", authorizationUrl: url, tokenUrl: url } },
      ],
      identityProviderMappers: [
        {
          name: "staff",
          identityProviderAlias: "partner",
          identityProviderMapper: "oidc-hardcoded-group-idp-mapper",
          config: { group: "/ops" },
        },
      ],
      ...(isRecent && {
        workflows: [
          { name: "promote", on: "user-created", steps: [{ uses: "join-group", with: { group: "/ops/night" } }] },
        ],
      }),
    };
    const result = await config.refuse({ definition, expect: vault(TODAY) });
    expect(othersIn(result)).toEqual([
      ...["defaults new_users", "group /sales", "mapper partner/staff", "mapper robot/all", "service account robot"],
      ...["user newcomer", ...(isRecent ? ["workflow promote"] : [])],
    ]);
    expect(result.msg).toContain(
      "every new user joins the default group '/ops/night', which is beneath group '/ops', which holds",
    );

    const only = {
      ...{ groups: ["/ops", "/sales"], users: ["hidden", "newcomer"], service_accounts: ["robot"], new_users: true },
      ...{ mappers: ["partner/staff", "robot/all"], workflows: ["promote"] },
    };
    expect(statusesIn(await config.succeed({ definition, expect: vault(only) }, { check: true }))).toEqual(["met"]);
  });

  test.runIf(isRecent)("it sees the groups of organizations, stored and planned", async () => {
    await realm.put("", { organizationsEnabled: true });
    onTestFinished(() => realm.put("", { organizationsEnabled: false }));
    const id = await realm.post("/organizations", { name: "acme" });
    const group = await realm.post(`/organizations/${id}/groups`, { name: "buyers" });
    await realm.post(`/organizations/${id}/groups/${group.id}/role-mappings/realm`, [await realm.get("/roles/lead")]);
    const organizations = [{ name: "globex", groups: [{ name: "all", realmRoles: ["vault"] }] }];
    expect(othersIn(await config.refuse({ definition: { organizations }, expect: vault(TODAY) }))).toEqual([
      "organization group acme/buyers",
      "organization group globex/all",
    ]);
    const task = {
      definition: { organizations },
      prune: ["organizations"],
      expect: vault({ ...TODAY, organizations: ["globex"] }),
    };
    expect(statusesIn(await config.succeed(task, { check: true }))).toEqual(["met"]);
  });

  test("it imports nobody from a directory, and says what it could not prove", async () => {
    const slapd = new Slapd();
    onTestFinished(() => slapd.remove());
    await slapd.create([personEntry("ada"), groupEntry("vault", ["ada"], ROLES)]);
    const stored = await realm.get("/users/count");
    const id = await addDirectory(realm.post, slapd.config(), { roles: roleMapper("READ_ONLY") });
    onTestFinished(() => realm.delete(`/components/${id}`));
    expect(othersIn(await config.refuse({ definition: {}, expect: vault(TODAY) }))).toEqual(["mapper corp/roles"]);
    const result = await config.succeed({ definition: {}, expect: vault({ ...TODAY, mappers: ["corp/roles"] }) });
    expect([statusesIn(result), result.warnings]).toEqual([
      ["unchecked"],
      [expect.stringMatching(/not proven.*'corp'/)],
    ]);
    expect(await realm.get("/users/count")).toBe(stored);
  });
});

describe("tokens", () => {
  const probe = { client: "billing", user: "probe" };
  const tiered = (tier) => ({ clients: [{ clientId: "billing", protocolMappers: [claim("tier", tier)] }] });
  const gold = {
    tokens: [
      { ...probe, has: { tier: "gold", "realm_access.roles": "clerk" }, lacks: { "realm_access.roles": "vault" } },
    ],
  };

  test("they are judged after the writes, and in check mode once nothing would change", async () => {
    const task = { definition: tiered("gold"), expect: gold };
    expect(statusesIn(await config.succeed(task, { check: true }))).toEqual(["unchecked"]);
    expect(statusesIn(await config.succeed(task))).toEqual(["met"]);
    expect(statusesIn(await config.succeed(task, { check: true }))).toEqual(["met"]);
    expect((await tokenOf("probe")).tier).toBe("gold");

    const failed = await config.run({ definition: tiered("tin"), expect: gold });
    expect(failed).toMatchObject({ failed: true, changed: true, changes: [{ action: "update" }] });
    expect(failed.errors).toEqual([
      "expect.tokens[0]: in the access token of user 'probe' for client 'billing', tier lacks 'gold' (it has 'tin').",
    ]);
    expect([statusesIn(failed), (await tokenOf("probe")).tier]).toEqual([["failed"], "tin"]);
  });

  test("a scope, another token and a service account count, and a login that would fail has no token", async () => {
    const tokens = [
      { ...probe, scope: "phone", has: { scope: "phone" } },
      { ...probe, token: "id", has: { typ: "ID" }, lacks: { realm_access: null } },
      { ...probe, token: "userinfo", has: { email_verified: true }, lacks: ["typ"] },
      { client: "ansible", has: { "resource_access.realm-management.roles": "realm-admin" } },
      { ...probe, scope: "phon", has: ["sub"] },
      { ...probe, user: "gone", has: ["sub"] },
    ];
    const result = await config.refuse({ definition: {}, expect: { tokens } }, { check: true });
    expect(statusesIn(result), result.msg).toEqual(["met", "met", "met", "met", "failed", "failed"]);
    expect(result.errors).toEqual([
      expect.stringContaining("Did you mean 'phone'?"),
      expect.stringContaining("is disabled"),
    ]);
    expect((await realm.logIn("probe", "probe-password", { client_id: "billing", scope: "phon" })).status).toBe(400);
  });
});

test("names that stand for nothing are refused together, before any write", async () => {
  const holders = [
    { role: "valt", only: {} },
    { role: "a", client: "biling", only: {} },
  ];
  const tokens = [
    { client: "billing", user: "prob", has: ["sub"] },
    { client: "billing", has: ["sub"] },
  ];
  const { errors } = await config.refuse({ definition: { displayName: "New" }, expect: { holders, tokens } });
  const parts = ["'vault'?", "'billing'?", "'probe'?", "no service account"];
  expect(errors).toEqual(parts.map((part) => expect.stringContaining(part)));
});

test("a viewer gets the same verdicts, and is told what it could not read", async () => {
  const viewer = await realm.serviceAccount("viewer", VIEW_ROLES);
  const tokens = [{ client: "billing", user: "olga", has: { "realm_access.roles": "vault" } }];
  const met = await config.succeed({ ...viewer, definition: {}, expect: { ...vault(TODAY), tokens } }, { check: true });
  expect([statusesIn(met), met.unverified]).toEqual([["met", "met"], isRecent ? ["workflows"] : []]);

  const workflows = isRecent
    ? [{ name: "w", on: "user-created", steps: [{ uses: "grant-role", with: { role: "lead" } }] }]
    : [];
  const task = {
    definition: { groups: [{ name: "sales", realmRoles: ["lead"] }], workflows },
    expect: vault({ groups: ["/ops"] }),
  };
  const [asViewer, asAdmin] = [await config.refuse({ ...task, ...viewer }, { check: true }), await config.refuse(task)];
  expect(asViewer.errors).toEqual(asAdmin.errors);
  expect(othersIn(asViewer)).toEqual(["group /sales", "user hidden", ...(isRecent ? ["workflow w"] : [])]);
});

test("a new realm is judged before it is created, and its tokens afterwards", async () => {
  const { realm: future, config: own } = futureRealm();
  const definition = (defaultRoles) => ({
    ...QUICK_HASHING,
    enabled: true,
    roles: {
      realm: [{ name: "vault" }, { name: `default-roles-${future.name}`, composites: { realm: defaultRoles } }],
    },
    clients: [{ clientId: "billing" }],
    users: [{ username: "keeper", enabled: true, realmRoles: ["vault"] }],
  });
  const tokens = [{ client: "billing", user: "keeper", has: { "realm_access.roles": "vault" } }];
  const expectations = { ...vault({ users: ["keeper"] }), tokens };
  expect(othersIn(await own.refuse({ definition: definition(["vault"]), expect: expectations }))).toEqual([
    "defaults new_users",
  ]);
  expect(await future.exists()).toBe(false);
  expect(statusesIn(await own.succeed({ definition: definition([]), expect: expectations }))).toEqual(["met", "met"]);
});
