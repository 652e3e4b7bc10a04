import { test } from "vitest";
import { keycloak, serverInfo } from "./server.js";

function namedServerHasExtension() {
  const found = serverInfo.passwordPolicies.some(({ id }) => id === "showAllUnmetRules");
  if (!found) console.log(`Leaving out tests of the server extension: ${keycloak.url} does not have it.`);
  return found;
}

export const hasExtension = keycloak.hasExtension ?? namedServerHasExtension();

/** A test that needs the extension in the server. In CI, one that is left out counts as failed. */
export const extensionTest = test.runIf(hasExtension);
