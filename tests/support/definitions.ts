// Whole realms for the tests of realm_config, and a comparison of the server's exports that shares no code with it.
import { onTestFinished } from "vitest";
import { configured, cookieOr, importedFlows, QUICK_HASHING, step, subFlow } from "./flows.js";
import { deadEnd } from "./loopback.js";
import { moduleIn } from "./module.js";
import { person, TestRealm } from "./realm.js";
import { asServerAdmin } from "./server.js";

/** The port in every address of these realms. */
export const port = await deadEnd();

export const claim = (name, value) => ({
  name,
  protocol: "openid-connect",
  protocolMapper: "oidc-hardcoded-claim-mapper",
  config: { "claim.name": name, "claim.value": value, "access.token.claim": "true" },
});

/** A realm that the current test may create, with realm_config for it as the server's admin. */
export function futureRealm() {
  const realm = new TestRealm();
  realm.connection = { ...asServerAdmin, realm: realm.name };
  onTestFinished(realm.remove);
  return { realm, config: moduleIn("realm_config", realm) };
}

/** The keys of a result that a reviewer reads. */
export const planOf = ({ diff, changes, risks, plan_id, counts }) => ({ diff, changes, risks, plan_id, counts });

export const exportOf = (realm) => realm.post("/partial-export?exportClients=true&exportGroupsAndRoles=true");

/** Something of every kind, each referring to others. */
export function shop() {
  const otp = subFlow("shop otp", "CONDITIONAL", [
    configured("conditional-user-role", "shop admins", { condUserRole: "billing.approve" }),
    step("auth-otp-form"),
  ]);
  const profile = {
    attributes: ["username", "email", "firstName", "lastName", "team"].map((name) => ({
      name,
      permissions: { view: ["admin", "user"], edit: ["admin"] },
      multivalued: false,
    })),
  };
  const ldap = {
    connectionUrl: [`ldap://127.0.0.1:${port}`],
    editMode: ["READ_ONLY"],
    enabled: ["false"],
    vendor: ["other"],
  };
  return {
    ...QUICK_HASHING,
    enabled: true,
    displayName: "The Shop",
    smtpServer: {
      from: "shop@example.org",
      host: "127.0.0.1",
      port: String(port),
      auth: "true",
      user: "shop",
      password: "s3cret-of-mail",
    },
    localizationTexts: { en: { loginAccountTitle: "Welcome" } },
    browserFlow: "shop browser",
    defaultGroups: ["/staff"],
    ...importedFlows({
      "shop browser": cookieOr("shop forms", step("auth-username-password-form"), otp),
      "shop grant": [step("direct-grant-validate-username"), step("direct-grant-validate-password")],
    }),
    roles: {
      realm: [
        { name: "manager", composite: true, composites: { realm: ["clerk"], client: { billing: ["approve"] } } },
        { name: "clerk", description: "Sells", attributes: { level: ["1"] } },
      ],
      client: { billing: [{ name: "approve" }, { name: "read" }] },
    },
    groups: [
      { name: "staff", realmRoles: ["clerk"], subGroups: [{ name: "finance", clientRoles: { billing: ["read"] } }] },
    ],
    clientScopes: [{ name: "orders", protocol: "openid-connect", protocolMappers: [claim("orders", "all")] }],
    clients: [
      {
        clientId: "kiosk",
        publicClient: true,
        directAccessGrantsEnabled: true,
        fullScopeAllowed: false,
        redirectUris: ["http://127.0.0.1/*"],
        defaultClientScopes: ["basic", "roles", "orders"],
        optionalClientScopes: ["email"],
        protocolMappers: [claim("till", "7")],
        authenticationFlowBindingOverrides: { direct_grant: "shop grant" },
      },
      {
        clientId: "billing",
        secret: "s3cret-of-billing",
        serviceAccountsEnabled: true,
        authorizationServicesEnabled: true,
        authorizationSettings: {
          resources: [{ name: "invoice", scopes: [{ name: "pay" }] }],
          policies: [
            { name: "readers", type: "role", config: { roles: '[{"id":"billing/read","required":false}]' } },
            { name: "finance", type: "group", config: { groups: '[{"path":"/staff/finance"}]' } },
            {
              name: "pay",
              type: "resource",
              config: { resources: '["invoice"]', applyPolicies: '["readers","finance"]' },
            },
          ],
        },
      },
      { clientId: "http://127.0.0.1/wiki", protocol: "saml" },
    ],
    scopeMappings: [{ client: "kiosk", roles: ["clerk"] }],
    clientScopeMappings: { billing: [{ clientScope: "orders", roles: ["read"] }] },
    requiredActions: [{ alias: "VERIFY_PROFILE", enabled: false }],
    identityProviders: [
      {
        alias: "partner",
        providerId: "oidc",
        postBrokerLoginFlowAlias: "shop browser",
        config: { clientId: "shop", clientSecret: "s3cret-of-partner", tokenUrl: `http://127.0.0.1:${port}/token` },
      },
    ],
    identityProviderMappers: [
      {
        name: "clerks",
        identityProviderAlias: "partner",
        identityProviderMapper: "oidc-hardcoded-role-idp-mapper",
        config: { role: "clerk" },
      },
    ],
    components: {
      "org.keycloak.storage.UserStorageProvider": [{ name: "people", providerId: "ldap", config: ldap }],
      "org.keycloak.userprofile.UserProfileProvider": [
        { providerId: "declarative-user-profile", config: { "kc.user.profile.config": [JSON.stringify(profile)] } },
      ],
    },
    clientProfiles: { profiles: [{ name: "strict", executors: [{ executor: "pkce-enforcer", configuration: {} }] }] },
    clientPolicies: { policies: [{ name: "later", enabled: false, conditions: [], profiles: ["strict"] }] },
    users: [
      { ...person("mira"), groups: ["/staff/finance"], attributes: { team: ["north"] } },
      {
        serviceAccountClientId: "billing",
        clientRoles: { "realm-management": ["view-users"] },
        groups: ["/staff/finance"],
      },
    ],
  };
}

