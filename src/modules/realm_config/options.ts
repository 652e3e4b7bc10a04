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
      description: `Removes the objects of these kinds that the definition lacks: a list of ${inCode(PRUNABLE)}, or \`true\` for all but ${inCode(onRequest)}. \`true\` covers ${inCode(besideExact)} only beside \`exact: true\`.`,
    },
    exact: {
      anyOf: [flag, { type: "array", items: { type: "string", enum: EXACT_NAMES } }],
      versionAdded: "0.3.0",
      description:
        "Resets what the definition omits to what a new object has. `true` covers the settings, every listed object and every built-in one. A list covers the listed objects of some kinds: those of `prune`, and `settings`.",
    },
    approved_plan_id: {
      type: "string",
      versionAdded: "0.3.0",
      description:
        "The `plan_id` of a review. The task writes only if its plan has this id; otherwise it fails, and shows the plan. An empty plan always passes.",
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
