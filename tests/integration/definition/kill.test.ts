import { expect, test } from "vitest";
import { claimsOf } from "../../support/clients.js";
import { claim, comparable } from "../../support/definitions.js";
import { importedFlows, QUICK_HASHING, step } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { killAfterWrite } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";

const realm = useRealm({ ...QUICK_HASHING, users: [person("mira")] });
const config = moduleIn("realm_config", realm);

/** Each version swaps the bound flow, and replaces a scope, a client, a role, a group and a provider that others refer to. */
function version(n) {
  const [username, password] = ["username", "password"].map((field) => step(`direct-grant-validate-${field}`));
  return {
    prune: true,
    definition: {
      displayName: `v${n}`,
      directGrantFlow: "grant",
      ...importedFlows({
        grant: [username, password, ...(n === 1 ? [step("direct-grant-validate-otp", "DISABLED")] : [])],
      }),
      clientScopes: [{ name: `scope${n}`, protocolMappers: [claim("version", String(n))] }],
      clients: [
        {
          clientId: "kiosk",
          publicClient: true,
          directAccessGrantsEnabled: true,
          defaultClientScopes: ["basic", "roles", `scope${n}`],
        },
        { clientId: `service${n}`, serviceAccountsEnabled: true, redirectUris: ["http://127.0.0.1/*"], webOrigins: [] },
      ],
      roles: { realm: [{ name: `role${n}` }] },
      groups: [{ name: `group${n}`, realmRoles: [`role${n}`] }],
      identityProviders: [{ alias: `provider${n}`, providerId: "github", config: { clientId: "unused" } }],
      users: [
        { username: "mira", groups: [`/group${n}`] },
        { serviceAccountClientId: `service${n}`, realmRoles: [`role${n}`] },
      ],
    },
  };
}

test("killed after each write in turn, logins still work and the next run finishes", async () => {
  const logIn = (password) =>
    claimsOf(realm, { grant_type: "password", client_id: "kiosk", username: "mira", password });
  const expected = {};
  for (const n of [1, 2]) {
    await config.succeed(version(n));
    expected[n] = await comparable(realm);
  }
  let writes = 0;
  for (let n = 1, isKilled = true; isKilled; n = 3 - n) {
    const result = await killAfterWrite(++writes, ({ url, signal }) =>
      config.run({ ...version(n), auth_keycloak_url: url }, { signal }),
    );
    isKilled = result.killed === true;
    expect([await logIn("mira-password"), await logIn("wrong")], `after write ${writes}`).toEqual([
      expect.any(Object),
      undefined,
    ]);
    await config.succeed(version(n));
    expect(await comparable(realm), `after write ${writes}`).toEqual(expected[n]);
    expect(await logIn("mira-password")).toMatchObject({ version: String(n), realm_access: { roles: [`role${n}`] } });
  }
  expect(writes).toBeGreaterThan(20);
});
