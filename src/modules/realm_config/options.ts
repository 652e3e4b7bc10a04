import type { Context as ContextOf } from "../../lib/reconcile/kind.js";
import { maskedOptions } from "../../lib/reconcile/masked.js";
import { name, pruneOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { connectionOptions } from "../common/connection-options.js";

export const PRUNABLE = [
  "clients",
  "client_scopes",
  "roles",
  "groups",
  "flows",
  "identity_providers",
  "federations",
  "client_policies",
  "users",
] as const;

export const schema = {
  type: "object",
  properties: {
    realm: { ...name, description: "The realm to manage. When omitted, the one that `definition` names." },
    state: {
      type: "string",
      enum: ["present", "gathered"],
      default: "present",
      description:
        "`gathered` changes nothing, and returns the realm's definition. The module `realm` deletes a realm.",
    },
    definition: {
      anyOf: [{ type: "object", additionalProperties: {} }, { type: "string" }],
      description:
        "The realm in Keycloak's export format, whole or in part: a map, or JSON or YAML text. Required unless the task gathers.",
    },
    prune: {
      ...pruneOption(PRUNABLE),
      description: `Removes the objects of these kinds that the definition lacks: a list of ${PRUNABLE.map((kind) => `\`${kind}\``).join(", ")}, or \`true\` for all but \`users\`.`,
    },
    update_password: {
      type: "string",
      enum: ["on_create", "on_change", "always"],
      default: "on_create",
      description: "When the passwords of `users` are set, as in the module `user`.",
    },
    ...maskedOptions,
    ...connectionOptions,
  },
} as const satisfies Schema;

/** `main.ts` fills in `realm`. */
export type Options = Infer<typeof schema> & { realm: string };
export type Context = ContextOf<Options>;
export type Prunable = (typeof PRUNABLE)[number];

export function prunes({ prune = false }: Options, kind: Prunable): boolean {
  // A gathered definition has no people, so `true` would delete them all.
  return Array.isArray(prune) ? prune.includes(kind) : prune && kind !== "users";
}
