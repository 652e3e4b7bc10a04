import { configValue } from "../../lib/parts/component.js";
import { maskedOptions } from "../../lib/reconcile/masked.js";
import { name, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

export const schema = {
  type: "object",
  required: ["realm", "name", "provider_type"],
  properties: {
    realm: { ...name, aliases: ["parent_id", "parentId"], description: "The name of the realm." },
    state: stateOption("the component", "`absent` also deletes the components beneath it."),
    name: {
      ...name,
      description: "Finds the component among those of its type and parent. Beside `id`, it renames it.",
    },
    id: { type: "string", description: "Finds the component where several have one name." },
    provider_type: {
      ...name,
      aliases: ["providerType"],
      description:
        "What sort of component it is, such as `org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy`.",
    },
    provider_id: {
      ...name,
      aliases: ["providerId"],
      description: "Its provider, such as `trusted-hosts`. Required for a new component, and never changed.",
    },
    sub_type: {
      ...name,
      aliases: ["subType"],
      description:
        "Tells components of one name apart, and is never changed. A client registration policy applies to `anonymous` or to `authenticated` requests.",
    },
    parent: {
      ...name,
      description: "The name or id of the component that holds it. When omitted, the realm holds it.",
    },
    config: {
      type: "object",
      additionalProperties: configValue,
      spelling: "json",
      description:
        "Its settings, each a value or a list, by the server's keys or in snake_case. They merge by key. A list replaces the stored one, and empty text or an empty list removes a key. Where a new `trusted-hosts` or `max-clients` policy omits a required setting, it gets the value that a new realm has.",
    },
    ...maskedOptions,
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