const VOLATILE =
  /^(id|_id|internalId|containerId|parentId|createdTimestamp|client\.secret\.creation\.time|realm_client)$/;
/** Secrets that the server generates or masks, and the attributes that only repeat a field. */
const NOT_CARRIED =
  /^(secret|password|clientSecret|saml\.signing\.private\.key|scimApiEnabled|client(Offline)?Session\w+)$/;

/** The realm's export without ids, order or its own name. An empty value and `false` are the same as none. */
export async function comparable(realm) {
  const exported = await exportOf(realm);
  // Keycloak 26.0 gives a service account's client these mappers, unless it comes in an import.
  if (!exported.clientScopes.some(({ name }) => name === "service_account"))
    for (const client of exported.clients)
      client.protocolMappers = client.protocolMappers?.filter(
        ({ name }) => !/^Client (ID|Host|IP Address)$/.test(name),
      );
  // The server lets nobody change this client, and its scopes are in no token.
  exported.clients = exported.clients.filter(({ clientId }) => clientId !== "realm-management");
  // A mapper that is read and written back gains this key, with the value that counted without it.
  for (const { config = {} } of [...exported.clients, ...exported.clientScopes].flatMap(
    (one) => one.protocolMappers ?? [],
  ))
    if (config["introspection.token.claim"] === config["access.token.claim"])
      delete config["introspection.token.claim"];
  let text = JSON.stringify(exported).replaceAll(realm.name, "REALM");
  for (const { id, alias } of exported.authenticationFlows) text = text.replaceAll(id, alias);
  // An admin permission names its group by id.
  for (const { id, path } of exported.groups ?? []) text = text.replaceAll(id, JSON.stringify(path).slice(1, -1));
  const sorted = (items) =>
    items
      .map((item) => [JSON.stringify(item), item])
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([, item]) => item);
  const isNone = (value) => !value || (typeof value === "object" && Object.keys(value).length === 0);
  const plain = (value, key = "") => {
    if (typeof value === "string" && /^(\[|\{").*[\]}]$/.test(value))
      return plain(JSON.parse(value), key === "roles" ? "members" : key);
    if (typeof value !== "object" || value === null) return value;
    if (key === "authenticationExecutions") return value.map(({ priority, ...step }) => plain(step));
    if (Array.isArray(value))
      return (key === "attributes" ? Array.from : sorted)(
        value.map((item) => plain(item, key === "members" ? key : "")),
      );
    const isLeftOut = (name) =>
      (VOLATILE.test(name) && key !== "members") || (NOT_CARRIED.test(name) && typeof value[name] === "string");
    const entries = Object.keys(value)
      .sort()
      .filter((name) => !isLeftOut(name))
      .map((name) => [name, plain(value[name], name)]);
    return Object.fromEntries(entries.filter(([, child]) => !isNone(child)));
  };
  return plain(JSON.parse(text));
}
