import { basePathAdvice } from "../connection/base-path.js";
import { FailedAttempt, KeycloakError } from "../connection/errors.js";
import { withRetries } from "../connection/retry.js";
import type { Transport } from "../connection/transport.js";

/** What the server tells anyone about a realm, without a login. Undefined for a realm that does not exist. */
export async function readPublicRealm(transport: Transport, realm: string): Promise<object | undefined> {
  const to = `read the public facts of realm '${realm}'`;
  const url = new URL(`${transport.settings.url}/realms/${encodeURIComponent(realm)}`);
  try {
    const { text } = await withRetries(() =>
      transport.send({ method: "GET", url, headers: { accept: "application/json" } }),
    );
    return parseRealm(text, to);
  } catch (failure) {
    if (!(failure instanceof FailedAttempt)) throw failure;
    const error = failure.toError({ to }, (text) => text);
    if (failure.isWrongPath) throw error.withAdvice(await basePathAdvice(transport, realm));
    if (error.status === 404 && /realm/i.test(error.serverMessage)) return undefined;
    // The usual advice for these is about the task's login.
    throw error.status === 401 || error.status === 403 ? error.withAdvice("") : error;
  }
}

function parseRealm(text: string, operation: string): object {
  try {
    const document = JSON.parse(text);
    if (typeof document?.realm === "string") return document;
  } catch {
    // Reported below, like JSON that is no realm.
  }
  const advice = "Something else, such as a proxy's sign-in page, answers at auth_keycloak_url.";
  throw new KeycloakError(operation, "the answer is not Keycloak's JSON", advice);
}
