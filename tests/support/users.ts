import { createHmac } from "node:crypto";

/** What the user tests' realms hold. */
export const SHOP = {
  roles: {
    realm: [{ name: "clerk" }, { name: "customer" }, { name: "a/b c+d" }],
    client: { billing: [{ name: "approver" }, { name: "payer" }] },
  },
  groups: [{ name: "admins" }, { name: "everyone" }, { name: "staff", subGroups: [{ name: "finance" }] }],
  defaultGroups: ["/everyone"],
  clients: [{ clientId: "billing", secret: "billing-secret", serviceAccountsEnabled: true }, { clientId: "kiosk" }],
  identityProviders: ["github", "gitlab"].map((alias) => ({
    alias,
    providerId: alias,
    config: { clientId: "unused" },
  })),
};

export const KEY = "a-key-of-the-operator";

export const password = (value, more = {}) => [{ type: "password", value, ...more }];

/** Options for a user whose profile lets it log in. */
export function complete(username, more = {}) {
  return { username, email: `${username}@example.org`, first_name: "A", last_name: "B", enabled: true, ...more };
}

export function otp(secret, more = {}) {
  const credential_data = { subType: "totp", digits: 6, period: 30, counter: 0, algorithm: "HmacSHA1" };
  return { type: "otp", secret_data: { value: secret }, credential_data, ...more };
}

/** The present one-time code for a raw secret. */
export function totp(secret) {
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000)));
  const digest = createHmac("sha1", secret).update(counter).digest();
  return String((digest.readUInt32BE(digest[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

export async function recordOf(realm, username) {
  return (await realm.get(`/users?exact=true&username=${encodeURIComponent(username)}`))[0];
}

/** A user with all that it holds, as the server tells it. Roles of clients are `client/role`. */
export async function storedUser(realm, username) {
  const record = await recordOf(realm, username);
  if (!record) return undefined;
  const [groups, roles, links, credentials] = await Promise.all(
    ["groups", "role-mappings", "federated-identity", "credentials"].map((part) =>
      realm.get(`/users/${record.id}/${part}`),
    ),
  );
  const clientRoles = Object.values(roles.clientMappings ?? {}).flatMap(({ client, mappings }) =>
    mappings.map(({ name }) => `${client}/${name}`),
  );
  const realmRoles = (roles.realmMappings ?? []).map(({ name }) => name.replace(`-${realm.name}`, ""));
  return {
    ...record,
    requiredActions: record.requiredActions.sort(),
    groups: groups.map(({ path }) => path).sort(),
    roles: [...realmRoles, ...clientRoles].sort(),
    links: links.map(({ identityProvider, userId }) => `${identityProvider}:${userId}`).sort(),
    credentials,
  };
}

export async function setUserProfile(realm, change) {
  const profile = await realm.get("/users/profile");
  await realm.put("/users/profile", { ...profile, ...change(profile) });
}

export const allowAnyAttribute = (realm) => setUserProfile(realm, () => ({ unmanagedAttributePolicy: "ADMIN_EDIT" }));

export const canLogIn = async (realm, username, secret, form = {}) =>
  (await realm.logIn(username, secret, form)).status === 200;
