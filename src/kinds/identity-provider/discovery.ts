// `config.fromUrl`: settings that the server reads from the provider's own description.
import { hasStatus } from "../../lib/connection/errors.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { Report } from "../../lib/task/report.js";

type TextMap = Record<string, string>;

/** All that an OpenID discovery document fills in. */
export const ENDPOINT_KEYS = ["authorizationUrl", "tokenUrl", "userInfoUrl", "logoutUrl", "issuer", "jwksUrl"];
/** The server adds these to what it reads, whatever the metadata says. */
const NOT_FROM_SAML_METADATA = ["loginHint", "addExtensionsElementWithKeyInfo"];

/** Gives undefined, and tells `report` why, where the settings cannot be had. */
export async function discover(
  api: KeycloakAPI,
  providerId: string,
  url: string,
  report: Report,
): Promise<TextMap | undefined> {
  const isSaml = providerId === "saml";
  let found: TextMap = {};
  try {
    found = await api.identityProviders.discover(isSaml ? "saml" : "oidc", url);
  } catch (error) {
    if (hasStatus(error, 403)) return void report.forbidden(error.message);
    // The server's answer to an address that it cannot reach or parse.
    if (!hasStatus(error, 500)) throw error;
  }
  if (!found[isSaml ? "singleSignOnServiceUrl" : "authorizationUrl"]) {
    const expected = isSaml ? "SAML metadata" : "discovery document, such as /.well-known/openid-configuration,";
    const problem = `the server found no ${expected} at this address. It must reach the host and trust its certificate; its log may have the cause.`;
    return void report.missing("config.fromUrl", problem);
  }
  const isTaken = (key: string): boolean =>
    isSaml ? !NOT_FROM_SAML_METADATA.includes(key) : ENDPOINT_KEYS.includes(key);
  return Object.fromEntries(Object.entries(found).filter(([key]) => isTaken(key)));
}
