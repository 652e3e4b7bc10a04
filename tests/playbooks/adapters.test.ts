import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { root } from "../../build/paths.js";
import { ansibleCommand, environmentFor, localPlay, playbook, yamlFile } from "../support/ansible.js";
import { browserLogin, webClient } from "../support/browser.js";
import { claimsOf } from "../support/clients.js";
import { QUICK_HASHING } from "../support/flows.js";
import { startProxy } from "../support/proxy.js";
import { person, useRealm } from "../support/realm.js";
import { keycloak, requestToken } from "../support/server.js";

const service = (clientId, secret) => ({ clientId, secret, serviceAccountsEnabled: true });

const realm = useRealm({
  ...QUICK_HASHING,
  roles: { realm: [{ name: "clerk" }] },
  clients: [service("billing-a", "first-secret"), service("billing", "{{ 6 * 7 }}"), webClient("kiosk")],
  users: [
    person("mira"),
    {
      username: "service-account-billing-a",
      enabled: true,
      serviceAccountClientId: "billing-a",
      realmRoles: ["clerk"],
    },
  ],
});

/** The page's YAML blocks, for this test's realm. */
function examplesIn(page) {
  const blocks = readFileSync(join(root, page), "utf8").matchAll(/```yaml\n(.*?)```/gs);
  return Array.from(blocks, ([, text]) => parse(text.replaceAll("realm: shop", `realm: ${realm.name}`)));
}

test("a later task can use a secret that an adapter returns, and realm_info takes the group's defaults", async () => {
  const secretTask = (module, register) => ({ [`realmkit.keycloak.${module}`]: { client_id: "billing" }, register });
  const logInWith = (client_secret) => ({
    "ansible.builtin.uri": {
      url: "{{ shop.realm_info['token-service'] }}/token",
      method: "POST",
      body_format: "form-urlencoded",
      body: { grant_type: "client_credentials", client_id: "billing", client_secret },
    },
  });
  const { changed, output } = await playbook(
    localPlay(realm.connection, [
      { "realmkit.keycloak.keycloak_realm_info": {}, register: "shop" },
      secretTask("keycloak_clientsecret_info", "old"),
      logInWith("{{ old.clientsecret_info.value }}"),
      secretTask("keycloak_clientsecret_regenerate", "new"),
      logInWith("{{ new.end_state.value }}"),
    ]),
    ["--diff"],
  );
  expect(changed).toBe(1);
  expect(output).not.toContain((await realm.client("billing")).secret);
});

describe("the guide to migrating", () => {
  test("has replacements that work", async () => {
    const tasks = examplesIn("docs/guides/migrating.md").slice(1).flat();
    expect((await playbook(localPlay(realm.connection, tasks))).changed).toBe(3);
    const scope = (await realm.get("/client-scopes")).find(({ name }) => name === "staff");
    expect(scope.protocolMappers).toMatchObject([{ config: { "claim.name": "department" } }]);
    await realm.put("", { browserFlow: "shop browser", directGrantFlow: "shop direct grant" });
    expect((await browserLogin(realm, "kiosk", "mira")).loggedIn).toBe(true);
    expect((await realm.logIn("mira", "mira-password")).status).toBe(200);
    expect((await realm.logIn("mira", "wrong")).status).not.toBe(200);
  });

  test("is named by the failure of a module that is not built", async () => {
    const play = localPlay(realm.connection, [{ "realmkit.keycloak.keycloak_authentication": { alias: "old" } }]);
    const { status, output } = await ansibleCommand("ansible-playbook", [yamlFile(play)]);
    expect(status).not.toBe(0);
    expect(output.replace(/\s+/g, " ")).toMatch(/Use realmkit.keycloak.authentication_v2\. .*migrating\.md/);
  });
});

describe("rotating a client's secret", () => {
  const isClerk = async (credential) =>
    (await claimsOf(realm, credential))?.realm_access.roles.includes("clerk") === true;

  /** Runs a stage of the example. After each of its writes, the application's credential must still work. */
  async function runStage(stage, variables, held) {
    const proxy = await startProxy({
      async after({ isWrite }) {
        if (isWrite) expect(await isClerk(held), `during ${stage}`).toBe(true);
      },
    });
    const args = [
      "examples/rotate-client-secret.yml",
      "-e",
      JSON.stringify({ realm: realm.name, stage, ...variables }),
    ];
    const env = environmentFor({ ...realm.connection, auth_keycloak_url: proxy.url });
    const { status, output } = await ansibleCommand("ansible-playbook", args, { env });
    expect(await isClerk(held), `after ${stage}`).toBe(true);
    return status === 0 ? "done" : output;
  }

  test("with two clients, the application gets tokens throughout", async () => {
    const [first, second, third] = [
      { client_id: "billing-a", client_secret: "first-secret" },
      { client_id: "billing-b", client_secret: "second-secret" },
      { client_id: "billing-a", client_secret: "third-secret" },
    ];
    expect(await runStage("prepare", { new_secret: "second-secret" }, first)).toBe("done");
    expect(await isClerk(second)).toBe(true);
    expect(await runStage("retire", { new_secret: "second-secret" }, second)).toBe("done");
    expect(await isClerk(first)).toBe(false);

    const next = { new_secret: "third-secret" };
    expect(await runStage("prepare", next, second)).toContain("refuse_risks: locks_out");
    expect(await runStage("prepare", { ...next, old_client: "billing-b", new_client: "billing-a" }, second)).toBe(
      "done",
    );
    expect([await isClerk(third), await isClerk(first)]).toEqual([true, false]);
  });

  test("with two keys, a user's session lasts throughout", async () => {
    const newKey = async (kid) => {
      const { publicKey, privateKey } = await generateKeyPair("RS256");
      return { kid, privateKey, jwk: { ...(await exportJWK(publicKey)), kid, use: "sig" } };
    };
    const [oldKey, nextKey] = [await newKey("old"), await newKey("next")];
    const [tasks] = examplesIn("docs/guides/client-secret-rotation.md");
    const publish = (...keys) =>
      playbook(localPlay(realm.connection, tasks), ["-e", JSON.stringify({ public_keys: keys.map(({ jwk }) => jwk) })]);
    const tokensWith = async ({ kid, privateKey }, form) =>
      requestToken(realm.name, {
        ...form,
        client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
        client_assertion: await new SignJWT({ iss: "portal", sub: "portal", jti: crypto.randomUUID() })
          .setProtectedHeader({ alg: "RS256", kid })
          .setAudience(`${keycloak.url}/realms/${realm.name}`)
          .setIssuedAt()
          .setExpirationTime("1m")
          .sign(privateKey),
      });

    await realm.post("/clients", { clientId: "portal", directAccessGrantsEnabled: true });
    await publish(oldKey);
    const login = { grant_type: "password", username: "mira", password: "mira-password" };
    const { refresh_token } = await tokensWith(oldKey, login);
    const refreshes = async (key) =>
      (await tokensWith(key, { grant_type: "refresh_token", refresh_token })).status === 200;
    await publish(oldKey, nextKey);
    expect([await refreshes(oldKey), await refreshes(nextKey)]).toEqual([true, true]);
    await publish(nextKey);
    expect([await refreshes(oldKey), await refreshes(nextKey)]).toEqual([false, true]);
  });
});
