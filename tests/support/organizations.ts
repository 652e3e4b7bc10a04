// Realms for the tests of organizations, and a reading of them that shares no code with the modules.
import { webClient } from "./browser.js";
import { QUICK_HASHING } from "./flows.js";
import { person } from "./realm.js";
import { isAtLeast26, keycloak } from "./server.js";

const SECRET = "s3cret-of-the-broker";

export const hasGroupRoles = await isAtLeast26(7);

/** A realm that plays the customers' providers. Its people are called as the part before the `@`. */
export const upstreamWith = (...emails) => ({
  ...QUICK_HASHING,
  users: emails.map((email) => ({ ...person(email.split("@")[0]), email })),
  clients: [{ clientId: "broker", secret: SECRET, redirectUris: [`${keycloak.url}/*`] }],
});

export const shop = (more = {}) => ({
  ...QUICK_HASHING,
  organizationsEnabled: true,
  clients: [webClient("app", { directAccessGrantsEnabled: true })],
  roles: { realm: [{ name: "buyer" }, { name: "auditor" }] },
  ...more,
});

/** A provider to which the addresses at `domain` are sent. */
export function providerAt(upstream, alias, domain) {
  const endpoint = `${keycloak.url}/realms/${upstream.name}/protocol/openid-connect`;
  const config = {
    authorizationUrl: `${endpoint}/auth`,
    tokenUrl: `${endpoint}/token`,
    clientId: "broker",
    clientSecret: SECRET,
    defaultScope: "openid email profile",
    "kc.org.domain": domain,
    "kc.org.broker.redirect.mode.email-matches": "true",
  };
  return { alias, providerId: "oidc", config };
}

export const organizationIn = async (realm, alias) =>
  (await realm.get("/organizations?max=-1")).find((one) => one.alias === alias);

export const usernamesAt = async (realm, path) =>
  (await realm.get(`${path}?max=500`)).map(({ username }) => username).sort();

/** All that the server has of a realm's organizations, without ids and members. */
export async function organizationsOf(realm) {
  const sorted = (list, key) => list.toSorted((one, other) => one[key].localeCompare(other[key]));
  const read = async ({ id }) => {
    const { id: _id, domains = [], description, redirectUrl, ...record } = await realm.get(`/organizations/${id}`);
    const providers = await realm.get(`/organizations/${id}/identity-providers`);
    const groups = hasGroupRoles
      ? await realm.get(`/organizations/${id}/groups?search=*&briefRepresentation=false`)
      : [];
    return {
      ...record,
      texts: [description || "", redirectUrl || ""],
      domains: sorted(domains, "name"),
      providers: sorted(providers, "alias").map(({ alias, enabled, config }) => ({
        alias,
        enabled,
        config: Object.fromEntries(Object.entries(config).filter(([key]) => key.startsWith("kc.org."))),
      })),
      groups: sorted(groups, "path").map(({ id, parentId, realmRoles, ...group }) => ({
        ...group,
        realmRoles: realmRoles.sort(),
      })),
    };
  };
  return Promise.all((await realm.get("/organizations?max=-1")).map(read));
}
