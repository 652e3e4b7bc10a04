import { expect, test } from "vitest";
import { claimsOf } from "../../support/clients.js";
import { claim, comparable, futureRealm } from "../../support/definitions.js";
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

test("an exact run that is killed after each write in turn leaves logins working, and the next finishes", async () => {
  const { realm: other, config: module } = futureRealm();
  const kiosk = { clientId: "kiosk", publicClient: true, directAccessGrantsEnabled: true };
  const plain = { ...QUICK_HASHING, enabled: true, clients: [kiosk], users: [person("mira")] };
  const drifted = {
    ...plain,
    registrationAllowed: true,
    absentBuiltIns: [
      { kind: "client scope", name: "email" },
      { kind: "role", name: "view-profile", client: "account" },
    ],
    clients: [{ ...kiosk, description: "Edited", protocolMappers: [claim("till", "7")] }],
    roles: { realm: [{ name: "boss" }] },
    defaultRoles: ["boss"],
    requiredActions: [{ alias: "VERIFY_PROFILE", enabled: false }],
  };
  const logIn = async (password) => (await other.logIn("mira", password, { client_id: "kiosk" })).status === 200;
  const task = { definition: plain, exact: true, prune: true };
  await module.succeed(task);
  const expected = await comparable(other);
  let writes = 0;
  for (let isKilled = true; isKilled; ) {
    await module.succeed({ ...task, definition: drifted });
    const result = await killAfterWrite(++writes, ({ url, signal }) =>
      module.run({ ...task, auth_keycloak_url: url }, { signal }),
    );
    isKilled = result.killed === true;
    expect([await logIn("mira-password"), await logIn("wrong")], `after write ${writes}`).toEqual([true, false]);
    await module.succeed(task);
    expect(await comparable(other), `after write ${writes}`).toEqual(expected);
  }
  expect(writes).toBeGreaterThan(10);
});
