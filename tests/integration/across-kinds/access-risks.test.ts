// The marks about roles and people, in each module and in a definition.
import { expect, test } from "vitest";
import { APP, rolesInToken } from "../../support/holders.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { keycloak } from "../../support/server.js";

const ADMIN = { "realm-management": ["realm-admin"] };
const realm = useRealm({
  clients: [APP, { clientId: "robot", serviceAccountsEnabled: true, fullScopeAllowed: false }],
  roles: {
    realm: [
      { name: "clerk" },
      { name: "auditor" },
      { name: "lead", composite: true, composites: { realm: ["clerk"] } },
    ],
  },
  groups: [
    { name: "sales", realmRoles: ["lead"], subGroups: [{ name: "north" }] },
    { name: "ops", subGroups: [{ name: "night" }] },
    { name: "interns" },
  ],
  identityProviders: [{ alias: "github", providerId: "github", config: { clientId: "shop" } }],
  users: [
    { ...person("ada"), groups: ["/sales/north"] },
    { ...person("ben"), groups: ["/interns"], realmRoles: ["clerk"] },
    {
      ...person("cem"),
      groups: ["/ops/night"],
      federatedIdentities: [{ identityProvider: "github", userId: "7", userName: "cem" }],
    },
  ],
});

const described = ({ risks }) => risks.map(({ risk, kind, name, reason }) => `${risk} ${kind} ${name}: ${reason}`);
const review = async (module, task) => described(await moduleIn(module, realm).succeed(task, { check: true }));
const ofDefinition = (definition, more = {}) => review("realm_config", { definition, ...more });

test("a gain is told alike by a module and by a definition", async () => {
  const ofGroup = ["widens_access group /sales: Every member of group '/sales' (1 user) gains realm role 'auditor'."];
  expect(await review("group", { name: "sales", realm_roles: ["auditor", "clerk"] })).toEqual(ofGroup);
  expect(await ofDefinition({ groups: [{ name: "sales", realmRoles: ["lead", "auditor", "clerk"] }] })).toEqual(
    ofGroup,
  );

  const ofRole = ["widens_access role clerk: Every holder of realm role 'clerk' (2 users) gains realm-admin."];
  expect(await review("role", { name: "clerk", composites: { client: ADMIN } })).toEqual(ofRole);
  expect(await ofDefinition({ roles: { realm: [{ name: "clerk", composites: { client: ADMIN } }] } })).toEqual(ofRole);

  const ofDefaults = [
    `widens_access realm ${realm.name}: Every new user gains realm role 'lead' and realm role 'clerk', through the default group '/sales/north'.`,
    `widens_access realm ${realm.name}: Every user gains realm role 'auditor', through the default role.`,
  ];
  const defaults = { defaultRoles: ["auditor"], defaultGroups: ["/sales/north", "/interns"] };
  expect(await review("realm", defaults)).toEqual(ofDefaults);
  expect(await ofDefinition(defaults)).toEqual(ofDefaults);

  const mapper = { name: "fixed", protocolMapper: "oidc-hardcoded-role-mapper", config: { role: "auditor" } };
  const robot = {
    clientId: "robot",
    serviceAccountRoles: { clientRoles: ADMIN },
    scopeMappings: { realmRoles: ["clerk"] },
    protocolMappers: [mapper],
  };
  const ofClient = [
    "widens_access client robot: The service account of client 'robot' gains realm-admin.",
    "widens_access client robot: Tokens that are issued with client 'robot' can now carry realm role 'clerk'.",
    "widens_access mapper robot: fixed: Every token that is issued with client 'robot' gains realm role 'auditor'.",
  ];
  expect(await review("client", robot)).toEqual(ofClient);
  expect(await ofDefinition({ clients: [robot] })).toEqual(ofClient);

  const joining = {
    name: "all",
    identityProviderMapper: "oidc-hardcoded-group-idp-mapper",
    config: { group: "/sales" },
  };
  const ofProvider = [
    expect.stringMatching(/^widens_access mapper github: all: Everyone .* joins group '\/sales' and gains .*'clerk'/),
  ];
  expect(await review("identity_provider", { alias: "github", mappers: [joining] })).toEqual(ofProvider);
  expect(await ofDefinition({ identityProviderMappers: [{ ...joining, identityProviderAlias: "github" }] })).toEqual(
    ofProvider,
  );
});

