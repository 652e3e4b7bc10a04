// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the server's own placeholders
// Definitions as people write them, and names that resemble something else.
import { expect, test } from "vitest";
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

test.each([
  ["Clients", "'clients'"],
  ["client_scopes", "'clientScopes'"],
  ["grups", "'groups'"],
  ["flows", "'authenticationFlows'"],
  ["definition", "gathered.definition"],
])("the key %s is a mistake, and not skipped while prune removes what it declares", async (key, hint) => {
  expect((await config.refuse({ definition: { [key]: [] }, prune: true })).msg).toContain(hint);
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
  expect(await storedUser(shop, "jo")).toMatchObject({
    groups: ["/all", "/own"],
    roles: ["default-roles"],
  });
  expect((await shop.get("/users/profile")).unmanagedAttributePolicy).toBe("ADMIN_EDIT");
});
