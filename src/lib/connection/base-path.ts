import type { Transport } from "./transport.js";

/** Advice for a URL at which Keycloak does not answer. It tries the URL with and without `/auth` to find the right one. */
export async function basePathAdvice(transport: Transport, realm: string): Promise<string> {
  const { url } = transport.settings;
  const { origin } = new URL(url);
  for (const candidate of new Set([`${url}/auth`, origin, `${origin}/auth`])) {
    if (candidate === url) continue;
    const probe = new URL(`${candidate}/realms/${encodeURIComponent(realm)}`);
    const answer = await transport.send({ method: "GET", url: probe }).catch(() => undefined);
    if (!answer?.text.includes('"token-service"')) continue;
    const detail =
      candidate === `${url}/auth` ? ": /auth is missing" : url === `${candidate}/auth` ? ": /auth is extra" : "";
    return `The base path of auth_keycloak_url is wrong${detail}. Use ${candidate}.`;
  }
  return "Keycloak does not answer under that path. Check auth_keycloak_url and its base path, such as /auth.";
}