test("a definition is judged as a whole, and only what gives someone more is marked", async () => {
  const risks = await ofDefinition({
    roles: {
      realm: [
        { name: "root", composites: { client: ADMIN } },
        { name: "spare", composites: { client: ADMIN } },
        { name: "clerk", description: "Sells" },
      ],
    },
    groups: [{ name: "admins", realmRoles: ["root"], subGroups: [{ name: "new" }] }, { name: "nothing" }],
    clients: [{ clientId: "batch", serviceAccountsEnabled: true }],
    users: [
      { username: "ada", groups: ["/admins/new"] },
      { username: "dan", realmRoles: ["lead"] },
      { serviceAccountClientId: "batch", groups: ["/sales"] },
    ],
  });
  expect(risks).toEqual([
    "widens_access group /admins: Every member of group '/admins' (1 user) gains realm-admin and realm role 'root'.",
    "widens_access user ada: User 'ada' gains realm-admin, through group '/admins/new'.",
    "widens_access user service-account-batch: The service account of client 'batch' gains realm role 'lead' and realm role 'clerk', through group '/sales'.",
  ]);
});

test("pruning tells what people lose", async () => {
  const definition = { roles: { realm: [] }, groups: [], users: [{ username: "ada" }, { username: "ben" }] };
  expect(await ofDefinition(definition, { prune: ["roles", "groups", "users"] })).toEqual([
    "loses_data group /interns: Deleting group '/interns' ends the membership of 1 user.",
    "loses_data group /sales: Deleting group '/sales' ends the membership of 1 user.",
    "loses_data role clerk: Deleting realm role 'clerk' takes it from 2 users and 1 group ('/sales').",
    "loses_data user cem: Deleting user 'cem' loses their id, credentials, roles, memberships and links.",
    "locks_out role lead: Deleting realm role 'lead' takes it from 1 user and 1 group ('/sales').",
    "locks_out user cem: Deleting user 'cem' ends their logins and sessions.",
  ]);
  const cem = { username: "cem", groups: [], federated_identities: [], prune: ["groups", "federated_identities"] };
  expect(await review("user", cem)).toEqual([
    "loses_data user cem: The link of user 'cem' to their account at identity provider 'github' is deleted.",
    "loses_data user cem: The task takes group '/ops/night' from user 'cem'.",
    expect.stringMatching(/^locks_out user cem: The linked account/),
  ]);
});

test("a move gives what its mark says, unless the risk is refused", async () => {
  const group = moduleIn("group", realm);
  const move = { path: "/sales/interns", moved_from: "/interns" };
  await group.refuse({ ...move, refuse_risks: ["widens_access"] });
  expect(await rolesInToken(realm, "ben")).toEqual(["clerk"]);

  const moved = await group.succeed(move);
  expect(described(moved)).toEqual([
    "widens_access group /sales/interns: Every member of group '/sales/interns' (1 user) gains realm role 'lead' and realm role 'clerk', by its move beneath group '/sales'.",
  ]);
  expect(moved.warnings).toEqual([
    "Moving group '/interns' to '/sales/interns' gives its members: realm role 'clerk'; realm role 'lead'.",
  ]);
  expect(await rolesInToken(realm, "ben")).toEqual(["clerk", "lead"]);
});

test("a person is marked for an admin role that comes through a parent group, and once", async () => {
  const [group, user] = [moduleIn("group", realm), moduleIn("user", realm)];
  await group.succeed({ name: "ops", client_roles: ADMIN });
  const task = { username: "ada", groups: ["/ops/night"] };
  const blind = await realm.serviceAccount("blind", ["manage-users"]);
  expect((await user.succeed({ ...blind, ...task, refuse_risks: ["locks_out"] }, { check: true })).warnings).toEqual([
    expect.stringContaining("a risk may be missing"),
  ]);
  expect(described(await user.succeed(task))).toEqual([
    "widens_access user ada: User 'ada' gains realm-admin, through group '/ops/night'.",
  ]);
  expect(await rolesInToken(realm, "ada")).toContain("realm-management/realm-admin");
  expect(await review("user", { username: "ada", client_roles: ADMIN })).toEqual([]);

  expect(await review("group", { name: "ops", client_roles: {}, prune: ["client_roles"] })).toEqual([
    "locks_out group /ops: Every member of group '/ops' (2 users) loses realm-admin, so admin requests that rely on that stop.",
  ]);
});

test("a realm that is yet to be created has gains, but locks nobody out", async () => {
  const connection = {
    auth_keycloak_url: keycloak.url,
    auth_realm: "master",
    auth_username: keycloak.username,
    auth_password: keycloak.password,
  };
  const future = { connection: { ...connection, realm: `${realm.name}-future` } };
  const default_roles = ["clerk", { name: "offline_access", state: "absent" }];
  const definition = { roles: { realm: [{ name: "clerk" }] }, defaultRoles: default_roles };
  for (const [module, task] of [
    ["realm", { default_roles }],
    ["realm_config", { definition }],
  ])
    expect(described(await moduleIn(module, future).succeed(task, { check: true }))).toEqual([
      `widens_access realm ${realm.name}-future: Every user gains realm role 'clerk', through the default role.`,
    ]);
});
