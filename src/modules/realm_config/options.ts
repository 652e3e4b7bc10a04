import { expectOption } from "../../definition/expect/schema.js";
import { EXACT_NAMES, PRUNINGS } from "../../definition/options.js";
import { maskedOptions } from "../../lib/reconcile/masked.js";
import { flag, name, pruneOption } from "../../lib/schema/common.js";
import type { Schema } from "../../lib/schema/schema.js";
import { connectionOptions } from "../common/connection-options.js";
import { riskOptions } from "../common/risk-options.js";
import { fileOptions, stateOption } from "./inputs.js";

const PRUNABLE = PRUNINGS.map(({ name }) => name);

const inCode = (words: string[]): string => words.map((word) => `\`${word}\``).join(", ");
const onRequest = PRUNINGS.flatMap(({ name, isOnlyOnRequest }) => (isOnlyOnRequest ? name : []));
const besideExact = PRUNINGS.flatMap(({ name, needsExact }) => (needsExact ? name : []));

export const schema = {
  type: "object",
  properties: {
    realm: { ...name, description: "The realm to manage. When omitted, the one that the definition names." },
    state: stateOption,
    definition: {
      anyOf: [{ type: "object", additionalProperties: {} }, { type: "string" }],
      description:
        "The realm in Keycloak's export format, whole or in part: a map, or JSON or YAML text. Required unless the task gathers or has `definition_files`.",
    },
    ...fileOptions,
    prune: {
      ...pruneOption(PRUNABLE),
      description: `Deletes the objects that the definition lacks. Give a list of kinds, or \`true\` for all kinds except ${inCode(onRequest)}. \`true\` includes ${inCode(besideExact)} only together with \`exact: true\`.`,
    },
    exact: {
      anyOf: [flag, { type: "array", items: { type: "string", enum: EXACT_NAMES } }],
      versionAdded: "0.3.0",
      description:
        "Resets the settings that the definition omits to their defaults. `true` covers the realm's settings, every declared object and every built-in one. A list of kinds covers only their declared objects. In it, `settings` includes the realm's texts, default groups and scopes, required actions and user profile, `clients` includes service accounts and authorization, and `users` means only service accounts.",
    },
    owner: {
      type: "string",
      versionAdded: "0.3.0",
      description:
        "Lets several definitions share a realm. The run marks what it lists as this owner's, and `prune` and `exact` touch only those objects. With `state: gathered`, the result has only them.",
    },
    take_over_from: {
      type: "array",
      items: { type: "string" },
      versionAdded: "0.3.0",
      description:
        "Other owners whose objects the definition may list. Those objects pass to the task's `owner`, or lose their owner if the task has none.",
    },
    approved_plan_id: {
      type: "string",
      versionAdded: "0.3.0",
      description:
        "The `plan_id` of a review. The task fails before any write if it has changes to make and their id differs. `null` turns the check off, so do not use it as a variable's default.",
    },
    expect: expectOption,
    update_password: {
      type: "string",
      enum: ["on_create", "on_change", "always"],
      default: "on_create",
      description: "When the passwords of `users` are set, as in the module `user`.",
    },
    ...maskedOptions,
    ...riskOptions,
    ...connectionOptions,
  },
} as const satisfies Schema;
