// Records what the test server gives a new realm, for realm_config. Run it when the main tested version changes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { KeycloakAdminClient } from "@keycloak/keycloak-admin-client/lib/client.js";
import { root } from "./paths.js";
import { keycloakForTests } from "./setup/keycloak.js";

const realm = "recorded-new-realm";
const { url, username, password, stop } = await keycloakForTests();
const admin = new KeycloakAdminClient({ baseUrl: url });
await admin.auth({ grantType: "password", clientId: "admin-cli", username, password });
await admin.realms.create({ realm });
const exported = await admin.realms.export({ realm, exportClients: true, exportGroupsAndRoles: true });
const userProfile = await admin.users.getProfile({ realm });
await admin.realms.del({ realm });
await stop();

/** One line for each entry of a list, sorted, so that another version's recording is a short diff. */
function format(value: unknown, depth: number, keepsOrder = false): string {
  const indented = (lines: string[]): string =>
    `\n${lines.map((line) => "  ".repeat(depth + 1) + line).join(",\n")}\n${"  ".repeat(depth)}`;
  if (JSON.stringify(value).length < 200) return JSON.stringify(value);
  if (Array.isArray(value)) {
    const lines = value.map((item) => JSON.stringify(item));
    return `[${indented(keepsOrder ? lines : lines.sort())}]`;
  }
  return `{${indented(Object.entries(value as object).map(([key, child]) => `"${key}": ${format(child, depth + 1, key === "attributes")}`))}}`;
}

const UNUSED = ["id", "containerId", "autheticatorFlow", "userSetupAllowed"];
const text = JSON.stringify({ ...exported, userProfile }, (key, value) => (UNUSED.includes(key) ? undefined : value));
const recorded = JSON.parse(text.replaceAll(realm, "{realm}"));
writeFileSync(join(root, "src/lib/export/new-realm.json"), `${format(recorded, 0)}\n`);
