import { KeycloakError } from "../../lib/connection/errors.js";
import { Transport } from "../../lib/connection/transport.js";
import { readPublicRealm } from "../../lib/keycloak/public-realm.js";
import { name } from "../../lib/schema/common.js";
import { Failure } from "../../lib/task/problems.js";
import { type LoginOptions, withSharedOptions } from "../common/connection-options.js";
import { settingsWithoutLogin } from "../common/connection-settings.js";
import { checkTask, type Module } from "../common/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

// It takes the credentials too, since the action group's `module_defaults` hand them to every module.
export const schema = withSharedOptions({
  type: "object",
  properties: { realm: { ...name, default: "master", description: "The realm to read." } },
});

export const documentation = adapterDocumentation("realm_info", {
  summary: "Read a realm's public key and addresses, without logging in",
  description: [
    "For playbooks written for community.general. It needs only the server's URL, and ignores credentials.",
  ],
  examples: `
- name: Read the key that signs the shop's tokens
  realmkit.keycloak.realm_info:
    auth_keycloak_url: https://login.example.org
    realm: shop
  register: shop
`,
  returns: {
    realm_info: {
      description:
        "`realm`, `public_key`, `token-service`, `account-service` and `tokens-not-before`. Null for an unknown realm.",
      type: "dict",
      returned: "on success",
    },
  },
});

const realmInfo: Module = async (given, validate, task) => {
  const checks = [(options: LoginOptions): unknown => settingsWithoutLogin(options, process.env)];
  const { options } = checkTask(given, schema, validate, task, checks);
  const transport = new Transport(settingsWithoutLogin(options, process.env));
  const found = await readPublicRealm(transport, options.realm).catch((error: unknown) => {
    if (!(error instanceof KeycloakError)) throw error;
    throw new Failure(error.message, { operation: error.operation, status: error.status });
  });
  const msg = `Realm '${options.realm}' ${found ? "gathered" : "does not exist"}`;
  return { msg, changes: [], risks: [], end_state: {}, realm_info: found ?? null };
};

export default realmInfo;
