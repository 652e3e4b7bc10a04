// A definition's schema, composed from the kinds'.

import { SECTIONS } from "../kinds/index.js";
import { DEFAULTS_VERSION } from "../lib/export/new-realm.js";
import { name } from "../lib/schema/common.js";
import type { Schema } from "../lib/schema/schema.js";
import { snakeCase } from "../lib/util/collections.js";

/** In a later entry of `definition_files`, it takes an object or a key out of what the earlier ones declare. */
export const DROP_KEY = "$drop";

const properties: Record<string, Schema> = {
  realm: { type: "string", description: "The realm's name. The task's own `realm` overrides it." },
  keycloakVersion: {
    type: "string",
    description:
      "The version of the server that made this export. With it, the definition is read as Keycloak's import would read it.",
  },
  defaultsVersion: {
    type: "string",
    enum: [DEFAULTS_VERSION],
    description:
      "The version of Keycloak whose defaults the definition leaves out and `exact` restores. It lets later releases read the file in the same way.",
  },
  absentBuiltIns: {
    type: "array",
    description:
      "The built-in objects that the realm should not have. They are removed from a new realm, and wherever `exact` covers their kind.",
    namedWithin: ["kind", "client"],
    items: {
      type: "object",
      required: ["kind", "name"],
      properties: { kind: name, name, client: { ...name, description: "For a client's role." } },
    },
  },
};
for (const [key, own] of SECTIONS.flatMap(({ keys }) => Object.entries(keys))) {
  const other = properties[key];
  const aliases = [snakeCase(key), ...(own.aliases ?? [])].filter((alias) => alias !== key);
  properties[key] = {
    ...other,
    ...own,
    aliases,
    ...(other && { properties: { ...other.properties, ...own.properties } }),
  };
}

export const schema: Schema = {
  type: "object",
  properties,
  $defs: Object.fromEntries(SECTIONS.flatMap(({ defs = {} }) => Object.entries(defs))),
};
