import { listRecords } from "../../kinds/user/list-records.js";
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

export const documentation = adapterDocumentation("realm_users_info", {
  summary: "List all users of a realm",
  description: [
    "For playbooks written for community.general. `user` with `state: gathered` also reads their groups and roles.",
  ],
  notes: ["In a realm with a directory, listing everyone makes the server import all of its people."],
  examples: `
- name: List the shop's users
  realmkit.keycloak.realm_users_info:
    realm: shop
  register: shop
`,
  returns: {
    users: {
      description: "Every user as the server lists it. Service accounts are left out.",
      type: "list",
      elements: "dict",
      returned: "on success",
    },
  },
});

export default defineReader<Infer<typeof own>>(schema, {
  whenMissing: { users: [] },

  async read(context) {
    const users = await listRecords(context);
    return { msg: `Gathered ${counted(users.length, "user")} in realm '${context.options.realm}'`, users };
  },
});
