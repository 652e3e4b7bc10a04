// The realms from which a release's definitions are gathered. `login` names a client and the groups of whoever logs in.
import { claim, shop } from "../support/definitions.js";
import { hasRole, importedFlows, QUICK_HASHING, step, subFlow } from "../support/flows.js";

/** Names that need escaping in a path, a URL or YAML, and a change to each kind of built-in object. */
function odd() {
  const barred = subFlow("grant: who is barred?", "CONDITIONAL", [
    hasRole("barred 100%", "app.v2.barred"),
    step("deny-access-authenticator"),
  ]);
  return {
    ...QUICK_HASHING,
    enabled: true,
    displayName: "Größe: 100% #1",
    attributes: { "odd.key": "yes" },
    directGrantFlow: "grant 100% ü",
    defaultGroups: ["/R&D/50% off"],
    defaultOptionalClientScopes: ["address", "read:all"],
    ...importedFlows({
      "grant 100% ü": [step("direct-grant-validate-username"), step("direct-grant-validate-password"), barred],
    }),
    roles: {
      realm: [
        { name: "no", description: "Looks like a boolean" },
        { name: "007", attributes: { "two words": ["a", "b"] } },
        { name: "a/b?c#d", composite: true, composites: { realm: ["007"], client: { "app.v2": ["read.all"] } } },
        { name: "offline_access", description: "Changed" },
        { name: "default-roles-<realm>", composite: true, composites: { realm: ["no", "offline_access"] } },
      ],
      client: { "app.v2": [{ name: "read.all" }, { name: "barred" }], account: [{ name: "own role" }] },
    },
    groups: [
      { name: "R&D", realmRoles: ["a/b?c#d"], subGroups: [{ name: "50% off", attributes: { étage: ["1.0"] } }] },
      { name: "ops/lead", clientRoles: { account: ["own role"] } },
      { name: "日本" },
    ],
    clientScopes: [
      { name: "read:all", protocol: "openid-connect" },
      { name: "email", description: "Changed", protocolMappers: [claim("from email", "null")] },
    ],
    clients: [
      { clientId: "app.v2", publicClient: true, directAccessGrantsEnabled: true, name: "Zoë's app" },
      { clientId: "urn:two words/ü", protocol: "openid-connect", serviceAccountsEnabled: true },
      { clientId: "account-console", enabled: false },
      { clientId: "admin-cli", optionalClientScopes: ["read:all"] },
    ],
    requiredActions: [
      { alias: "VERIFY_PROFILE", enabled: false },
      { alias: "CONFIGURE_TOTP", name: "Changed", priority: 5 },
    ],
    users: [{ serviceAccountClientId: "urn:two words/ü", realmRoles: ["007"], groups: ["/日本"] }],
  };
}

/** The kinds that need Keycloak 26.7, and that 0.2.0 did not gather. */
function newerKinds() {
  const permission = {
    name: "see",
    resourceType: "groups",
    resources: ["/staff"],
    scopes: ["view"],
    policies: ["desk"],
  };
  return {
    ...QUICK_HASHING,
    enabled: true,
    organizationsEnabled: true,
    adminPermissionsEnabled: true,
    roles: { realm: [{ name: "clerk" }] },
    groups: [{ name: "staff" }, { name: "desk" }],
    clients: [{ clientId: "app", publicClient: true, directAccessGrantsEnabled: true }],
    organizations: [{ name: "acme", domains: ["acme.example"], groups: [{ name: "buyers", realmRoles: ["clerk"] }] }],
    adminPermissions: { policies: [{ name: "desk", type: "group", groups: ["/desk"] }], permissions: [permission] },
    workflows: [
      { name: "welcome", on: "user-created", steps: [{ uses: "grant-role", after: "7d", with: { role: "clerk" } }] },
    ],
    components: {
      "org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy": [
        { name: "Few", providerId: "max-clients", subType: "anonymous", config: { "max-clients": ["9"] } },
      ],
    },
  };
}

export const sourceRealms = {
  "newer-kinds": { definition: newerKinds(), login: { client_id: "app", groups: ["/staff"] } },
  bare: { definition: { enabled: true } },
  odd: { definition: odd(), login: { client_id: "app.v2", groups: ["/R&D/50% off"] } },
  shop: { definition: shop(), login: { client_id: "kiosk", groups: ["/staff/finance"] } },
};
