import { test } from "vitest";
import { adminRequest, keycloak } from "./server.js";

async function namedServerHasExtension() {
  const { passwordPolicies } = await adminRequest("GET", "/serverinfo");
  const found = passwordPolicies.some(({ id }) => id === "showAllUnmetRules");
  if (!found) console.log(`Leaving out tests of the server extension: ${keycloak.url} does not have it.`);
  return found;
}

export const hasExtension = keycloak.hasExtension ?? (await namedServerHasExtension());

/** A test that needs the extension in the server. In CI, one that is left out counts as failed. */
export const extensionTest = test.runIf(hasExtension);
