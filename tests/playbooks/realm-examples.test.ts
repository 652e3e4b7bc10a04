import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { parse } from "yaml";
import { localPlay, playbook } from "../support/ansible.js";
import { claimsOf } from "../support/clients.js";
import { TestRealm } from "../support/realm.js";
import { asServerAdmin } from "../support/server.js";

const realm = new TestRealm();
afterAll(realm.remove);
const { auth_keycloak_url, auth_username, auth_password } = asServerAdmin;
const env = { KEYCLOAK_URL: auth_keycloak_url, KEYCLOAK_USER: auth_username, KEYCLOAK_PASSWORD: auth_password };

test("examples/create-realm.yml can be reviewed before its realm exists, and a second run is quiet", async () => {
  const run = async (...flags) =>
    (await playbook("examples/create-realm.yml", ["-e", `realm=${realm.name}`, "--diff", ...flags], { env })).changed;
  expect([await run("--check"), await realm.exists()]).toEqual([4, false]);
  expect([await run(), await run()]).toEqual([4, 0]);
  expect((await realm.client("kiosk")).optionalClientScopes).toContain("department");
});

test("the manual's examples run, and its service account can log in", async () => {
  const tasks = ["realm", "clientscope", "client"].flatMap((name) => {
    const page = readFileSync(`docs/modules/${name}.md`, "utf8")
      .replaceAll(/realm: shop/g, `realm: ${realm.name}`)
      .replaceAll(/\w+\.example\.org/g, "127.0.0.1");
    return [...page.matchAll(/```yaml\n(.*?)```/gs)].flatMap(([, text]) => parse(text));
  });
  const vars = {
    vault_mail_password: "s3cret-of-mail",
    vault_password_key: "s3cret-key-for-labels",
    vault_billing_secret: "s3cret-of-billing",
  };
  const run = () => playbook(localPlay({}, tasks), ["--diff", "-v", "-e", JSON.stringify(vars)], { env });
  expect((await run()).output).not.toContain("s3cret");
  expect((await run()).changed).toBe(0);
  const claims = await claimsOf(realm, { client_id: "billing", client_secret: vars.vault_billing_secret });
  expect(claims.aud).toContain("ledger");
});

test("a playbook for community.general runs with only the collection's name changed", async () => {
  const mapper = {
    name: "mail",
    protocol: "openid-connect",
    protocolMapper: "oidc-usermodel-property-mapper",
    config: { "user.attribute": "email", "claim.name": "mail", "id.token.claim": true },
  };
  const tasks = [
    { "realmkit.keycloak.keycloak_realm": { id: realm.name, clientSessionIdleTimeout: 60 }, register: "made" },
    { "realmkit.keycloak.keycloak_clientscope": { name: "one", protocol_mappers: [mapper] } },
    { "realmkit.keycloak.keycloak_client_scope": { name: "two", attributes: { "gui.order": 1 } } },
    {
      "realmkit.keycloak.keycloak_client": {
        clientId: "legacy",
        publicClient: false,
        secret: "s3cret",
        defaultClientScopes: ["one"],
        protocolMappers: [{ ...mapper, consentRequired: false }],
        attributes: { "client.secret.creation.time": 0, "use.refresh.tokens": true },
      },
      register: "client",
    },
    {
      "ansible.builtin.assert": {
        that: [
          "made.end_state.clientSessionIdleTimeout == 60",
          "client.end_state.secret == 'no_log'",
          "client.end_state.defaultClientScopes == ['one']",
          "client.end_state.attributes['use.refresh.tokens'] == 'true'",
          "client.end_state.protocolMappers[0].config['claim.name'] == 'mail'",
          "client.end_state.authenticationFlowBindingOverrides == {}",
        ],
      },
    },
  ];
  const run = async () => (await playbook(localPlay({ ...asServerAdmin, realm: realm.name }, tasks))).changed;
  expect([await run(), await run()]).toEqual([4, 0]);
});
