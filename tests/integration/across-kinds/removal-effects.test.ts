// Each change here turns a denial into a grant, or leaves a name dangling. A reviewer who may only view must be told first.
import { beforeAll, expect, test } from "vitest";
import { protectedClient } from "../../support/authz.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { APP, newHolder } from "../../support/holders.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const realm = useRealm({ ...QUICK_HASHING, clients: [APP, { ...APP, clientId: "later" }] });
let viewer;
beforeAll(async () => {
  viewer = await realm.serviceAccount("viewer", [
    "view-realm",
    "view-clients",
    "view-users",
    "view-identity-providers",
    ...((await isAtLeast26(7)) ? [] : ["view-authorization"]),
  ]);
});

/** Applies a task, after a viewer's check mode has given the same warnings. */
async function warningsOf(module, task) {
  const review = await moduleIn(module, { connection: viewer }).succeed(task, { check: true });
  const { warnings = [], changed, risks } = await moduleIn(module, realm).succeed(task);
  expect([changed, review.warnings ?? []]).toEqual([true, warnings]);
  expect(review.risks).toEqual(risks);
  for (const warning of warnings.filter((one) => one.includes("can grant access")))
    expect(risks.some(({ risk, reason }) => risk === "widens_access" && warning.startsWith(reason))).toBe(true);
  return warnings;
}

const policy = (type, entries, logic = "NEGATIVE", name = "guard") => ({
  name,
  type,
  logic,
  config: { [`${type}s`]: JSON.stringify(entries) },
});
const composite = (name, part) => ({ name, composite: true, composites: { realm: [part] } });
const family = (name, fields = {}) => ({ name, path: `/${name}`, ...fields, subGroups: [{ name: "sub" }] });

const CASES = {
  "deleting the role of a NEGATIVE policy": {
    roles: [{ name: "banned" }],
    policies: [policy("role", [{ id: "banned" }])],
    user: { realmRoles: ["banned"] },
    task: ["role", { name: "banned", state: "absent" }],
  },
  "deleting a required role": {
    roles: [{ name: "vetted" }, { name: "hired" }],
    policies: [policy("role", [{ id: "vetted", required: true }, { id: "hired" }], "POSITIVE")],
    user: { realmRoles: ["hired"] },
    task: ["role", { name: "vetted", state: "absent" }],
  },
  "deleting a role that holds a denied one, in a cycle": {
    roles: [composite("outer", "middle"), composite("middle", "inner"), composite("inner", "middle")],
    policies: [policy("role", [{ id: "inner" }])],
    user: { realmRoles: ["outer"] },
    task: ["role", { roles: [{ name: "outer", state: "absent" }] }],
  },
  "taking a denied role out of a composite": {
    roles: [composite("temp", "no-pay"), { name: "no-pay" }],
    policies: [policy("role", [{ id: "no-pay" }])],
    user: { realmRoles: ["temp"] },
    task: ["role", { name: "temp", composites: [], prune: true }],
  },
  "deleting a role beneath a NEGATIVE aggregate": {
    roles: [{ name: "listed" }],
    policies: [
      policy("role", [{ id: "listed" }], "POSITIVE", "inner"),
      { name: "guard", type: "aggregate", logic: "NEGATIVE", config: { applyPolicies: '["inner"]' } },
    ],
    user: { realmRoles: ["listed"] },
    task: ["role", { name: "listed", state: "absent" }],
  },
  "deleting the parent of a denied group": {
    groups: [family("a")],
    policies: [policy("group", [{ path: "/a/sub" }])],
    user: { groups: ["/a/sub"] },
    task: ["group", { name: "a", state: "absent" }],
  },
  "deleting a group that inherits a denied role": {
    roles: [{ name: "b" }],
    groups: [family("b", { realmRoles: ["b"] })],
    policies: [policy("role", [{ id: "b" }])],
    user: { groups: ["/b/sub"] },
    task: ["group", { path: "/b/sub", state: "absent" }],
  },
  "deleting the client of a denied role": {
    clients: [{ clientId: "own" }],
    clientRoles: { own: [{ name: "banned" }] },
    policies: [policy("role", [{ id: "own/banned" }])],
    user: { clientRoles: { own: ["banned"] } },
    task: ["client", { client_id: "own", state: "absent" }],
  },
  "taking a denied role from a group": {
    roles: [{ name: "c" }],
    groups: [family("c", { realmRoles: ["c"] })],
    policies: [policy("role", [{ id: "c" }])],
    user: { groups: ["/c"] },
    task: ["group", { name: "c", realm_roles: [{ name: "c", state: "absent" }] }],
  },
  "moving a group out from under a denied one": {
    groups: [family("d")],
    policies: [policy("group", [{ path: "/d", extendChildren: true }])],
    user: { groups: ["/d/sub"] },
    task: ["group", { path: "/sub", moved_from: "/d/sub" }],
  },
  "moving a group under a permitted one": {
    groups: [family("e"), { name: "f", path: "/f" }],
    policies: [policy("group", [{ path: "/f", extendChildren: true }], "POSITIVE")],
    user: { groups: ["/e/sub"] },
    task: ["group", { path: "/f/sub", moved_from: "/e/sub" }],
  },
};

