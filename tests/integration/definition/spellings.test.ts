// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the server's own placeholders
// Definitions as people write them, and names that resemble something else.

import { expect, test } from "vitest";
import { claimsOf } from "../../support/clients.js";
import { claim, futureRealm } from "../../support/definitions.js";
import { importedFlows, QUICK_HASHING, step } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { canLogIn, storedUser } from "../../support/users.js";

const realm = useRealm({
  roles: { realm: [{ name: "2024" }] },
  groups: [{ name: "staff" }],
  clients: [{ clientId: "api" }],
  attributes: { token: "kept" },
});
const config = moduleIn("realm_config", realm);
const CHECK = { check: true };

test.each([
  ["roles", { groups: [{ name: "staff", realmRoles: [2024] }] }],
  ["roles", { users: [{ username: "mira", realm_roles: "offline_access, 2024" }] }],
  ["groups", { default_groups: ["staff"] }],
  ["groups", { users: [{ username: "mira", groups: [{ name: "staff" }] }] }],
  ["clients", { roles: { client: { api: [] } } }],
])("pruning %s refuses to remove what %j refers to", async (kind, definition) => {
  expect((await config.refuse({ definition, prune: [kind] })).msg).toContain("but the definition refers to it");
});

test("a null override leaves the flow bound, so pruning it is refused", async () => {
  const flows = importedFlows({ kiosk: [step("auth-username-password-form")] });
  const client = (overrides) => [{ clientId: "api", authenticationFlowBindingOverrides: overrides }];
  await config.converge({ definition: { ...flows, clients: client({ browser: "kiosk" }) } });
  expect((await config.refuse({ definition: { clients: client(null) }, prune: ["flows"] }, CHECK)).msg).toContain(
    "stays in use",
  );
});

test("a mask is stored nowhere, and a text is no secret", async () => {
  await config.converge({ definition: { clients: [{ clientId: "api", protocolMappers: [claim("key", "kept")] }] } });
  const { warnings } = await config.converge({
    definition: {
      attributes: { token: "**********" },
      localizationTexts: { en: { loginPassword: "${password}" } },
      clients: [
        { clientId: "api", protocolMappers: [claim("key", "**********")] },
        { clientId: "block", secret: "${env.SECRET}\n" },
        { clientId: "part", secret: "pre-${SECRET}" },
      ],
    },
  });
  expect(warnings).toEqual([
    expect.stringMatching(/clients\[1\].secret: .*counts as a mask/),
    expect.stringMatching(/clients\[2\].secret: .*looks like a variable/),
  ]);
  expect((await realm.get()).attributes.token).toBe("kept");
  expect(await realm.get("/localization/en")).toEqual({ loginPassword: "${password}" });
  expect((await realm.client("api")).protocolMappers[0].config["claim.value"]).toBe("kept");
  expect((await realm.client("block")).secret).not.toContain("SECRET");
});

test("the default role's name is replaced only where that role is meant, and its content is not lost in silence", async () => {
  const { changes, skipped } = await config.succeed(
    {
      definition: {
        defaultRole: { name: "member", composites: { realm: ["2024"] } },
        clients: [{ clientId: "member" }],
        groups: [{ name: "member", realmRoles: ["member"] }],
      },
    },
    CHECK,
  );
  expect(changes.map(({ name }) => name)).toEqual(["member", "/member", `/member: default-roles-${realm.name}`]);
  expect(skipped).toEqual([expect.objectContaining({ name: "defaultRole.composites" })]);
});

test("a new realm takes a default subgroup, and an account whose name no person could have", async () => {
  const { realm: shop, config: ofShop } = futureRealm();
  await ofShop.converge({
    definition: {
      groups: [{ name: "staff", subGroups: [{ name: "new" }] }],
      defaultGroups: ["/staff/new"],
      clients: [{ clientId: "urn:shop:api", serviceAccountsEnabled: true }],
      users: [
        { username: "mira", groups: ["/staff/new"] },
        { serviceAccountClientId: "urn:shop:api", groups: ["/staff"] },
      ],
    },
  });
  expect((await storedUser(shop, "service-account-urn:shop:api")).groups).toContain("/staff");
});

