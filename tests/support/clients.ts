import { isAtLeast26, requestToken } from "./server.js";

/** A mapper, as a task gives it, that puts `name: value` into access tokens. */
export function hardcodedClaim(name, value, config = {}) {
  return {
    name,
    protocol_mapper: "oidc-hardcoded-claim-mapper",
    config: { "claim.name": name, "claim.value": value, "access.token.claim": true, ...config },
  };
}

/** A task for a confidential client with a service account. */
export const service = (client_id, more = {}) => ({
  client_id,
  public_client: false,
  secret: "s3cret",
  service_accounts_enabled: true,
  ...more,
});

/** The claims of the access token that the server grants, or undefined where it refuses. */
export async function claimsOf(realm, form) {
  const { status, access_token } = await requestToken(realm.name, { grant_type: "client_credentials", ...form });
  return status === 200 ? JSON.parse(Buffer.from(access_token.split(".")[1], "base64url")) : undefined;
}

const hasAccountScope = await isAtLeast26(1);

/** The mappers that Keycloak 26.0 makes for a service account lack a key that it adds when they are sent to it. */
export const withoutCopiedKey = (yaml) =>
  hasAccountScope ? yaml : yaml.replace(/(user\.session\.note: client\w+\n) *userinfo\.token\.claim: .*\n/g, "$1");