test.each(Object.keys(CASES))("%s grants access, and the policy is named", async (title) => {
  const { clients, roles = [], clientRoles, groups, policies, user, task } = CASES[title];
  await realm.post("/partialImport", { clients, roles: { realm: roles, client: clientRoles }, groups });
  const api = await protectedClient(realm, { serviceAccountsEnabled: true, authorizationServicesEnabled: true });
  const permission = { name: "open", type: "resource", config: { resources: '["door"]', applyPolicies: '["guard"]' } };
  await api.import({ resources: [{ name: "door" }], policies: [...policies, permission] });
  const username = await newHolder(realm, user);

  expect(await api.granted(username, "door")).toBe(false);
  const grants = (await warningsOf(...task)).filter((warning) => warning.includes("can grant access"));
  // The first token still holds the roles.
  expect(await api.granted(username, "door", { client: "later" })).toBe(true);
  expect(grants).toEqual([expect.stringContaining(`policy 'guard' of client '${api.clientId}'`)]);
  expect(grants[0].match(/policy '/g)).toHaveLength(1);
});

test("flow conditions and mappers that would dangle are named, and those that follow a move are not", async () => {
  await realm.post("/partialImport", { roles: { client: { app: [{ name: "vip" }] } }, groups: [family("g")] });
  await moduleIn("authentication_v2", realm).succeed({
    alias: "for vips",
    authenticationExecutions: [
      { providerId: "auth-username-password-form", requirement: "REQUIRED" },
      {
        subFlow: "second factor",
        requirement: "CONDITIONAL",
        authenticationExecutions: [
          {
            providerId: "conditional-user-role",
            requirement: "REQUIRED",
            authenticationConfig: { alias: "is vip", config: { condUserRole: "app.vip" } },
          },
          { providerId: "auth-otp-form", requirement: "REQUIRED" },
        ],
      },
    ],
  });
  const roleMapper = { name: "always", protocol: "openid-connect", protocolMapper: "oidc-hardcoded-role-mapper" };
  await realm.post("/clients", {
    clientId: "kiosk",
    protocolMappers: [{ ...roleMapper, config: { role: "app.vip" } }],
  });
  await realm.post("/identity-provider/instances", { alias: "partner", providerId: "oidc", enabled: false });
  const parentId = await realm.post("/components", {
    name: "directory",
    providerId: "ldap",
    providerType: "org.keycloak.storage.UserStorageProvider",
    config: { enabled: ["false"], editMode: ["READ_ONLY"] },
  });
  for (const [name, value] of Object.entries({ role: "app.vip", group: "/g/sub" })) {
    await realm.post("/identity-provider/instances/partner/mappers", {
      name,
      identityProviderAlias: "partner",
      identityProviderMapper: `oidc-hardcoded-${name}-idp-mapper`,
      config: { [name]: value },
    });
    await realm.post("/components", {
      name,
      parentId,
      providerId: `hardcoded-ldap-${name}-mapper`,
      providerType: "org.keycloak.storage.ldap.mappers.LDAPStorageMapper",
      config: { [name]: [value] },
    });
  }

  expect(await warningsOf("role", { name: "vip", client_id: "app", state: "absent" })).toEqual([
    "Deleting role 'vip' of client 'app' leaves these pointing at nothing: mapper 'always' of client 'kiosk'; mapper 'role' of identity provider 'partner'; mapper 'role' of user federation 'directory'; step 'conditional-user-role' of flow 'for vips'.",
  ]);
  expect(await warningsOf("group", { name: "h", id: (await realm.get("/group-by-path/g")).id })).toEqual([
    "Renaming group '/g' to '/h' leaves these pointing at nothing: mapper 'group' of user federation 'directory'.",
  ]);
  expect(await warningsOf("group", { name: "h", state: "absent" })).toEqual([
    "Deleting group '/h' also deletes its subgroup.",
    "Deleting group '/h' leaves these pointing at nothing: mapper 'group' of identity provider 'partner'.",
  ]);
});
