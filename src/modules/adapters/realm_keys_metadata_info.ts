import { isMissingRealm } from "../../lib/keycloak/statuses.js";
import { name } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { counted } from "../../lib/util/wording.js";
import { withSharedOptions } from "../common/connection-options.js";
import { defineReader } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

const own = {
  type: "object",
  properties: { realm: { ...name, default: "master", description: "The realm to read." } },
} as const satisfies Schema;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("realm_keys_metadata_info", {
  summary: "Read the public parts of a realm's keys",
  description: ["For playbooks written for community.general. `realm_key` with `state: gathered` reads one key."],
  examples: `
- name: Read the shop's keys
  realmkit.keycloak.realm_keys_metadata_info:
    realm: shop
  register: shop
`,
  returns: {
    keys_metadata: {
      description: "`keys`, and in `active` the `kid` in use for each algorithm. Null for an unknown realm.",
      type: "dict",
      returned: "on success",
    },
  },
});

export default defineReader<Infer<typeof own>>(schema, {
  async read({ options: { realm }, api }) {
    try {
      const found = await api.components.keysMetadata();
      return { msg: `Gathered ${counted(found.keys.length, "key")} in realm '${realm}'`, keys_metadata: found };
    } catch (error) {
      if (!isMissingRealm(error)) throw error;
      return { msg: `Realm '${realm}' does not exist`, keys_metadata: null };
    }
  },
});
