// A definition's schema, composed from the kinds'.

import { SECTIONS } from "../kinds/index.js";
import type { Schema } from "../lib/schema/schema.js";
import { snakeCase } from "../lib/util/collections.js";

const properties: Record<string, Schema> = {
  realm: { type: "string", description: "The realm's name. The task's own `realm` overrides it." },
  keycloakVersion: { type: "string", description: "Marks an export, and tells which server made it." },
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
