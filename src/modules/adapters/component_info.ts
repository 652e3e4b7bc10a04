import { name } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { counted } from "../../lib/util/wording.js";
import { withSharedOptions } from "../common/connection-options.js";
import { defineReader } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

const own = {
  type: "object",
  required: ["realm"],
  properties: {
    realm: { ...name, description: "The realm to read." },
    name: { type: "string", description: "Lists only components of this name." },
    provider_type: {
      type: "string",
      description: "Lists only components of this type, such as `org.keycloak.keys.KeyProvider`.",
    },
    parent_id: {
      type: "string",
      description: "Lists the components beneath the one with this id, in place of the realm's own.",
    },
  },
} as const satisfies Schema;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("component_info", {
  summary: "List a realm's components, such as its keys and user federations",
  description: ["For playbooks written for community.general. `component` with `state: gathered` reads one component."],
  examples: `
- name: Find the directory's id
  realmkit.keycloak.component_info:
    realm: shop
    name: corporate
    provider_type: org.keycloak.storage.UserStorageProvider
  register: directory
`,
  returns: {
    components: {
      description: "The components as the server lists them, with their secrets masked.",
      type: "list",
      elements: "dict",
      returned: "on success",
    },
  },
});

export default defineReader<Infer<typeof own>>(schema, {
  whenMissing: { components: [] },

  async read({ options: { realm, name, provider_type, parent_id }, api }) {
    const parent = parent_id || (await api.realm.get()).id;
    const listed = await api.components.list({ parent, ...(provider_type && { type: provider_type }) });
    const components = listed.filter((component) => !name || component.name === name);
    return { msg: `Gathered ${counted(components.length, "component")} in realm '${realm}'`, components };
  },
});
