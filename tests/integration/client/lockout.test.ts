// Changes to the client that the task logs in through. The next run shows whether a warning was due.
import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const ADMIN = { "realm-management": ["realm-admin"] };
const realm = useRealm({ users: [{ ...person("admin"), clientRoles: ADMIN }] });
const [clients, scopes, definitions] = ["client", "clientscope", "realm_config"].map((name) => moduleIn(name, realm));
const PASSWORD = { auth_username: "admin", auth_password: "admin-password" };
const LOGINS = { service: {}, password: PASSWORD };
const LIGHTWEIGHT = { "client.use.lightweight.access.token.enabled": "true" };

let count = 0;
async function ownClient(login, fields = {}) {
  const connection = await realm.serviceAccount(`own-${++count}`, ["realm-admin"], {
    directAccessGrantsEnabled: true,
    ...fields,
  });
  return { ...connection, ...LOGINS[login] };
}

const lockouts = ({ warnings = [] }) => warnings.filter((warning) => warning.includes("logs in through"));
const nextRunWorks = async (own) => !(await clients.run({ ...own, client_id: "account", state: "gathered" })).failed;

test.each([
  ["service", { full_scope_allowed: false }, false],
  ["service", { full_scope_allowed: false, scope_mappings: { realm_roles: ["offline_access"] } }, false],
  ["service", { service_accounts_enabled: false }, false],
  ["service", { public_client: true }, false],
  ["service", { bearer_only: true }, false],
  ["service", { secret: "another" }, false],
  ["service", { client_authenticator_type: "client-jwt" }, false],
  // Older servers ignore this setting unless a preview feature is on.
  ...((await isAtLeast26(4)) ? [["service", { attributes: { "dpop.bound.access.tokens": true } }, false]] : []),
  ["service", { service_account_roles: {}, prune: true }, false],
  ["service", { direct_access_grants_enabled: false, consent_required: true }, true],
  ["password", { direct_access_grants_enabled: false }, false],
  ["password", { consent_required: true }, false],
  ["password", { protocol: "saml" }, false],
  ["password", { service_accounts_enabled: false, public_client: true }, true],
])("after a %s login sets %j, the next run works: %s", async (login, change, works) => {
  const own = await ownClient(login);
  const result = await clients.succeed({ ...own, client_id: own.auth_client_id, ...change });
  expect(lockouts(result)).toHaveLength(works ? 0 : 1);
  expect(await nextRunWorks(own)).toBe(works);
});

test("a lightweight token survives a run that replaces full scope by scope mappings, but not their removal", async () => {
  const own = await ownClient("password", { attributes: LIGHTWEIGHT });
  const task = { ...own, client_id: own.auth_client_id, full_scope_allowed: false, prune: true };
  expect(lockouts(await clients.succeed({ ...task, scope_mappings: { client_roles: ADMIN } }))).toEqual([]);
  expect(lockouts(await clients.succeed({ ...task, scope_mappings: {} }))).toHaveLength(1);
  expect(await nextRunWorks(own)).toBe(false);
});

// Keycloak 26.0 answers 500 when an account takes a scope from the client that it logs in through.
test.skipIf(!(await isAtLeast26(1)))(
  "admin roles that come through a client scope need that scope, and the scope roles",
  async () => {
    const own = await ownClient("password");
    const clientId = own.auth_client_id;
    const definition = {
      clientScopes: [{ name: "admin" }],
      clientScopeMappings: { "realm-management": [{ clientScope: "admin", roles: ["realm-admin"] }] },
      clients: [{ clientId, fullScopeAllowed: false, defaultClientScopes: ["basic", "roles", "admin"] }],
    };
    expect(lockouts(await definitions.succeed({ ...own, definition }))).toEqual([]);
    for (const change of [
      { name: "admin", state: "absent" },
      { name: "admin", scope_mappings: {}, prune: true },
      { name: "roles", protocol_mappers: [], prune: true },
    ])
      expect(
        lockouts(await scopes.succeed({ ...own, ...change }, { check: true })),
        JSON.stringify(change),
      ).toHaveLength(1);
    expect(lockouts(await scopes.succeed({ ...own, name: "basic", state: "absent" }, { check: true }))).toEqual([]);
    const { id } = (await realm.get("/client-scopes")).find(({ name }) => name === "roles");
    expect(lockouts(await scopes.succeed({ ...own, id, name: "renamed" }, { check: true }))).toEqual([]);

    const withoutRoles = { clients: [{ clientId, defaultClientScopes: ["basic", "admin"] }] };
    expect(lockouts(await definitions.succeed({ ...own, definition: withoutRoles }))).toHaveLength(1);
    expect(await nextRunWorks(own)).toBe(false);
  },
);
