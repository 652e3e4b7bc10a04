import { keycloak } from "./server.js";

export const POLICIES = "org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy";

/** Whether the realm lets this host register a client without a token. The client does not stay. */
export async function registersAnonymously(realm) {
  const response = await fetch(`${keycloak.url}/realms/${realm.name}/clients-registrations/default`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ clientId: "walk-in" }),
  });
  if (response.status === 403) return false;
  if (!response.ok) throw new Error(`The registration gave ${response.status}: ${await response.text()}`);
  await realm.delete(`/clients/${(await response.json()).id}`);
  return true;
}
