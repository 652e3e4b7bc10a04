import { KEY_TYPE } from "../../lib/keycloak/components.js";
import { findComponent, fromServer, gatheredConfig, secretKeysOf } from "../../lib/parts/component.js";
import type { Gathered, Kind } from "../../lib/reconcile/kind.js";
import { secretKeysOf as secretKeysIn } from "../../lib/reconcile/secret-keys.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import type { Declared } from "./desired.js";
import { type Current, type Outcome, planDeletion, planPresent } from "./plan.js";
import type { Options } from "./schema.js";
import { declaredConfig, optionPathOf } from "./settings.js";

export type Found = Gathered & { stored: Outcome };

export const kind: Kind<Options, Declared, Current, Outcome, Found> = {
  check({ state, name, provider_id, config: given }, report) {
    const config = state === "present" ? declaredConfig(given, report) : {};
    for (const key of secretKeysIn(config)) report.task.keepSecret(String(config[key]));
    return { name, type: provider_id, config };
  },

  async read({ api, options, report }) {
    const keys = (await api.components.list({ type: KEY_TYPE }, "the realm's keys")).map(fromServer);
    const key = findComponent(keys, options, report);
    const needsMetadata = key && options.state !== "absent";
    return {
      key,
      others: keys.filter((one) => one !== key),
      loaded: needsMetadata ? await api.components.loadedKeys() : [],
    };
  },

  blank: () => ({ others: [] }),

  plan: (context, declared, current) =>
    context.options.state === "absent" ? planDeletion(context, current) : planPresent(context, declared, current),

  async gather(_context, { name }, { key, others, loaded }) {
    if (!key) return { gathered: { name, state: "absent" }, stored: {} };
    const id = others.some((other) => other.name === key.name) ? key.id : undefined;
    return {
      gathered: withoutEmpty({ name: key.name, id, provider_id: key.type, config: gatheredConfig(key) }),
      secrets: secretKeysOf(key).map(optionPathOf),
      stored: { after: key, metadata: loaded?.find(({ providerId }) => providerId === key.id) },
    };
  },
};
