import type { Scope } from "../../kinds/authorization/model/objects.js";
import { planObject } from "../../kinds/authorization/single-object.js";
import { text } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { withSharedOptions } from "../common/connection-options.js";
import { endState } from "../common/documentation.js";
import { AUTHORIZATION_REQUIRED, aboutEntryOf, authorizationOptions, objectState } from "./shared/authorization.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

const own = {
  type: "object",
  required: AUTHORIZATION_REQUIRED,
  properties: {
    ...authorizationOptions,
    state: objectState,
    display_name: { ...text, description: "The name that people see. When omitted, it is erased." },
    icon_uri: { ...text, description: "The address of an icon. When omitted, it is erased." },
  },
} as const satisfies Schema;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("authz_authorization_scope", {
  summary: "Manage one scope of a client's authorization",
  description: ["For playbooks written for community.general. `scopes` of `client_authz` does the same."],
  examples: `
- name: Let the billing API speak of refunds
  realmkit.keycloak.authz_authorization_scope:
    realm: shop
    client_id: billing
    name: refund
    display_name: Refund an invoice
`,
  returns: {
    end_state: endState(
      "`name`, `displayName` and `iconUri`, and `id` if the scope existed. Empty with `state: absent`, and for a change in check mode.",
    ),
  },
});

export default defineAdapter<Infer<typeof own>>(schema, {
  subject: ({ name }) => ({ kind: "scope", name, title: "Authorization scope" }),

  async plan(context) {
    const { name, display_name, icon_uri } = context.options;
    const plan = await planObject(aboutEntryOf(context, "scopes", {}), "scopes", () => ({
      name,
      display_name,
      icon_uri,
    }));
    if (!plan) return undefined;
    const { steps, before, after } = plan;
    const id = before && (await plan.readIds()).scopes.get(name);
    const shown = (scope?: Scope): object =>
      scope ? { id, name, displayName: scope.display_name ?? "", iconUri: scope.icon_uri ?? "" } : {};
    const participle = after ? (before ? "updated" : "created") : "removed";
    const unchanged = after ? "is up to date" : "does not exist";
    return {
      steps,
      diff: () => ({ before: shown(before), after: shown(after) }),
      result: ({ changes, applied, tense }) => ({
        msg: `Authorization scope ${changes.length > 0 ? tense(participle) : unchanged}`,
        end_state: applied || changes.length === 0 ? shown(after) : {},
      }),
    };
  },
});
