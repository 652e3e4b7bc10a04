import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "yaml";
import { localPlay, playbook } from "../support/ansible.js";
import { brokeredLogin } from "../support/brokering.js";
import { webClient } from "../support/browser.js";
import { QUICK_HASHING } from "../support/flows.js";
import { person, useRealm } from "../support/realm.js";
import { keycloak } from "../support/server.js";
import { BIND_PASSWORD, groupEntry, personEntry, Slapd } from "../support/slapd.js";

const SECRET = "s3cret-of-the-broker";
const realm = useRealm({ clients: [webClient("app")], roles: { realm: [{ name: "staff" }] } });
const company = useRealm({
  ...QUICK_HASHING,
  users: [person("ann")],
  clients: [{ clientId: "shop", secret: SECRET, redirectUris: [`${keycloak.url}/*`] }],
});
const issuer = `${keycloak.url}/realms/${company.name}`;
const slapd = new Slapd();
beforeAll(() => slapd.create([personEntry("bob"), groupEntry("sales", ["bob"])]));
afterAll(() => slapd.remove());

test("the manual's examples can be reviewed, let people log in, and are quiet the second time", async () => {
  const tasks = ["identity_provider", "user_federation"].flatMap((name) => {
    const page = readFileSync(`docs/modules/${name}.md`, "utf8")
      .replaceAll("realm: shop", `realm: ${realm.name}`)
      .replaceAll("https://login.example.org", issuer)
      .replaceAll("ldaps://ldap.example.org", slapd.url);
    return [...page.matchAll(/```yaml\n(.*?)```/gs)].flatMap(([, text]) => parse(text));
  });
  const vars = {
    vault_company_secret: SECRET,
    vault_password_key: "s3cret-key-for-labels",
    vault_bind_password: BIND_PASSWORD,
  };
  const run = async (...flags) => {
    const plays = localPlay(realm.connection, tasks);
    const { changed, output } = await playbook(plays, ["--diff", "-v", "-e", JSON.stringify(vars), ...flags]);
    expect(output).not.toMatch(/s3cret|WARNING\]: (config|mappers)/);
    return changed;
  };
  expect([await run("--check"), await run(), await run()]).toEqual([2, 2, 0]);
  expect(await brokeredLogin(realm, "company", "ann")).toBe(true);
  expect((await realm.logIn("bob", "bob-password")).status).toBe(200);
  expect(await realm.get("/groups")).toMatchObject([{ name: "sales" }]);
});

test("a playbook for community.general runs with only the collection's name changed", async () => {
  const attribute = { "ldap.attribute": "uid", "user.model.attribute": "username", "read.only": true };
  const tasks = [
    {
      "realmkit.keycloak.keycloak_identity_provider": {
        alias: "legacy",
        providerId: "oidc",
        displayName: "Legacy",
        config: { fromUrl: `${issuer}/.well-known/openid-configuration`, clientId: "shop", clientSecret: SECRET },
        mappers: ["last", "first"].map((name) => ({
          name,
          identityProviderAlias: "legacy",
          identityProviderMapper: "oidc-user-attribute-idp-mapper",
          config: { claim: name, "user.attribute": name, syncMode: "INHERIT" },
        })),
      },
      register: "idp",
    },
    {
      "realmkit.keycloak.keycloak_user_federation": {
        name: "legacy",
        provider_id: "ldap",
        provider_type: "org.keycloak.storage.UserStorageProvider",
        config: slapd.config({ enabled: false, priority: 1, searchScope: 1, pagination: true, debug: false }),
        mappers: [
          {
            name: "username",
            providerId: "user-attribute-ldap-mapper",
            providerType: "org.keycloak.storage.ldap.mappers.LDAPStorageMapper",
            config: attribute,
          },
        ],
      },
      register: "ldap",
    },
    {
      "ansible.builtin.assert": {
        that: [
          "idp.end_state.alias == 'legacy' and idp.end_state.enabled",
          "idp.end_state.config.clientSecret == '**********'",
          "idp.end_state.mappers | map(attribute='name') | list == ['first', 'last']",
          "idp.existing == {} if idp.changed else idp.existing.mappers == idp.end_state.mappers",
          "ldap.existing == {} if ldap.changed else ldap.existing.name == 'legacy'",
          "ldap.end_state.id and ldap.end_state.config.authType == 'none'",
          "ldap.end_state.mappers | map(attribute='name') | list == ['username']",
        ],
      },
    },
  ];
  const run = async () => (await playbook(localPlay(realm.connection, tasks))).changed;
  expect([await run(), await run()]).toEqual([2, 0]);
});
