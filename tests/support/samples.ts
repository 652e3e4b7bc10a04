// One small but real task per module, for the tests that every module must pass.
import { configured, QUICK_HASHING, step, subFlow } from "./flows.js";
import { person } from "./realm.js";

/** Secrets of the samples themselves. They all match this, as the connection's do. */
export const SECRET = /s3cret/;

/**
 * `realm` is what the task needs. `task(n)` declares version n: each differs from the one before.
 * `observe(realm)` reads from the server all that the task may touch, without ids.
 */
export const samples = {
  authentication_v2: {
    realm: { clients: [{ clientId: "kiosk", publicClient: true }] },
    task: (n) => ({
      alias: "sample",
      authenticationExecutions: [
        subFlow("sample sub", "REQUIRED", [
          configured("deny-access-authenticator", "sample config", {
            denyErrorMessage: `v${n}`,
            token: "s3cret-of-a-step",
          }),
        ]),
        step("auth-cookie", "DISABLED"),
      ],
      bindings: { realm: ["browser"], clients: [{ client_id: "kiosk", flow: "browser" }] },
    }),
    async observe(realm) {
      const { authenticationFlows, authenticatorConfig, browserFlow, clients } = await realm.post(
        "/partial-export?exportClients=true",
      );
      const kioskFlow = clients.find(({ clientId }) => clientId === "kiosk").authenticationFlowBindingOverrides.browser;
      const withoutIds = (records) =>
        records.map(({ id, ...record }) => record).sort((a, b) => a.alias.localeCompare(b.alias));
      return {
        flows: withoutIds(authenticationFlows),
        configs: withoutIds(authenticatorConfig),
        bound: [browserFlow, authenticationFlows.find(({ id }) => id === kioskFlow)?.alias],
      };
    },
  },

  password_policy: {
    realm: { oauth2DeviceCodeLifespan: 777 },
    task: (n) => ({
      rules: { length: 8 + n, not_username: true, regex_pattern: [".*[a-z].*", `(?!${n}).*`] },
      expect: [{ password: "s3cret", accepted: false }],
    }),
    async observe(realm) {
      const { passwordPolicy, attributes } = await realm.get();
      return { rules: passwordPolicy.split(" and ").sort(), attributes };
    },
  },

  user: {
    realm: {
      ...QUICK_HASHING,
      roles: { realm: [{ name: "role 0" }, { name: "role 1" }] },
      groups: [{ name: "group 0" }, { name: "group 1" }],
    },
    // Each version creates one user, deletes one, and changes the profile, memberships and password of a third.
    task: (n) => ({
      update_password: "on_change",
      password_key: "s3cret-key-for-labels",
      exclusive: ["groups", "realm_roles"],
      concurrency: 1,
      users: [
        sampleUser("mira", n),
        sampleUser(`temp${n % 2}`, n),
        { username: `temp${(n + 1) % 2}`, state: "absent" },
      ],
    }),
    async observe(realm) {
      const users = await realm.get("/users");
      const names = async (path) => (await realm.get(path)).map(({ name, type }) => name ?? type).sort();
      const observed = users.map(async ({ id, username, email, lastName }) => ({
        profile: [username, email, lastName],
        groups: await names(`/users/${id}/groups`),
        roles: await names(`/users/${id}/role-mappings/realm`),
        credentials: await names(`/users/${id}/credentials`),
        login: (await realm.logIn(username, `s3cret-of-${lastName}`)).status,
      }));
      return Promise.all(observed);
    },
  },

  client_authz: {
    realm: {
      roles: { realm: [{ name: "clerk" }] },
      users: [{ ...person("mira"), realmRoles: ["clerk"] }],
      clients: [{ clientId: "billing" }],
    },
    // Each version adds a resource with its permission, prunes another, and changes a policy's type.
    task: (n) => ({
      client_id: "billing",
      resources: [{ name: `invoice ${n}`, scopes: ["read"] }],
      policies: [
        n % 2 ? { name: "staff", type: "role", roles: ["clerk"] } : { name: "staff", type: "user", users: ["mira"] },
      ],
      permissions: [{ name: `read ${n}`, resources: [`invoice ${n}`], policies: ["staff"] }],
      prune: true,
      expect: [{ user: "mira", resource: `invoice ${n}`, scope: "read", decision: "permit" }],
    }),
    async observe(realm) {
      const { resources, policies, ...settings } = await realm.get(
        `/clients/${(await realm.client("billing")).id}/authz/resource-server/settings`,
      );
      const byName = (objects) => Object.fromEntries(objects.map(({ id, _id, ...object }) => [object.name, object]));
      return { ...settings, resources: byName(resources), policies: byName(policies) };
    },
  },
};

function sampleUser(username, n) {
  return {
    username,
    email: `${username}@example.org`,
    first_name: username,
    last_name: `v${n}`,
    enabled: true,
    groups: [`/group ${n % 2}`],
    realm_roles: [`role ${n % 2}`],
    credentials: [{ type: "password", value: `s3cret-of-v${n}` }],
  };
}