test("an export's users come as they are, although the profile refuses them, and a stored policy stays", async () => {
  const { realm: shop, config: ofShop } = futureRealm();
  const settings = {
    ...QUICK_HASHING,
    enabled: true,
    groups: [{ name: "all" }, { name: "own" }],
    defaultGroups: ["/all"],
  };
  await ofShop.converge({ definition: { ...settings, userProfile: { unmanagedAttributePolicy: "ADMIN_EDIT" } } });
  await shop.put("/authentication/required-actions/VERIFY_PROFILE", { alias: "VERIFY_PROFILE", enabled: false });
  const users = [
    { ...person("jo"), groups: ["/own"], attributes: { desk: ["4"] } },
    { ...person("carl"), firstName: "Carl (ext)", realmRoles: ["offline_access"] },
  ];
  expect((await ofShop.refuse({ definition: { users } })).errors).toHaveLength(2);

  const { warnings } = await ofShop.converge({ definition: { keycloakVersion: "22.0.1", users } });
  expect(warnings.filter((one) => one.includes("imported all the same"))).toHaveLength(2);
  expect([await canLogIn(shop, "jo", "jo-password"), await canLogIn(shop, "carl", "carl-password")]).toEqual([
    true,
    true,
  ]);
  expect(await storedUser(shop, "jo")).toMatchObject({ groups: ["/own"], roles: [] });
  expect((await shop.get("/users/profile")).unmanagedAttributePolicy).toBe("ADMIN_EDIT");
});

test("a key means the same in snake_case", async () => {
  const client = { client_id: "snake", public_client: true, redirect_uris: ["/in"], standard_flow_enabled: "yes" };
  const group = { name: "snakes", realm_roles: ["2024"], sub_groups: [{ name: "young" }] };
  const definition = { client_scopes: [{ name: "coil" }], clients: [client], groups: [group] };
  await config.converge({ definition });
  expect(await realm.client("snake")).toMatchObject({ publicClient: true, redirectUris: ["/in"] });
  const { changes } = await config.succeed({ definition, prune: ["client_scopes", "groups"] }, CHECK);
  expect(changes).toEqual([{ action: "delete", kind: "group", name: "/staff" }]);
});

test("a client may list its scope mappings and its account's roles, as a task does", async () => {
  const roles = { realm_roles: ["2024"] };
  const client = { clientId: "own", secret: "s3cret", serviceAccountsEnabled: true, fullScopeAllowed: false };
  const definition = { clients: [{ ...client, scope_mappings: roles, service_account_roles: roles }] };
  await config.converge({ definition });
  expect((await claimsOf(realm, { client_id: "own", client_secret: "s3cret" })).realm_access.roles).toEqual(["2024"]);
  expect((await config.refuse({ definition, prune: ["roles"] })).msg).toContain("role '2024' would be removed");
});

test.each(["{{ vault_x }}", "{% if a %}b{% endif %}"])("%s, not rendered, is stored as no secret", async (text) => {
  const clientId = `unrendered${text.length}`;
  const clients = [{ clientId, secret: text, serviceAccountsEnabled: true, description: text }];
  const { warnings } = await config.converge({ definition: { clients, users: [person(clientId, text)] } });
  expect(warnings.filter((one) => one.includes("counts as a mask"))).toHaveLength(2);
  expect(await claimsOf(realm, { client_id: clientId, client_secret: text })).toBeUndefined();
  expect(await canLogIn(realm, clientId, text)).toBe(false);
  expect((await realm.client(clientId)).description).toBe(text);
});

test("the credentials of a new service account are not shown", async () => {
  const clients = [{ clientId: "robot", serviceAccountsEnabled: true }];
  const otp = { type: "otp", secretData: '{"value":"s3cret"}', credentialData: '{"subType":"totp","digits":6}' };
  for (const credential of [otp, { type: "password", value: "s3cret" }]) {
    const users = [{ serviceAccountClientId: "robot", credentials: [credential] }];
    expect(JSON.stringify(await config.run({ definition: { clients, users } }, CHECK))).not.toContain("s3cret");
  }
});

test("the service account of a bearer-only client is like any other", async () => {
  const account = { serviceAccountClientId: "bearer", realmRoles: ["2024"], groups: ["/staff"] };
  const clients = [{ clientId: "bearer", bearerOnly: true, serviceAccountsEnabled: true }];
  await config.converge({ definition: { clients, users: [account] } });
  expect((await config.succeed({ state: "gathered" })).gathered.definition.users).toContainEqual(account);
});

test("what may be a secret is not gathered, whatever its key", async () => {
  const provider = { alias: "own", providerId: "github", config: { clientId: "a", signingPrivateKey: "s3cret" } };
  await config.succeed({ definition: { identityProviders: [provider], attributes: { "crm.apiKey": "s3cret" } } });
  const { gathered, secrets } = await config.succeed({ state: "gathered" });
  expect(JSON.stringify(gathered)).not.toContain("s3cret");
  expect(secrets).toEqual(
    expect.arrayContaining(["attributes.crm.apiKey", "identityProviders[own].config.signingPrivateKey"]),
  );
});
