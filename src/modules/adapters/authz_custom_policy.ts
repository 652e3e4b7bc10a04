import { planObject } from "../../kinds/authorization/single-object.js";
import { normalType } from "../../lib/policies/types.js";
import { name } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { withSharedOptions } from "../common/connection-options.js";
import { endState } from "../common/documentation.js";
import { AUTHORIZATION_REQUIRED, aboutEntryOf, authorizationOptions, objectState } from "./shared/authorization.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

const own = {
  type: "object",
  required: [...AUTHORIZATION_REQUIRED, "policy_type"],
  properties: {
    ...authorizationOptions,
    state: objectState,
    policy_type: {
      ...name,
      description: "The id of a deployed provider, such as `script-NAME.js`. It counts only for a new policy.",
    },
  },
} as const satisfies Schema;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("authz_custom_policy", {
  summary: "Create or delete a policy that a deployed provider decides",
  description: ["For playbooks written for community.general. `policies` of `client_authz` does the same."],
  examples: `
- name: Use a script from a JAR that the server has
  realmkit.keycloak.authz_custom_policy:
    realm: shop
    client_id: billing
    name: own invoices
    policy_type: script-own-invoices.js
`,
  returns: { end_state: endState("`name` and `type`, as the task gives them. Empty with `state: absent`.") },
});

export default defineAdapter<Infer<typeof own>>(schema, {
  subject: ({ name }) => ({ kind: "policy", name, title: `Custom policy ${name}` }),

  async plan(context) {
    const { name, policy_type: type } = context.options;
    const plan = await planObject(aboutEntryOf(context, "policies", { type: "policy_type" }), "policies", (stored) =>
      stored ? undefined : { name, type },
    );
    if (!plan) return undefined;
    const { steps, before, after } = plan;
    if (before && after && before.type !== normalType(type))
      context.report.warn("policy_type", `the policy keeps its type '${before.type}'. To change it, use client_authz.`);

    const describe = (applied: boolean): string => {
      if (before && after) return `Custom policy ${name} already exists`;
      if (!before && !after) return `Custom policy ${name} does not exist`;
      const verb = after ? "create" : "remove";
      return applied ? `Custom policy ${name} ${verb}d` : `Would ${verb} custom policy ${name}`;
    };
    return { steps, result: ({ applied }) => ({ msg: describe(applied), end_state: after ? { name, type } : {} }) };
  },
});
